//! What a prime can show that ends a reconstruction early.

use luroth_poly_core::Error;

/// Why a step of the multi-modular route has no answer.
#[derive(Debug)]
pub(crate) enum Setback {
    /// A reduction is irreducible and has positive genus, and so has the curve.
    PositiveGenus,
    /// A reduction contradicts the conic, which was reconstructed from too few primes.
    WrongConic,
    /// The parametrization at one prime does not lift to its powers.
    Unliftable,
    /// The computation failed.
    Failed(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}
