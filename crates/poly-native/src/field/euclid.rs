//! Euclid's algorithm in place. Scaling a remainder is harmless, and spares an inversion a step.

use luroth_poly_core::{Poly, Ring};

use super::Fp;
use super::div::{PLAIN_STEPS, div_rem, long_division, trim};
use crate::simd::Mix;

/// From this length on, an inversion costs less than scaling the dividend.
const SCALING_LIMIT: usize = 48;

/// Replaces `a` by a multiple of its remainder by a nonconstant `b`, and returns the multiplier.
fn scaled_remainder(field: &Fp, a: &mut Vec<u64>, b: &[u64]) -> u64 {
    let n = b.len() - 1;
    if a.len() != n + 2 || n > SCALING_LIMIT * field.unit.speed() {
        divide(field, a, b);
        return 1;
    }
    let square = field.mul(&b[n], &b[n]);
    let high = field.neg(&field.mul(&a[n + 1], &b[n]));
    let low = field.sub(&field.mul(&a[n + 1], &b[n - 1]), &field.mul(&a[n], &b[n]));
    a.truncate(n);
    a[0] = field.add(&field.mul(&a[0], &square), &field.mul(&b[0], &low));
    field.unit.run(Mix(&mut a[1..], [&b[1..], b], [square, low, high]));
    trim(a);
    square
}

/// Leaves the remainder in `a` and returns the quotient.
fn divide(field: &Fp, a: &mut Vec<u64>, b: &[u64]) -> Vec<u64> {
    if a.len() < b.len() + PLAIN_STEPS {
        return long_division(field, a, b);
    }
    let [quotient, rest] = div_rem(field, &Poly::new(std::mem::take(a)), &Poly::new(b.to_vec()));
    *a = rest.into_coeffs();
    quotient.into_coeffs()
}

pub(super) fn gcd(field: &Fp, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let (mut a, mut b) = (a.coeffs().to_vec(), b.coeffs().to_vec());
    while b.len() > 1 {
        scaled_remainder(field, &mut a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    Poly::new(if b.is_empty() { a } else { b })
}

/// res(a, b) = ± lc(b)^(deg a − deg r) · res(b, r) for the remainder r.
pub(super) fn resultant(field: &Fp, a: &Poly<u64>, b: &Poly<u64>) -> u64 {
    let (mut a, mut b) = (a.coeffs().to_vec(), b.coeffs().to_vec());
    // A multiplier is owed once for each degree that the divisor has yet to lose.
    let (mut numerator, mut denominator, mut multipliers) = (1, 1, 1);
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        multipliers = field.mul(&multipliers, &scaled_remainder(field, &mut a, &b));
        let Some(r) = a.len().checked_sub(1) else { return 0 };
        numerator = field.mul(&numerator, &field.pow(&b[n], (m - r) as u64));
        denominator = field.mul(&denominator, &field.pow(&multipliers, (n - r) as u64));
        if m & n & 1 == 1 {
            numerator = field.neg(&numerator);
        }
        std::mem::swap(&mut a, &mut b);
    }
    let last = field.pow(&b[0], a.len() as u64 - 1);
    field.mul(&field.mul(&numerator, &last), &field.invert(denominator))
}

pub(super) fn inv_mod(field: &Fp, a: &Poly<u64>, m: &Poly<u64>) -> Option<Poly<u64>> {
    let (mut a, mut b) = (m.coeffs().to_vec(), a.coeffs().to_vec());
    let (mut u, mut v) = (Vec::new(), vec![1]);
    while b.len() > 1 {
        let quotient = divide(field, &mut a, &b);
        u.resize(quotient.len() + v.len() - 1, 0);
        if quotient.len() <= 2 {
            quotient
                .iter()
                .enumerate()
                .for_each(|(i, c)| field.add_scaled(&mut u[i..], &v, &field.neg(c)));
        } else {
            field.add_scaled(&mut u, &field.convolve(&quotient, &v), &field.int(-1));
        }
        (a, b, u, v) = (b, a, v, u);
    }
    field.scale_all(&mut v, &field.invert(*b.first()?));
    Some(Poly::new(v))
}
