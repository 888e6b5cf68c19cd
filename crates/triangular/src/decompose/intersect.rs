//! Ritt-Wu's decomposition, one equation at a time, as Chen and Moreno Maza arrange it.
//!
//! Write W(T) for the zeros of a tower at which no initial vanishes. An equation meets W(T) over
//! the zeros of its resultant with the member of the same main variable, and over each component
//! of those the first subresultant that does not vanish is their gcd. Where a leading coefficient
//! vanishes the same is done again, one dimension lower.

use std::collections::HashSet;

use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::chain::{class, initial, irreducible_factors};
use crate::setback::{Attempt, Setback};
use crate::tower::Tower;

/// Which points must be accounted for.
#[derive(Clone, Debug)]
pub(super) struct Search<'a, B: Backend> {
    /// Polynomials that do not vanish at them.
    pub(super) nonzero: Vec<MPoly<B>>,
    /// The greatest codimension of a variety of which one is the generic point.
    pub(super) height: usize,
    /// The number of the first variables in which no polynomial vanishes.
    pub(super) constants: usize,
    /// The size of a polynomial, in words, at which to give up with [`Setback::TooLarge`].
    pub(super) patience: usize,
    pub(super) context: &'a Context,
}

impl<B: Backend> Search<'_, B> {
    /// Towers on which the equations vanish, and whose sets W cover their zeros.
    pub(super) fn solve(&self, equations: &[MPoly<B>]) -> Attempt<Vec<Tower<B>>> {
        let mut towers = vec![Tower::default()];
        for (done, equation) in equations.iter().enumerate() {
            self.context.report("intersecting", done, Some(equations.len()))?;
            towers = each(&towers, |tower| self.intersect(equation, tower))?;
        }
        Ok(towers)
    }

    /// The search below some members.
    fn under(&self, members: &[MPoly<B>]) -> Self {
        let initials = members.iter().map(initial).filter(|initial| !initial.is_constant());
        let nonzero = self.nonzero.iter().cloned().chain(initials).collect();
        Self { nonzero, height: self.height - members.len(), ..*self }
    }

    /// Towers inside the given one on which `poly` vanishes, and which cover its zeros in W.
    fn intersect(&self, poly: &MPoly<B>, tower: &Tower<B>) -> Attempt<Vec<Tower<B>>> {
        if poly.term_count() * (1 + poly.height_bits() as usize / 64) > self.patience {
            return Err(Setback::TooLarge);
        }
        if tower.contains(poly, self.context)? {
            return Ok(vec![tower.clone()]);
        }
        if tower.height() >= self.height || tower.is_numeric(poly) {
            return Ok(Vec::new());
        }
        each(&self.unknown_factors(poly, tower)?, |factor| self.meet(factor, tower))
    }

    /// The irreducible factors that are not known to be nonzero.
    fn unknown_factors(&self, poly: &MPoly<B>, tower: &Tower<B>) -> Result<Vec<MPoly<B>>> {
        if class(poly) < self.constants {
            return Ok(Vec::new());
        }
        let mut rest = poly.primitive();
        for known in self.nonzero.iter().chain(tower.initials()) {
            let mut common = rest.gcd(known);
            while !common.is_constant() {
                rest = rest.exact_quotient(&common)?;
                common = rest.gcd(&common);
            }
        }
        let mut factors = irreducible_factors(&rest, self.context)?;
        factors.retain(|factor| class(factor) >= self.constants);
        Ok(factors)
    }

    /// [`intersect`](Self::intersect) for an irreducible polynomial that does not vanish.
    fn meet(&self, poly: &MPoly<B>, tower: &Tower<B>) -> Attempt<Vec<Tower<B>>> {
        let reduced = tower.reduce_lightly(poly, self.context)?;
        if reduced != *poly {
            return self.intersect(&reduced, tower);
        }
        let var = class(poly);
        let (base, members) = tower.split(var);
        let (member, above) = match members.split_first() {
            Some((member, above)) if class(member) == var => (Some(member), above),
            _ => (None, &members[..]),
        };
        let search = self.under(above);
        let mut towers = match member {
            None => search.lift(vec![base], std::slice::from_ref(poly), None)?,
            Some(member) => {
                let mut gcds = member.subresultants(poly, var, self.context)?;
                let resultant = gcds.remove(0);
                gcds.extend([poly.clone(), member.clone()]);
                let bases = search.under(&members[..1]).intersect(&resultant, &base)?;
                search.lift(bases, &gcds, Some(member))?
            }
        };
        for (i, member) in above.iter().enumerate() {
            towers = self.under(&above[i + 1..]).lift(towers, &above[i..=i], Some(member))?;
        }
        Ok(towers)
    }

    /// Extends each base by the factors of the first of `gcds` that does not vanish on it. If
    /// there is a `member`, the last of them is that and its initial is nonzero; if there is none
    /// and all vanish, the variable is free.
    fn lift(
        &self,
        mut bases: Vec<Tower<B>>,
        gcds: &[MPoly<B>],
        member: Option<&MPoly<B>>,
    ) -> Attempt<Vec<Tower<B>>> {
        let (context, var) = (self.context, gcds.last().map_or(0, class));
        let below = self.under(member.map_or(&[], std::slice::from_ref));
        let (mut towers, mut seen) = (Vec::new(), HashSet::new());
        while let Some(base) = bases.pop() {
            if !seen.insert(base.members()) {
                continue;
            }
            let Some(gcd) = base.first_nonzero(gcds, var, context)? else {
                towers.push(base);
                continue;
            };
            let mut exceptions = vec![gcd.coeff_in(var, gcd.degree(var))];
            if gcd.degree(var) > 0 && base.height() < self.height {
                let gcd = base.reduce_lightly(&gcd, context)?;
                for factor in base.factor(&gcd, context)? {
                    let tower = base.with(&factor, context)?;
                    if !tower.contains_any(&self.nonzero, context)? {
                        exceptions.push(initial(&factor));
                        towers.push(tower);
                    }
                }
            }
            if base.height() >= below.height {
                continue;
            }
            if base.height() + 1 == self.height {
                // A smaller base leaves no room for a member, so every coefficient must vanish.
                let mut coeffs = gcd.to_poly(var).into_coeffs();
                coeffs.sort_by_key(MPoly::term_count);
                exceptions = base.first_nonzero(&coeffs, var, context)?.into_iter().collect();
            }
            let mut factors = Vec::new();
            for exception in exceptions.iter().filter(|poly| !base.is_numeric(poly)) {
                factors.extend(below.unknown_factors(exception, &base)?);
            }
            factors.sort();
            factors.dedup();
            bases.extend(each(&factors, |factor| below.meet(factor, &base))?);
        }
        Ok(towers)
    }
}

/// The distinct towers that `step` gives for all the items.
fn each<B: Backend, T>(
    items: &[T],
    mut step: impl FnMut(&T) -> Attempt<Vec<Tower<B>>>,
) -> Attempt<Vec<Tower<B>>> {
    let (mut towers, mut seen) = (Vec::new(), HashSet::new());
    for item in items {
        towers.extend(step(item)?.into_iter().filter(|tower| seen.insert(tower.members())));
    }
    Ok(towers)
}
