//! π, tangents, exponentials and roots as fractions, for the ends of ranges. They are worked out in
//! integers, so that they are the same on every machine.

use luroth_algebra::real_line::simplest;
use luroth_poly_core::{Backend, Integer, Rational};

/// The bits after the point that are carried along.
const BITS: u64 = 192;
/// A rounded end is off by less than its size over this.
const PRECISION: i64 = 10_000_000_000;
/// The digits of π.
const PI: &str = "3141592653589793238462643383279502884197169399375105820974944";

pub(super) fn pi<B: Backend>() -> Rational<B> {
    let digits: Integer<B> = PI.parse().unwrap_or_default();
    Rational::from(digits) / Rational::from(Integer::from(10).pow(PI.len() as u64 - 1))
}

/// The sums of the terms xⁿ/n!, by the remainder of n modulo 4, for an x that is not negative.
fn series<B: Backend>(x: &Rational<B>) -> [Rational<B>; 4] {
    let (mut term, mut sums) = (Integer::<B>::one() << BITS, [0; 4].map(Integer::from));
    for n in 1.. {
        if term.is_zero() {
            break;
        }
        sums[(n - 1) % 4] += &term;
        term = term * x.numerator() / (x.denominator() * n as i64);
    }
    sums.map(|sum| Rational::from(sum) / Rational::from(Integer::one() << BITS))
}

/// tan(πx) for an x strictly between −1/2 and 1/2.
pub(super) fn tangent_of_turn<B: Backend>(x: &Rational<B>) -> Rational<B> {
    let [a, b, c, d] = series(&(x.abs() * pi()));
    let least = Rational::from(1) / Rational::from(Integer::one() << BITS);
    (b - d) / (a - c).max(least) * i64::from(x.signum())
}

pub(super) fn exponential<B: Backend>(x: &Rational<B>) -> Rational<B> {
    let [a, b, c, d] = series(&x.abs());
    if x.signum() < 0 { Rational::from(1) / (a + b + c + d) } else { a + b + c + d }
}

/// For an x above 1, by Newton's method, which descends from a bound to the logarithm.
pub(super) fn logarithm<B: Backend>(x: &Rational<B>) -> Rational<B> {
    let unit = Rational::from(Integer::one() << (BITS / 2));
    let mut value = Rational::from(x.floor().bits() as i64);
    loop {
        let next = Rational::from(((&value - 1 + x / exponential(&value)) * &unit).floor()) / &unit;
        if next >= value {
            return value;
        }
        value = next;
    }
}

/// The real root, and whether it is exact.
pub(super) fn root<B: Backend>(x: &Rational<B>, index: u32) -> (Rational<B>, bool) {
    let radicand =
        (x.numerator() * x.denominator().pow((index - 1).into())) << (BITS * u64::from(index));
    let root = radicand.root(index);
    let is_exact = root.pow(index.into()) == radicand.abs();
    (
        Rational::from(root * i64::from(x.signum()))
            / Rational::from(x.denominator().clone() << BITS),
        is_exact,
    )
}

/// The simplest fraction that agrees with x to about ten digits.
pub(super) fn rounded<B: Backend>(x: &Rational<B>) -> Rational<B> {
    let slack = x.abs() / PRECISION;
    simplest([Some(x - &slack), Some(x + &slack)])
}

#[cfg(test)]
mod tests {
    use luroth_poly_native::Native;

    use super::*;

    #[test]
    fn values_agree_with_floating_point() {
        let number = |text: &str| text.parse::<Rational<Native>>().unwrap();
        let close = |x: Rational<Native>, y: f64| {
            assert!((rounded(&x).to_f64() / y - 1.0).abs() < 2e-10, "{y}")
        };
        close(pi(), std::f64::consts::PI);
        close(tangent_of_turn(&number("-1/3")), -(3f64.sqrt()));
        close(exponential(&number("-41/2")), (-20.5f64).exp());
        close(logarithm(&number("65535/2")), 32767.5f64.ln());
        close(root(&number("-2/3"), 3).0, -(2f64 / 3.0).cbrt());
        assert_eq!(root(&number("9/4"), 2), (number("3/2"), true));
    }
}
