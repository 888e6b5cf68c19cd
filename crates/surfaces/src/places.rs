//! Primes for the steps that rest on one image, or on a few.
//!
//! Only finitely many primes are bad for a map, but for any fixed list some map spoils them all. So
//! these are drawn at random, with the map itself as the seed.

use luroth_algebra::{NumberField, Place};
use luroth_poly_core::{Backend, MPoly, PrimeField, Rng, modular};

use crate::Parametrization;

impl<B: Backend> Parametrization<B> {
    /// A digest of the coefficients that is the same on every backend.
    pub(crate) fn seed(&self) -> u64 {
        let coefficients = self.forms().iter().flat_map(MPoly::coeffs);
        let digits = coefficients.flat_map(|c| c.to_string().into_bytes());
        digits.fold(0, |seed, digit| Rng::new(seed ^ u64::from(digit)).next_u64())
    }
}

/// Endless places above random primes, which have the size and shape of [`modular::primes`].
pub(crate) fn random<B: Backend>(
    field: &NumberField<B>,
    seed: u64,
) -> impl Iterator<Item = Place<B>> {
    let mut rng = Rng::new(seed);
    std::iter::repeat_with(move || (1 << 49) + (rng.below(1 << 29) << 20) + 1)
        .filter(|&n| modular::is_prime(n))
        .filter_map(B::PrimeField::new)
        .filter_map(|residues| field.place(&residues))
}
