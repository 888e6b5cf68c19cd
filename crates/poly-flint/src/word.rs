//! Arithmetic on single words. FLINT has it only as macros, and a call would cost more than the work.

use flint3_sys as sys;

/// The fields of FLINT's `nmod_t`, which the bindings do not let us copy.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub(crate) n: u64,
    ninv: u64,
    norm: u64,
}

impl Modulus {
    pub(crate) fn new(n: u64) -> Self {
        assert!(n != 0, "division by zero");
        let mut raw = sys::nmod_t { n, ninv: 0, norm: 0 };
        // SAFETY: a nonzero modulus.
        unsafe { sys::nmod_init(&mut raw, n) };
        Self { n, ninv: raw.ninv, norm: raw.norm }
    }

    pub(crate) fn raw(self) -> sys::nmod_t {
        sys::nmod_t { n: self.n, ninv: self.ninv, norm: self.norm }
    }
}

/// `n` modulo `p`, for `n < p * 2⁶⁴`: Möller and Granlund's division by a precomputed reciprocal.
#[inline]
pub(crate) fn reduce(n: u128, p: &Modulus) -> u64 {
    let (n, divisor) = (n << (p.norm & 63), p.n << p.norm);
    let estimate = ((n >> 64) * u128::from(p.ninv)).wrapping_add(n);
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
    let rest = if rest > estimate as u64 { rest.wrapping_add(divisor) } else { rest };
    rest.min(rest.wrapping_sub(divisor)) >> p.norm
}

/// `sum + a * b` modulo `p`.
#[inline]
pub(crate) fn add_mul(sum: u64, a: u64, b: u64, p: &Modulus) -> u64 {
    reduce(u128::from(sum) + u128::from(a) * u128::from(b), p)
}

/// The sum of `a[i] * b[i]` modulo `p`, reduced only as often as it would otherwise overflow.
pub(crate) fn dot(a: &[u64], b: &[u64], p: &Modulus) -> u64 {
    let run = 1 << p.norm.min(30);
    a.chunks(run).zip(b.chunks(run)).fold(0, |sum, (a, b)| {
        let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
        reduce(products.fold(sum.into(), u128::wrapping_add), p)
    })
}
