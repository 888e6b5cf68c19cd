//! The one source of primes and random choices, and a way for tests to spoil them.
//!
//! An answer must not depend on luck, yet with primes of 50 bits no test would ever meet a bad
//! choice. Under bad luck each stream of choices starts with a short run of poor ones. The run is a
//! function of the seeds alone, so it is the same on any number of threads.

use std::collections::BTreeSet;

use crate::modular::{self, is_prime};
use crate::{Backend, Context, PrimeField, Rng};

/// The poor primes are below this.
const SMALL_PRIME_BOUND: u64 = 512;
/// The most poor primes at the start of a stream.
const MAX_SMALL_PRIMES: u64 = 8;
/// The most degenerate draws at the start of a generator.
const MAX_DEGENERATE_DRAWS: u64 = 12;
/// Among this many consecutive seeds, one gives a fair generator.
const FAIR_PERIOD: u64 = 3;
/// How many of [`modular::primes`] may seed a spoiled generator.
const SPOILED_LARGE_PRIMES: usize = 2;

impl Context {
    /// For tests: makes unlucky primes and random choices common, in a way that `seed` fixes.
    /// Luck turns after a few choices, so a loop that retries still ends.
    #[doc(hidden)]
    #[must_use]
    pub fn with_bad_luck(mut self, seed: u64) -> Self {
        self.bad_luck = Some(seed);
        self
    }

    /// Distinct prime fields without end: those of [`modular::fields`].
    ///
    /// Tests put a few fields as small as F₂ first. An algorithm that needs the characteristic
    /// above some bound must pass over the others.
    pub fn fields<B: Backend>(&self) -> impl Iterator<Item = B::PrimeField> + Clone + use<B> {
        self.small_primes(0).into_iter().chain(modular::primes()).filter_map(B::PrimeField::new)
    }

    /// Like [`fields`](Self::fields), but at random among the primes of that size and shape.
    ///
    /// For any fixed list of primes some input spoils the first thousand. Seed this with the
    /// input's [fingerprint](crate::MPoly::fingerprint) where a bad prime is costly.
    pub fn random_fields<B: Backend>(
        &self,
        seed: u64,
    ) -> impl Iterator<Item = B::PrimeField> + Clone + use<B> {
        let primes = self.small_primes(seed).into_iter().chain(modular::random_primes(seed));
        primes.filter_map(B::PrimeField::new)
    }

    /// The generator with this seed.
    ///
    /// Tests make its first few draws 0 or ±1. A loop that makes a generator for each attempt must
    /// seed it so that luck can turn: by consecutive numbers, of which every third is fair, or by
    /// the very prime that it works with, since all but a few primes are fair.
    pub fn rng(&self, seed: u64) -> Rng {
        match self.bad_luck {
            Some(luck) if !is_fair(luck, seed) => {
                let mut dice = dice(luck, seed);
                let draws = 1 + dice.below(MAX_DEGENERATE_DRAWS);
                Rng::spoiled(dice.next_u64(), draws as u8)
            }
            _ => Rng::new(seed),
        }
    }

    /// The distinct poor primes that start the stream with this seed, in ascending order.
    fn small_primes(&self, seed: u64) -> Vec<u64> {
        let Some(luck) = self.bad_luck else { return Vec::new() };
        let (mut dice, mut primes) = (dice(luck, seed), BTreeSet::new());
        for _ in 0..=dice.below(MAX_SMALL_PRIMES) {
            // Each length in bits is as likely as another, which favours the least primes.
            let bound = SMALL_PRIME_BOUND >> dice.below(SMALL_PRIME_BOUND.ilog2().into());
            let start = bound / 2 + dice.below(bound / 2);
            primes.extend((start..SMALL_PRIME_BOUND).find(|&n| is_prime(n)));
        }
        primes.into_iter().collect()
    }
}

fn dice(luck: u64, seed: u64) -> Rng {
    Rng::new(Rng::new(luck).next_u64() ^ seed)
}

fn is_fair(luck: u64, seed: u64) -> bool {
    let is_late_prime = seed >= SMALL_PRIME_BOUND
        && is_prime(seed)
        && modular::primes().take(SPOILED_LARGE_PRIMES).all(|prime| prime != seed);
    is_late_prime || seed % FAIR_PERIOD == luck % FAIR_PERIOD
}
