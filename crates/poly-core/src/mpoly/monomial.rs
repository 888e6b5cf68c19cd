//! Products of powers of variables.

use std::cmp::Ordering;
use std::ops::Index;

/// The exponents of a term. Indexing by a variable gives its exponent, 0 if it does not occur.
///
/// Monomials are ordered lexicographically, with the last variable the most significant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(Vec<u32>);

impl Monomial {
    /// The monomial in which variable `i` has the exponent `exponents[i]`.
    pub fn new(exponents: impl Into<Vec<u32>>) -> Self {
        let mut exponents = exponents.into();
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        Self(exponents)
    }

    /// The exponents, up to the last variable that occurs.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.0.iter().map(|&e| e as usize).sum()
    }

    /// This monomial with the exponent of `var` replaced.
    #[must_use]
    pub fn with(mut self, var: usize, exponent: u32) -> Self {
        self.0.resize(self.0.len().max(var + 1), 0);
        self.0[var] = exponent;
        Self::new(self.0)
    }
}

impl Index<usize> for Monomial {
    type Output = u32;

    fn index(&self, var: usize) -> &u32 {
        self.0.get(var).unwrap_or(&0)
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
