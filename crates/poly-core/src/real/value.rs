//! Values of a polynomial to a given relative accuracy. Horner's rule in fixed point loses little
//! for an argument of at most 1, and the precision doubles until the value stands clear of that.

use crate::{Backend, Integer, Rational, ZPoly};

/// `n * 2^exponent`, rounded toward zero.
pub(super) fn shifted<B: Backend>(n: &Integer<B>, exponent: i64) -> Integer<B> {
    match u64::try_from(exponent) {
        Ok(up) => n << up,
        Err(_) if n.is_negative() => -(-n >> exponent.unsigned_abs()),
        Err(_) => n >> exponent.unsigned_abs(),
    }
}

/// `n * 2^exponent`.
pub(super) fn dyadic<B: Backend>(n: &Integer<B>, exponent: i64) -> Rational<B> {
    Rational::reduce(n << exponent.max(0) as u64, Integer::one() << (-exponent).max(0) as u64)
}

pub(super) fn power_of_two<B: Backend>(exponent: i64) -> Rational<B> {
    dyadic(&Integer::one(), exponent)
}

/// An `e` with `2^(e-2) < |x| < 2^e`, for a nonzero `x`.
pub(super) fn magnitude<B: Backend>(x: &Rational<B>) -> i64 {
    x.numerator().bits() as i64 - x.denominator().bits() as i64 + 1
}

/// `poly(2^scale * x)` in units of `2^unit`, each coefficient off by less than 1, and that `unit`.
/// The largest coefficient has `precision` bits.
pub(super) fn fixed_point<B: Backend>(
    poly: &ZPoly<B>,
    scale: i64,
    precision: u64,
) -> (ZPoly<B>, i64) {
    let terms = || (0..).map(|i: i64| i * scale).zip(poly.coeffs());
    let sizes = terms().filter(|(_, c)| !c.is_zero()).map(|(shift, c)| c.bits() as i64 + shift);
    let unit = sizes.max().unwrap_or(0) - precision as i64;
    (terms().map(|(shift, c)| shifted(c, shift - unit)).collect(), unit)
}

/// `poly(x)` with a relative error below `2^-bits`.
pub(super) fn approximate<B: Backend>(poly: &ZPoly<B>, x: &Rational<B>, bits: u64) -> Rational<B> {
    let (size, scale) = (x.numerator().bits().max(x.denominator().bits()), magnitude(x));
    let is_dyadic = *x.denominator() == Integer::one() << (x.denominator().bits() - 1);
    // Each of the n steps adds at most n + 2 units: n from the rounded argument.
    let error_bits = 2 * u64::from((poly.len() + 2).ilog2() + 1);
    let mut precision = 64 + error_bits + bits + x.numerator().bits();
    while !x.is_zero() && precision < poly.height_bits() + size * poly.degree() as u64 {
        let (scaled, unit) = fixed_point(poly, scale, precision);
        // There are at least as many places as the scale, so only the division rounds.
        let places = if is_dyadic { x.numerator().bits() } else { precision };
        let argument = shifted(x.numerator(), places as i64 - scale) / x.denominator();
        let horner = |value: Integer<B>, c| ((value * &argument) >> places) + c;
        let value = scaled.coeffs().iter().rev().fold(Integer::zero(), horner);
        if value.bits() > error_bits + bits + 3 {
            let dropped = value.bits() - bits - 3;
            return dyadic(&(value >> dropped), unit + dropped as i64);
        }
        precision *= 2;
    }
    poly.eval_rational(x)
}

/// The sign of `poly(x)`.
pub(super) fn sign<B: Backend>(poly: &ZPoly<B>, x: &Rational<B>) -> i32 {
    approximate(poly, x, 1).signum()
}
