//! Integers: one word in place, and `num-bigint` beyond.

mod div;
mod euclid;
pub(crate) mod mul;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use luroth_poly_core::kernel::IntegerKernel;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use Repr::{Large, Small};

use crate::Z;

/// The length of the largest value in bits.
pub(crate) fn height(values: &[Z]) -> u64 {
    values.iter().map(Z::bits).max().unwrap_or(0)
}

/// Negates a number in two's complement.
pub(crate) fn negate(words: &mut [u64]) {
    let mut carry = true;
    words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
}

/// An integer of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Int(Repr);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Repr {
    Small(i64),
    /// Never a value that fits the other variant.
    Large(BigInt),
}

impl Int {
    #[inline]
    pub(crate) fn from_i128(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Self(Large(n.into())), |n| Self(Small(n)))
    }

    fn from_big(n: BigInt) -> Self {
        n.to_i64().map_or(Self(Large(n)), |n| Self(Small(n)))
    }

    /// The number with this sign and the absolute value with these words.
    pub(crate) fn from_words(negative: bool, words: &[u64]) -> Self {
        let signed = |n: i128| Self::from_i128(if negative { -n } else { n });
        match words.iter().rposition(|&word| word != 0) {
            None => Self::default(),
            Some(0) => signed(words[0].into()),
            Some(top) => Self::from_magnitude(negative, mul::from_limbs(&words[..=top])),
        }
    }

    fn from_magnitude(negative: bool, n: BigUint) -> Self {
        Self::from_big(BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, n))
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Large(n) => Cow::Borrowed(n),
        }
    }

    fn magnitude(&self) -> Cow<'_, BigUint> {
        match &self.0 {
            Small(n) => Cow::Owned(n.unsigned_abs().into()),
            Large(n) => Cow::Borrowed(n.magnitude()),
        }
    }

    /// Calls `f` with the position and value of each word of the absolute value.
    #[inline]
    pub(crate) fn for_each_limb(&self, mut f: impl FnMut(usize, u64)) {
        match &self.0 {
            Small(0) => {}
            Small(n) => f(0, n.unsigned_abs()),
            Large(n) => n.iter_u64_digits().enumerate().for_each(|(i, limb)| f(i, limb)),
        }
    }

    /// `(m, e)` such that the value is about `m * 2^e`, with `|m| <= 2¹²⁸`.
    #[inline]
    pub(crate) fn approximate(&self) -> (f64, i64) {
        let n = match &self.0 {
            Small(n) => return (*n as f64, 0),
            Large(n) => n,
        };
        let mut limbs = n.iter_u64_digits().rev().map(|limb| limb as f64);
        let exponent = 64 * (limbs.len() as i64 - 2);
        let top = limbs.next().unwrap_or(0.0) * 2f64.powi(64) + limbs.next().unwrap_or(0.0);
        (top * f64::from(self.signum()), exponent)
    }

    /// `self += other`.
    fn add_assign(&mut self, other: Self) {
        *self = match (std::mem::take(self).0, other.0) {
            (Small(a), Small(b)) => Self::from_i128(i128::from(a) + i128::from(b)),
            (Large(a), Small(b)) | (Small(b), Large(a)) => Self::from_big(a + b),
            (Large(a), Large(b)) => Self::from_big(a + b),
        };
    }

    fn mul_large(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(0), _) | (_, Small(0)) => Self::default(),
            (Large(a), Small(b)) | (Small(b), Large(a)) => Self::from_big(a * b),
            _ => Self::from_magnitude(
                self.signum() != other.signum(),
                mul::product(&self.magnitude(), &other.magnitude()),
            ),
        }
    }
}

impl Default for Int {
    #[inline]
    fn default() -> Self {
        Self(Small(0))
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Large(a), Large(b)) => a.cmp(b),
            (Large(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Large(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Large(n) => n.fmt(f),
        }
    }
}

impl IntegerKernel for Int {
    #[inline]
    fn from_i64(n: i64) -> Self {
        Self(Small(n))
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_words(false, limbs)
    }

    fn from_decimal(digits: &str) -> Self {
        digits.parse().map_or_else(
            |_| Self::from_magnitude(false, mul::from_decimal(digits.as_bytes())),
            Self::from_i64,
        )
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        if let Small(n) = self.0 { Some(n) } else { None }
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.magnitude().to_u64_digits()
    }

    #[inline]
    fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Large(n) if n.sign() == Sign::Minus => -1,
            Large(_) => 1,
        }
    }

    #[inline]
    fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Large(n) => n.bits(),
        }
    }

    fn neg(&self) -> Self {
        match &self.0 {
            Small(n) => Self::from_i128(-i128::from(*n)),
            Large(n) => Self::from_big(-n),
        }
    }

    fn add(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Self::from_i128(i128::from(*a) + i128::from(*b)),
            (Large(a), Small(b)) | (Small(b), Large(a)) => Self::from_big(a + b),
            (Large(a), Large(b)) => Self::from_big(a + b),
        }
    }

    fn sub(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Self::from_i128(i128::from(*a) - i128::from(*b)),
            (Large(a), Small(b)) => Self::from_big(a - b),
            (Small(a), Large(b)) => Self::from_big(a - b),
            (Large(a), Large(b)) => Self::from_big(a - b),
        }
    }

    #[inline]
    fn mul(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Self::from_i128(i128::from(*a) * i128::from(*b)),
            _ => self.mul_large(other),
        }
    }

    #[inline]
    fn add_mul(&mut self, a: &Self, b: &Self) {
        if let (Small(sum), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(value) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = value;
        } else {
            self.add_assign(a.mul(b));
        }
    }

    fn shl(&self, bits: u64) -> Self {
        match &self.0 {
            Small(n) if bits < 64 => Self::from_i128(i128::from(*n) << bits),
            _ => Self::from_big(&*self.big() << bits),
        }
    }

    fn shr(&self, bits: u64) -> Self {
        match &self.0 {
            Small(n) => Self(Small(n >> bits.min(63))),
            Large(n) => Self::from_big(n >> bits),
        }
    }

    fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => return (self.clone(), Self::default()),
            (_, Small(-1)) => return (self.neg(), Self::default()),
            (Small(a), Small(b)) => {
                let (quotient, rest) = a.div_mod_floor(b);
                return (Self(Small(quotient)), Self(Small(rest)));
            }
            _ => {}
        }
        let modulus = divisor.magnitude();
        let (mut quotient, mut rest) = div::div_rem(&self.magnitude(), &modulus);
        let opposite = self.signum() != divisor.signum();
        if opposite && !rest.is_zero() {
            (quotient, rest) = (quotient + 1u32, &*modulus - rest);
        }
        (Self::from_magnitude(opposite, quotient), Self::from_magnitude(divisor.signum() < 0, rest))
    }

    #[inline]
    fn rem_u64(&self, modulus: u64) -> u64 {
        let rest = match &self.0 {
            Small(n) if n.unsigned_abs() < modulus => n.unsigned_abs(),
            Small(n) => n.unsigned_abs() % modulus,
            Large(n) => div::rem_word(n.magnitude(), modulus),
        };
        if self.signum() < 0 && rest != 0 { modulus - rest } else { rest }
    }

    fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (n, Self(Small(0))) | (Self(Small(0)), n) => {
                if n.signum() < 0 {
                    n.neg()
                } else {
                    n.clone()
                }
            }
            (n, Self(Small(word))) | (Self(Small(word)), n) => {
                let word = word.unsigned_abs();
                Self::from_i128(word.gcd(&n.rem_u64(word)).into())
            }
            _ => Self::from_magnitude(false, euclid::gcd(&self.magnitude(), &other.magnitude())),
        }
    }

    fn inv_mod(&self, modulus: &Self) -> Option<Self> {
        let (rest, cofactor) =
            euclid::first_remainder(&self.magnitude(), &modulus.magnitude(), &1u32.into());
        (rest.0 == Small(1)).then(|| cofactor.div_mod_floor(modulus).1)
    }

    fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self {
        Self::from_magnitude(
            false,
            self.magnitude().modpow(&exponent.magnitude(), &modulus.magnitude()),
        )
    }

    fn root(&self, n: u32) -> Self {
        match self.0 {
            Small(a) => Self(Small(num_integer::Roots::nth_root(&a, n))),
            Large(_) if n == 2 => Self::from_magnitude(false, div::sqrt(&self.magnitude())),
            Large(_) => Self::from_magnitude(false, self.magnitude().nth_root(n)),
        }
    }

    fn rational_reconstruction(&self, modulus: &Self, bound: &Self) -> Option<(Self, Self)> {
        let (rest, cofactor) =
            euclid::first_remainder(&self.magnitude(), &modulus.magnitude(), &bound.magnitude());
        let (n, d) =
            if cofactor.signum() < 0 { (rest.neg(), cofactor.neg()) } else { (rest, cofactor) };
        (d <= *bound && n.gcd(&d).0 == Small(1)).then_some((n, d))
    }
}
