//! What is special to curves with symbolic constants.
//!
//! Irreducible polynomials in the constants play the part of primes, and degrees that of heights.

mod conic;
mod cover;
mod forms;
mod generator;
mod graded;
mod minimise;
mod special;
mod valid;

use luroth_algebra::GroundField;
use luroth_poly_core::{Backend, MPoly, Poly};

pub(crate) use self::conic::solve as solve_conic;
pub(crate) use self::forms::reduce as reduce_forms;
pub(crate) use self::generator::generated_by;
pub use self::special::SpecialValue;

/// What a letter or a sign costs in print, in bits of a number.
const SYMBOL_BITS: usize = 4;

/// About the bits that it takes to print a polynomial.
fn printed_length<B: Backend>(poly: &MPoly<B>) -> usize {
    poly.terms().map(|(m, c)| c.bits() as usize + SYMBOL_BITS * (1 + m.degree())).sum()
}

/// The same for polynomials whose coefficients have no denominators.
pub(crate) fn length<B: Backend, K: GroundField<B>>(field: &K, polys: &[Poly<K::Elem>]) -> usize {
    polys.iter().flat_map(Poly::coeffs).map(|c| printed_length(&field.to_fraction(c)[0])).sum()
}
