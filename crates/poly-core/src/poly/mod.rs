//! Dense polynomials in one variable.

pub mod classical;
mod over_field;
mod over_integers;
mod over_ring;
mod subresultant;

use std::cmp::Ordering;

pub use over_integers::ZPoly;
pub use over_ring::PolyRing;

use crate::Element;

/// Distinct factors, each with its multiplicity.
pub type Factors<T> = Vec<(T, usize)>;

/// A polynomial as the list of its coefficients, constant term first, without trailing zeros.
///
/// It is plain data: [`PolyRing`] computes with it. Polynomials are ordered by degree, then by
/// their coefficients from the top down.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly<E>(Vec<E>);

// The customary name for emptiness is `is_zero`.
#[allow(clippy::len_without_is_empty)]
impl<E: Element> Poly<E> {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(mut coeffs: Vec<E>) -> Self {
        while coeffs.last().is_some_and(E::is_zero) {
            coeffs.pop();
        }
        Self(coeffs)
    }

    /// The zero polynomial.
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// The constant `c`.
    pub fn constant(c: E) -> Self {
        Self::new(vec![c])
    }

    /// `c * x^degree`.
    pub fn monomial(c: E, degree: usize) -> Self {
        Self::constant(c).shift_up(degree)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.0.len() <= 1
    }

    /// The number of coefficients: one more than the degree, and 0 for zero.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The degree, taken as 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The lowest exponent that occurs, unless this is zero.
    pub fn order(&self) -> Option<usize> {
        self.0.iter().position(|c| !c.is_zero())
    }

    /// The coefficients, constant term first.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }

    /// The coefficients, constant term first.
    pub fn into_coeffs(self) -> Vec<E> {
        self.0
    }

    /// The first `len` coefficients, filled up with zeros.
    pub fn padded(&self, len: usize) -> Vec<E> {
        (0..len).map(|i| self.coeff(i)).collect()
    }

    /// The coefficient of `x^exponent`.
    pub fn coeff(&self, exponent: usize) -> E {
        self.0.get(exponent).cloned().unwrap_or_default()
    }

    /// The leading coefficient; zero for zero.
    pub fn leading(&self) -> E {
        self.coeff(self.degree())
    }

    /// Applies `f` to each coefficient.
    pub fn map<T: Element>(&self, f: impl FnMut(&E) -> T) -> Poly<T> {
        self.0.iter().map(f).collect()
    }

    /// The remainder modulo `x^len`.
    pub fn truncate(&self, len: usize) -> Self {
        self.0.iter().take(len).cloned().collect()
    }

    /// `self * x^places`.
    pub fn shift_up(&self, places: usize) -> Self {
        std::iter::repeat_n(E::default(), places).chain(self.0.iter().cloned()).collect()
    }

    /// The quotient by `x^places`, without the remainder.
    pub fn shift_down(&self, places: usize) -> Self {
        self.0.iter().skip(places).cloned().collect()
    }

    /// `x^degree * self(1/x)`, without the terms of `self` beyond that degree.
    pub fn reverse(&self, degree: usize) -> Self {
        (0..=degree).rev().map(|i| self.coeff(i)).collect()
    }
}

impl<E: Element> Poly<Poly<E>> {
    /// Swaps the inner and the outer variable.
    pub fn transpose(&self) -> Self {
        let len = self.0.iter().map(Poly::len).max().unwrap_or(0);
        (0..len).map(|i| self.map(|inner| inner.coeff(i))).collect()
    }

    /// The total degree in both variables, taken as 0 for zero.
    pub fn total_degree(&self) -> usize {
        let rows = self.0.iter().enumerate().filter(|(_, inner)| !inner.is_zero());
        rows.map(|(j, inner)| j + inner.degree()).max().unwrap_or(0)
    }
}

impl<E: Element> FromIterator<E> for Poly<E> {
    fn from_iter<I: IntoIterator<Item = E>>(coeffs: I) -> Self {
        Self::new(coeffs.into_iter().collect())
    }
}

impl<E: Ord> Ord for Poly<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl<E: Ord> PartialOrd for Poly<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<E: Element> Element for Poly<E> {
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}
