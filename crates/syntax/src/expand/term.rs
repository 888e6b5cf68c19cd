//! Single terms, which are most of any long input and need no polynomial arithmetic.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, MPoly, Monomial, Rational, Rationals, Result, Ring};

pub(super) struct Term<B: Backend> {
    pub coefficient: Rational<B>,
    exponents: Vec<u32>,
}

impl<B: Backend> Term<B> {
    pub(super) fn constant(coefficient: Rational<B>) -> Self {
        Self { coefficient, exponents: Vec::new() }
    }

    pub(super) fn variable(index: usize) -> Self {
        let mut exponents = vec![0; index + 1];
        exponents[index] = 1;
        Self { coefficient: 1.into(), exponents }
    }

    pub(super) fn is_constant(&self) -> bool {
        self.exponents.iter().all(|&exponent| exponent == 0)
    }

    pub(super) fn times(mut self, other: Self) -> Self {
        self.exponents.resize(self.exponents.len().max(other.exponents.len()), 0);
        self.exponents.iter_mut().zip(other.exponents).for_each(|(a, b)| *a = a.saturating_add(b));
        self.coefficient *= other.coefficient;
        self
    }

    pub(super) fn pow(mut self, exponent: u32) -> Self {
        self.exponents.iter_mut().for_each(|e| *e = e.saturating_mul(exponent));
        if self.coefficient != 1.into() {
            self.coefficient = Rationals::new().pow(&self.coefficient, exponent.into());
        }
        self
    }

    pub(super) fn degree(&self) -> f64 {
        self.exponents.iter().copied().map(f64::from).sum()
    }

    pub(super) fn sum(terms: Vec<Self>) -> Result<RationalFunction<B>> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) =
            terms.into_iter().map(|term| (Monomial::new(term.exponents), term.coefficient)).unzip();
        let (numerators, denominator) = Rational::clear_denominators(&coefficients);
        let numerator = MPoly::from_terms(monomials.into_iter().zip(numerators));
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        RationalFunction::new(&numerator, &denominator.into())
    }
}
