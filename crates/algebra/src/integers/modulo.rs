//! The integers modulo a prime of any size.

use luroth_poly_core::{Backend, Field, Integer, Ring};

/// A prime field whose elements are their least nonnegative residues. The backends' own prime
/// fields are far faster, but end at one word.
#[derive(Clone, Debug)]
pub(crate) struct Modulo<B: Backend>(pub(crate) Integer<B>);

impl<B: Backend> Ring for Modulo<B> {
    type Elem = Integer<B>;

    fn int(&self, n: i64) -> Integer<B> {
        Integer::from(n) % &self.0
    }

    fn add(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        (a + b) % &self.0
    }

    fn sub(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        (a - b) % &self.0
    }

    fn mul(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        a * b % &self.0
    }

    fn div_exact(&self, a: &Integer<B>, b: &Integer<B>) -> Option<Integer<B>> {
        Some(self.mul(a, &b.inv_mod(&self.0)?))
    }
}

impl<B: Backend> Field for Modulo<B> {}

/// The binary digits of a positive exponent after its leading 1, in the order of repeated squaring.
pub(crate) fn lower_bits<B: Backend>(exponent: &Integer<B>) -> impl Iterator<Item = bool> {
    let limbs = exponent.to_limbs();
    (0..exponent.bits() as usize - 1).rev().map(move |bit| limbs[bit / 64] >> (bit % 64) & 1 == 1)
}
