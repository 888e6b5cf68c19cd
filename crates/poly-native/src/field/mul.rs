//! Products of polynomials: schoolbook, by transforms, or by transforms modulo other primes.

use std::sync::OnceLock;

use luroth_poly_core::{Poly, PrimeField, Ring};

use super::{Fp, Ntt};
use crate::simd::{AddProduct, Rows};

impl Fp {
    /// The length up to which the schoolbook product beats one by transforms in this field.
    pub(super) fn schoolbook_limit(&self) -> usize {
        (13 * self.unit.speed()).max(40)
    }

    /// The product of two lists of coefficients.
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            Vec::new()
        } else if short.len() <= self.schoolbook_limit() {
            schoolbook(self, short, long)
        } else if 2 * short.len() <= self.transform_limit() || self.transform_limit() >= 1 << 20 {
            by_transforms(self, short, long)
        } else if short.len() <= 2 * self.schoolbook_limit() {
            schoolbook(self, short, long)
        } else {
            by_other_primes(self, short, long)
        }
    }

    /// The first `len` coefficients of the product, filled up with zeros.
    pub(crate) fn convolve_low(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let mut product = self.convolve(&a[..len.min(a.len())], &b[..len.min(b.len())]);
        product.resize(len, 0);
        product
    }
}

/// The reversed `short` times the Hankel matrix of `long`.
pub(super) fn schoolbook(field: &Fp, short: &[u64], long: &[u64]) -> Vec<u64> {
    let (depth, cols) = (short.len(), short.len() + long.len() - 1);
    let mut product = vec![0; cols];
    if depth <= 2 {
        short.iter().enumerate().for_each(|(i, c)| field.add_scaled(&mut product[i..], long, c));
        return product;
    }
    let mut scratch = Vec::with_capacity(2 * depth + cols);
    scratch.extend(short.iter().rev());
    scratch.resize(2 * depth - 1, 0);
    scratch.extend_from_slice(long);
    scratch.resize(2 * depth + cols, 0);
    let (a, b) = scratch.split_at(depth);
    let (a, b) = (Rows { data: a, stride: 0 }, Rows { data: b, stride: 1 });
    field.unit.run(AddProduct { sum: &mut product, cols, depth, a, b });
    product
}

/// For a field with transforms. A much longer factor goes piece by piece.
fn by_transforms(field: &Fp, short: &[u64], long: &[u64]) -> Vec<u64> {
    let len = short.len() + long.len() - 1;
    let limit = field.transform_limit();
    if 2 * short.len() > limit {
        return in_pieces(field, short, limit / 2, len, |piece| field.convolve(piece, long));
    }
    let below = len.next_power_of_two() / 2;
    let whole = if len - below <= below / 4 { below } else { 2 * below };
    let size = whole.min((4 * short.len()).next_power_of_two()).min(limit);
    let ntt = Ntt::new(field, size).expect("the length is within the limit");
    let mut values = ntt.values(short);
    if size < whole {
        return in_pieces(field, long, size + 1 - short.len(), len, |piece| {
            ntt.product(piece, &values)
        });
    }
    let mut product = if std::ptr::eq(short, long) {
        let copy = values.clone();
        field.multiply(&mut values, &copy);
        ntt.coeffs(values)
    } else {
        ntt.product(long, &values)
    };
    // The few coefficients that wrapped around are told apart by a short product.
    let excess = len.saturating_sub(size);
    for (i, low) in field.convolve_low(short, long, excess).into_iter().enumerate() {
        product.push(field.sub(&product[i], &low));
        product[i] = low;
    }
    product.truncate(len);
    product
}

/// The first `len` coefficients of a product, from the products of the pieces of `a`.
fn in_pieces(
    field: &Fp,
    a: &[u64],
    step: usize,
    len: usize,
    times: impl Fn(&[u64]) -> Vec<u64>,
) -> Vec<u64> {
    let mut product = vec![0; len];
    for (i, piece) in a.chunks(step).enumerate() {
        field.add_scaled(&mut product[i * step..], &times(piece), &1);
    }
    product
}

fn by_other_primes(field: &Fp, short: &[u64], long: &[u64]) -> Vec<u64> {
    const MOST_TERMS: usize = 1 << 20;
    let len = short.len() + long.len() - 1;
    if short.len() > MOST_TERMS {
        return in_pieces(field, short, MOST_TERMS, len, |piece| field.convolve(piece, long));
    }
    let bits = 2 * (field.modulus().ilog2() + 1) + short.len().ilog2() + 1;
    let digits = integer_convolution(short, long, bits as usize / 50 + 1);
    let (mut product, mut weight) = (vec![0; len], 1);
    for (digits, prime) in digits.iter().zip(Fp::first_three()) {
        field.add_scaled(&mut product, digits, &weight);
        weight = field.mul(&weight, &field.reduce(prime.modulus()));
    }
    product
}

/// The product of two lists of words over the integers, as `count` lists of digits in the mixed
/// radix of [`Fp::first_three`] (Garner). Every coefficient must fit those digits.
pub(crate) fn integer_convolution(a: &[u64], b: &[u64], count: usize) -> Vec<Vec<u64>> {
    static INVERSES: OnceLock<[[u64; 3]; 3]> = OnceLock::new();
    let fields = Fp::first_three();
    let inverses =
        INVERSES.get_or_init(|| fields.map(|f| fields.map(|g| f.invert(f.reduce(g.modulus())))));
    let mut digits: Vec<Vec<u64>> = Vec::with_capacity(count);
    for (field, inverses) in fields.iter().zip(inverses).take(count) {
        // The prime is so close to 2⁵⁰ that the top bits are the quotient, or one short of it.
        let p = field.modulus();
        let reduce = |words: &[u64]| -> Vec<u64> {
            words.iter().map(|&word| field.add(&(word - (word >> 50) * p), &0)).collect()
        };
        let left = reduce(a);
        let mut product = if std::ptr::eq(a, b) {
            field.convolve(&left, &left)
        } else {
            field.convolve(&left, &reduce(b))
        };
        for (lower, inverse) in digits.iter().zip(inverses) {
            field.add_scaled(&mut product, lower, &(p - 1));
            field.scale_all(&mut product, inverse);
        }
        digits.push(product);
    }
    digits
}

/// `a(x + c)` for a degree below the characteristic: Taylor's formula is a product with exp(cx).
pub(super) fn translate(field: &Fp, a: &Poly<u64>, c: u64) -> Poly<u64> {
    let n = a.len();
    let mut factorials = vec![1; n];
    (1..n).for_each(|i| factorials[i] = field.mul(&factorials[i - 1], &(i as u64)));
    let mut inverses = vec![field.invert(factorials[n - 1]); n];
    (1..n).rev().for_each(|i| inverses[i - 1] = field.mul(&inverses[i], &(i as u64)));
    let mut exponential = field.powers(&c, n);
    field.multiply(&mut exponential, &inverses);
    field.multiply(&mut factorials, a.coeffs());
    factorials.reverse();
    let mut shifted = field.convolve_low(&factorials, &exponential, n);
    shifted.reverse();
    field.multiply(&mut shifted, &inverses);
    Poly::new(shifted)
}
