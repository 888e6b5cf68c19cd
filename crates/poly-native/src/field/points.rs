//! Evaluation and interpolation at fixed points.
//!
//! With M = Π (x − xᵢ), the interpolant over M is Σ wᵢ / (x − xᵢ) for wᵢ = yᵢ / M′(xᵢ), whose
//! series at infinity lists the power sums Σ wᵢ xᵢᵏ. Splitting exponents into baby and giant steps
//! leaves nearly all the work to long sums of products.

use luroth_poly_core::{Poly, Ring};

use super::Fp;

/// Distinct points, at least one.
pub(crate) struct Points {
    field: Fp,
    /// Row `k` holds the `k`-th powers of the points.
    baby: Vec<u64>,
    /// The row after the last.
    giant: Vec<u64>,
    master: Vec<u64>,
    /// 1 / M′ at each point.
    weights: Vec<u64>,
}

impl Points {
    /// `None` if two points are equal.
    pub(crate) fn new(field: &Fp, xs: &[u64]) -> Option<Self> {
        let steps = (2 * xs.len().isqrt()).min(64);
        let (mut baby, mut giant) = (Vec::with_capacity(steps * xs.len()), vec![1; xs.len()]);
        for _ in 0..steps {
            baby.extend_from_slice(&giant);
            field.multiply(&mut giant, xs);
        }
        let master = from_roots(field, xs);
        let slope = field.polys().derivative(&Poly::new(master.clone()));
        let mut points = Self { field: *field, baby, giant, master, weights: Vec::new() };
        points.weights = invert_all(field, &points.evaluate(slope.coeffs()))?;
        Some(points)
    }

    pub(crate) fn count(&self) -> usize {
        self.giant.len()
    }

    /// The values of a polynomial.
    pub(crate) fn evaluate(&self, coeffs: &[u64]) -> Vec<u64> {
        let n = self.count();
        let mut values = vec![0; n];
        for part in coeffs.chunks(self.baby.len() / n).rev() {
            self.field.multiply(&mut values, &self.giant);
            self.field.add_matrix_product(&mut values, part, &self.baby[..part.len() * n], n);
        }
        values
    }

    /// The polynomial of least degree with these values.
    pub(crate) fn interpolate(&self, values: &[u64]) -> Poly<u64> {
        let n = self.count();
        let (mut terms, mut sums) = (self.weights.clone(), Vec::with_capacity(n));
        self.field.multiply(&mut terms, values);
        while sums.len() < n {
            let rows = self.baby.chunks_exact(n).take(n - sums.len());
            sums.extend(rows.map(|powers| self.field.dot(&terms, powers)));
            self.field.multiply(&mut terms, &self.giant);
        }
        Poly::new(self.numerator(&sums))
    }

    /// The weights wᵢ with the power sums Σ wᵢ xᵢᵏ = `sums[k]`, one for each point.
    pub(crate) fn weights_from_sums(&self, sums: &[u64]) -> Vec<u64> {
        let mut weights = self.evaluate(&self.numerator(sums));
        self.field.multiply(&mut weights, &self.weights);
        weights
    }

    /// Whether one more power sum than there are points fits the others: M must annihilate them.
    pub(crate) fn are_power_sums(&self, sums: &[u64]) -> bool {
        self.field.dot(&self.master, sums) == 0
    }

    /// M times the series with these power sums.
    fn numerator(&self, sums: &[u64]) -> Vec<u64> {
        let reversed: Vec<u64> = sums[..self.count()].iter().rev().copied().collect();
        self.field.convolve(&self.master, &reversed).split_off(reversed.len())
    }
}

fn from_roots(field: &Fp, roots: &[u64]) -> Vec<u64> {
    if roots.len() > 8 {
        let (left, right) = roots.split_at(roots.len() / 2);
        return field.convolve(&from_roots(field, left), &from_roots(field, right));
    }
    let mut coeffs = vec![0; roots.len() + 1];
    coeffs[roots.len()] = 1;
    for (low, root) in roots.iter().enumerate().rev() {
        for i in low..roots.len() {
            coeffs[i] = field.sub(&coeffs[i], &field.mul(root, &coeffs[i + 1]));
        }
    }
    coeffs
}

/// All the inverses for one inversion (Montgomery), unless a value is zero.
fn invert_all(field: &Fp, values: &[u64]) -> Option<Vec<u64>> {
    let mut product = 1;
    let mut inverses = Vec::with_capacity(values.len());
    for value in values {
        inverses.push(product);
        product = field.mul(&product, value);
    }
    let mut rest = field.div_exact(&1, &product)?;
    for (inverse, value) in inverses.iter_mut().zip(values).rev() {
        *inverse = field.mul(inverse, &rest);
        rest = field.mul(&rest, value);
    }
    Some(inverses)
}
