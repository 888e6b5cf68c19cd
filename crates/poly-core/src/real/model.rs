//! A polynomial on an interval, known only as well as its signs there require.
//!
//! Mapping the unit interval onto a part of itself never raises the sum of the absolute values of
//! a polynomial's coefficients. So rounding errors, measured by that sum, merely add up. On a short
//! interval the high coefficients round to zero, which makes deep subdivision cheap.

use super::value::{fixed_point, shifted};
use crate::{Backend, Integer, Integers, Ring, ZPoly};

/// Down to this depth, one exact translation beats Horner's rule with rounding.
const SHALLOW: u64 = 8;

/// A positive multiple of a polynomial, with its interval mapped onto [0, 1].
pub(super) struct Model<B: Backend> {
    poly: ZPoly<B>,
    /// A bound on the sum of the errors of the coefficients.
    error: i64,
    /// The degree of the true polynomial.
    degree: i64,
}

impl<B: Backend> Model<B> {
    /// The polynomial on [0, 2^scale].
    pub(super) fn new(poly: &ZPoly<B>, scale: i64, precision: u64) -> Self {
        let degree = poly.degree() as i64;
        Self { poly: fixed_point(poly, scale, precision).0, error: degree + 1, degree }
    }

    /// The model on part `index` of `2^depth` equal parts.
    pub(super) fn restrict(&self, index: &Integer<B>, depth: u64) -> Self {
        let (len, down) = (self.poly.len() as i64, -(depth as i64));
        let terms = (0..).zip(self.poly.coeffs());
        let (poly, rounded) = if index.is_zero() {
            (terms.map(|(i, c)| shifted(c, i * down)).collect(), len)
        } else if depth <= SHALLOW {
            let scaled: ZPoly<B> = terms.map(|(i, c)| shifted(c, (i - len) * down)).collect();
            (Integers::new().polys().translate(&scaled, index).map(|c| shifted(c, len * down)), len)
        } else {
            let mut poly = ZPoly::zero();
            for c in self.poly.coeffs().iter().rev() {
                let product = poly.scale(index) + poly.shift_up(1);
                poly = product.map(|c| shifted(c, down)) + ZPoly::constant(c.clone());
            }
            (poly, len * len)
        };
        Self { poly, error: self.error + rounded, degree: self.degree }
    }

    /// Whether too few bits are left to tell anything.
    pub(super) fn is_exhausted(&self) -> bool {
        self.poly.height_bits() < u64::from(self.error.ilog2() + 2 * (self.degree + 1).ilog2()) + 16
    }

    /// The signs at the two ends, where they are certain.
    pub(super) fn end_signs(&self) -> [Option<i32>; 2] {
        ends(&self.poly).map(|value| (value.abs() > self.error.into()).then(|| value.signum()))
    }

    /// Whether there is certainly no root on the closed interval.
    pub(super) fn has_no_root(&self) -> bool {
        stays_beyond(&self.poly, self.error.into())
    }

    /// Whether the derivative certainly has no root on the closed interval.
    pub(super) fn is_monotone(&self) -> bool {
        stays_beyond(&self.poly.derivative(), Integer::from(self.error) * self.degree)
    }
}

fn ends<B: Backend>(poly: &ZPoly<B>) -> [Integer<B>; 2] {
    [poly.coeff(0), poly.coeffs().iter().cloned().sum()]
}

/// Whether Descartes' rule of signs shows that `|poly| > margin` on [0, 1].
fn stays_beyond<B: Backend>(poly: &ZPoly<B>, margin: Integer<B>) -> bool {
    let sign = poly.coeff(0).signum();
    let rest = poly - ZPoly::constant((margin + 1) * i64::from(sign));
    if sign == 0 || ends(&rest).iter().any(|value| value.signum() != sign) {
        return false;
    }
    let opposed = rest.coeffs().iter().filter(|c| c.signum() == -sign);
    if opposed.fold(rest.coeff(0), |sum, c| sum + c).signum() == sign {
        return true;
    }
    let on_half_line = Integers::new().polys().translate(&rest.reverse(rest.degree()), &1.into());
    on_half_line.coeffs().iter().all(|c| c.signum() != -sign)
}
