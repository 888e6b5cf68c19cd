//! Products of vectors of residues below 2⁵⁰, in floating point, where FLINT's loops are scalar.
//!
//! A fused multiply-add gives the rounding error of a product exactly, so `a * b - q * p` is exact
//! for the nearest quotient `q`. The loops are plain, and the compiler turns them into vector code.

/// Adding this to a natural number below it leaves that number in the low bits.
const SHIFT: f64 = (1u64 << 52) as f64;

/// A modulus for which this processor runs the loops.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes {
    p: f64,
    inverse: f64,
}

impl Lanes {
    pub(crate) fn new(p: u64) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        let fused = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        #[cfg(not(target_arch = "x86_64"))]
        let fused = cfg!(target_arch = "aarch64");
        (fused && p < 1 << 50).then(|| Self { p: p as f64, inverse: 1.0 / p as f64 })
    }

    /// `sum[i] += a[i] * b[i]`.
    pub(crate) fn add_products(self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        vectorised(
            #[inline(always)]
            move || {
                for i in 0..sum.len().min(a.len()).min(b.len()) {
                    sum[i] = self.add_mul(sum[i], a[i], b[i]);
                }
            },
        );
    }

    /// `sum[i] += a[i] * c`.
    pub(crate) fn add_scaled(self, sum: &mut [u64], a: &[u64], c: u64) {
        vectorised(
            #[inline(always)]
            move || {
                for i in 0..sum.len().min(a.len()) {
                    sum[i] = self.add_mul(sum[i], a[i], c);
                }
            },
        );
    }

    /// `a[i] *= c`.
    pub(crate) fn scale_all(self, a: &mut [u64], c: u64) {
        vectorised(
            #[inline(always)]
            move || {
                for a in a {
                    *a = self.add_mul(0, *a, c);
                }
            },
        );
    }

    #[inline(always)]
    fn add_mul(self, sum: u64, a: u64, b: u64) -> u64 {
        let float = |n: u64| f64::from_bits(n | SHIFT.to_bits()) - SHIFT;
        let (sum, a, b) = (float(sum), float(a), float(b));
        let high = a * b;
        // Three roundings of a quotient below 2⁵⁰ are off by under 3/8, and the fourth by 1/2.
        let quotient = (high + sum).mul_add(self.inverse, SHIFT) - SHIFT;
        let rest = (-quotient).mul_add(self.p, high) + (a.mul_add(b, -high) + sum);
        let offset = if rest < 0.0 { SHIFT + self.p } else { SHIFT };
        (rest + offset).to_bits() ^ SHIFT.to_bits()
    }
}

/// Runs a loop compiled for the widest vectors at hand. Only methods of [`Lanes`] may call this.
#[cfg(target_arch = "x86_64")]
#[inline]
fn vectorised(work: impl FnOnce()) {
    #[target_feature(enable = "avx512f,fma")]
    fn wide(work: impl FnOnce()) {
        work();
    }
    #[target_feature(enable = "avx2,fma")]
    fn narrow(work: impl FnOnce()) {
        work();
    }
    // SAFETY: `Lanes::new` has found AVX2 and FMA, and AVX-512 is looked for here.
    unsafe { if is_x86_feature_detected!("avx512f") { wide(work) } else { narrow(work) } }
}

#[cfg(not(target_arch = "x86_64"))]
fn vectorised(work: impl FnOnce()) {
    work();
}
