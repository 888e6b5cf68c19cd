//! Primes for the steps that rest on one image, or on a few.
//!
//! Only finitely many primes are bad for a map, but for any fixed list some map spoils them all. So
//! these are drawn at random, with the map's fingerprint as the seed.

use luroth_algebra::{NumberField, Place};
use luroth_poly_core::{Backend, Context};

/// Endless places above random primes.
pub(crate) fn random<B: Backend>(
    field: &NumberField<B>,
    seed: u64,
    context: &Context,
) -> impl Iterator<Item = Place<B>> {
    context.random_fields::<B>(seed).filter_map(|residues| field.place(&residues))
}
