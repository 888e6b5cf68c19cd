//! Collecting candidate nets, within limits.

use luroth_poly_core::Context;

use super::Net;
use crate::class::{Class, Lattice};

/// More than the 17280 nets of a del Pezzo surface of degree 1.
const CAPACITY: usize = 20_000;

pub(super) struct Batch<'a> {
    lattice: &'a Lattice,
    /// Effective classes, which a net must not meet negatively.
    pub(super) curves: &'a [Class],
    pub(super) context: &'a Context,
    nets: Vec<Net>,
    steps: u64,
    complete: bool,
}

impl<'a> Batch<'a> {
    pub(super) fn new(
        lattice: &'a Lattice,
        curves: &'a [Class],
        steps: u64,
        context: &'a Context,
    ) -> Self {
        Self { lattice, curves, context, nets: Vec::new(), steps, complete: true }
    }

    /// Counts a step, and tells whether the listing may take it.
    pub(super) fn step(&mut self) -> bool {
        self.complete &= self.steps > 0
            && self.nets.len() < CAPACITY
            && (!self.steps.is_multiple_of(4096) || self.context.check().is_ok());
        self.steps -= u64::from(self.complete);
        self.complete
    }

    pub(super) fn offer(&mut self, class: Class, general: &[i64]) {
        if self.curves.iter().all(|curve| self.lattice.dot(&class, curve) >= 0) {
            self.nets.push(Net { class, general: general.to_vec() });
        }
    }

    /// Calls `visit` with each partition of `total` into parts of at most `largest`.
    pub(super) fn partitions(
        &mut self,
        total: i64,
        largest: i64,
        parts: &mut Vec<i64>,
        visit: &mut dyn FnMut(&mut Self, &[i64]),
    ) {
        if total == 0 {
            return visit(self, parts);
        }
        for part in 1..=largest.min(total) {
            if !self.step() {
                return;
            }
            parts.push(part);
            self.partitions(total - part, part, parts, visit);
            parts.pop();
        }
    }

    /// The nets by ascending degree, whether they are all, and the steps left.
    pub(super) fn finish(mut self) -> (Vec<Net>, bool, u64) {
        self.nets.sort();
        (self.nets, self.complete, self.steps)
    }
}
