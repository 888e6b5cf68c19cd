//! A digest of polynomials, to seed choices that should depend on the input.

use crate::{Backend, MPoly, Rng};

impl<B: Backend> MPoly<B> {
    /// A number that depends on every digit and exponent of the polynomials, and on their order.
    /// It is the same on every backend, platform and version of Rust. It is not cryptographic.
    pub fn fingerprint<'a>(polys: impl IntoIterator<Item = &'a Self>) -> u64 {
        let mut digest = 0;
        let mut absorb = |word: u64| digest = Rng::new(digest ^ word).next_u64();
        // Each list follows its length, so that different inputs give different words.
        for poly in polys {
            absorb(poly.term_count() as u64);
            for (monomial, coefficient) in poly.terms() {
                absorb(monomial.exponents().len() as u64);
                monomial.exponents().iter().for_each(|&exponent| absorb(exponent.into()));
                let limbs = coefficient.to_limbs();
                absorb(coefficient.is_negative().into());
                absorb(limbs.len() as u64);
                limbs.into_iter().for_each(&mut absorb);
            }
        }
        digest
    }
}
