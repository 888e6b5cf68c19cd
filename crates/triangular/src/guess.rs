//! Lifting from images modulo primes that rest on a probe's guess.
//!
//! If the guess is right, all but a few primes give images of one shape, and those give the answer.
//! If it is wrong, the primes decline or their answer fails its proof. So after a few such signs
//! the guess is made again. The fault may also lie with the first primes, so each new attempt
//! passes over one more of them, and bears with one more sign.

use std::sync::{Mutex, PoisonError};

use luroth_algebra::{Image, lift};
use luroth_poly_core::{Backend, Context, PrimeField, Rational};

use crate::probe::Probe;
use crate::setback::{Attempt, Setback};

/// The signs of a wrong guess that a first attempt bears with.
const PATIENCE: usize = 4;

/// The shape of an image, or an end to the lifting, which outranks every shape.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Verdict<S> {
    Shape(S),
    Unlucky,
    TooLarge,
}

/// What speaks against the guess so far.
struct Doubts<S> {
    greatest: Option<S>,
    has_failed_proof: bool,
    count: usize,
}

impl<S: Ord + Clone> Doubts<S> {
    /// Notes the shape at one prime, or `None` if that declined, and returns the count.
    fn note(&mut self, shape: Option<&S>) -> usize {
        if shape > self.greatest.as_ref() {
            (self.greatest, self.has_failed_proof) = (shape.cloned(), false);
        } else if shape.is_none() || shape < self.greatest.as_ref() || self.has_failed_proof {
            self.count += 1;
        }
        self.count
    }
}

/// [`lift`] for an answer that exists only if what `guess` saw is generic. `image` declines a
/// prime with [`Setback::Unlucky`].
pub(crate) fn lift_guess<B: Backend, S: Ord + Clone + Send, T>(
    guess: &Probe<B>,
    context: &Context,
    stage: &'static str,
    image: impl Fn(&mut Probe<B>) -> Attempt<Image<S>> + Sync,
    mut prove: impl FnMut(&S, &[Rational<B>]) -> Attempt<Option<T>>,
) -> Attempt<T> {
    let passed_over: Vec<u64> =
        context.fields::<B>().take(guess.failures).map(|field| field.modulus()).collect();
    let patience = PATIENCE + guess.failures;
    let doubts = Mutex::new(Doubts { greatest: None, has_failed_proof: false, count: 0 });
    let doubts = || doubts.lock().unwrap_or_else(PoisonError::into_inner);
    let end = |shape| Ok(Some(Image { shape, values: Vec::new() }));
    let judged_image = |field: &B::PrimeField| {
        if passed_over.contains(&field.modulus()) {
            return Ok(None);
        }
        let mut probe = Probe::over(field, context);
        let found = match image(&mut probe) {
            Ok(found) => Some(found),
            // Modulo a small prime, wrong samples can pass for those of a large answer.
            Err(Setback::TooLarge) if probe.is_large() => return end(Verdict::TooLarge),
            Err(Setback::TooLarge | Setback::Unlucky) => None,
            Err(Setback::Failed(error)) => return Err(error),
        };
        if doubts().note(found.as_ref().map(|found| &found.shape)) > patience {
            return end(Verdict::Unlucky);
        }
        Ok(found.map(|Image { shape, values }| Image { shape: Verdict::Shape(shape), values }))
    };
    lift(context, stage, judged_image, |verdict, values| {
        let outcome = match verdict {
            Verdict::Shape(shape) => prove(shape, values).transpose(),
            Verdict::Unlucky => Some(Err(Setback::Unlucky)),
            Verdict::TooLarge => Some(Err(Setback::TooLarge)),
        };
        doubts().has_failed_proof |= outcome.is_none();
        Ok(outcome)
    })?
}
