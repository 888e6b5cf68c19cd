//! Conics over Q and over number fields: a point, or the place that forbids one.

use luroth_algebra::integers::Effort;
use luroth_algebra::{AlgebraicField, Embedding};
use luroth_poly_core::{Backend, Context, Integer, Matrix, Result};

use super::{Conic, Numbers, Obstruction, Solution, local, minimise, search};
use crate::Point;

/// A conic, and what is known of its points.
pub(crate) struct Examined<B: Backend> {
    conic: Conic<B>,
    /// The conic in a reduced basis, to which the point refers.
    model: Conic<B>,
    /// That basis, as rows.
    basis: Numbers<B>,
    point: Option<Point<B>>,
    obstruction: Option<Obstruction<B>>,
}

impl<B: Backend> Examined<B> {
    /// Whether a point was found, or the very place that forbids one.
    pub(crate) fn is_settled(&self) -> bool {
        self.point.is_some() || !matches!(self.obstruction, None | Some(Obstruction::DivisorOf(_)))
    }

    /// A parametrization over the ground field if there is a point, else over a quadratic extension.
    pub(crate) fn solve(self, context: &Context) -> Result<Solution<B>> {
        let Self { conic, model, basis, point, obstruction } = self;
        let found = match point {
            Some(point) => (Embedding::identity(&model.field), point),
            None => search::quadratic_point(&model, context)?,
        };
        conic.through_model((model, &basis), found, obstruction, context)
    }
}

impl<B: Backend> Conic<B> {
    /// Looks for a point over the ground field, and for a place that forbids one. `effort` and
    /// `hints` go to the factoring of the determinant.
    pub(crate) fn examine(
        &self,
        effort: Effort,
        hints: &[Integer<B>],
        context: &Context,
    ) -> Result<Examined<B>> {
        context.stage("solving the conic")?;
        let field = &self.field;
        let (mut model, mut basis, mut obstruction) =
            (self.clone(), Matrix::identity(field, 3), None);
        if self.is_rational() {
            let minimal = minimise::minimise(
                &self.gram.map(|c| c.numerator().coeff(0)),
                effort,
                hints,
                context,
            )?;
            (model.gram, basis) =
                (minimal.gram.map(|c| c.clone().into()), minimal.basis.map(|c| c.clone().into()));
            // By Springer's theorem an extension of odd degree brings no point.
            obstruction = minimal.obstruction.filter(|_| field.degree() % 2 == 1);
        }
        let mut point =
            if obstruction.is_none() { search::rational_point(&model, context)? } else { None };
        // Where minimising got stuck, its change of basis may have hidden a small point.
        if point.is_none() && obstruction.is_none() && model.gram != self.gram {
            point = search::rational_point(self, context)?;
            if point.is_some() {
                (model, basis) = (self.clone(), Matrix::identity(field, 3));
            }
        }
        if point.is_none() && obstruction.is_none() && !field.is_rational() {
            obstruction = local::obstruction(&model, context)?;
        }
        Ok(Examined { conic: self.clone(), model, basis, point, obstruction })
    }
}
