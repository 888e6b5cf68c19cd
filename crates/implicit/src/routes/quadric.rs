//! A smooth quadric is rational just if it has a point.
//!
//! In an orthogonal basis its form is q + c·w², with a ternary q. That has a zero just if q has one
//! over the square root of c·det q, which the places of q decide (Hasse and Minkowski).

use luroth_algebra::integers::Effort;
use luroth_algebra::{NumberField, TernaryForm};
use luroth_curves::Obstruction as Place;
use luroth_poly_core::{Backend, Context, Element, Error, Field, Matrix, Result, Ring};

use super::monoid::from_point;
use crate::numbers::{self, Orbit, matrix, shifted, small_kernel, square_root, unit};
use crate::outcome::Outcome;
use crate::small::{point_over_extension, small_points};
use crate::space::{Number, Vector, W};
use crate::surface::Surface;
use crate::{Obstruction, Structure};

/// Up to this height a search is quicker than theory, and finds the point that a textbook takes.
const SEARCH_HEIGHT: i64 = 4;

enum Solubility<B: Backend> {
    Point(Vector<B>),
    Obstructed(Place<B>),
    Unknown,
}

/// For a surface that is no cone.
pub(crate) fn by_point<B: Backend>(surface: &Surface<B>, context: &Context) -> Result<Outcome<B>> {
    if surface.degree != 2 {
        return Ok(Outcome::Unknown);
    }
    let quadric =
        Quadric { surface, gram: matrix(&[0, 1, 2, W].map(|i| surface.gradient(&unit(i)))) };
    let solubility = match small_points(surface, 1, SEARCH_HEIGHT, context)?.pop() {
        Some(point) => Solubility::Point(point),
        None => quadric.solve(context)?,
    };
    let place = match solubility {
        Solubility::Point(point) => {
            let point = surface.field().shrink(&point, context)?;
            return Ok(from_point(surface, &point, context)?.named(Structure::Quadric));
        }
        Solubility::Obstructed(place) => Some(Obstruction::NoPoint(place)),
        Solubility::Unknown => None,
    };
    let point = quadric.quadratic_point(context)?;
    let found = from_point(&surface.over(&point.inclusion), &point.points[0], context)?;
    Ok(found.below(&point.inclusion, place).named(Structure::Quadric))
}

struct Quadric<'a, B: Backend> {
    surface: &'a Surface<B>,
    gram: Matrix<Number<B>>,
}

impl<B: Backend> Quadric<'_, B> {
    fn field(&self) -> &NumberField<B> {
        self.surface.field()
    }

    fn pairing(&self, u: &[Number<B>], v: &[Number<B>]) -> Number<B> {
        self.field().dot(u, &self.gram.apply(self.field(), v))
    }

    /// A small basis of the vectors that are orthogonal to all of these.
    fn orthogonal(&self, vectors: &[Vector<B>], context: &Context) -> Result<Vec<Vector<B>>> {
        small_kernel(self.field(), matrix(vectors).mul(self.field(), &self.gram), context)
    }

    fn solve(&self, context: &Context) -> Result<Solubility<B>> {
        let field = self.field();
        // No unit vector is a zero, or the surface would be a graph.
        let corners = [W, 2, 1, 0].into_iter();
        let last = unit(corners.min_by_key(|&i| numbers::size(self.gram.row(i))).unwrap_or(W));
        let basis = self.orthogonal(std::slice::from_ref(&last), context)?;
        let gram = Matrix::from_fn(3, 3, |i, j| self.pairing(&basis[i], &basis[j]));
        let corner = self.pairing(&last, &last);
        let radicand = field.mul(&corner, &gram.determinant(field));
        let hints = [corner.numerator().content()];
        let ternary = TernaryForm::new(field, &gram, Effort::Thorough, &hints, context)?;
        if ternary.definite_embeddings().iter().any(|at| at.sign_of(radicand.numerator()) > 0) {
            return Ok(Solubility::Obstructed(Place::Real));
        }
        if let Some(prime) = ternary.prime_against_radicand(&radicand, context)? {
            return Ok(Solubility::Obstructed(Place::Prime(prime)));
        }
        let Some(weights) = ternary.vector_with_radicand(&radicand, context)? else {
            return Ok(Solubility::Unknown);
        };
        let vector = matrix(&basis).transpose().apply(field, &weights);
        let square = field.div(&field.neg(&self.pairing(&vector, &vector)), &corner)?;
        Ok(match square_root(field, &square, context)? {
            Some(root) => Solubility::Point(shifted(field, &vector, &root, &last)),
            None => Solubility::Unknown,
        })
    }

    /// A point over a square root, which is real if the quadric has real points: then two vectors
    /// of an orthogonal basis have values of opposite sign.
    fn quadratic_point(&self, context: &Context) -> Result<Orbit<B>> {
        let field = self.field();
        let small = point_over_extension(self.surface, 1..=2, &|_| true, context)?;
        let small = small.ok_or_else(|| Error::internal("every small line touches a quadric"))?;
        if small.count() == 1 || numbers::is_real(small.field(), context)? {
            return Ok(small);
        }
        let mut basis = vec![unit(W)];
        while basis.len() < 4 {
            let next = self.orthogonal(&basis, context)?.swap_remove(0);
            if self.pairing(&next, &next).is_zero() {
                return Ok(Orbit::rational(field, next));
            }
            let section = self.surface.on_line(&basis[0], &next);
            if let Some((inclusion, root)) = numbers::adjoin_least_root(field, &section, context)?
                && numbers::is_real(inclusion.target(), context)?
            {
                let [start, along] = [&basis[0], &next].map(|v| numbers::apply(&inclusion, v));
                let points = vec![shifted(inclusion.target(), &start, &root, &along)];
                return Ok(Orbit { inclusion, points });
            }
            basis.push(next);
        }
        Ok(small)
    }
}
