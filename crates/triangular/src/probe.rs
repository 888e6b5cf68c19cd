//! Random primes and points. What a probe sees there is a guess at the generic case. Only finitely
//! many primes and a thin set of points mislead, so a guess that fails its proof is made again.

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, MPoly, PrimeField, Rng};

use crate::setback::{Attempt, Setback};

/// The bits of the primes that must agree on what is not proved: two of the usual size.
const EVIDENCE_BITS: u32 = 90;
/// From this size on, a prime rarely shows a coincidence.
const LARGE_PRIME: u64 = 1 << 32;

/// No input spoils this many primes that are drawn by its own fingerprint, so more failures in a
/// row are a broken invariant.
const PATIENCE: usize = 10_000;

/// A prime field and a source of random elements.
#[derive(Clone, Debug)]
pub(crate) struct Probe<B: Backend> {
    pub(crate) field: B::PrimeField,
    pub(crate) rng: Rng,
    /// How many attempts failed before this one.
    pub(crate) failures: usize,
}

impl<B: Backend> Probe<B> {
    pub(crate) fn over(field: &B::PrimeField, context: &Context) -> Self {
        Self { field: field.clone(), rng: context.rng(field.modulus()), failures: 0 }
    }

    pub(crate) fn is_large(&self) -> bool {
        self.field.modulus() >= LARGE_PRIME
    }

    pub(crate) fn element(&mut self) -> u64 {
        self.rng.below(self.field.modulus())
    }

    pub(crate) fn point(&mut self, size: usize) -> Vec<u64> {
        (0..size).map(|_| self.element()).collect()
    }

    /// Further primes, which with this one are enough to be believed if they all agree.
    pub(crate) fn seconders(&self, context: &Context) -> Vec<B::PrimeField> {
        let (own, mut fields) = (self.field.modulus(), Vec::new());
        let mut bits = own.ilog2();
        for field in context.random_fields::<B>(own).filter(|field| field.modulus() != own) {
            bits += field.modulus().ilog2();
            fields.push(field);
            if bits >= EVIDENCE_BITS {
                break;
            }
        }
        fields
    }
}

/// A seed that depends on the whole map, so that no fixed prime is the first for all maps.
pub(crate) fn seed_of<B: Backend>(map: &RationalMap<B>) -> u64 {
    let parts = |f| [RationalFunction::numerator(f), RationalFunction::denominator(f)];
    MPoly::fingerprint(map.coordinates().iter().flat_map(parts))
}

/// Repeats an attempt, with a new probe each time, for as long as it is unlucky.
pub(crate) fn retry<B: Backend, T>(
    seed: u64,
    context: &Context,
    mut attempt: impl FnMut(&mut Probe<B>) -> Attempt<T>,
) -> Attempt<T> {
    for (failures, field) in context.random_fields::<B>(seed).take(PATIENCE).enumerate() {
        context.check()?;
        match attempt(&mut Probe { failures, ..Probe::over(&field, context) }) {
            Err(Setback::Unlucky) => {}
            outcome => return outcome,
        }
    }
    Err(Error::internal("no random choice passes its proof").into())
}

/// What several probes in a row observe. This is for choices among answers that all get proved.
pub(crate) fn agreed<B: Backend, T: PartialEq>(
    seed: u64,
    context: &Context,
    mut observe: impl FnMut(&mut Probe<B>) -> Attempt<T>,
) -> Attempt<T> {
    let (mut last, mut bits) = (None, 0);
    retry(seed, context, |probe: &mut Probe<B>| {
        let seen = observe(probe)?;
        if last.as_ref() != Some(&seen) {
            bits = 0;
        }
        bits += probe.field.modulus().ilog2();
        if bits >= EVIDENCE_BITS {
            return Ok(seen);
        }
        last = Some(seen);
        Err(Setback::Unlucky)
    })
}
