//! The one source of random choices.

use crate::{Backend, Integer};

/// A seeded generator (SplitMix64), so that every run makes the same choices on every platform.
#[derive(Clone, Debug, Default)]
pub struct Rng(u64);

impl Rng {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// 64 random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in `0..bound`, or 0 if that range is empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.next_u64()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `-bound..=bound`.
    pub fn signed(&mut self, bound: u32) -> i64 {
        self.below(2 * u64::from(bound) + 1) as i64 - i64::from(bound)
    }

    /// An integer of either sign with at most `bits` bits.
    pub fn integer<B: Backend>(&mut self, bits: u64) -> Integer<B> {
        let words = bits.div_ceil(64);
        let limbs: Vec<u64> = (0..words).map(|_| self.next_u64()).collect();
        let magnitude = Integer::from_limbs(&limbs) >> (64 * words - bits);
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }
}
