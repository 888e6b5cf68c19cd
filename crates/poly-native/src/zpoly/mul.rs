//! Products. The value at a large power of two shows all the coefficients (Kronecker).

use crate::Z;
use crate::integer::mul::limb_product;
use crate::integer::{Int, height, negate};

/// The product of two nonempty lists of coefficients.
pub(super) fn product(a: &[Z], b: &[Z]) -> Vec<Z> {
    if pair_cost(a, b) <= kronecker_cost(a.len() + b.len(), height(a) + height(b)) {
        schoolbook(a, b)
    } else {
        kronecker(a, b)
    }
}

/// An estimate of the time to multiply every pair of coefficients.
pub(crate) fn pair_cost(a: &[Z], b: &[Z]) -> f64 {
    let [(m, left), (n, right)] = [a, b].map(|coeffs| {
        let sizes = coeffs.iter().filter(|c| !c.is_zero()).map(|c| c.bits().div_ceil(64) as f64);
        sizes.fold((0.0, 0.0), |(count, words), size| (count + 1.0, words + size))
    });
    let overhead = if height(a) + height(b) <= 120 { 2.0 } else { 40.0 };
    m * n * overhead + (0.7 * left * right).min(20.0 * (left * n + right * m))
}

/// An estimate, in the unit of [`pair_cost`], for a product of this length and height.
pub(crate) fn kronecker_cost(len: usize, bits: u64) -> f64 {
    500.0 + len as f64 * (30.0 + 0.3 * bits as f64)
}

pub(super) fn schoolbook(a: &[Z], b: &[Z]) -> Vec<Z> {
    let mut product = vec![Z::zero(); a.len() + b.len() - 1];
    let terms: Vec<(usize, &Z)> = b.iter().enumerate().filter(|(_, y)| !y.is_zero()).collect();
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        terms.iter().for_each(|&(j, y)| product[i + j].add_mul(x, y));
    }
    product
}

pub(crate) fn kronecker(a: &[Z], b: &[Z]) -> Vec<Z> {
    let width = (height(a) + height(b)) as usize + a.len().min(b.len()).ilog2() as usize + 2;
    let (left, left_negative) = pack(a, width);
    let (limbs, negative) = if std::ptr::eq(a, b) {
        (limb_product(&left, &left), false)
    } else {
        let (right, right_negative) = pack(b, width);
        (limb_product(&left, &right), left_negative != right_negative)
    };
    unpack(&limbs, width, a.len() + b.len() - 1, negative)
}

/// The absolute value at 2^width, and whether the value is negative.
fn pack(coeffs: &[Z], width: usize) -> (Vec<u64>, bool) {
    let len = (coeffs.len() * width).div_ceil(64);
    let negative = coeffs.iter().rfind(|c| !c.is_zero()).is_some_and(Z::is_negative);
    let mut sides = [vec![0; len + 1], vec![0; len + 1]];
    for (i, c) in coeffs.iter().enumerate() {
        let words = &mut sides[usize::from(c.is_negative() != negative)][i * width / 64..];
        c.raw().for_each_limb(|j, limb| {
            let shifted = u128::from(limb) << (i * width % 64);
            words[j] |= shifted as u64;
            words[j + 1] |= (shifted >> 64) as u64;
        });
    }
    let [mut value, minus] = sides;
    let mut borrow = 0;
    for (word, &minus) in value.iter_mut().zip(&minus) {
        let difference = i128::from(*word) - i128::from(minus) + borrow;
        (*word, borrow) = (difference as u64, difference >> 64);
    }
    value.truncate(len);
    (value, negative)
}

/// The digits of least absolute value in base 2^width, negated on request.
fn unpack(limbs: &[u64], width: usize, count: usize, negative: bool) -> Vec<Z> {
    let mut digit = vec![0; width.div_ceil(64)];
    let spare = 64 * digit.len() - width;
    let word = |i: usize| u128::from(limbs.get(i).copied().unwrap_or(0));
    let mut borrowed = false;
    let next = |i: usize| {
        let (start, shift) = (i * width / 64, i * width % 64);
        let mut carry = borrowed;
        for (j, limb) in (start..).zip(&mut digit) {
            (*limb, carry) =
                (((word(j + 1) << 64 | word(j)) >> shift) as u64).overflowing_add(carry.into());
        }
        // The sign comes from the digit as stored, before what it lent was paid back.
        let top = (i + 1) * width - 1;
        borrowed = word(top / 64) >> (top % 64) & 1 == 1;
        if borrowed {
            negate(&mut digit);
        }
        digit[(width - 1) / 64] &= u64::MAX >> spare;
        Z::from_raw(Int::from_words(borrowed != negative, &digit))
    };
    (0..count).map(next).collect()
}
