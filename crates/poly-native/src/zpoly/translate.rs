//! The Taylor shift: (low + xᵏ·high)(x + c) is low(x + c) + (x + c)ᵏ·high(x + c).

use luroth_poly_core::kernel::classical;
use luroth_poly_core::{Integers, Poly};

use crate::integer::{Int, height, negate};
use crate::{Z, ZPoly};

pub(super) fn translate(a: &ZPoly, c: &Z) -> ZPoly {
    let word = c.to_i64();
    let block = match word.map(i64::unsigned_abs) {
        Some(..=255) => 128,
        Some(_) => 64,
        None => 16,
    };
    let shift = |coeffs: &[Z]| match word {
        Some(c) => horner_on_words(coeffs, c),
        None => classical::translate(&Integers::new(), &Poly::new(coeffs.to_vec()), c),
    };
    if a.len() < 2 * block {
        return shift(a.coeffs());
    }
    let mut parts: Vec<ZPoly> = a.coeffs().chunks(block).map(shift).collect();
    let mut power = shift(Poly::monomial(Z::one(), block).coeffs());
    loop {
        let join = |pair: &[ZPoly]| {
            pair.get(1).map_or_else(|| pair[0].clone(), |high| &pair[0] + high * &power)
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        power = &power * &power;
    }
}

/// Horner's rule on numbers of one fixed length in two's complement, which needs no allocation.
pub(super) fn horner_on_words(coeffs: &[Z], c: i64) -> ZPoly {
    let step = c.unsigned_abs();
    let growth = coeffs.len() as u64 * u64::from(64 - step.leading_zeros()).max(1);
    let width = 2 * (height(coeffs) + growth + 1).div_ceil(128) as usize;
    // A negative shift is a positive one between two reflections x ↦ −x.
    let reflected = |i: usize| c < 0 && i % 2 == 1;
    let mut words = vec![0; width * coeffs.len()];
    for (i, (number, coeff)) in words.chunks_exact_mut(width).zip(coeffs).enumerate() {
        coeff.raw().for_each_limb(|j, limb| number[j] = limb);
        if coeff.is_negative() != reflected(i) {
            negate(number);
        }
    }
    for low in (0..coeffs.len()).rev() {
        for i in low + 1..coeffs.len() {
            let (sum, term) = words[(i - 1) * width..][..2 * width].split_at_mut(width);
            if step == 1 { add(sum, term) } else { add_multiple(sum, term, step) }
        }
    }
    let read = |(i, number): (usize, &mut [u64])| {
        let negative = number[width - 1] >> 63 == 1;
        if negative {
            negate(number);
        }
        Z::from_raw(Int::from_words(negative != reflected(i), number))
    };
    words.chunks_exact_mut(width).enumerate().map(read).collect()
}

/// `sum += term`, wrapping around.
#[inline]
fn add(sum: &mut [u64], term: &[u64]) {
    // Two words at a time, which the compiler turns into a chain of additions with carry.
    let join = |pair: &[u64; 2]| u128::from(pair[1]) << 64 | u128::from(pair[0]);
    let mut carry = false;
    for (sum, term) in sum.as_chunks_mut().0.iter_mut().zip(term.as_chunks().0) {
        let (value, first) = join(sum).overflowing_add(join(term));
        let (value, second) = value.overflowing_add(carry.into());
        (*sum, carry) = ([value as u64, (value >> 64) as u64], first | second);
    }
}

/// `sum += term * factor`, wrapping around.
#[inline]
fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) {
    let mut carry = 0;
    for (sum, term) in sum.iter_mut().zip(term) {
        let value = u128::from(*term) * u128::from(factor) + u128::from(*sum) + carry;
        (*sum, carry) = (value as u64, value >> 64);
    }
}
