//! Integers: two words in place, and `num-bigint` beyond.

mod div;
mod euclid;
mod kernel;
pub(crate) mod mul;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use luroth_poly_core::kernel::IntegerKernel;
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use crate::Z;
use Repr::{Large, Small};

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
    Small(i128),
    /// Never a value that fits the other variant.
    Large(BigInt),
}

/// `a * b`, unless that overflows. Single words need no check.
#[inline]
fn small_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

impl Int {
    #[inline]
    pub(crate) fn from_i128(n: i128) -> Self {
        Self(Small(n))
    }

    /// The number with this sign and the absolute value with these words.
    pub(crate) fn from_words(negative: bool, words: &[u64]) -> Self {
        let signed = |n: i128| Self(Small(if negative { -n } else { n }));
        match words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)] {
            [] => Self::default(),
            [low] => signed(low.into()),
            [low, high] if high >> 63 == 0 => signed(i128::from(high) << 64 | i128::from(low)),
            ref words => Self::from_magnitude(negative, mul::from_limbs(words)),
        }
    }

    #[inline]
    fn from_big(n: BigInt) -> Self {
        let small = if n.iter_u64_digits().len() <= 2 { n.to_i128() } else { None };
        small.map_or_else(|| Self(Large(n)), Self::from_i128)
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

    #[inline]
    fn magnitude(&self) -> Cow<'_, BigUint> {
        match &self.0 {
            Small(n) => Cow::Owned(
                u64::try_from(n.unsigned_abs())
                    .map_or_else(|_| n.unsigned_abs().into(), BigUint::from),
            ),
            Large(n) => Cow::Borrowed(n.magnitude()),
        }
    }

    /// Calls `f` with the position and value of each word of the absolute value.
    #[inline]
    pub(crate) fn for_each_limb(&self, mut f: impl FnMut(usize, u64)) {
        match &self.0 {
            Small(n) => (0..self.bits().div_ceil(64) as usize)
                .for_each(|i| f(i, (n.unsigned_abs() >> (64 * i)) as u64)),
            Large(n) => n.iter_u64_digits().enumerate().for_each(|(i, limb)| f(i, limb)),
        }
    }

    /// `(m, e)` such that the value is about `m * 2^e`, with `|m| <= 2¹²⁸`.
    #[inline]
    pub(crate) fn approximate(&self) -> (f64, i64) {
        let (high, low, exponent) = match &self.0 {
            Small(n) if *n == i128::from(*n as i64) => return (*n as i64 as f64, 0),
            Small(n) => ((n.unsigned_abs() >> 64) as u64, n.unsigned_abs() as u64, 0),
            Large(n) => {
                let mut limbs = n.iter_u64_digits().rev();
                (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0), 64 * limbs.len() as i64)
            }
        };
        ((high as f64 * (1u128 << 64) as f64 + low as f64) * f64::from(self.signum()), exponent)
    }

    /// `self += a * b`, where some value is long.
    fn add_mul_large(&mut self, a: &Self, b: &Self) {
        if a.signum() == 0 || b.signum() == 0 {
            return;
        }
        let product = Self::big_product(a, b);
        match &mut self.0 {
            Large(sum) => {
                *sum += &product;
                if sum.iter_u64_digits().len() <= 2 {
                    *self = Self::from_big(std::mem::take(sum));
                }
            }
            Small(0) => *self = Self::from_big(product),
            Small(sum) => *self = Self::from_big(product + *sum),
        }
    }

    #[inline]
    fn big_product(a: &Self, b: &Self) -> BigInt {
        let sign = if a.signum() == b.signum() { Sign::Plus } else { Sign::Minus };
        if let (Small(a), Small(b)) = (&a.0, &b.0) {
            return BigInt::from_biguint(
                sign,
                mul::double_product(a.unsigned_abs(), b.unsigned_abs()),
            );
        }
        BigInt::from_biguint(sign, mul::product(&a.magnitude(), &b.magnitude()))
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
