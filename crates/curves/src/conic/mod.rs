//! Conics: a point over the ground field or the reason why there is none, and a parametrization.

mod local;
mod maps;
mod minimise;
mod number_field;
mod search;

use luroth_algebra::{AlgebraicNumber, Embedding, NumberField, bivariate, reduce_forms_over};
use luroth_poly_core::{Backend, Context, Element, Error, Field, Matrix, Poly, Result, Ring};

pub use self::local::Obstruction;
pub use self::maps::BirationalConic;
pub(crate) use self::maps::{conic_to_curve, maps};
use crate::{FieldChoice, Forms, PlaneCurve, Point, triple};

type Numbers<B> = Matrix<AlgebraicNumber<B>>;

/// A smooth conic, as the Gram matrix of a quadratic form whose entries have no denominators.
#[derive(Clone, Debug)]
pub(crate) struct Conic<B: Backend> {
    pub(crate) field: NumberField<B>,
    pub(crate) gram: Numbers<B>,
}

/// A parametrized conic.
#[derive(Clone, Debug)]
pub(crate) struct Solution<B: Backend> {
    pub(crate) conic: Conic<B>,
    /// The map of the conic's field into that of the forms.
    pub(crate) embedding: Embedding<NumberField<B>>,
    pub(crate) forms: Forms<B>,
    pub(crate) choice: FieldChoice<B>,
    /// The same conic in coordinates that read better, and the forms in those.
    pub(crate) reduced: Option<(Conic<B>, Forms<B>)>,
}

impl<B: Backend> Solution<B> {
    /// The conic xz = y² as (t² : t : 1), for a curve that is parametrized already.
    pub(crate) fn standard(field: &NumberField<B>) -> Self {
        let (embedding, field) = (Embedding::identity(field), field.clone());
        let gram =
            Matrix::from_fn(3, 3, |i, j| field.int([[0, 0, 1], [0, -2, 0], [1, 0, 0]][i][j]));
        let forms = [2, 1, 0].map(|k| Poly::monomial(field.one(), k));
        Self {
            conic: Conic { field, gram },
            embedding,
            forms,
            choice: FieldChoice::Ground,
            reduced: None,
        }
    }
}

impl<B: Backend> Conic<B> {
    /// The conic of a Gram matrix that is known up to a factor, unless it is singular.
    pub(crate) fn new(
        field: &NumberField<B>,
        gram: &Numbers<B>,
        context: &Context,
    ) -> Result<Option<Self>> {
        if gram.determinant(field).is_zero() {
            return Ok(None);
        }
        let entries = field.shrink(gram.entries(), context)?;
        Ok(Some(Self {
            field: field.clone(),
            gram: Matrix::from_fn(3, 3, |i, j| entries[3 * i + j].clone()),
        }))
    }

    /// For an absolutely irreducible curve of degree 2.
    pub(crate) fn of_curve(curve: &PlaneCurve<B>) -> Self {
        let field = curve.field.clone();
        let gram = Matrix::from_fn(3, 3, |i, j| {
            let [x, y] = [0, 1].map(|var| usize::from(i == var) + usize::from(j == var));
            field.mul(&bivariate::coeff(&curve.poly, x, y), &field.int(if i == j { 2 } else { 1 }))
        });
        Self { field, gram }
    }

    /// Whether the coefficients are in Q, whatever the field.
    pub(crate) fn is_rational(&self) -> bool {
        self.gram.entries().iter().all(|c| c.numerator().is_constant())
    }

    pub(crate) fn determinant(&self) -> AlgebraicNumber<B> {
        self.gram.determinant(&self.field)
    }

    pub(crate) fn pairing(
        &self,
        u: &[AlgebraicNumber<B>],
        v: &[AlgebraicNumber<B>],
    ) -> AlgebraicNumber<B> {
        self.field.dot(u, &self.gram.apply(&self.field, v))
    }

    /// The parametrization from a point over the ground field.
    pub(crate) fn through(&self, point: &Point<B>, context: &Context) -> Result<Solution<B>> {
        let (embedding, forms) =
            (Embedding::identity(&self.field), self.stereographic(point, context)?);
        Ok(Solution {
            conic: self.clone(),
            embedding,
            forms,
            choice: FieldChoice::Ground,
            reduced: None,
        })
    }

    /// Projects from a point: the line towards w meets the conic again in ⟨w,w⟩p - 2⟨p,w⟩w.
    fn stereographic(&self, point: &Point<B>, context: &Context) -> Result<Forms<B>> {
        let (field, polys) = (&self.field, self.field.polys());
        let skipped = point
            .iter()
            .position(|c| !c.is_zero())
            .ok_or_else(|| Error::internal("the zero vector is no point"))?;
        let mut w = vec![polys.var(), polys.one()];
        w.insert(skipped, Poly::zero());
        let gram_w: Vec<_> = self.gram.rows().map(|row| polys.combine(&w, row)).collect();
        let (square, cross) =
            (polys.dot(&w, &gram_w), polys.scale(&polys.combine(&gram_w, point), &field.int(2)));
        let forms = [0, 1, 2]
            .map(|i| polys.sub(&polys.scale(&square, &point[i]), &polys.mul(&cross, &w[i])));
        Ok(triple(&reduce_forms_over(field, &forms, context)?.forms))
    }

    /// Pairwise orthogonal vectors that span the space, or else a point of the conic.
    fn orthogonal_basis(&self) -> Result<std::result::Result<Vec<Point<B>>, Point<B>>> {
        let field = &self.field;
        let mut basis: Vec<Point<B>> = Vec::new();
        for unit in Matrix::identity(field, 3).rows() {
            let mut vector = triple(unit);
            for earlier in &basis {
                let factor =
                    field.div(&self.pairing(unit, earlier), &self.pairing(earlier, earlier))?;
                field.add_scaled(&mut vector, earlier, &field.neg(&factor));
            }
            if self.pairing(&vector, &vector).is_zero() {
                return Ok(Err(vector));
            }
            basis.push(vector);
        }
        Ok(Ok(basis))
    }
}
