//! Lists of monomials, and polynomials with coefficients along them.

pub(crate) use luroth_algebra::monomials::{count, of_degree, up_to};
use luroth_poly_core::{Backend, MPoly, Monomial, Rational, Ring};

/// The monomials with at most the exponent `cap` in each listed variable, the first listed
/// running fastest.
pub(crate) fn in_box(caps: impl IntoIterator<Item = (usize, usize)>) -> Vec<Monomial> {
    caps.into_iter().fold(vec![Monomial::default()], |lower, (var, cap)| {
        (0..=cap as u32).flat_map(|e| lower.iter().map(move |m| m.clone().with(var, e))).collect()
    })
}

pub(crate) fn divides(a: &Monomial, b: &Monomial) -> bool {
    a.exponents().iter().enumerate().all(|(var, &e)| e <= b[var])
}

/// The value of each monomial at a point.
pub(crate) fn values<R: Ring>(ring: &R, monomials: &[Monomial], point: &[R::Elem]) -> Vec<R::Elem> {
    let top = |var: usize| monomials.iter().map(|m| m[var]).max().unwrap_or(0) as usize;
    let powers: Vec<_> =
        point.iter().enumerate().map(|(i, x)| ring.powers(x, top(i) + 1)).collect();
    let value = |m: &Monomial| {
        let factors = m.exponents().iter().zip(&powers).filter(|(e, _)| **e > 0);
        let factors = factors.map(|(&e, powers)| powers[e as usize].clone());
        factors.reduce(|a, b| ring.mul(&a, &b)).unwrap_or_else(|| ring.one())
    };
    monomials.iter().map(value).collect()
}

/// The primitive multiple of the polynomial with these coefficients.
pub(crate) fn combine<B: Backend>(monomials: &[Monomial], coeffs: &[Rational<B>]) -> MPoly<B> {
    let (coeffs, _) = Rational::clear_denominators(coeffs);
    MPoly::from_terms(monomials.iter().cloned().zip(coeffs)).primitive()
}
