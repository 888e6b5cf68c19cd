//! Transforms of one length n, which turn products modulo xⁿ − 1 into products of values.

use luroth_poly_core::{PrimeField, Ring};

use super::Fp;
use crate::simd::{Backward, Forward};

/// The roots of unity for one length. Building them costs a fraction of one transform.
pub(crate) struct Ntt {
    field: Fp,
    roots: Vec<u64>,
}

impl Fp {
    /// The length of the longest transform.
    pub(super) fn transform_limit(&self) -> usize {
        1 << (self.modulus() - 1).trailing_zeros().min(30)
    }
}

impl Ntt {
    /// The shortest transform of at least this length, if the field has one.
    pub(crate) fn new(field: &Fp, least: usize) -> Option<Self> {
        let len = least.next_power_of_two().max(16);
        if len > field.transform_limit() {
            return None;
        }
        // `tower[k]` has the order 2ᵏ.
        let mut tower = [field.root; 64];
        for k in (2..(field.modulus() - 1).trailing_zeros() as usize).rev() {
            tower[k] = field.mul(&tower[k + 1], &tower[k + 1]);
        }
        let mut roots = Vec::with_capacity(len / 2);
        roots.push(1);
        for root in &tower[2..=len.ilog2() as usize] {
            let known = roots.len();
            roots.extend_from_within(..);
            field.scale_all(&mut roots[known..], root);
        }
        Some(Self { field: *field, roots })
    }

    pub(crate) fn len(&self) -> usize {
        2 * self.roots.len()
    }

    /// The values of a polynomial of any degree.
    pub(crate) fn values(&self, coeffs: &[u64]) -> Vec<u64> {
        let mut values = self.wrap(coeffs);
        self.field.unit.run(Forward(&mut values, &self.roots));
        values
    }

    /// The remainder modulo xⁿ − 1, with all n coefficients.
    pub(super) fn wrap(&self, coeffs: &[u64]) -> Vec<u64> {
        let mut parts = coeffs.chunks(self.len());
        let mut sum = Vec::with_capacity(self.len());
        sum.extend_from_slice(parts.next().unwrap_or_default());
        sum.resize(self.len(), 0);
        parts.for_each(|part| self.field.add_scaled(&mut sum, part, &1));
        sum
    }

    /// The coefficients of the polynomial with these values.
    pub(crate) fn coeffs(&self, mut values: Vec<u64>) -> Vec<u64> {
        let p = self.field.modulus();
        self.field.unit.run(Backward(&mut values, &self.roots));
        self.field.scale_all(&mut values, &(p - ((p - 1) >> self.len().ilog2())));
        values[1..].reverse();
        values
    }

    /// The product of `coeffs` and the polynomial with these `values`, modulo xⁿ − 1.
    pub(super) fn product(&self, coeffs: &[u64], values: &[u64]) -> Vec<u64> {
        let mut product = self.values(coeffs);
        self.field.multiply(&mut product, values);
        self.coeffs(product)
    }
}
