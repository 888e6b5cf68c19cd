//! The kernel for integer polynomials in one variable.

use crate::{Backend, Context, Integer, Result, ZPoly};

/// The heavy operations on integer polynomials. No argument is the zero polynomial.
pub trait PolyKernel<B: Backend> {
    /// `a * b`.
    fn mul(a: &ZPoly<B>, b: &ZPoly<B>) -> ZPoly<B>;
    /// `a / b`, or `None` if the quotient is not an integer polynomial.
    fn div_exact(a: &ZPoly<B>, b: &ZPoly<B>) -> Option<ZPoly<B>>;
    /// `a(x + c)`.
    fn translate(a: &ZPoly<B>, c: &Integer<B>) -> ZPoly<B>;
    /// A greatest common divisor of primitive polynomials of positive degree, of either sign.
    fn gcd(a: &ZPoly<B>, b: &ZPoly<B>) -> ZPoly<B>;
    /// The resultant of polynomials of positive degree.
    fn resultant(a: &ZPoly<B>, b: &ZPoly<B>) -> Integer<B>;
    /// The irreducible factors, in any order and of either sign, of a primitive squarefree
    /// polynomial of positive degree with a positive leading coefficient.
    fn factor(a: &ZPoly<B>, context: &Context) -> Result<Vec<ZPoly<B>>>;
}
