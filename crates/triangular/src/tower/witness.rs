//! Simple points of a tower modulo primes. What is nonzero at one is nonzero on the variety; and
//! the local ring there is normal, so a factorization over the tower gives one at the point.

use luroth_poly_core::modular::is_prime;
use luroth_poly_core::{Backend, Context, MPoly, Poly, PrimeField, Result, Ring};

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
    members: &[MPoly<B>],
    context: &Context,
) -> impl Iterator<Item = Witness<B>> {
    context.fields::<B>().take(PRIMES).filter_map(move |usual| {
        // Modulo the usual primes x² + 1 and x² - 2 always split, which would hide that they are
        // irreducible. The next prime after each has no such bias.
        let field = B::PrimeField::new((usual.modulus() + 1..).find(|&n| is_prime(n))?)?;
        let mut witness = Witness { probe: Probe::<B>::over(&field, context), point: Vec::new() };
        for member in members {
            let free = witness.probe.point(class(member) - witness.point.len());
            witness.point.extend(free);
            let roots = witness.probe.field.polys().roots(&witness.specialize(member)?);
            witness.point.push(*roots.first()?);
        }
        Some(witness)
    })
}

/// Whether the degrees of the factors at a few points leave no room for a factor over the tower.
pub(super) fn proves_irreducible<B: Backend>(
    members: &[MPoly<B>],
    poly: &MPoly<B>,
    context: &Context,
) -> Result<bool> {
    let degree = rank(poly).1;
    let mut possible: Vec<usize> = (1..degree).collect();
    let norm = members.iter().fold(degree, |norm, member| norm.saturating_mul(rank(member).1));
    for witness in points(members, context).take(PATTERNS.max(norm / DEGREES_PER_PATTERN)) {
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
