//! Four lanes of AVX2 with fused multiply-add.
//!
//! A fused multiply-add gives the rounding error of a product exactly, so below 2⁵⁰ the remainder
//! of a product can be computed in floating point.

use std::arch::x86_64::*;

use super::{Kernel, Lanes, Modulus};

/// Floats near this one are integers, and their bit patterns count in step with them.
const ROUNDER: f64 = (3u64 << 51) as f64;

pub(super) fn detected() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn run<K: Kernel>(modulus: &Modulus, kernel: K) -> K::Output {
    let lanes = Avx2 {
        p: _mm256_set1_epi64x(modulus.p as i64),
        float_p: _mm256_set1_pd(modulus.p as f64),
        inverse: _mm256_set1_pd(modulus.inverse),
        rounder: _mm256_set1_pd(ROUNDER),
    };
    kernel.run(lanes, modulus)
}

#[derive(Clone, Copy)]
struct Avx2 {
    p: __m256i,
    float_p: __m256d,
    inverse: __m256d,
    rounder: __m256d,
}

impl Avx2 {
    #[inline(always)]
    fn float(self, a: __m256i) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(a), self.rounder), self.rounder) }
    }

    #[inline(always)]
    fn add_p_if_negative(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_add_epi64(
                a,
                _mm256_and_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), a), self.p),
            )
        }
    }

    #[inline(always)]
    fn first_lanes(self, count: usize) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_cmpgt_epi64(self.splat(count as u64), _mm256_setr_epi64x(0, 1, 2, 3)) }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256i;
    /// The multiplier, and its ratio to `p`.
    type Factor = [__m256d; 2];
    type Sum = __m256i;

    #[inline(always)]
    fn splat(self, c: u64) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_epi64x(c as i64) }
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> __m256i {
        // SAFETY: `self` proves the features, and only lanes within the slice are read.
        unsafe {
            if from.len() >= 4 {
                _mm256_loadu_si256(from.as_ptr().cast())
            } else {
                _mm256_maskload_epi64(from.as_ptr().cast(), self.first_lanes(from.len()))
            }
        }
    }

    #[inline(always)]
    fn store(self, to: &mut [u64], a: __m256i) {
        // SAFETY: `self` proves the features, and only lanes within the slice are written.
        unsafe {
            if to.len() >= 4 {
                _mm256_storeu_si256(to.as_mut_ptr().cast(), a);
            } else {
                _mm256_maskstore_epi64(to.as_mut_ptr().cast(), self.first_lanes(to.len()), a);
            }
        }
    }

    #[inline(always)]
    fn cycle(self, from: &[u64], period: usize) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            let halves = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let halves = _mm256_and_si256(halves, _mm256_set1_epi32(2 * period as i32 - 1));
            _mm256_permutevar8x32_epi32(self.load(from), halves)
        }
    }

    #[inline(always)]
    fn zip(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            let (even, odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            [
                _mm256_permute2x128_si256::<0x20>(even, odd),
                _mm256_permute2x128_si256::<0x31>(even, odd),
            ]
        }
    }

    #[inline(always)]
    fn unzip(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves the features.
        unsafe {
            let even = _mm256_permute2x128_si256::<0x20>(a, b);
            let odd = _mm256_permute2x128_si256::<0x31>(a, b);
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { self.add_p_if_negative(_mm256_add_epi64(_mm256_sub_epi64(a, self.p), b)) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe { self.add_p_if_negative(_mm256_sub_epi64(a, b)) }
    }

    #[inline(always)]
    fn factor(self, a: __m256i) -> Self::Factor {
        // SAFETY: `self` proves the features.
        unsafe { [self.float(a), _mm256_mul_pd(self.float(a), self.inverse)] }
    }

    #[inline(always)]
    fn mul(self, a: __m256i, [b, ratio]: Self::Factor) -> __m256i {
        // SAFETY: `self` proves the features.
        unsafe {
            let a = self.float(a);
            let rounded = _mm256_mul_pd(a, b);
            let error = _mm256_fmsub_pd(a, b, rounded);
            let quotient = _mm256_sub_pd(_mm256_fmadd_pd(a, ratio, self.rounder), self.rounder);
            let rest = _mm256_add_pd(_mm256_fnmadd_pd(quotient, self.float_p, rounded), error);
            let bits = _mm256_castpd_si256(_mm256_add_pd(rest, self.rounder));
            self.add_p_if_negative(_mm256_sub_epi64(bits, _mm256_castpd_si256(self.rounder)))
        }
    }

    #[inline(always)]
    fn total(self, a: __m256i) -> u64 {
        // SAFETY: `self` proves the features.
        unsafe {
            let pairs = _mm_add_epi64(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            (_mm_extract_epi64::<0>(pairs) + _mm_extract_epi64::<1>(pairs)) as u64
        }
    }

    #[inline(always)]
    fn start(self, a: __m256i) -> __m256i {
        a
    }

    #[inline(always)]
    fn gather(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        self.add(sum, self.mul(a, self.factor(b)))
    }

    #[inline(always)]
    fn finish(self, sum: __m256i) -> __m256i {
        sum
    }
}
