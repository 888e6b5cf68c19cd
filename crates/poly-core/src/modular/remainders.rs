//! Images modulo many primes, combined only once there seem to be enough.
//!
//! Combining them one at a time takes quadratic time for each entry. A few entries tell as well as all
//! whether a reconstruction can succeed, and then a product tree combines the rest.

use super::Crt;
use crate::{Backend, Context, Result};

/// The entries that stand for a long vector. The first and the last are among them.
const SAMPLE: usize = 5;
/// Up to this many residues in all, a sample saves nothing.
const FEW: usize = 400;

/// The images of a vector. One that is shorter than another counts as filled up with zeros.
///
/// ```
/// use luroth_poly_core::modular::{self, Crt, Remainders};
/// use luroth_poly_core::{Context, Field, Rational};
/// use luroth_poly_native::Native;
///
/// let mut remainders = Remainders::<Native>::default();
/// for field in modular::fields::<Native>().take(2) {
///     remainders.push(field, vec![field.div(&2, &3)?]);
/// }
/// let found = remainders.reconstruct(&Crt::rationals, &Context::new())?;
/// assert_eq!(found, Some(vec![Rational::from(2) / 3]));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Remainders<B: Backend> {
    fields: Vec<B::PrimeField>,
    images: Vec<Vec<u64>>,
}

impl<B: Backend> Default for Remainders<B> {
    fn default() -> Self {
        Self { fields: Vec::new(), images: Vec::new() }
    }
}

impl<B: Backend> Remainders<B> {
    /// Adds the image modulo a further prime.
    pub fn push(&mut self, field: B::PrimeField, image: Vec<u64>) {
        self.fields.push(field);
        self.images.push(image);
    }

    /// What `guess` makes of the vector, unless it fails on a sample of the entries.
    pub fn reconstruct<T>(
        &self,
        guess: &dyn Fn(&Crt<B>) -> Option<T>,
        context: &Context,
    ) -> Result<Option<T>> {
        let len = self.images.iter().map(Vec::len).max().unwrap_or(0);
        if len > 2 * SAMPLE && len * self.images.len() > FEW {
            let sample = |image: &Vec<u64>| {
                let entry =
                    |k: usize| image.get(k * (len - 1) / (SAMPLE - 1)).copied().unwrap_or(0);
                (0..SAMPLE).map(entry).collect()
            };
            let samples = Vec::from_iter(self.images.iter().map(sample));
            if guess(&Crt::from_images(&self.fields, &samples, context)?).is_none() {
                return Ok(None);
            }
        }
        Ok(guess(&Crt::from_images(&self.fields, &self.images, context)?))
    }
}
