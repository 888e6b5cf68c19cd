//! Lattice reduction in portable code, with the same result on every backend.

mod exact;
mod float;
mod lehmer;

use crate::{Backend, Integer, Integers, Matrix, Ring};

fn dot<B: Backend>(a: &[Integer<B>], b: &[Integer<B>]) -> Integer<B> {
    Integers::new().dot(a, b)
}

fn rows_of<B: Backend>(matrix: &Matrix<Integer<B>>) -> Vec<Vec<Integer<B>>> {
    matrix.rows().map(<[_]>::to_vec).collect()
}

/// An LLL-reduced basis (δ = 0.99, η = 1/2) of the lattice of the rows, or `None` if they are
/// dependent.
pub fn reduce<B: Backend>(basis: &Matrix<Integer<B>>) -> Option<Matrix<Integer<B>>> {
    // Floating point does nearly all the work, and the exact pass proves or completes it.
    let mut rows = rows_of(basis);
    lehmer::reduce(&mut rows);
    exact::reduce(&mut rows, dot)?;
    Some(Matrix::from_rows(basis.col_count(), rows))
}

/// The unimodular matrix whose rows are an LLL-reduced basis under a square, symmetric Gram
/// matrix, or `None` unless that is positive definite.
pub fn reduce_gram<B: Backend>(gram: &Matrix<Integer<B>>) -> Option<Matrix<Integer<B>>> {
    let size = gram.row_count();
    let mut rows = rows_of(&Matrix::identity(&Integers::new(), size));
    if let Some(factor) = cholesky(gram) {
        rows.iter_mut().zip(factor).for_each(|(row, scaled)| row.extend(scaled));
        lehmer::reduce(&mut rows);
        rows.iter_mut().for_each(|row| row.truncate(size));
    }
    exact::reduce(&mut rows, |a, b| dot(a, &gram.apply(&Integers::new(), b)))?;
    Some(Matrix::from_rows(gram.row_count(), rows))
}

/// Rows with nearly this Gram matrix, scaled so far up that rounding and a column for each row's
/// history do not matter.
fn cholesky<B: Backend>(gram: &Matrix<Integer<B>>) -> Option<Vec<Vec<Integer<B>>>> {
    let size = gram.row_count();
    let shift = gram.entries().iter().map(Integer::bits).max()? * (size as u64 - 1) + 64;
    let mut rows = vec![vec![Integer::zero(); size]; size];
    for i in 0..size {
        for j in 0..=i {
            let rest = (&gram[(i, j)] << shift) - dot(&rows[i][..j], &rows[j]);
            rows[i][j] = if i == j {
                (rest.signum() > 0).then(|| rest.root(2))?
            } else {
                rest / &rows[j][j]
            };
        }
    }
    Some(rows)
}

/// Reduces independent rows, and drops the last ones as far as no lattice vector of squared length
/// up to `bound` involves them.
pub fn reduce_and_drop<B: Backend>(rows: &mut Vec<Vec<Integer<B>>>, bound: u64) {
    let lengths = float::reduce(rows, 0.9).then(|| float::orthogonal_lengths(rows)).flatten();
    let needed = match lengths {
        Some(lengths) => lengths.iter().rposition(|&length| length <= bound as f64),
        None => {
            let Some(minors) = exact::reduce(rows, dot) else { return };
            minors.windows(2).rposition(|d| d[1] <= &d[0] * Integer::from_u64(bound))
        }
    };
    rows.truncate(needed.map_or(0, |last| last + 1));
}
