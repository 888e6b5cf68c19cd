//! Eight lanes of AVX-512 with 52-bit multipliers.
//!
//! Below 2⁵⁰, floating point gives the quotient of a product by `p` to within 7/8, so the low 52
//! bits of the products determine the remainder.

use std::arch::x86_64::*;

use super::{Kernel, Lanes, Modulus};

/// Adding this to a float leaves the nearest integer in its low 52 bits.
const ROUNDER: f64 = (1u64 << 52) as f64;
const LOW_BITS: i64 = (1 << 52) - 1;

pub(super) fn detected() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512ifma")
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
pub(super) fn run<K: Kernel>(modulus: &Modulus, kernel: K) -> K::Output {
    let lanes = Ifma {
        p: _mm512_set1_epi64(modulus.p as i64),
        minus_p: _mm512_set1_epi64(-(modulus.p as i64)),
        inverse: _mm512_set1_pd(modulus.inverse),
        radix: _mm512_set1_epi64(modulus.radix as i64),
    };
    kernel.run(lanes, modulus)
}

#[derive(Clone, Copy)]
struct Ifma {
    p: __m512i,
    minus_p: __m512i,
    inverse: __m512d,
    radix: __m512i,
}

impl Ifma {
    /// The remainder of a number, from its low bits plus `p` and its quotient `a * ratio`.
    #[inline(always)]
    fn remainder(self, low: __m512i, a: __m512i, ratio: __m512d) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let quotient = _mm512_fmadd_pd(_mm512_cvtepu64_pd(a), ratio, _mm512_set1_pd(ROUNDER));
            let rest = _mm512_madd52lo_epu64(low, _mm512_castpd_si512(quotient), self.minus_p);
            let rest = _mm512_and_si512(rest, _mm512_set1_epi64(LOW_BITS));
            _mm512_min_epu64(rest, _mm512_sub_epi64(rest, self.p))
        }
    }
}

impl Lanes for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    /// The multiplier, and its ratio to `p`.
    type Factor = (__m512i, __m512d);
    /// The sums of the low and of the high 52 bits.
    type Sum = [__m512i; 2];

    #[inline(always)]
    fn splat(self, c: u64) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_set1_epi64(c as i64) }
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m512i {
        // SAFETY: `self` proves the features, and only lanes within the slice are read.
        unsafe {
            if from.len() >= 8 {
                _mm512_loadu_epi64(from.as_ptr().cast())
            } else {
                _mm512_maskz_loadu_epi64((1 << from.len()) - 1, from.as_ptr().cast())
            }
        }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], a: __m512i) {
        // SAFETY: `self` proves the features, and only lanes within the slice are written.
        unsafe {
            if to.len() >= 8 {
                _mm512_storeu_epi64(to.as_mut_ptr().cast(), a);
            } else {
                _mm512_mask_storeu_epi64(to.as_mut_ptr().cast(), (1 << to.len()) - 1, a);
            }
        }
    }

    #[inline(always)]
    fn cycle(self, from: &[u64], period: usize) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let lanes = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
            _mm512_permutexvar_epi64(
                _mm512_and_si512(lanes, self.splat(period as u64 - 1)),
                self.load(from),
            )
        }
    }

    #[inline(always)]
    fn zip(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            [
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
            ]
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            [
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
            ]
        }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let sum = _mm512_add_epi64(a, b);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.p))
        }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.p))
        }
    }

    #[inline(always)]
    fn factor(self, a: __m512i) -> Self::Factor {
        // SAFETY: `self` proves the features.
        unsafe { (a, _mm512_mul_pd(_mm512_cvtepu64_pd(a), self.inverse)) }
    }

    #[inline(always)]
    fn mul(self, a: __m512i, (b, ratio): Self::Factor) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { self.remainder(_mm512_madd52lo_epu64(self.p, a, b), a, ratio) }
    }

    #[inline(always)]
    fn start(self, a: __m512i) -> Self::Sum {
        // SAFETY: `self` proves the features.
        unsafe { [a, _mm512_setzero_si512()] }
    }

    #[inline(always)]
    fn gather(self, [low, high]: Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        // SAFETY: `self` proves the features.
        unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
    }

    #[inline(always)]
    fn finish(self, [low, high]: Self::Sum) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            let low = _mm512_and_si512(low, _mm512_set1_epi64(LOW_BITS));
            let high = self.remainder(_mm512_add_epi64(high, self.p), high, self.inverse);
            let low = self.remainder(_mm512_add_epi64(low, self.p), low, self.inverse);
            self.add(low, self.mul(high, self.factor(self.radix)))
        }
    }

    #[inline(always)]
    fn total(self, a: __m512i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_reduce_add_epi64(a) as u64 }
    }
}
