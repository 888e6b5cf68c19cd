//! Simple points of a tower modulo primes. What is nonzero at one is nonzero on the variety; and
//! the local ring there is normal, so a factorization over the tower gives one at the point.

use std::rc::Rc;

use luroth_poly_core::modular::is_prime;
use luroth_poly_core::{Backend, Context, MPoly, Poly, PrimeField, Result, Ring};

use super::{Level, Tower};
use crate::chain::{class, rank};
use crate::probe::Probe;

/// Primes at which to look for points. About one in `d` has one, at worst, for a tower of degree `d`.
const PRIMES: usize = 300;
/// Points at which to factor before giving up on a proof of irreducibility. A norm of high degree
/// is costly to factor, and is worth one more for so many of its degrees.
const PATTERNS: usize = 10;
const DEGREES_PER_PATTERN: usize = 10;

#[derive(Clone, Debug)]
pub(super) struct Witness<B: Backend> {
    /// Supplies the coordinates beyond `point`.
    probe: Probe<B>,
    point: Vec<u64>,
}

impl<B: Backend> Witness<B> {
    /// A point of the empty tower, modulo a random prime of the same length as `usual`. Modulo the
    /// usual primes x² + 1 and x² - 2 always split, which would hide that they are irreducible.
    fn new(usual: u64, context: &Context) -> Option<Self> {
        let start = usual - context.rng(usual).below(usual / 2);
        let field = B::PrimeField::new((start..=usual).find(|&n| is_prime(n))?)?;
        Some(Self { probe: Probe::over(&field, context), point: Vec::new() })
    }

    /// A point above this one at which a further member vanishes.
    fn extended(mut self, member: &MPoly<B>) -> Option<Self> {
        let free = self.probe.point(class(member) - self.point.len());
        self.point.extend(free);
        let roots = self.probe.field.polys().roots(&self.specialize(member)?);
        self.point.push(*roots.first()?);
        Some(self)
    }

    fn coordinates(&self, size: usize) -> Vec<u64> {
        [self.point.clone(), self.probe.clone().point(size.saturating_sub(self.point.len()))]
            .concat()
    }

    pub(super) fn value(&self, poly: &MPoly<B>) -> u64 {
        poly.eval_modulo(&self.probe.field, &self.coordinates(class(poly) + 1))
    }

    /// `poly` in its main variable, unless it loses degree or gets a repeated root.
    pub(super) fn specialize(&self, poly: &MPoly<B>) -> Option<Poly<u64>> {
        let ((var, degree), field) = (rank(poly), &self.probe.field);
        let point = self.coordinates(var);
        let image = poly.to_poly(var).map(|c| c.eval_modulo(field, &point));
        let simple = field.polys().gcd(&image, &field.polys().derivative(&image)).is_constant();
        (image.degree() == degree && simple).then_some(image)
    }
}

/// Some points. They only save work, so it does no harm if there are none.
pub(super) fn points<B: Backend>(
    tower: &Tower<B>,
    context: &Context,
) -> impl Iterator<Item = Witness<B>> {
    let primes = context.fields::<B>().take(PRIMES);
    primes.filter_map(|usual| point_near(usual.modulus(), &tower.0, context))
}

/// The point for one of the usual primes. Each level keeps its own for the towers that share it.
fn point_near<B: Backend>(
    usual: u64,
    levels: &[Rc<Level<B>>],
    context: &Context,
) -> Option<Witness<B>> {
    let Some((top, lower)) = levels.split_last() else { return Witness::new(usual, context) };
    let find = || point_near(usual, lower, context)?.extended(&top.poly);
    top.points.borrow_mut().entry(usual).or_insert_with(find).clone()
}

/// Whether the degrees of the factors at a few points leave no room for a factor over the tower.
pub(super) fn proves_irreducible<B: Backend>(
    tower: &Tower<B>,
    poly: &MPoly<B>,
    context: &Context,
) -> Result<bool> {
    let degree = rank(poly).1;
    let mut possible: Vec<usize> = (1..degree).collect();
    let norm = degree.saturating_mul(tower.degree());
    for witness in points(tower, context).take(PATTERNS.max(norm / DEGREES_PER_PATTERN)) {
        let Some(image) = witness.specialize(poly) else { break };
        let mut reached = vec![false; degree + 1];
        reached[0] = true;
        for (factor, _) in witness.probe.field.polys().factor(&image, context)? {
            (factor.degree()..=degree)
                .rev()
                .for_each(|d| reached[d] |= reached[d - factor.degree()]);
        }
        possible.retain(|&d| reached[d]);
        if possible.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
