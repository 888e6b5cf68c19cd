//! Decimal positions of the real points of a family.

use luroth_algebra::{AlgebraicField, AlgebraicNumber};
use luroth_poly_core::{Backend, Context, Integer, Rational, RealRoot, Result};

use super::Singularity;

/// A real singular point, approximately.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RealPoint {
    /// (x, y, 1), or (1, slope, 0) or (0, 1, 0) at infinity.
    pub coordinates: [f64; 3],
    /// The value of the ground field's generator for which the point is on the curve; 0 over Q.
    pub ground_generator: f64,
}

impl<B: Backend> Singularity<B> {
    /// One point for each real embedding of the family's field, good to about 15 digits.
    pub fn real_points(&self, context: &Context) -> Result<Vec<RealPoint>> {
        let unit = [2, 0].into_iter().find(|&i| !self.point[i].numerator().is_zero()).unwrap_or(1);
        let ground = self.embedding.apply(&self.embedding.source().generator());
        let mut points = Vec::new();
        for mut root in self.field().minimal_polynomial().real_roots(context)? {
            context.check()?;
            let values = self.point.each_ref().map(|c| approximate(&mut root, c));
            let coordinates = values.each_ref().map(|value| (value / &values[unit]).to_f64());
            points.push(RealPoint {
                coordinates,
                ground_generator: approximate(&mut root, &ground).to_f64(),
            });
        }
        Ok(points)
    }
}

/// The value of a number at a real root of its field's polynomial, to a relative error of 2⁻⁶⁰.
fn approximate<B: Backend>(root: &mut RealRoot<B>, number: &AlgebraicNumber<B>) -> Rational<B> {
    let (poly, mut bits) = (number.numerator(), 64);
    let slope_bound = poly.derivative().map(Integer::abs);
    loop {
        let value = poly.eval_rational(root.lower());
        let reach = root.lower().abs().max(root.upper().abs());
        if slope_bound.eval_rational(&reach) * (root.upper() - root.lower()) * (1 << 60)
            <= value.abs()
        {
            return value / Rational::from(number.denominator().clone());
        }
        bits *= 2;
        root.refine(bits);
    }
}
