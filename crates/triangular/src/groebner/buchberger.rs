//! Buchberger's algorithm, with pairs taken by sugar and pruned as Gebauer and Möller do.

use luroth_poly_core::{Context, Error, Result, Ring};

use super::order::{Order, degree, divides, quotient};
use super::reduce::{Domain, Sparse};

/// Why a computation ended early.
enum Stop {
    Budget,
    Failed(Error),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    sugar: i32,
    lcm: Vec<i32>,
    members: [usize; 2],
}

struct State<'a, R: Ring> {
    domain: &'a Domain<R>,
    order: &'a Order,
    polys: Vec<Sparse<R::Elem>>,
    /// The polynomials whose leading monomial is no multiple of another's, the smallest first.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

/// The reduced basis by ascending leading monomial, or `None` if it takes more work than `budget`.
pub(super) fn reduced_basis<R: Ring>(
    domain: &Domain<R>,
    order: &Order,
    input: Vec<Sparse<R::Elem>>,
    mut budget: u64,
    context: &Context,
) -> Result<Option<Vec<Sparse<R::Elem>>>> {
    let state = State { domain, order, polys: Vec::new(), active: Vec::new(), pairs: Vec::new() };
    let mut spend = |work: u64| {
        budget = budget.checked_sub(work).ok_or(Stop::Budget)?;
        context.check().map_err(Stop::Failed)
    };
    match state.complete(input, &mut spend) {
        Ok(basis) => Ok(Some(basis)),
        Err(Stop::Budget) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
    }
}

impl<R: Ring> State<'_, R> {
    fn complete(
        mut self,
        mut input: Vec<Sparse<R::Elem>>,
        spend: &mut impl FnMut(u64) -> Result<(), Stop>,
    ) -> Result<Vec<Sparse<R::Elem>>, Stop> {
        input.retain(|poly| !poly.coeffs.is_empty());
        input.sort_by(|a, b| (b.sugar, b.lead()).cmp(&(a.sugar, a.lead())));
        while let Some(mut poly) = self.next(&mut input) {
            let basis: Vec<_> = self.active.iter().map(|&i| &self.polys[i]).collect();
            self.domain.reduce(&mut poly, None, &basis, spend)?;
            if poly.coeffs.is_empty() {
                continue;
            }
            if degree(poly.lead()) == 0 {
                return Ok(vec![poly]);
            }
            self.insert(poly);
            self.reduce_tails(spend)?;
        }
        let mut basis: Vec<_> = self.active.iter().map(|&i| self.polys[i].clone()).collect();
        basis.sort_by(|a, b| a.lead().cmp(b.lead()));
        Ok(basis)
    }

    /// The input polynomial or S-polynomial of least sugar.
    fn next(&mut self, input: &mut Vec<Sparse<R::Elem>>) -> Option<Sparse<R::Elem>> {
        let sugar = self.pairs.last().map_or(i32::MAX, |pair| pair.sugar);
        input.pop_if(|poly| poly.sugar <= sugar).or_else(|| {
            let Pair { lcm, members, .. } = self.pairs.pop()?;
            let [a, b] = members.map(|i| &self.polys[i]);
            let mut poly = a.shifted(&quotient(&lcm, a.lead()));
            self.domain.cancel(&mut poly, 0, b);
            Some(poly)
        })
    }

    fn insert(&mut self, poly: Sparse<R::Elem>) {
        let (lead, new, polys) = (poly.lead(), self.polys.len(), &self.polys);
        let lcm = |i: usize| self.order.lcm(polys[i].lead(), lead);
        self.pairs.retain(|pair| {
            !divides(lead, &pair.lcm) || pair.members.iter().any(|&i| lcm(i) == pair.lcm)
        });
        let excess = |poly: &Sparse<R::Elem>| poly.sugar - degree(poly.lead());
        let mut fresh: Vec<_> = (self.active.iter().map(|&i| (lcm(i), i)))
            .map(|(lcm, i)| (degree(&lcm) < degree(lead) + degree(polys[i].lead()), lcm, i))
            .collect();
        // Divisors come first, and among equals a coprime pair, which makes the others needless.
        fresh.sort_by_key(|(overlaps, lcm, _)| (degree(lcm), *overlaps));
        let mut minimal: Vec<Vec<i32>> = Vec::new();
        for (overlaps, lcm, i) in fresh {
            if !minimal.iter().any(|other| divides(other, &lcm)) {
                minimal.push(lcm.clone());
                if overlaps {
                    let sugar = degree(&lcm) + excess(&poly).max(excess(&polys[i]));
                    self.pairs.push(Pair { sugar, lcm, members: [i, new] });
                }
            }
        }
        self.pairs.sort_by(|a, b| b.cmp(a));
        self.active.retain(|&i| !divides(lead, polys[i].lead()));
        self.active.push(new);
        self.polys.push(poly);
    }

    /// Reduces the others by the newest polynomial. A reduced basis has far smaller coefficients.
    fn reduce_tails(
        &mut self,
        spend: &mut impl FnMut(u64) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let lead = self.polys[self.polys.len() - 1].lead().to_vec();
        for &i in &self.active {
            if self.polys[i].terms().skip(1).any(|(key, _)| divides(&lead, key)) {
                let mut poly = std::mem::take(&mut self.polys[i]);
                let sugar = poly.sugar;
                let others = self.active.iter().filter(|&&j| j != i);
                let others: Vec<_> = others.map(|&j| &self.polys[j]).collect();
                self.domain.reduce(&mut poly, None, &others, spend)?;
                self.polys[i] = Sparse { sugar, ..poly };
            }
        }
        self.active.sort_by_key(|&i| self.domain.size(&self.polys[i]));
        Ok(())
    }
}
