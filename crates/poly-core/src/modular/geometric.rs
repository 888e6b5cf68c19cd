//! Interpolation at 1, q, q², …, where both halves of Newton's method are convolutions (Bostan and
//! Schost).
//!
//! Let `u_i = (q - 1)…(q^i - 1)`, `t_i = q^(i(i-1)/2)` and `g_i = (-1)^i t_i / u_i`. By the
//! q-binomial theorem, values `v` have the Newton coefficients `f_k = Σ_i (v_i / u_i) g_(k-i) / t_k`,
//! and those have the ordinary coefficients `c_j = Σ_k f_k u_k g_(k-j) / u_j`.

use super::lanes::products;
use crate::{Poly, PrimeField, Ring, Rng};

/// From this length on, a product of polynomials beats the vector operations.
const LONG: usize = 700;

/// Ratios to try. A fair share of any field's elements generate its group.
const ATTEMPTS: usize = 40;

/// Distinct places in geometric progression.
pub(super) struct Geometric {
    pub(super) places: Vec<u64>,
    g: Vec<u64>,
    over_u: Vec<u64>,
    u_over_t: Vec<u64>,
}

impl Geometric {
    /// `len >= 1` places, unless the field is too small.
    pub(super) fn new<F: PrimeField>(field: &F, len: usize, rng: &mut Rng) -> Option<Self> {
        let p = field.modulus();
        (0..ATTEMPTS)
            .take_while(|_| (len as u64) < p)
            .find_map(|_| Self::with_ratio(field, len, 1 + rng.below(p - 1)))
    }

    fn with_ratio<F: PrimeField>(field: &F, len: usize, q: u64) -> Option<Self> {
        let places = field.powers(&q, len);
        let steps = || places[1..].iter().map(|x| field.sub(x, &1));
        let u = running_products(field, 1, steps());
        let mut over_u = running_products(field, field.inv(&u[len - 1]).ok()?, steps().rev());
        over_u.reverse();
        let signed_t = running_products(field, 1, places[..len - 1].iter().map(|x| field.neg(x)));
        let over_t = running_products(field, 1, field.powers(&field.inv(&q).ok()?, len - 1));
        let (g, u_over_t) = (products(field, &signed_t, &over_u), products(field, &u, &over_t));
        Some(Self { places, g, over_u, u_over_t })
    }

    /// From the values at the first places to `f_k u_k`. Each depends on earlier values only.
    pub(super) fn to_newton<F: PrimeField>(&self, field: &F, values: &[u64]) -> Vec<u64> {
        products(
            field,
            &self.convolve(field, products(field, values, &self.over_u)),
            &self.u_over_t,
        )
    }

    /// From [`to_newton`](Self::to_newton)'s numbers to the ordinary coefficients.
    pub(super) fn to_monomial<F: PrimeField>(&self, field: &F, newton: &[u64]) -> Vec<u64> {
        let mut sums = self.convolve(field, newton.iter().rev().copied().collect());
        sums.reverse();
        products(field, &sums, &self.over_u)
    }

    /// The product of a series with `g`, to the same length.
    fn convolve<F: PrimeField>(&self, field: &F, series: Vec<u64>) -> Vec<u64> {
        let len = series.len();
        if len >= LONG {
            let g = Poly::new(self.g[..len].to_vec());
            return field.polys().mul(&Poly::new(series), &g).padded(len);
        }
        let mut sum = vec![0; len];
        for (i, c) in series.iter().enumerate().filter(|(_, c)| **c != 0) {
            field.add_scaled(&mut sum[i..], &self.g, c);
        }
        sum
    }
}

/// `first`, and its products with ever more of the factors.
fn running_products<F: PrimeField>(
    field: &F,
    first: u64,
    factors: impl IntoIterator<Item = u64>,
) -> Vec<u64> {
    let rest = factors.into_iter().scan(first, |product, factor| {
        *product = field.mul(product, &factor);
        Some(*product)
    });
    std::iter::once(first).chain(rest).collect()
}
