//! Curves whose equation shows a parametrization: graphs and binomials.
//!
//! They are irreducible and rational at any degree, with no need of adjoints.

use luroth_algebra::bivariate;
use luroth_poly_core::{Backend, Element, Integer, Poly, Ring};

use crate::{CurveField, Equation, Forms, PlaneCurve};

impl<B: Backend, K: CurveField<B>> PlaneCurve<B, K> {
    /// A proper parametrization of the whole curve, where the equation shows one.
    pub(crate) fn evident_forms(&self) -> Option<Forms<K>> {
        self.as_graph().or_else(|| self.as_binomial())
    }

    /// Where the curve is the graph of a rational function of x or of y, its parametrization by
    /// that variable.
    fn as_graph(&self) -> Option<Forms<K>> {
        let polys = self.field.polys();
        let graph = |poly: &Equation<K>| match poly.coeffs() {
            [top, bottom] if polys.gcd(top, bottom).is_constant() => {
                Some([bottom.shift_up(1), polys.neg(top), bottom.clone()])
            }
            _ => None,
        };
        // Transposing a sparse equation of high degree would fill a whole rectangle.
        let is_linear_in_x = self.poly.coeffs().iter().all(|row| row.degree() <= 1);
        let over_y = || graph(&is_linear_in_x.then(|| self.poly.transpose())?);
        graph(&self.poly).or_else(|| over_y().map(|[y, x, z]| [x, y, z]))
    }

    /// xᵃyᵇ = c with au + bv = 1 is (cᵘtᵇ, cᵛt⁻ᵃ).
    fn as_binomial(&self) -> Option<Forms<K>> {
        let field = &self.field;
        let coeff = |(i, j)| bivariate::coeff(&self.poly, i, j);
        let rows = self.poly.coeffs().iter().enumerate();
        let terms = rows.flat_map(|(j, row)| (0..row.len()).map(move |i| (i, j)));
        let mut terms = Vec::from_iter(terms.filter(|&term| !coeff(term).is_zero()).take(3));
        terms.sort_by_key(|&(i, j)| (i + j, j));
        let [low, high] = terms[..] else { return None };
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
