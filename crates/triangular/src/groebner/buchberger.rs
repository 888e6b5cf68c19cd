//! Buchberger's algorithm, with pairs taken by sugar and pruned as Gebauer and Möller do.
//!
//! Where degrees fall, integer coefficients can grow exponentially. Those of a homogenized system
//! are minors and cannot, but its basis may be much longer. So both run side by side.

use luroth_poly_core::{Context, Result, Ring};

use super::order::{Order, degree, divides, quotient};
use super::reduce::{Domain, Sparse};

/// The [size](Domain::size) of a term, at about 700 bits, from which on the homogenized system runs.
const SWOLLEN: u64 = 8;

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
    /// The generators that are yet to be inserted, the least last.
    input: Vec<Sparse<R::Elem>>,
    work: u64,
}

/// The reduced basis by ascending leading monomial, or `None` if it takes more work than `budget`.
pub(super) fn reduced_basis<R: Ring>(
    domain: &Domain<R>,
    order: &Order,
    input: Vec<Sparse<R::Elem>>,
    budget: u64,
    context: &Context,
) -> Result<Option<Vec<Sparse<R::Elem>>>> {
    let homogenized = order.homogenized();
    let mut forms =
        State::new(domain, &homogenized, input.iter().map(Sparse::homogenized).collect());
    let is_form = |poly: &Sparse<R::Elem>| poly.terms().all(|(key, _)| degree(key) == poly.sugar);
    let may_swell = !input.iter().all(is_form);
    let mut state = State::new(domain, order, input);
    while state.step(context)? {
        let swollen =
            |poly: &Sparse<R::Elem>| domain.size(poly) >= SWOLLEN * poly.coeffs.len() as u64;
        while may_swell && 2 * forms.work < state.work && state.polys.last().is_some_and(swollen) {
            if !forms.step(context)? {
                return interreduce(
                    domain,
                    forms.basis().iter().map(Sparse::dehomogenized).collect(),
                    context,
                )
                .map(Some);
            }
        }
        if state.work > budget {
            return Ok(None);
        }
    }
    Ok(Some(state.basis()))
}

/// The reduced basis of the ideal of a Gröbner basis.
fn interreduce<R: Ring>(
    domain: &Domain<R>,
    mut polys: Vec<Sparse<R::Elem>>,
    context: &Context,
) -> Result<Vec<Sparse<R::Elem>>> {
    polys.sort_by(|a, b| a.lead().cmp(b.lead()));
    let mut basis: Vec<Sparse<R::Elem>> = Vec::new();
    for mut poly in polys {
        if !basis.iter().any(|lower| divides(lower.lead(), poly.lead())) {
            domain.reduce(&mut poly, None, &basis.iter().collect::<Vec<_>>(), context)?;
            basis.push(poly);
        }
    }
    Ok(basis)
}

impl<'a, R: Ring> State<'a, R> {
    fn new(domain: &'a Domain<R>, order: &'a Order, mut input: Vec<Sparse<R::Elem>>) -> Self {
        input.retain(|poly| !poly.coeffs.is_empty());
        input.sort_by(|a, b| (b.sugar, b.lead()).cmp(&(a.sugar, a.lead())));
        Self {
            domain,
            order,
            polys: Vec::new(),
            active: Vec::new(),
            pairs: Vec::new(),
            input,
            work: 0,
        }
    }

    /// Deals with one generator or pair, and tells whether there was one.
    fn step(&mut self, context: &Context) -> Result<bool> {
        let Some(mut poly) = self.next() else { return Ok(false) };
        let basis: Vec<_> = self.active.iter().map(|&i| &self.polys[i]).collect();
        self.work += 1 + self.domain.reduce(&mut poly, None, &basis, context)?;
        if !poly.coeffs.is_empty() {
            self.insert(poly);
            self.reduce_tails(context)?;
        }
        Ok(true)
    }

    fn basis(&self) -> Vec<Sparse<R::Elem>> {
        let mut basis: Vec<_> = self.active.iter().map(|&i| self.polys[i].clone()).collect();
        basis.sort_by(|a, b| a.lead().cmp(b.lead()));
        basis
    }

    /// The input polynomial or S-polynomial of least sugar.
    fn next(&mut self) -> Option<Sparse<R::Elem>> {
        if self.polys.last().is_some_and(|poly| degree(poly.lead()) == 0) {
            return None;
        }
        let sugar = self.pairs.last().map_or(i32::MAX, |pair| pair.sugar);
        self.input.pop_if(|poly| poly.sugar <= sugar).or_else(|| {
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
    fn reduce_tails(&mut self, context: &Context) -> Result<()> {
        let lead = self.polys[self.polys.len() - 1].lead().to_vec();
        for &i in &self.active {
            if self.polys[i].terms().skip(1).any(|(key, _)| divides(&lead, key)) {
                let mut poly = std::mem::take(&mut self.polys[i]);
                let sugar = poly.sugar;
                let others = self.active.iter().filter(|&&j| j != i);
                let others: Vec<_> = others.map(|&j| &self.polys[j]).collect();
                self.work += self.domain.reduce(&mut poly, None, &others, context)?;
                self.polys[i] = Sparse { sugar, ..poly };
            }
        }
        self.active.sort_by_key(|&i| self.domain.size(&self.polys[i]));
        Ok(())
    }
}
