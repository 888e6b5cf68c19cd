//! Integer polynomials in several variables, as `fmpz_mpoly` in lexicographic order.
//!
//! FLINT packs the exponents of a term into fields of equal size, from its last variable up. That
//! one is the least significant, so field `i` holds our variable `i`.

use std::collections::BTreeMap;
use std::fmt;
use std::mem::MaybeUninit;
use std::sync::{Mutex, PoisonError};

use flint3_sys as sys;
use luroth_poly_core::kernel::MPolyKernel;
use luroth_poly_core::{Context, Error, Factors, Integer, Result};

use crate::Flint;
use crate::runtime::{array, call};

type Raw = sys::fmpz_mpoly_struct;
type Ring = sys::fmpz_mpoly_ctx_struct;
type Binary<T> = unsafe extern "C" fn(*mut Raw, *const Raw, *const Raw, *const Ring) -> T;

/// FLINT's description of the ring in `width` variables. It is plain data, made once.
fn ring(width: usize) -> &'static Ring {
    static RINGS: Mutex<BTreeMap<usize, &'static Ring>> = Mutex::new(BTreeMap::new());
    assert!((1..=i32::MAX as usize).contains(&width), "the width is out of range");
    RINGS.lock().unwrap_or_else(PoisonError::into_inner).entry(width).or_insert_with(|| {
        let mut ring = MaybeUninit::zeroed();
        // SAFETY: a positive number of variables and a known order.
        Box::leak(Box::new(unsafe {
            sys::fmpz_mpoly_ctx_init(ring.as_mut_ptr(), width as i64, sys::ordering_t_ORD_LEX);
            ring.assume_init()
        }))
    })
}

/// An owned `fmpz_mpoly`, the representation of an `MPoly<Flint>`.
pub struct FmpzMPoly {
    /// Always a valid polynomial of `ring`.
    raw: Raw,
    ring: &'static Ring,
}

// SAFETY: the arrays are owned, and FLINT lets any thread free them.
unsafe impl Send for FmpzMPoly {}
// SAFETY: FLINT does not write to a polynomial that it takes as constant.
unsafe impl Sync for FmpzMPoly {}

impl FmpzMPoly {
    /// Zero, with room for `terms` terms whose exponents have fields of `bits` bits.
    fn with_capacity(ring: &'static Ring, terms: usize, bits: u8) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: this initialises the polynomial, with zeros for coefficients.
        let raw = unsafe {
            sys::fmpz_mpoly_init3(raw.as_mut_ptr(), terms as i64, bits.into(), ring);
            raw.assume_init()
        };
        Self { raw, ring }
    }

    /// What `write` leaves in a zero of the same ring, and what it returns.
    fn build<T>(&self, write: impl FnOnce(*mut Raw) -> T) -> (Self, T) {
        let mut result = Self::with_capacity(self.ring, 0, 8);
        let status = call(|| write(&mut result.raw));
        (result, status)
    }

    fn binary<T>(&self, other: &Self, operation: Binary<T>) -> (Self, T) {
        assert_eq!(self.width(), other.width(), "the widths differ");
        // SAFETY: three valid polynomials of one ring; the caller has ruled out a zero divisor.
        self.build(|out| unsafe { operation(out, &self.raw, &other.raw, self.ring) })
    }

    /// The fields in a word, and the words in a term.
    fn packing(&self) -> (usize, usize) {
        assert!(self.raw.bits <= 64, "an exponent exceeds a word");
        let words = self.ring.minfo[0].lut_words_per_exp[self.raw.bits as usize - 1];
        (64 / self.raw.bits as usize, words as usize)
    }
}

impl MPolyKernel<Flint> for FmpzMPoly {
    fn from_terms(width: usize, exponents: &[u32], coeffs: Vec<Integer<Flint>>) -> Self {
        let (ring, len) = (ring(width), coeffs.len());
        assert_eq!(exponents.len(), width * len, "each term needs its exponents");
        // FLINT keeps the top bit of each field clear, to notice overflow.
        let needed = 33 - exponents.iter().fold(0, |all, e| all | e).leading_zeros() as usize;
        let mut poly = Self::with_capacity(ring, len, ring.minfo[0].lut_fix_bits[needed - 1]);
        let ((fields, words), bits) = (poly.packing(), poly.raw.bits);
        let packed = exponents.chunks(width).flat_map(|term| term.chunks(fields));
        // SAFETY: there is room for `len` terms of `words` words, and the coefficients overwritten
        // are zeros. Sorting and combining then make the polynomial valid.
        call(|| unsafe {
            for (i, word) in packed.enumerate().take(len * words) {
                let word = word.iter().rev().map(|&e| u64::from(e)).reduce(|w, e| w << bits | e);
                poly.raw.exps.add(i).write(word.unwrap_or(0));
            }
            for (i, c) in coeffs.into_iter().enumerate() {
                poly.raw.coeffs.add(i).cast::<Integer<Flint>>().write(c);
            }
            poly.raw.length = len as i64;
            if len > 1 {
                sys::fmpz_mpoly_sort_terms(&mut poly.raw, ring);
            }
            sys::fmpz_mpoly_combine_like_terms(&mut poly.raw, ring);
        });
        poly
    }

    #[inline]
    fn width(&self) -> usize {
        self.ring.minfo[0].nvars as usize
    }

    #[inline]
    fn term_count(&self) -> usize {
        self.raw.length as usize
    }

    #[inline]
    fn coeff(&self, term: usize) -> &Integer<Flint> {
        assert!(term < self.term_count(), "no such term");
        // SAFETY: the index is in range, and both wrappers are transparent.
        unsafe { &*self.raw.coeffs.add(term).cast() }
    }

    fn exponents(&self, term: usize, exponents: &mut [u32]) {
        assert!(term < self.term_count(), "no such term");
        let ((fields, words), bits) = (self.packing(), self.raw.bits);
        // SAFETY: each term has this many words.
        let packed = unsafe { std::slice::from_raw_parts(self.raw.exps.add(term * words), words) };
        for (word, exponents) in packed.iter().zip(exponents.chunks_mut(fields)) {
            for (i, exponent) in (0..).zip(exponents) {
                *exponent = (word >> (i * bits) & u64::MAX >> (64 - bits)) as u32;
            }
        }
    }

    fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.width()];
        // SAFETY: one place for each variable.
        call(|| unsafe { sys::fmpz_mpoly_degrees_si(degrees.as_mut_ptr(), &self.raw, self.ring) });
        degrees.iter().rev().map(|&degree| degree.max(0) as u32).collect()
    }

    fn add(&self, other: &Self) -> Self {
        self.binary(other, sys::fmpz_mpoly_add).0
    }

    fn sub(&self, other: &Self) -> Self {
        self.binary(other, sys::fmpz_mpoly_sub).0
    }

    fn mul(&self, other: &Self) -> Self {
        self.binary(other, sys::fmpz_mpoly_mul).0
    }

    fn scale(&self, c: &Integer<Flint>) -> Self {
        let c = c.raw().ptr();
        // SAFETY: valid polynomials of one ring, and a valid integer.
        self.build(|out| unsafe { sys::fmpz_mpoly_scalar_mul_fmpz(out, &self.raw, c, self.ring) }).0
    }

    fn div_exact(&self, divisor: &Self) -> Option<Self> {
        assert!(divisor.term_count() > 0, "division by zero");
        let (quotient, divides) = self.binary(divisor, sys::fmpz_mpoly_divides);
        (divides != 0).then_some(quotient)
    }

    fn gcd(&self, other: &Self) -> Self {
        let (gcd, success) = self.binary(other, sys::fmpz_mpoly_gcd);
        assert!(success != 0, "FLINT declines a gcd only for exponents beyond a word");
        gcd
    }

    fn factor(&self, context: &Context) -> Result<Factors<Self>> {
        context.check()?;
        let mut list = MaybeUninit::uninit();
        // SAFETY: the list is initialised first and cleared last. On success it holds `num`
        // polynomials of this ring, which are swapped for zeros, and as many small exponents.
        let factors = call(|| unsafe {
            sys::fmpz_mpoly_factor_init(list.as_mut_ptr(), self.ring);
            let list = list.assume_init_mut();
            let factors = (sys::fmpz_mpoly_factor(list, &self.raw, self.ring) != 0).then(|| {
                let found = array(list.poly, list.num).iter_mut().zip(array(list.exp, list.num));
                found.map(|(f, e)| (self.build(|out| out.swap(f)).0, *e as usize)).collect()
            });
            sys::fmpz_mpoly_factor_clear(list, self.ring);
            factors
        });
        context.check()?;
        factors.ok_or_else(|| Error::Limit("the degrees are too high for FLINT to factor".into()))
    }
}

impl Drop for FmpzMPoly {
    fn drop(&mut self) {
        // SAFETY: a valid polynomial that is not used again.
        call(|| unsafe { sys::fmpz_mpoly_clear(&mut self.raw, self.ring) });
    }
}

impl Clone for FmpzMPoly {
    fn clone(&self) -> Self {
        // SAFETY: valid polynomials of one ring.
        self.build(|out| unsafe { sys::fmpz_mpoly_set(out, &self.raw, self.ring) }).0
    }
}

impl PartialEq for FmpzMPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: valid polynomials, whose rings agree if their widths do.
        let equal = || unsafe { sys::fmpz_mpoly_equal(&self.raw, &other.raw, self.ring) != 0 };
        self.width() == other.width() && call(equal)
    }
}

impl fmt::Debug for FmpzMPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        luroth_poly_core::MPoly::<Flint>::from_raw(self.clone()).fmt(f)
    }
}
