//! Taking squares out from under a root.

use luroth_poly_core::{Backend, Integer, MPoly};

/// Square factors of an integer are looked for below this.
const TRIAL_BOUND: i64 = 100;
/// Dividing them out stops once this many bits have come out.
const MAX_OUTSIDE_BITS: u64 = 256;

/// `[a, b]` with `poly` = a²b, where b has no square factor but perhaps that of a large integer.
/// The leading coefficient of a is positive.
pub fn split_square<B: Backend>(poly: &MPoly<B>) -> [MPoly<B>; 2] {
    split_power(poly, 2)
}

/// [`split_square`] for any positive exponent.
pub(crate) fn split_power<B: Backend>(poly: &MPoly<B>, exponent: usize) -> [MPoly<B>; 2] {
    let exponent = exponent as u64;
    if poly.is_zero() {
        return [MPoly::one(), MPoly::zero()];
    }
    let (mut outside, mut inside) = (MPoly::one(), MPoly::one());
    for (part, power) in poly.squarefree() {
        outside *= part.pow(power as u64 / exponent);
        inside *= part.pow(power as u64 % exponent);
    }
    let leading = outside.leading_coeff().pow(exponent) * inside.leading_coeff();
    let (mut content, mut root) = (poly.leading_coeff() / leading, Integer::one());
    for divisor in (2..TRIAL_BOUND).map(Integer::from) {
        let power = divisor.pow(exponent);
        while let Some(rest) = content.div_exact(&power).filter(|_| root.bits() < MAX_OUTSIDE_BITS)
        {
            (content, root) = (rest, root * &divisor);
        }
    }
    [outside.scale(&root), inside.scale(&content)]
}
