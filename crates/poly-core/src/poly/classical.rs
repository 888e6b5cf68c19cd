//! The schoolbook algorithms behind the default methods of [`Ring`] and [`Field`].
//!
//! They run on the ring's vector operations. A backend may call them for small sizes; the
//! preconditions are those of the methods.

pub use crate::linear::{classical_mul as matrix_mul, gauss_jordan as matrix_echelon};
use crate::{Element, Field, Poly, Ring};

/// Schoolbook multiplication.
pub fn mul<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![ring.zero(); (a.len() + b.len()).saturating_sub(1)];
    for (i, c) in short.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        ring.add_scaled(&mut product[i..], long.coeffs(), c);
    }
    Poly::new(product)
}

/// Long division, in which `divide` divides by the leading coefficient of `b`.
fn long_division<R: Ring>(
    ring: &R,
    a: &Poly<R::Elem>,
    b: &Poly<R::Elem>,
    divide: impl Fn(&R::Elem) -> Option<R::Elem>,
) -> Option<[Poly<R::Elem>; 2]> {
    let degree = b.len().checked_sub(1)?;
    let mut rest = a.coeffs().to_vec();
    for i in (degree..rest.len()).rev() {
        if !rest[i].is_zero() {
            rest[i] = divide(&rest[i])?;
            let factor = ring.neg(&rest[i]);
            ring.add_scaled(&mut rest[i - degree..i], b.coeffs(), &factor);
        }
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    Some([Poly::new(quotient), Poly::new(rest)])
}

/// Long division that gives up at the first coefficient that does not divide.
pub fn div_exact<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Option<Poly<R::Elem>> {
    let leading = b.leading();
    let [quotient, remainder] = long_division(ring, a, b, |c| ring.div_exact(c, &leading))?;
    remainder.is_zero().then_some(quotient)
}

/// Long division over a field.
pub fn div_rem<F: Field>(field: &F, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> [Poly<F::Elem>; 2] {
    const NONZERO: &str = "the divisor is not zero";
    let leading = b.leading();
    let inverse =
        if leading == field.one() { leading } else { field.inv(&leading).expect(NONZERO) };
    long_division(field, a, b, |c| Some(field.mul(c, &inverse))).expect(NONZERO)
}

/// The last member of the subresultant sequence.
pub fn resultant<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> R::Elem {
    // A constant leaves the sequence empty.
    ring.polys().subresultants(a, b).first().map_or_else(|| ring.zero(), |last| last.coeff(0))
}

/// `a(x + c)` by Horner's rule.
pub fn translate<R: Ring>(ring: &R, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
    let mut coeffs = a.coeffs().to_vec();
    for done in 0..a.degree() {
        for i in (done..a.degree()).rev() {
            let (low, high) = coeffs.split_at_mut(i + 1);
            ring.add_mul(&mut low[i], &high[0], c);
        }
    }
    Poly::new(coeffs)
}

/// Euclid's algorithm.
pub fn gcd<F: Field>(field: &F, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
    let polys = field.polys();
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Ok(remainder) = polys.rem(&a, &b) {
        a = std::mem::replace(&mut b, remainder);
    }
    a
}

/// The extended algorithm of Euclid, with one cofactor.
pub fn inv_mod<F: Field>(field: &F, a: &Poly<F::Elem>, m: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
    let polys = field.polys();
    let (mut previous, mut current) = ((m.clone(), Poly::zero()), (a.clone(), polys.one()));
    while !current.0.is_constant() {
        let [quotient, remainder] = polys.div_rem(&previous.0, &current.0).ok()?;
        let cofactor = polys.sub(&previous.1, &polys.mul(&quotient, &current.1));
        previous = std::mem::replace(&mut current, (remainder, cofactor));
    }
    Some(polys.scale(&current.1, &field.inv(&current.0.leading()).ok()?))
}

/// Newton's interpolation.
pub fn interpolate<F: Field>(field: &F, xs: &[F::Elem], ys: &[F::Elem]) -> Option<Poly<F::Elem>> {
    let mut result = vec![field.zero(); xs.len()];
    let mut nodes = vec![field.one()];
    for (x, y) in xs.iter().zip(ys) {
        let powers = field.powers(x, nodes.len());
        let error = field.sub(y, &field.dot(&result, &powers));
        field.add_scaled(
            &mut result,
            &nodes,
            &field.div_exact(&error, &field.dot(&nodes, &powers))?,
        );
        let previous = nodes.clone();
        nodes.insert(0, field.zero());
        field.add_scaled(&mut nodes, &previous, &field.neg(x));
    }
    Some(Poly::new(result))
}
