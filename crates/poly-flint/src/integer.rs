//! FLINT's integers: a word that is either a value below 2⁶² or a tagged pointer to a GMP integer.

use std::cmp::Ordering;
use std::fmt;

use flint3_sys as sys;
use luroth_poly_core::Integer;
use luroth_poly_core::kernel::IntegerKernel;

use crate::Flint;
use crate::runtime::{array, call};

const SMALL_MAX: u64 = (1 << 62) - 1;

/// GMP counts limbs in an `int`, and ends the process beyond that.
const MAX_BITS: u64 = 1 << 36;

/// An owned `fmpz`, the representation of an `Integer<Flint>`.
///
/// Its word is always a valid `fmpz`, which is all that most calls below need. FLINT lets any
/// thread read or free one.
#[derive(Default)]
#[repr(transparent)]
pub struct Fmpz(sys::fmpz);

/// The numbers as FLINT reads them. Both wrappers are transparent.
pub(crate) fn as_ptr(numbers: &[Integer<Flint>]) -> *const sys::fmpz {
    numbers.as_ptr().cast()
}

/// The numbers as FLINT overwrites them.
pub(crate) fn as_mut_ptr(numbers: &mut [Integer<Flint>]) -> *mut sys::fmpz {
    numbers.as_mut_ptr().cast()
}

/// Moves the numbers out of an array of FLINT's, and leaves zeros.
///
/// # Safety
///
/// `start` must point to `len` valid integers that nothing else is using.
pub(crate) unsafe fn take(start: *mut sys::fmpz, len: i64) -> impl Iterator<Item = Integer<Flint>> {
    // SAFETY: by the contract, and both wrappers are transparent.
    unsafe { array(start.cast::<Integer<Flint>>(), len) }.iter_mut().map(std::mem::take)
}

type Binary = unsafe extern "C" fn(*mut sys::fmpz, *const sys::fmpz, *const sys::fmpz);

impl Fmpz {
    /// What `write` leaves in a fresh zero.
    #[inline]
    pub(crate) fn build<T>(write: impl FnOnce(*mut sys::fmpz) -> T) -> Self {
        let mut result = Self(0);
        call(|| write(&mut result.0));
        result
    }

    pub(crate) fn ptr(&self) -> *const sys::fmpz {
        &self.0
    }

    #[inline]
    fn small(&self) -> Option<i64> {
        (self.0 >> 62 != 1).then_some(self.0)
    }

    /// The GMP integer behind a value that is not small.
    #[inline]
    fn large(&self) -> &sys::zz_struct {
        debug_assert!(self.small().is_none());
        // SAFETY: the word of a large value is its address shifted right by two, and `self` owns it.
        unsafe { &*std::ptr::with_exposed_provenance((self.0 as usize) << 2) }
    }

    /// `small` of two small values unless that overflows, else `large`, which must be total.
    #[inline]
    fn binary(&self, other: &Self, small: fn(i64, i64) -> Option<i64>, large: Binary) -> Self {
        match self.small().zip(other.small()).and_then(|(a, b)| small(a, b)) {
            Some(value) => Self::from_i64(value),
            // SAFETY: three valid integers, and an operation without preconditions.
            None => Self::build(|out| unsafe { large(out, &self.0, &other.0) }),
        }
    }

    fn assert_residue(&self, modulus: &Self) {
        assert!(*modulus > Self(1) && self.signum() >= 0 && self < modulus, "not a residue");
    }
}

impl IntegerKernel for Fmpz {
    #[inline]
    fn from_i64(n: i64) -> Self {
        if n.unsigned_abs() <= SMALL_MAX {
            return Self(n);
        }
        // SAFETY: a valid integer.
        Self::build(|out| unsafe { sys::fmpz_set_si(out, n) })
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        if limbs.is_empty() {
            return Self(0);
        }
        // SAFETY: the array has the stated positive length.
        Self::build(|out| unsafe { sys::fmpz_set_ui_array(out, limbs.as_ptr(), limbs.len() as _) })
    }

    fn from_decimal(digits: &str) -> Self {
        digits.parse().map_or_else(
            |_| Self::from(&digits.parse::<rug::Integer>().expect("decimal digits")),
            Self::from_i64,
        )
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        // SAFETY: a valid integer.
        self.small().or_else(|| unsafe {
            (sys::fmpz_fits_si(&self.0) != 0).then(|| sys::fmpz_get_si(&self.0))
        })
    }

    fn to_limbs(&self) -> Vec<u64> {
        match self.small() {
            Some(0) => Vec::new(),
            Some(n) => vec![n.unsigned_abs()],
            None => {
                let sys::zz_struct { size, ptr, .. } = *self.large();
                // SAFETY: a GMP integer has as many limbs as the absolute value of its size.
                unsafe { std::slice::from_raw_parts(ptr, size.unsigned_abs() as usize) }.to_vec()
            }
        }
    }

    #[inline]
    fn signum(&self) -> i32 {
        self.small().map_or_else(|| self.large().size.signum(), |n| n.signum() as i32)
    }

    #[inline]
    fn bits(&self) -> u64 {
        match self.small() {
            Some(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            // SAFETY: a valid integer.
            None => unsafe { sys::fmpz_bits(&self.0) },
        }
    }

    #[inline]
    fn neg(&self) -> Self {
        Self(0).sub(self)
    }

    #[inline]
    fn add(&self, other: &Self) -> Self {
        self.binary(other, i64::checked_add, sys::fmpz_add)
    }

    #[inline]
    fn sub(&self, other: &Self) -> Self {
        self.binary(other, i64::checked_sub, sys::fmpz_sub)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        self.binary(other, i64::checked_mul, sys::fmpz_mul)
    }

    #[inline]
    fn add_mul(&mut self, a: &Self, b: &Self) {
        let small = || a.small()?.checked_mul(b.small()?)?.checked_add(self.small()?);
        match small() {
            Some(sum) => *self = Self::from_i64(sum),
            // SAFETY: three valid integers.
            None => call(|| unsafe { sys::fmpz_addmul(&mut self.0, &a.0, &b.0) }),
        }
    }

    fn shl(&self, bits: u64) -> Self {
        assert!(self.0 == 0 || self.bits().saturating_add(bits) <= MAX_BITS, "integer too large");
        // SAFETY: valid integers, and the result is within GMP's range.
        Self::build(|out| unsafe { sys::fmpz_mul_2exp(out, &self.0, bits) })
    }

    fn shr(&self, bits: u64) -> Self {
        match self.small() {
            Some(n) => Self(n >> bits.min(63)),
            // SAFETY: valid integers.
            None => Self::build(|out| unsafe { sys::fmpz_fdiv_q_2exp(out, &self.0, bits) }),
        }
    }

    #[inline]
    fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        assert!(divisor.0 != 0, "division by zero");
        if let Some((a, b)) = self.small().zip(divisor.small()) {
            let rounded_up = i64::from(a % b != 0 && (a < 0) != (b < 0));
            return (Self(a / b - rounded_up), Self(a % b + rounded_up * b));
        }
        let mut rest = Self(0);
        // SAFETY: valid integers, two distinct outputs and a nonzero divisor.
        (
            Self::build(|out| unsafe { sys::fmpz_fdiv_qr(out, &mut rest.0, &self.0, &divisor.0) }),
            rest,
        )
    }

    #[inline]
    fn rem_u64(&self, modulus: u64) -> u64 {
        assert!(modulus != 0, "division by zero");
        match self.small() {
            Some(n) if n >= 0 => n as u64 % modulus,
            Some(n) => modulus - 1 - !n as u64 % modulus,
            // SAFETY: a valid integer and a nonzero divisor.
            None => unsafe { sys::fmpz_fdiv_ui(&self.0, modulus) },
        }
    }

    fn gcd(&self, other: &Self) -> Self {
        self.binary(other, |_, _| None, sys::fmpz_gcd)
    }

    fn inv_mod(&self, modulus: &Self) -> Option<Self> {
        self.assert_residue(modulus);
        let mut inverse = Self(0);
        // SAFETY: valid integers and a nonzero modulus.
        let found = call(|| unsafe { sys::fmpz_invmod(&mut inverse.0, &self.0, &modulus.0) });
        (found != 0).then_some(inverse)
    }

    fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
        self.assert_residue(modulus);
        assert!(exponent.signum() >= 0, "negative exponent");
        // SAFETY: valid integers, a positive modulus, and no inverse is needed.
        Self::build(|out| unsafe { sys::fmpz_powm(out, &self.0, &exponent.0, &modulus.0) })
    }

    fn root(&self, n: u32) -> Self {
        assert!(n >= 1 && self.signum() >= 0, "no such root");
        if u64::from(n) >= self.bits() {
            return Self(self.signum().into());
        }
        // SAFETY: valid integers, a positive index and a positive radicand.
        Self::build(|out| unsafe { sys::fmpz_root(out, &self.0, n.into()) })
    }

    fn rational_reconstruction(&self, modulus: &Self, bound: &Self) -> Option<(Self, Self)> {
        self.assert_residue(modulus);
        assert!(bound.signum() > 0 && bound.mul(bound).shl(1) < *modulus, "bound out of range");
        let (mut n, mut d) = (Self(0), Self(0));
        // SAFETY: valid integers, two distinct outputs, and FLINT's preconditions were just checked.
        let found = call(|| unsafe {
            sys::_fmpq_reconstruct_fmpz_2(
                &mut n.0, &mut d.0, &self.0, &modulus.0, &bound.0, &bound.0,
            )
        });
        (found != 0).then_some((n, d))
    }
}

impl Drop for Fmpz {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            // SAFETY: a valid integer that is not used again.
            call(|| unsafe { sys::fmpz_clear(&mut self.0) });
        }
    }
}

impl Clone for Fmpz {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: valid integers.
        self.small().map_or_else(|| Self::build(|out| unsafe { sys::fmpz_set(out, &self.0) }), Self)
    }
}

impl Ord for Fmpz {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.small().zip(other.small()) {
            Some((a, b)) => a.cmp(&b),
            // SAFETY: valid integers.
            None => unsafe { sys::fmpz_cmp(&self.0, &other.0) }.cmp(&0),
        }
    }
}

impl PartialOrd for Fmpz {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fmpz {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fmpz {}

impl From<&rug::Integer> for Fmpz {
    fn from(n: &rug::Integer) -> Self {
        let magnitude = Self::from_limbs(n.as_limbs());
        if n.is_negative() { magnitude.neg() } else { magnitude }
    }
}

impl From<&Fmpz> for rug::Integer {
    fn from(n: &Fmpz) -> Self {
        Self::from_digits(&n.to_limbs(), rug::integer::Order::Lsf) * n.signum()
    }
}

impl fmt::Display for Fmpz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.small() {
            Some(n) => fmt::Display::fmt(&n, f),
            None => fmt::Display::fmt(&rug::Integer::from(self), f),
        }
    }
}

impl fmt::Debug for Fmpz {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
