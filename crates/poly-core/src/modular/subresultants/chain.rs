//! Euclid's algorithm at many points at once, each point a lane of the field's vector operations.
//!
//! Subresultants are determinants for given formal degrees, so they commute with evaluation even
//! where a leading coefficient vanishes. Subtracting a multiple of one polynomial from the other
//! is a row operation. Dropping a vanishing top coefficient is an expansion along the first column.

use crate::PrimeField;
use crate::modular::lanes::{Lanes, inverses, products};

/// The first subresultants at each point.
pub(super) struct Chain {
    /// The coefficients of `S_0`, `S_1`, …, each from its constant term to its formal degree.
    pub(super) members: Vec<Vec<Lanes>>,
    /// The lanes whose remainders lost a degree that the others kept. Their values are void.
    /// At least one lane is not among them.
    pub(super) strayed: Vec<bool>,
    /// `S_j` of the input is `S_j` of the current pair times this, negated if `negated[j % 2]`.
    factor: Lanes,
    negated: [bool; 2],
}

impl Chain {
    /// For two lists of coefficients, and a count of at most the lesser formal degree.
    pub(super) fn new<F: PrimeField>(
        field: &F,
        mut a: Vec<Lanes>,
        mut b: Vec<Lanes>,
        count: usize,
    ) -> Self {
        let lanes = a[0].len();
        let mut chain = Self {
            members: vec![Vec::new(); count],
            strayed: vec![false; lanes],
            factor: vec![1; lanes],
            negated: [false; 2],
        };
        while a.len().min(b.len()) > 1 {
            let (m, n) = (a.len() - 1, b.len() - 1);
            if m < n {
                std::mem::swap(&mut a, &mut b);
                chain.negate(|j| (m + j) * (n + j));
            } else if b[n].iter().zip(&chain.strayed).all(|(&c, &strayed)| c == 0 || strayed) {
                b.pop();
                chain.factor = products(field, &chain.factor, &a[m]);
                chain.record(field, &b, m);
            } else {
                chain.excuse_zeros(&mut b[n]);
                chain.reduce(field, &mut a, &b);
                chain.record(field, &a, n);
            }
        }
        chain
    }

    fn negate(&mut self, exponent: impl Fn(usize) -> usize) {
        (0..2).for_each(|j| self.negated[j] ^= exponent(j) % 2 == 1);
    }

    fn excuse_zeros(&mut self, leading: &mut [u64]) {
        if leading.contains(&0) {
            for (c, strayed) in leading.iter_mut().zip(&mut self.strayed).filter(|(c, _)| **c == 0)
            {
                (*c, *strayed) = (1, true);
            }
        }
    }

    /// Replaces `a` by its remainder, of formal degree one below that of `b`.
    fn reduce<F: PrimeField>(&mut self, field: &F, a: &mut Vec<Lanes>, b: &[Lanes]) {
        let n = b.len() - 1;
        let mut inverse = inverses(field, &b[n]);
        field.scale_all(&mut inverse, &field.int(-1));
        for low in (0..a.len() - n).rev() {
            let top = a.remove(low + n);
            if top.iter().any(|&c| c != 0) {
                let quotient = products(field, &top, &inverse);
                a[low..].iter_mut().zip(b).for_each(|(a, b)| field.add_products(a, &quotient, b));
            }
            self.factor = products(field, &self.factor, &b[n]);
            self.negate(|j| n + j);
        }
    }

    /// With `low` of formal degree `j`, the matrix of `S_j` holds only shifts of `low`.
    fn record<F: PrimeField>(&mut self, field: &F, low: &[Lanes], other_degree: usize) {
        let j = low.len() - 1;
        let Some(member) = self.members.get_mut(j) else { return };
        let mut scale = (j + 1..other_degree)
            .fold(self.factor.clone(), |scale, _| products(field, &scale, &low[j]));
        if self.negated[j % 2] {
            field.scale_all(&mut scale, &field.int(-1));
        }
        *member = low.iter().map(|c| products(field, c, &scale)).collect();
    }
}
