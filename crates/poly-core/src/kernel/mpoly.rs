//! The kernel for integer polynomials in several variables.

use crate::{Backend, Context, Factors, Integer, Result};

/// Sparse integer polynomials in the variables `0..width`, where the width is at least 1.
///
/// Terms are in descending lexicographic order, with the last variable the most significant.
/// The two arguments of an operation, `==` included, have the same width, which the result keeps.
pub trait MPolyKernel<B: Backend>: Clone + PartialEq + Send + Sync + 'static {
    /// The sum of the terms, which come in any order and may repeat or be zero. Term `i` has the
    /// exponents `exponents[i * width..][..width]`.
    fn from_terms(width: usize, exponents: &[u32], coeffs: Vec<Integer<B>>) -> Self;
    /// The number of variables.
    fn width(&self) -> usize;
    /// The number of nonzero terms.
    fn term_count(&self) -> usize;
    /// The coefficient of an existing term.
    fn coeff(&self, term: usize) -> &Integer<B>;
    /// Writes the exponents of an existing term into a slice of length `width`.
    fn exponents(&self, term: usize, exponents: &mut [u32]);
    /// The degree in each variable; zeros for the zero polynomial.
    fn degrees(&self) -> Vec<u32>;

    /// `self + other`.
    fn add(&self, other: &Self) -> Self;
    /// `self - other`.
    fn sub(&self, other: &Self) -> Self;
    /// `self * other`, whose degrees fit a `u32`.
    fn mul(&self, other: &Self) -> Self;
    /// `self * c`.
    fn scale(&self, c: &Integer<B>) -> Self;
    /// `self / divisor` for a nonzero divisor, or `None` if that is not an integer polynomial.
    fn div_exact(&self, divisor: &Self) -> Option<Self>;

    /// A greatest common divisor of two nonconstant polynomials, content included, of either sign.
    fn gcd(&self, other: &Self) -> Self;
    /// The irreducible factors of a nonconstant primitive polynomial, in any order and of either
    /// sign.
    fn factor(&self, context: &Context) -> Result<Factors<Self>>;
}
