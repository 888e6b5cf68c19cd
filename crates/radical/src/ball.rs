//! Enclosures of real numbers in fixed point.

use luroth_poly_core::{Backend, Integer, MPoly, Rational};

/// What rounding the middle and the radius may each add to the radius.
const ROUNDING: i64 = 2;

/// The numbers within `radius` of `middle`, both in units of `2^-bits`.
#[derive(Clone)]
pub(crate) struct Ball<B: Backend> {
    middle: Integer<B>,
    radius: Integer<B>,
    bits: u64,
}

impl<B: Backend> Ball<B> {
    fn integer(value: &Integer<B>, bits: u64) -> Self {
        Self { middle: value.clone() << bits, radius: Integer::zero(), bits }
    }

    /// The numbers from `lower` to `upper`.
    pub(crate) fn between([lower, upper]: [&Rational<B>; 2], bits: u64) -> Self {
        let scaled = |x: &Rational<B>| (x.numerator().clone() << bits).div_round(x.denominator());
        Self::spanning(scaled(lower), scaled(upper), bits)
    }

    /// For ends that are each off by at most one unit.
    fn spanning(lower: Integer<B>, upper: Integer<B>, bits: u64) -> Self {
        let radius = ((&upper - &lower) >> 1) + 2 * ROUNDING;
        Self { middle: (lower + upper) >> 1, radius, bits }
    }

    /// The sign of all its numbers, unless it holds zero.
    pub(crate) fn sign(&self) -> Option<i32> {
        (self.middle.abs() > self.radius).then(|| self.middle.signum())
    }

    /// Whether all its numbers are less than `2^-exponent` in size.
    pub(crate) fn is_below(&self, exponent: u64) -> bool {
        (self.middle.abs() + &self.radius).bits().saturating_add(exponent) <= self.bits
    }

    fn times(&self, other: &Self) -> Self {
        let spread =
            (self.middle.abs() + &self.radius) * &other.radius + other.middle.abs() * &self.radius;
        let (middle, bits) = ((&self.middle * &other.middle) >> self.bits, self.bits);
        Self { middle, radius: (spread >> bits) + ROUNDING, bits }
    }

    /// `None` if the divisor may be zero.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        let (size, bits) = (divisor.middle.abs(), self.bits);
        let middle = (self.middle.clone() << bits).div_round(&divisor.middle);
        let spread = (self.radius.clone() << bits) + (middle.abs() + 1) * &divisor.radius;
        let radius = spread.div_round(&(size - &divisor.radius)) + ROUNDING;
        Some(Self { middle, radius, bits })
    }

    /// The real root, which has the sign of the radicand.
    pub(crate) fn root(&self, index: u32) -> Self {
        let root = |end: Integer<B>| {
            let size = (end.clone() << (self.bits * u64::from(index - 1))).root(index);
            if end.is_negative() { -size } else { size }
        };
        let (lower, upper) = (&self.middle - &self.radius, &self.middle + &self.radius);
        Self::spanning(root(lower), root(upper), self.bits)
    }

    /// The value of a polynomial, given that of each of its variables.
    pub(crate) fn evaluate<'a>(
        poly: &MPoly<B>,
        value: &dyn Fn(usize) -> Option<&'a Self>,
        bits: u64,
    ) -> Option<Self> {
        let Some(var) = poly.main_var() else {
            return Some(Self::integer(&poly.leading_coeff(), bits));
        };
        let x = value(var)?;
        let mut sum = Self::integer(&Integer::zero(), bits);
        for coefficient in poly.to_poly(var).coeffs().iter().rev() {
            let term = Self::evaluate(coefficient, value, bits)?;
            sum = sum.times(x);
            sum.middle += term.middle;
            sum.radius += term.radius;
        }
        Some(sum)
    }
}
