//! The kernel for integer matrices.

use crate::{Backend, Integer, Matrix};

/// The heavy operations on integer matrices. No argument is without rows or columns.
pub trait MatrixKernel<B: Backend> {
    /// `a * b`, for matching shapes.
    fn mul(a: &Matrix<Integer<B>>, b: &Matrix<Integer<B>>) -> Matrix<Integer<B>>;
    /// The determinant of a square matrix.
    fn determinant(a: &Matrix<Integer<B>>) -> Integer<B>;
    /// The reduced row echelon form over the rationals, in the shape of `a`, with each row scaled
    /// to integers by any nonzero factor.
    fn echelon(a: &Matrix<Integer<B>>) -> Matrix<Integer<B>>;
    /// Some basis of the lattice of the independent rows of `a` that is LLL-reduced with δ = 0.99
    /// and η = 0.51.
    fn lll(a: &Matrix<Integer<B>>) -> Matrix<Integer<B>>;
}
