//! Arithmetic at many points at once, each point a lane of the field's vector operations.

use crate::{Matrix, Poly, PrimeField};

/// The values of one quantity at each point.
pub(super) type Lanes = Vec<u64>;

pub(super) fn products<F: PrimeField>(field: &F, a: &[u64], b: &[u64]) -> Lanes {
    let mut products = vec![0; a.len().min(b.len())];
    field.add_products(&mut products, a, b);
    products
}

/// `1 / x` for nonzero lanes, from one inversion: `1/a = b/(ab)`, for all pairs at once.
pub(super) fn inverses<F: PrimeField>(field: &F, x: &[u64]) -> Lanes {
    if let [x] = x {
        return vec![field.inv(x).expect("no lane is zero")];
    }
    let half = x.len() / 2;
    let (left, right, odd) = (&x[..half], &x[half..2 * half], &x[2 * half..]);
    let mut pairs = products(field, left, right);
    pairs.extend(odd);
    let of_pairs = inverses(field, &pairs);
    let mut inverses = vec![0; x.len()];
    field.add_products(&mut inverses[..half], &of_pairs, right);
    field.add_products(&mut inverses[half..], &of_pairs, left);
    inverses[2 * half..].copy_from_slice(&of_pairs[half..]);
    inverses
}

/// The first `count` powers of `x`, from x⁰ on.
pub(super) fn powers<F: PrimeField>(field: &F, x: &[u64], count: usize) -> Vec<Lanes> {
    let mut powers = vec![vec![1; x.len()]];
    while powers.len() < count {
        powers.push(products(field, &powers[powers.len() - 1], x));
    }
    powers
}

/// `x` to a positive power.
pub(super) fn pow<F: PrimeField>(field: &F, x: &[u64], exponent: usize) -> Lanes {
    let mut power = x.to_vec();
    for bit in (0..exponent.ilog2()).rev() {
        power = products(field, &power, &power);
        if exponent >> bit & 1 == 1 {
            power = products(field, &power, x);
        }
    }
    power
}

/// The values of a polynomial. Most of the work is one product of matrices (Paterson and Stockmeyer).
pub(super) fn evaluate<F: PrimeField>(field: &F, poly: &Poly<u64>, x: &[u64]) -> Lanes {
    let steps = poly.len().isqrt().max(1);
    let mut table = powers(field, x, steps + 1);
    let stride = table.swap_remove(steps);
    let coeffs = poly.padded(poly.len().next_multiple_of(steps));
    let parts = Matrix::from_rows(steps, coeffs.chunks(steps).map(<[_]>::to_vec));
    let mut parts = parts.mul(field, &Matrix::from_rows(x.len(), table));
    let mut value = vec![0; x.len()];
    for i in (0..parts.row_count()).rev() {
        field.add_products(parts.row_mut(i), &value, &stride);
        value.copy_from_slice(parts.row(i));
    }
    value
}
