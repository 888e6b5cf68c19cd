//! Integers of any size.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Shl, Shr};
use std::str::FromStr;

use crate::kernel::{IntegerKernel, MatrixKernel, PolyKernel};
use crate::operators::{operator, ring_from_operators, ring_operators};
use crate::{Backend, Element, Error, Matrix, Ring, ZPoly};

/// An integer in the backend's own representation.
///
/// Operators take values, references and `i64`s. `/` rounds down and `%` has the divisor's sign;
/// both panic on a zero divisor.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Integer<B: Backend>(B::Integer);

impl<B: Backend> Integer<B> {
    /// Wraps a value of the backend.
    #[inline]
    pub fn from_raw(raw: B::Integer) -> Self {
        Self(raw)
    }

    /// The value as the backend holds it.
    #[inline]
    pub fn raw(&self) -> &B::Integer {
        &self.0
    }

    /// Zero.
    pub fn zero() -> Self {
        Self::default()
    }

    /// One.
    pub fn one() -> Self {
        Self::from(1)
    }

    /// The integer `n`.
    pub fn from_u64(n: u64) -> Self {
        i64::try_from(n).map_or_else(|_| Self::from_limbs(&[n]), Self::from)
    }

    /// The natural number with these digits in base 2⁶⁴, least significant first.
    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(B::Integer::from_limbs(limbs))
    }

    /// The absolute value in base 2⁶⁴, least significant digit first, without leading zeros.
    pub fn to_limbs(&self) -> Vec<u64> {
        self.0.to_limbs()
    }

    /// The same number on another backend.
    pub fn to_backend<C: Backend>(&self) -> Integer<C> {
        let large = || Integer::from_limbs(&self.to_limbs()) * i64::from(self.signum());
        self.to_i64().map_or_else(large, Integer::from)
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.0.to_i64()
    }

    /// The value to about 53 bits, as a number below 2⁶³ and a binary exponent.
    pub(crate) fn leading_bits(&self) -> (f64, i64) {
        if let Some(small) = self.to_i64() {
            return (small as f64, 0);
        }
        let dropped = self.bits() - 62;
        ((self >> dropped).to_i64().expect("62 bits fit") as f64, dropped as i64)
    }

    /// `self / 2^shift` to about 53 bits; infinite if that is too large.
    pub fn to_f64_shifted(&self, shift: i64) -> f64 {
        let (top, dropped) = self.leading_bits();
        // In two halves, so that the power of two alone neither overflows nor vanishes.
        let exponent = dropped.saturating_sub(shift).clamp(-2000, 2000) as i32;
        top * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    /// The value to about 53 bits; infinite if it is too large.
    pub fn to_f64(&self) -> f64 {
        self.to_f64_shifted(0)
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        self.0.signum()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.signum() == 0
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.to_i64() == Some(1)
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// The length of the absolute value in bits; 0 for zero.
    pub fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_mul(&mut self, a: &Self, b: &Self) {
        self.0.add_mul(&a.0, &b.0);
    }

    /// `self` to the power `exponent`.
    pub fn pow(&self, exponent: u64) -> Self {
        Integers::new().pow(self, exponent)
    }

    /// The quotient rounded down and the remainder, or `None` for a zero divisor.
    pub fn div_mod_floor(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (quotient, remainder) =
            (!divisor.is_zero()).then(|| self.0.div_mod_floor(&divisor.0))?;
        Some((Self(quotient), Self(remainder)))
    }

    /// `self / divisor`, or `None` if the divisor is zero or leaves a remainder.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        self.div_mod_floor(divisor).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient)
    }

    /// The nearest integer to `self / divisor`, halves rounded up. Panics on a zero divisor.
    pub fn div_round(&self, divisor: &Self) -> Self {
        ((self << 1) + divisor) / (divisor << 1)
    }

    /// The remainder of least absolute value. Panics on a zero modulus.
    pub fn symmetric_rem(&self, modulus: &Self) -> Self {
        self - self.div_round(modulus) * modulus
    }

    /// The remainder in `0..modulus`. Panics on a zero modulus.
    #[inline]
    pub fn rem_u64(&self, modulus: u64) -> u64 {
        assert!(modulus != 0, "division by zero");
        self.0.rem_u64(modulus)
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd(&other.0))
    }

    /// The greatest common divisor of all the numbers; 0 if there are none.
    pub fn gcd_all<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut gcd = Self::zero();
        for number in numbers {
            gcd = gcd.gcd(number);
            if gcd.is_one() {
                break;
            }
        }
        gcd
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if other.is_zero() { Self::zero() } else { (self * (other / self.gcd(other))).abs() }
    }

    /// `[g, u, v]` with `g = gcd(self, other) = u * self + v * other` and the least `|u|`.
    pub fn xgcd(&self, other: &Self) -> [Self; 3] {
        let gcd = self.gcd(other);
        if other.is_zero() {
            return [gcd, i64::from(self.signum()).into(), Self::zero()];
        }
        let modulus = other.abs() / &gcd;
        let u = if modulus.is_one() {
            Self::zero()
        } else {
            (self / &gcd).inv_mod(&modulus).expect("cofactors are coprime").symmetric_rem(&modulus)
        };
        let v = (&gcd - &u * self) / other;
        [gcd, u, v]
    }

    /// The inverse in `0..modulus`, or `None` if there is none or `modulus < 2`.
    pub fn inv_mod(&self, modulus: &Self) -> Option<Self> {
        (*modulus > Self::one()).then(|| (self % modulus).0.inv_mod(&modulus.0))?.map(Self)
    }

    /// The power in `0..modulus`, or `None` if `exponent < 0` or `modulus < 2`.
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        (*modulus > Self::one() && !exponent.is_negative())
            .then(|| Self((self % modulus).0.pow_mod(&exponent.0, &modulus.0)))
    }

    /// The `n`-th root of the absolute value, rounded down. Panics if `n` is zero.
    pub fn root(&self, n: u32) -> Self {
        assert!(n != 0, "zeroth root");
        Self(self.abs().0.root(n))
    }

    /// The square root, if this is a square.
    pub fn sqrt_exact(&self) -> Option<Self> {
        Some(self.root(2)).filter(|root| root * root == *self)
    }

    pub(crate) fn divide(&self, divisor: &Self) -> (Self, Self) {
        self.div_mod_floor(divisor).expect("division by zero")
    }
}

ring_operators!(
    Integer<B>,
    |a, b| Integer(a.0.add(&b.0)),
    Integer(a.0.sub(&b.0)),
    Integer(a.0.mul(&b.0)),
    Integer(a.0.neg())
);
operator!(Integer<B>, Div, div, DivAssign, div_assign, |a, b| a.divide(b).0);
operator!(Integer<B>, Rem, rem, RemAssign, rem_assign, |a, b| a.divide(b).1);

macro_rules! shift {
    ($op:ident, $method:ident, $($type:ty),*) => {$(
        impl<B: Backend> $op<u64> for $type {
            type Output = Integer<B>;
            fn $method(self, bits: u64) -> Integer<B> {
                Integer(IntegerKernel::$method(&self.0, bits))
            }
        }
    )*};
}
shift!(Shl, shl, Integer<B>, &Integer<B>);
shift!(Shr, shr, Integer<B>, &Integer<B>);

impl<B: Backend> From<i64> for Integer<B> {
    #[inline]
    fn from(n: i64) -> Self {
        Self(B::Integer::from_i64(n))
    }
}

impl<B: Backend> FromStr for Integer<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::invalid(format!("`{text}` is not an integer")));
        }
        let magnitude = Self(B::Integer::from_decimal(digits));
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl<B: Backend> fmt::Display for Integer<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<B: Backend> fmt::Debug for Integer<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<B: Backend> Hash for Integer<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rem_u64((1 << 61) - 1).hash(state);
    }
}

impl<B: Backend> Element for Integer<B> {
    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

/// The ring of integers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Integers<B>(B);

impl<B: Backend> Integers<B> {
    /// The ring.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<B: Backend> Ring for Integers<B> {
    type Elem = Integer<B>;

    ring_from_operators!();

    fn div_exact(&self, a: &Integer<B>, b: &Integer<B>) -> Option<Integer<B>> {
        a.div_exact(b)
    }

    #[inline]
    fn add_mul(&self, sum: &mut Integer<B>, a: &Integer<B>, b: &Integer<B>) {
        sum.add_mul(a, b);
    }

    fn poly_mul(&self, a: &ZPoly<B>, b: &ZPoly<B>) -> ZPoly<B> {
        B::Polys::mul(a, b)
    }

    fn poly_div_exact(&self, a: &ZPoly<B>, b: &ZPoly<B>) -> Option<ZPoly<B>> {
        B::Polys::div_exact(a, b)
    }

    fn poly_resultant(&self, a: &ZPoly<B>, b: &ZPoly<B>) -> Integer<B> {
        B::Polys::resultant(a, b)
    }

    fn poly_translate(&self, a: &ZPoly<B>, c: &Integer<B>) -> ZPoly<B> {
        if a.is_zero() { ZPoly::zero() } else { B::Polys::translate(a, c) }
    }

    fn matrix_mul(&self, a: &Matrix<Integer<B>>, b: &Matrix<Integer<B>>) -> Matrix<Integer<B>> {
        B::Matrices::mul(a, b)
    }

    fn matrix_determinant(&self, a: &Matrix<Integer<B>>) -> Integer<B> {
        B::Matrices::determinant(a)
    }
}
