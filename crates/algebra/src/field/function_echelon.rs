//! Echelon forms over a function field by interpolation, whose cost follows the size of the answer.
//!
//! The rank can only fall at a place. So an echelon form of the rank of an image is the true one if
//! it spans the rows.

use std::cmp::Reverse;

use luroth_poly_core::{Backend, Context, Matrix, Result};

use super::{FunctionField, GroundField, Place};
use crate::{Image, RationalFunction};

/// The nonzero rows of the reduced echelon form.
pub(super) fn interpolated<B: Backend>(
    field: &FunctionField<B>,
    matrix: &Matrix<RationalFunction<B>>,
    context: &Context,
) -> Result<Matrix<RationalFunction<B>>> {
    let width = matrix.col_count();
    let image = |place: &Place<B>| {
        let Some(entries) = field.residues(place, matrix.entries()) else { return Ok(None) };
        let rows = Matrix::from_rows(width, entries.chunks(width).map(<[_]>::to_vec));
        let echelon = rows.echelon(place.residues());
        let values = echelon.rows.entries().to_vec();
        Ok(Some(Image { shape: (echelon.pivots.len(), Reverse(echelon.pivots)), values }))
    };
    field.try_lift(context, "solving equations", image, |(_, Reverse(pivots)), values| {
        let rows = Matrix::from_rows(width, values.chunks(width).map(<[_]>::to_vec));
        let columns = rows.transpose();
        let is_spanned = |row: &[RationalFunction<B>]| {
            columns.apply(field, &Vec::from_iter(pivots.iter().map(|&j| row[j].clone()))) == row
        };
        Ok(matrix.rows().all(is_spanned).then_some(rows))
    })
}
