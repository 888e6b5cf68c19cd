//! Small representatives of vectors over a number field, by lattice reduction on their coordinates.

use luroth_poly_core::{Backend, Context, Matrix, Poly, Result};

use super::{AlgebraicField, AlgebraicNumber, NumberField};
use crate::lattice;

impl<B: Backend> NumberField<B> {
    /// Small vectors without denominators in the span of independent rows, the smallest first.
    /// They are a basis of that span over Q.
    pub fn small_span(
        &self,
        rows: &Matrix<AlgebraicNumber<B>>,
        context: &Context,
    ) -> Result<Matrix<AlgebraicNumber<B>>> {
        let basis = lattice::small_basis(&self.restrict_scalars(rows), context)?.to_rational();
        Ok(Matrix::from_rows(rows.col_count(), basis.rows().map(|row| self.vector(row))))
    }

    /// A small multiple of a nonzero vector whose entries are integer polynomials in the generator.
    /// Its last nonzero coordinate is positive.
    pub fn shrink(
        &self,
        vector: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Vec<AlgebraicNumber<B>>> {
        let basis = lattice::small_basis(
            &self.restrict_scalars(&Matrix::from_rows(vector.len(), [vector.to_vec()])),
            context,
        )?;
        let sign = basis.row(0).iter().rfind(|c| !c.is_zero()).map_or(1, |c| i64::from(c.signum()));
        Ok(basis
            .row(0)
            .chunks(self.degree())
            .map(|c| self.integral(c.iter().map(|c| c * sign).collect()))
            .collect())
    }

    /// [`shrink`](Self::shrink) for the coefficients of several polynomials at once.
    pub fn shrink_polys(
        &self,
        polys: &[Poly<AlgebraicNumber<B>>],
        context: &Context,
    ) -> Result<Vec<Poly<AlgebraicNumber<B>>>> {
        let vector: Vec<_> = polys.iter().flat_map(Poly::coeffs).cloned().collect();
        let mut small = self.shrink(&vector, context)?.into_iter();
        Ok(polys.iter().map(|poly| small.by_ref().take(poly.len()).collect()).collect())
    }
}
