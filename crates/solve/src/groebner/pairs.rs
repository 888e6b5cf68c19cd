//! The pairs that are yet to be reduced, pruned as Gebauer and Möller do and taken by degree.

use std::collections::BTreeMap;

use luroth_poly_core::{Context, Error, Result};

use super::monomials::{Id, Monomials};
use super::{Layout, Skeleton};

/// The highest degree, far below that at which exponents would overflow.
const MAX_DEGREE: usize = 1 << 24;

pub(crate) fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::Limit(format!("the degree {degree} exceeds the limit of {MAX_DEGREE}")));
    }
    Ok(())
}

struct Pair {
    lcm: Id,
    members: [usize; 2],
}

pub(super) struct Pairs {
    pairs: Vec<Pair>,
    /// The generators that no matrix has held yet.
    waiting: Vec<usize>,
}

impl Pairs {
    pub(super) fn new(skeleton: &Skeleton) -> Self {
        Self { pairs: Vec::new(), waiting: (0..skeleton.supports.len()).collect() }
    }

    /// The matrix of the pairs and generators of least degree, and that degree, if any are left.
    pub(super) fn next(
        &mut self,
        skeleton: &mut Skeleton,
        context: &Context,
    ) -> Result<Option<(Layout, u32)>> {
        let degree_of = |monomial| skeleton.monomials.degree(monomial);
        let leads = self.waiting.iter().map(|&poly| skeleton.lead(poly));
        let least = leads.chain(self.pairs.iter().map(|pair| pair.lcm)).map(degree_of).min();
        let Some(degree) = least.filter(|_| !skeleton.is_unit()) else { return Ok(None) };
        check_degree(degree as usize)?;

        let due = self.waiting.extract_if(.., |poly| degree_of(skeleton.lead(*poly)) == degree);
        let mut targets = Vec::from_iter(due.map(|poly| (Monomials::ONE, poly)));
        let mut by_lcm = BTreeMap::<Id, Vec<usize>>::new();
        for pair in self.pairs.extract_if(.., |pair| degree_of(pair.lcm) == degree) {
            by_lcm.entry(pair.lcm).or_default().extend(pair.members);
        }
        // Of the multiples with one leading monomial, the shortest reduces the others.
        let mut reducers = Vec::new();
        for (lcm, mut members) in by_lcm {
            members.sort_by_key(|&poly| (skeleton.supports[poly].len(), poly));
            members.dedup();
            for (i, poly) in members.into_iter().enumerate() {
                let multiple = (skeleton.monomials.quotient(lcm, skeleton.lead(poly)), poly);
                if i == 0 { reducers.push(multiple) } else { targets.push(multiple) }
            }
        }
        Ok(Some((Layout::new(skeleton, &reducers, &targets, &[], context)?, degree)))
    }

    /// Adds a polynomial to the basis, given by its columns in a matrix.
    pub(super) fn insert(&mut self, skeleton: &mut Skeleton, layout: &Layout, columns: &[u32]) {
        let Skeleton { monomials, supports, active } = skeleton;
        supports.push(columns.iter().map(|&column| layout.monomials[column as usize]).collect());
        let (new, lead_of) = (supports.len() - 1, |poly: usize| supports[poly][0]);
        let lead = lead_of(new);
        self.pairs.retain(|pair| {
            !monomials.divides(lead, pair.lcm)
                || pair.members.iter().any(|&poly| monomials.lcm(lead_of(poly), lead) == pair.lcm)
        });
        let mut fresh = Vec::with_capacity(active.len());
        for &poly in active.iter() {
            let lcm = monomials.lcm(lead_of(poly), lead);
            let [degree, a, b] = [lcm, lead, lead_of(poly)].map(|m| monomials.degree(m));
            fresh.push((degree, degree < a + b, lcm, poly));
        }
        // Divisors come first, and among equals a coprime pair, which makes the others needless.
        fresh.sort_by_key(|&(degree, overlaps, ..)| (degree, overlaps));
        let mut minimal = Vec::new();
        for (_, overlaps, lcm, poly) in fresh {
            if !minimal.iter().any(|&other| monomials.divides(other, lcm)) {
                minimal.push(lcm);
                self.pairs.extend(overlaps.then_some(Pair { lcm, members: [poly, new] }));
            }
        }
        active.retain(|&poly| !monomials.divides(lead, lead_of(poly)));
        let place = active.partition_point(|&poly| supports[poly].len() <= columns.len());
        active.insert(place, new);
    }
}
