//! The values of many monomials at many points, at about one product each.

use std::collections::HashMap;

use crate::modular::lanes::{Lanes, products};
use crate::{Monomial, PrimeField};

/// A list that begins with 1 and the variables. Each later monomial is a product of two before it.
pub(super) struct Monomials {
    width: usize,
    slots: HashMap<Monomial, usize>,
    factors: Vec<[usize; 2]>,
}

impl Monomials {
    pub(super) fn new(width: usize) -> Self {
        let variables = (0..width).map(|var| Monomial::default().with(var, 1));
        let slots = std::iter::once(Monomial::default()).chain(variables).zip(0..).collect();
        Self { width, slots, factors: Vec::new() }
    }

    /// The place of a monomial in the list, which it joins if it is new.
    pub(super) fn slot(&mut self, monomial: &Monomial) -> usize {
        if let Some(&slot) = self.slots.get(monomial) {
            return slot;
        }
        // Split off the last variable's power; a pure power is halved.
        let var = monomial.exponents().len() - 1;
        let exponent = monomial[var];
        let kept = if monomial.degree() == exponent as usize { exponent / 2 } else { 0 };
        let parts =
            [monomial.clone().with(var, kept), Monomial::default().with(var, exponent - kept)];
        let factors = parts.map(|part| self.slot(&part));
        self.factors.push(factors);
        let slot = self.width + self.factors.len();
        self.slots.insert(monomial.clone(), slot);
        slot
    }

    pub(super) fn count(&self) -> usize {
        1 + self.width + self.factors.len()
    }

    /// The values of the whole list at `lanes` points, given those of each variable.
    pub(super) fn evaluate<F: PrimeField>(
        &self,
        field: &F,
        lanes: usize,
        variable: impl Fn(usize) -> Lanes,
    ) -> Vec<Lanes> {
        let mut values = vec![vec![1; lanes]];
        values.extend((0..self.width).map(variable));
        for &[i, j] in &self.factors {
            values.push(products(field, &values[i], &values[j]));
        }
        values
    }
}
