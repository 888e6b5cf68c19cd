//! Curves whose equation shows a parametrization: graphs and binomials.
//!
//! They are irreducible and rational at any degree, with no need of adjoints.

use luroth_algebra::bivariate;
use luroth_poly_core::{Backend, Element, Integer, Poly, Ring};

use crate::{Equation, Forms, PlaneCurve};

impl<B: Backend> PlaneCurve<B> {
    /// A proper parametrization of the whole curve, where the equation shows one.
    pub(crate) fn evident_forms(&self) -> Option<Forms<B>> {
        self.as_graph().or_else(|| self.as_binomial())
    }

    /// Where the curve is the graph of a rational function of x or of y, its parametrization by
    /// that variable.
    fn as_graph(&self) -> Option<Forms<B>> {
        let polys = self.field.polys();
        let graph = |poly: &Equation<B>| match poly.coeffs() {
            [top, bottom] if polys.gcd(top, bottom).is_constant() => {
                Some([bottom.shift_up(1), polys.neg(top), bottom.clone()])
            }
            _ => None,
        };
        graph(&self.poly).or_else(|| graph(&self.poly.transpose()).map(|[y, x, z]| [x, y, z]))
    }

    /// xᵃyᵇ = c with au + bv = 1 is (cᵘtᵇ, cᵛt⁻ᵃ).
    fn as_binomial(&self) -> Option<Forms<B>> {
        let field = &self.field;
        let coeff = |(i, j)| bivariate::coeff(&self.poly, i, j);
        let terms = bivariate::monomials(self.degree()).filter(|&term| !coeff(term).is_zero());
        let [low, high] = Vec::from_iter(terms.take(3))[..] else { return None };
        let [a, b] = [high.0 as i64 - low.0 as i64, high.1 as i64 - low.1 as i64];
        let [gcd, u, v] = Integer::<B>::from(a).xgcd(&b.into());
        if !gcd.is_one() || low.0.min(high.0) + low.1.min(high.1) > 0 {
            return None;
        }
        let (top, bottom) = (field.neg(&coeff(low)), coeff(high));
        let coordinate = |power: i64, order: i64| {
            let [top, bottom] = if power < 0 { [&bottom, &top] } else { [&top, &bottom] };
            let scale = field.pow(&field.div_exact(top, bottom)?, power.unsigned_abs());
            Some(Poly::monomial(scale, (order - b.min(-a).min(0)) as usize))
        };
        Some([coordinate(u.to_i64()?, b)?, coordinate(v.to_i64()?, -a)?, coordinate(0, 0)?])
    }
}
