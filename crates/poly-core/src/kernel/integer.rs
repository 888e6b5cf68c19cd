//! The kernel for integers.

use std::fmt::Display;

/// Integers of any size. The default is zero, and `Display` writes decimal digits.
pub trait IntegerKernel: Clone + Default + Display + Ord + Send + Sync + 'static {
    /// The integer `n`.
    fn from_i64(n: i64) -> Self;
    /// The natural number with these digits in base 2⁶⁴, least significant first.
    fn from_limbs(limbs: &[u64]) -> Self;
    /// The natural number with these decimal digits, of which there is at least one.
    fn from_decimal(digits: &str) -> Self;
    /// The value, if it fits.
    fn to_i64(&self) -> Option<i64>;
    /// The absolute value in base 2⁶⁴, least significant digit first, without leading zeros.
    fn to_limbs(&self) -> Vec<u64>;

    /// -1, 0 or 1.
    fn signum(&self) -> i32;
    /// The length of the absolute value in bits; 0 for zero.
    fn bits(&self) -> u64;

    /// `-self`.
    fn neg(&self) -> Self;
    /// `self + other`.
    fn add(&self, other: &Self) -> Self;
    /// `self - other`.
    fn sub(&self, other: &Self) -> Self;
    /// `self * other`.
    fn mul(&self, other: &Self) -> Self;
    /// `self += a * b`.
    fn add_mul(&mut self, a: &Self, b: &Self);
    /// `self * 2^bits`.
    fn shl(&self, bits: u64) -> Self;
    /// `self / 2^bits`, rounded down.
    fn shr(&self, bits: u64) -> Self;

    /// The quotient rounded down, and the remainder, for a nonzero divisor.
    fn div_mod_floor(&self, divisor: &Self) -> (Self, Self);
    /// The remainder in `0..modulus`, for a nonzero modulus.
    fn rem_u64(&self, modulus: u64) -> u64;
    /// The greatest common divisor, never negative.
    fn gcd(&self, other: &Self) -> Self;
    /// The inverse in `0..modulus` if there is one, for `0 <= self < modulus` and `modulus > 1`.
    fn inv_mod(&self, modulus: &Self) -> Option<Self>;
    /// The power in `0..modulus`, for `0 <= self < modulus`, `exponent >= 0` and `modulus > 1`.
    fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Self;
    /// The `n`-th root rounded down, for `self >= 0` and `n >= 1`.
    fn root(&self, n: u32) -> Self;

    /// The coprime pair `(n, d)` with `n ≡ self * d`, `|n| <= bound` and `0 < d <= bound`, if there
    /// is one. Here `0 <= self < modulus`, `bound >= 1` and `2 * bound² < modulus`.
    fn rational_reconstruction(&self, modulus: &Self, bound: &Self) -> Option<(Self, Self)>;
}
