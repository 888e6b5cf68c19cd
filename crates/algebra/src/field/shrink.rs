//! Small representatives of vectors over a number field, by lattice reduction on their coordinates.

use luroth_poly_core::{Backend, Context, Matrix, Poly, Result};

use super::{AlgebraicNumber, NumberField};
use crate::{lattice, map_jointly};

impl<B: Backend> NumberField<B> {
    /// Small vectors in the span of independent rows, the smallest first. They are a basis of that
    /// span over Q, and their entries are integer combinations of the [monomials](Self::monomials).
    pub fn small_span(
        &self,
        rows: &Matrix<AlgebraicNumber<B>>,
        context: &Context,
    ) -> Result<Matrix<AlgebraicNumber<B>>> {
        let basis = lattice::small_basis(&self.monomial_multiples(rows), context)?;
        Ok(Matrix::from_rows(rows.col_count(), basis.rows().map(|row| self.monomial_vector(row))))
    }

    /// A small multiple of a nonzero vector whose entries are integer combinations of the
    /// [monomials](Self::monomials). Its last nonzero coordinate is positive.
    pub fn shrink(
        &self,
        vector: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Vec<AlgebraicNumber<B>>> {
        let multiples =
            self.monomial_multiples(&Matrix::from_rows(vector.len(), [vector.to_vec()]));
        let basis = lattice::small_basis(&multiples, context)?;
        let sign = basis.row(0).iter().rfind(|c| !c.is_zero()).map_or(1, |c| i64::from(c.signum()));
        Ok(self.monomial_vector(&Vec::from_iter(basis.row(0).iter().map(|c| c * sign))))
    }

    /// [`shrink`](Self::shrink) for the coefficients of several polynomials at once.
    pub fn shrink_polys(
        &self,
        polys: &[Poly<AlgebraicNumber<B>>],
        context: &Context,
    ) -> Result<Vec<Poly<AlgebraicNumber<B>>>> {
        map_jointly(polys, |entries| self.shrink(&entries, context))
    }
}
