//! Sparse integer polynomials in several variables.

mod div;
mod factor;
mod gcd;
mod hensel;
mod keys;
mod mul;
#[cfg(test)]
mod tests;
mod zippel;

use std::cmp::Ordering;

use luroth_poly_core::kernel::MPolyKernel;
use luroth_poly_core::{Context, Factors, Result};

use crate::{MPoly, Native, Z};

/// A polynomial as its nonzero terms in descending order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse {
    width: usize,
    /// `width` exponents for each term.
    exponents: Vec<u32>,
    coeffs: Vec<Z>,
}

fn compare(a: &[u32], b: &[u32]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

impl Sparse {
    fn with_capacity(width: usize, terms: usize) -> Self {
        Self {
            width,
            exponents: Vec::with_capacity(width * terms),
            coeffs: Vec::with_capacity(terms),
        }
    }

    fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.width..][..self.width]
    }

    fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.width)
    }

    /// Appends a term below all others, unless it is zero.
    fn push(&mut self, monomial: &[u32], coeff: Z) {
        if !coeff.is_zero() {
            self.exponents.extend_from_slice(monomial);
            self.coeffs.push(coeff);
        }
    }

    /// Replaces each exponent by `new(variable, exponent)`, which must keep the order.
    fn map_exponents(&self, new: impl Fn(usize, u32) -> u32) -> Self {
        let exponents = self
            .monomials()
            .flat_map(|monomial| monomial.iter().enumerate().map(|(var, &e)| new(var, e)));
        Self { width: self.width, exponents: exponents.collect(), coeffs: self.coeffs.clone() }
    }

    /// Folds the exponents of each variable.
    fn fold_exponents(&self, start: u32, f: impl Fn(u32, u32) -> u32) -> Vec<u32> {
        let mut values = vec![start; self.width];
        for monomial in self.monomials() {
            values.iter_mut().zip(monomial).for_each(|(value, &e)| *value = f(*value, e));
        }
        values
    }

    /// The least exponent of each variable.
    fn orders(&self) -> Vec<u32> {
        self.fold_exponents(u32::MAX, u32::min)
    }

    /// `poly` in a width that holds all its variables.
    fn in_width(poly: &MPoly, width: usize) -> Self {
        let mut result = Self::with_capacity(width, poly.term_count());
        for monomial in poly.raw().monomials() {
            result.exponents.extend((0..width).map(|var| monomial.get(var).copied().unwrap_or(0)));
        }
        result.coeffs.extend_from_slice(&poly.raw().coeffs);
        result
    }

    /// The sum or difference, as `both` and `right` say.
    fn merge(&self, other: &Self, both: fn(&Z, &Z) -> Z, right: fn(&Z) -> Z) -> Self {
        let mut sum = Self::with_capacity(self.width, self.coeffs.len() + other.coeffs.len());
        let mut terms = self.monomials().zip(&self.coeffs).peekable();
        for (monomial, c) in other.monomials().zip(&other.coeffs) {
            while let Some((higher, c)) = terms.next_if(|term| compare(term.0, monomial).is_gt()) {
                sum.push(higher, c.clone());
            }
            let same = terms.next_if(|term| term.0 == monomial);
            sum.push(monomial, same.map_or_else(|| right(c), |term| both(term.1, c)));
        }
        terms.for_each(|(monomial, c)| sum.push(monomial, c.clone()));
        sum
    }
}

impl MPolyKernel<Native> for Sparse {
    fn from_terms(width: usize, exponents: &[u32], mut coeffs: Vec<Z>) -> Self {
        let monomial = |term: usize| &exponents[term * width..][..width];
        if (1..coeffs.len()).all(|i| compare(monomial(i - 1), monomial(i)).is_gt())
            && !coeffs.iter().any(Z::is_zero)
        {
            return Self { width, exponents: exponents[..width * coeffs.len()].to_vec(), coeffs };
        }
        let mut order: Vec<usize> = (0..coeffs.len()).collect();
        order.sort_by(|&i, &j| compare(monomial(j), monomial(i)));
        let mut sum = Self::with_capacity(width, coeffs.len());
        for like in order.chunk_by(|&i, &j| monomial(i) == monomial(j)) {
            let first = std::mem::take(&mut coeffs[like[0]]);
            sum.push(
                monomial(like[0]),
                like[1..].iter().fold(first, |total, &i| total + &coeffs[i]),
            );
        }
        sum
    }

    #[inline]
    fn width(&self) -> usize {
        self.width
    }

    #[inline]
    fn term_count(&self) -> usize {
        self.coeffs.len()
    }

    #[inline]
    fn coeff(&self, term: usize) -> &Z {
        &self.coeffs[term]
    }

    #[inline]
    fn exponents(&self, term: usize, exponents: &mut [u32]) {
        exponents.copy_from_slice(self.monomial(term));
    }

    fn degrees(&self) -> Vec<u32> {
        self.fold_exponents(0, u32::max)
    }

    fn add(&self, other: &Self) -> Self {
        self.merge(other, |a, b| a + b, Z::clone)
    }

    fn sub(&self, other: &Self) -> Self {
        self.merge(other, |a, b| a - b, |b| -b)
    }

    fn mul(&self, other: &Self) -> Self {
        mul::product(self, other)
    }

    fn scale(&self, c: &Z) -> Self {
        if c.is_zero() {
            return Self::with_capacity(self.width, 0);
        }
        Self {
            width: self.width,
            exponents: self.exponents.clone(),
            coeffs: self.coeffs.iter().map(|a| a * c).collect(),
        }
    }

    fn div_exact(&self, divisor: &Self) -> Option<Self> {
        div::quotient(self, divisor)
    }

    fn gcd(&self, other: &Self) -> Self {
        gcd::gcd(self, other)
    }

    fn factor(&self, context: &Context) -> Result<Factors<Self>> {
        factor::factor(self, context)
    }
}
