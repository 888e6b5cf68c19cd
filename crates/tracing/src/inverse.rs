//! Inversion. The coordinates generate the same field as the Lüroth generator `R`, so `R(t)` is a
//! rational function of them. That equation for t is irreducible, and linear just if `R` is.

use luroth_algebra::{NumberField, RationalFunction, RationalMap, invert_forms};
use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::RationalCurve;
use crate::projection::plane_model;

/// How the parameter depends on a point of the curve. The coordinates are the variables `0..n`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inversion<B: Backend> {
    /// The parameter as a function of the coordinates, if the parametrization is proper.
    pub inverse: Option<RationalFunction<B>>,
    /// An equation of least degree for the parameter, which is the variable `n`. That degree is
    /// the tracing index.
    pub relation: MPoly<B>,
    /// The Lüroth generator as a function of the coordinates: the inverse of the proper
    /// parametrization that [`RationalCurve::proper`] gives.
    pub proper_inverse: RationalFunction<B>,
}

impl<B: Backend> RationalCurve<B> {
    /// The inverse of the parametrization, or the equation that takes its place.
    ///
    /// ```
    /// use luroth_algebra::{RationalFunction, RationalMap};
    /// use luroth_poly_core::{Context, MPoly};
    /// use luroth_tracing::RationalCurve;
    ///
    /// let [t, x, y] = [0, 0, 1].map(MPoly::<luroth_poly_native::Native>::var);
    /// let context = Context::new();
    /// let map = RationalMap::new(1, vec![t.pow(2).into(), t.pow(3).into()])?;
    /// let inversion = RationalCurve::new(&map, &context)?.inversion(&context)?;
    /// assert_eq!(inversion.inverse, Some(RationalFunction::new(&y, &x)?));
    /// # Ok::<(), luroth_poly_core::Error>(())
    /// ```
    pub fn inversion(&self, context: &Context) -> Result<Inversion<B>> {
        let parts = self.proper(context)?;
        let proper_inverse = invert(&parts.outer(), context)?;
        let parameter = self.map().coordinates().len();
        let [above, below] =
            parts.inner_forms().each_ref().map(|f| MPoly::from_univariate(f, parameter));
        let relation = above * proper_inverse.denominator() - below * proper_inverse.numerator();
        let relation = relation.primitive();
        let inverse = self.is_proper().then(|| solve(&relation, parameter)).transpose()?;
        Ok(Inversion { inverse, relation, proper_inverse })
    }
}

/// The inverse of a proper map.
fn invert<B: Backend>(proper: &RationalMap<B>, context: &Context) -> Result<RationalFunction<B>> {
    let coordinates = proper.coordinates();
    if let Some(i) = coordinates.iter().position(|f| f.degree(0) == 1) {
        let [above, below] =
            [coordinates[i].numerator(), coordinates[i].denominator()].map(|p| p.rename(|_| i + 1));
        return solve(&(below * MPoly::var(i) - above), i + 1);
    }
    let model = plane_model(proper, context)?;
    let field = NumberField::rationals();
    let forms = [0, 1, 2].map(|i| model.forms[i].map(|c| c.clone().into()));
    let quotient = invert_forms(&field, &forms, context)?;
    let quotient = quotient.ok_or_else(|| Error::internal("a proper map has no inverse"))?;
    let parts = field.to_mpolys(&quotient);
    RationalFunction::new(
        &parts[0].compose(&model.projection),
        &parts[1].compose(&model.projection),
    )
}

/// The root of a polynomial that is linear in `var`.
fn solve<B: Backend>(linear: &MPoly<B>, var: usize) -> Result<RationalFunction<B>> {
    RationalFunction::new(&-linear.coeff_in(var, 0), &linear.coeff_in(var, 1))
}
