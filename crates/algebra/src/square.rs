//! Taking squares out from under a root.

use luroth_poly_core::{Backend, Integer, MPoly};

/// Square factors of an integer are looked for below this.
const TRIAL_BOUND: i64 = 100;
/// Dividing them out stops once this many bits have come out.
const MAX_OUTSIDE_BITS: u64 = 256;

/// `[a, b]` with `poly` = a²b, where b has no square factor but perhaps that of a large integer.
/// The leading coefficient of a is positive.
pub fn split_square<B: Backend>(poly: &MPoly<B>) -> [MPoly<B>; 2] {
    if poly.is_zero() {
        return [MPoly::one(), MPoly::zero()];
    }
    let (mut outside, mut inside) = (MPoly::one(), MPoly::one());
    for (part, power) in poly.squarefree() {
        outside *= part.pow(power as u64 / 2);
        inside *= part.pow(power as u64 % 2);
    }
    let leading = outside.leading_coeff().pow(2) * inside.leading_coeff();
    let (mut content, mut root) = (poly.leading_coeff() / leading, Integer::one());
    for divisor in (2..TRIAL_BOUND).map(Integer::from) {
        while let Some(rest) =
            content.div_exact(&divisor.pow(2)).filter(|_| root.bits() < MAX_OUTSIDE_BITS)
        {
            (content, root) = (rest, root * &divisor);
        }
    }
    [outside.scale(&root), inside.scale(&content)]
}
