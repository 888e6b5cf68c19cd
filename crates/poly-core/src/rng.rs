//! The one source of random choices.

use crate::{Backend, Integer};

/// A seeded generator (SplitMix64), so that every run makes the same choices on every platform.
///
/// An algorithm with a context takes it from [`Context::rng`](crate::Context::rng), so that tests
/// can spoil its draws.
#[derive(Clone, Debug, Default)]
pub struct Rng {
    state: u64,
    /// How many of the next draws are 0 or ±1.
    degenerate: u8,
}

impl Rng {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self::spoiled(seed, 0)
    }

    pub(crate) fn spoiled(seed: u64, degenerate: u8) -> Self {
        Self { state: seed, degenerate }
    }

    fn step(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// 0, or less often ±1, while the degenerate draws last.
    fn degenerate_draw(&mut self) -> Option<i64> {
        self.degenerate = self.degenerate.checked_sub(1)?;
        Some([0, 0, 1, -1][(self.step() % 4) as usize])
    }

    /// 64 random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.degenerate_draw().map_or_else(|| self.step(), |draw| draw as u64)
    }

    /// A number in `0..bound`, or 0 if that range is empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        match self.degenerate_draw() {
            Some(draw) => i128::from(draw).rem_euclid(bound.max(1).into()) as u64,
            None => ((u128::from(self.step()) * u128::from(bound)) >> 64) as u64,
        }
    }

    /// A number in `-bound..=bound`.
    pub fn signed(&mut self, bound: u32) -> i64 {
        match self.degenerate_draw() {
            Some(draw) => draw * i64::from(bound > 0),
            None => self.below(2 * u64::from(bound) + 1) as i64 - i64::from(bound),
        }
    }

    /// An integer of either sign with at most `bits` bits.
    pub fn integer<B: Backend>(&mut self, bits: u64) -> Integer<B> {
        if let Some(draw) = self.degenerate_draw() {
            return (draw * i64::from(bits > 0)).into();
        }
        let words = bits.div_ceil(64);
        let limbs: Vec<u64> = (0..words).map(|_| self.next_u64()).collect();
        let magnitude = Integer::from_limbs(&limbs) >> (64 * words - bits);
        if self.below(2) == 0 { magnitude } else { -magnitude }
    }
}
