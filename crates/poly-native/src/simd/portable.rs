//! Scalar arithmetic: a remainder costs two products, given a reciprocal (Möller and Granlund).

use std::hint::select_unpredictable;

use super::{Kernel, Lanes};

/// A modulus in `2..2⁶³` with its reciprocals.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) p: u64,
    shift: u32,
    reciprocal: u64,
    /// `1 / p`.
    #[cfg(target_arch = "x86_64")]
    pub(super) inverse: f64,
    /// 2⁵² modulo `p`.
    #[cfg(target_arch = "x86_64")]
    pub(super) radix: u64,
}

impl Modulus {
    pub(super) fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        Self {
            p,
            shift,
            reciprocal: (u128::MAX / u128::from(p << shift)) as u64,
            #[cfg(target_arch = "x86_64")]
            inverse: 1.0 / p as f64,
            #[cfg(target_arch = "x86_64")]
            radix: (1 << 52) % p,
        }
    }

    /// The remainder of `n / 2^shift`, for a multiple `n` of that power with a one-word quotient.
    #[inline(always)]
    fn reduce_shifted(&self, n: u128) -> u64 {
        let divisor = self.p << self.shift;
        let estimate = ((n >> 64) * u128::from(self.reciprocal)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The remainder of `high * 2⁶⁴ + low`, for `high < p`.
    #[inline(always)]
    pub(crate) fn reduce(&self, high: u64, low: u64) -> u64 {
        self.reduce_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63))
    }

    /// `a * b`, where only `a` need be reduced.
    #[inline(always)]
    pub(crate) fn product(&self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) * u128::from(b))
    }

    #[inline(always)]
    pub(crate) fn sum(&self, a: u64, b: u64) -> u64 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub(crate) fn difference(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// The inverse of a unit, by the extended algorithm of Euclid.
    pub(crate) fn invert(&self, a: u64) -> u64 {
        let (mut previous, mut current) = ((self.p, 0i64), (a, 1i64));
        while current.0 > 1 {
            let cofactor = previous.1 - (previous.0 / current.0) as i64 * current.1;
            (previous, current) = (current, (previous.0 % current.0, cofactor));
        }
        (if current.1 < 0 { current.1 + self.p as i64 } else { current.1 }) as u64
    }
}

#[inline(never)]
pub(super) fn run<K: Kernel>(modulus: &Modulus, kernel: K) -> K::Output {
    kernel.run(*modulus, modulus)
}

impl Lanes for Modulus {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Factor = u64;
    /// The low two words, and the carries out of them.
    type Sum = (u128, u64);

    #[inline(always)]
    fn splat(self, c: u64) -> u64 {
        c
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], a: u64) {
        to[0] = a;
    }

    #[inline(always)]
    fn cycle(self, from: &[u64], _: usize) -> u64 {
        from[0]
    }

    #[inline(always)]
    fn zip(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }

    #[inline(always)]
    fn unzip(self, a: u64, b: u64) -> [u64; 2] {
        [a, b]
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.sum(a, b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        self.difference(a, b)
    }

    #[inline(always)]
    fn factor(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        self.product(b, a)
    }

    #[inline(always)]
    fn start(self, a: u64) -> Self::Sum {
        (a.into(), 0)
    }

    #[inline(always)]
    fn gather(self, (low, carries): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, carries.wrapping_add(carry.into()))
    }

    #[inline(always)]
    fn finish(self, (low, carries): Self::Sum) -> u64 {
        // Only a modulus far above the number of terms can cause a carry.
        self.reduce(self.reduce(carries, (low >> 64) as u64), low as u64)
    }

    #[inline(always)]
    fn total(self, a: u64) -> u64 {
        a
    }
}
