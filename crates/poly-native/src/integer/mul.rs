//! Long products: the words of a product are a convolution, which three primes determine.

use luroth_poly_core::PrimeField;
use num_bigint::BigUint;

use crate::field::{Fp, integer_convolution};

/// Three primes hold a sum of this many products of words.
const MOST_WORDS: usize = 1 << 21;

/// The length of the shorter factor from which the convolution wins.
pub(crate) fn convolution_threshold() -> usize {
    if Fp::first_three()[0].is_wide() { 48 } else { 400 }
}

pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    let (mut stack, mut heap) = ([0; 64], Vec::new());
    let halves = stack.get_mut(..2 * limbs.len()).unwrap_or_else(|| {
        heap.resize(2 * limbs.len(), 0);
        &mut heap
    });
    for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs) {
        (pair[0], pair[1]) = (limb as u32, (limb >> 32) as u32);
    }
    BigUint::from_slice(halves)
}

#[inline]
pub(super) fn product(a: &BigUint, b: &BigUint) -> BigUint {
    let words = a.iter_u64_digits().len().min(b.iter_u64_digits().len());
    if words < 32 || words < convolution_threshold() {
        return a * b;
    }
    long_product(a, b)
}

/// The product of two numbers of at most 2¹²⁷, with one allocation.
pub(super) fn double_product(a: u128, b: u128) -> BigUint {
    let ([a0, a1], [b0, b1]) = ([a as u64 as u128, a >> 64], [b as u64 as u128, b >> 64]);
    let middle = a0 * b1 + a1 * b0 + ((a0 * b0) >> 64);
    let high = a1 * b1 + (middle >> 64);
    from_limbs(&[(a0 * b0) as u64, middle as u64, high as u64, (high >> 64) as u64])
}

fn long_product(a: &BigUint, b: &BigUint) -> BigUint {
    let left = a.to_u64_digits();
    from_limbs(&if std::ptr::eq(a, b) {
        limb_product(&left, &left)
    } else {
        limb_product(&left, &b.to_u64_digits())
    })
}

/// The product of two nonempty lists of words, with as many words as both together.
pub(crate) fn limb_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    if a.len().min(b.len()) > MOST_WORDS {
        let (low, high) = a.split_at(a.len() / 2);
        let high = from_limbs(&limb_product(high, b)) << (64 * low.len());
        let mut limbs = (high + from_limbs(&limb_product(low, b))).to_u64_digits();
        limbs.resize(a.len() + b.len(), 0);
        return limbs;
    }
    let [p, q, _] = Fp::first_three().map(|field| u128::from(field.modulus()));
    let (pq_low, pq_high) = (u128::from((p * q) as u64), (p * q) >> 64);
    let digits = integer_convolution(a, b, 3);
    let mut limbs = Vec::with_capacity(a.len() + b.len());
    let mut carry = 0u128;
    limbs.extend(digits[0].iter().zip(&digits[1]).zip(&digits[2]).map(|((&x, &y), &z)| {
        let low = carry + u128::from(x) + u128::from(y) * p + u128::from(z) * pq_low;
        carry = (low >> 64) + u128::from(z) * pq_high;
        low as u64
    }));
    limbs.push(carry as u64);
    limbs
}

/// Reads decimal digits half by half, so that long numbers get the fast product.
pub(super) fn from_decimal(digits: &[u8]) -> BigUint {
    if digits.len() <= 8000 {
        return BigUint::parse_bytes(digits, 10).expect("decimal digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    product(&from_decimal(high), &power(&10u32.into(), low.len() as u64)) + from_decimal(low)
}

/// For a positive exponent.
pub(super) fn power(a: &BigUint, exponent: u64) -> BigUint {
    (0..exponent.ilog2()).rev().fold(a.clone(), |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, a) } else { square }
    })
}
