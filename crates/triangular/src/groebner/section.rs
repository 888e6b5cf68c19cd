//! Sections of a variety whose graded basis is known. Its dimension and degree are those of the
//! leading monomials.

use std::collections::BTreeMap;

use luroth_poly_core::{Context, Monomial, PrimeField, Result, Ring};

use super::reduce::Sparse;
use super::{Basis, Order, buchberger, endless};

impl<R: Ring> Basis<R> {
    /// The sets of `size` variables, in lexicographic order.
    pub(crate) fn subsets(&self, size: usize) -> Vec<Vec<usize>> {
        let extend = |set: Vec<usize>| {
            let later = self.order.vars().filter(|var| Some(var) > set.last());
            later.map(|var| [&set[..], &[var]].concat()).collect::<Vec<_>>()
        };
        (0..size).fold(vec![Vec::new()], |sets, _| sets.into_iter().flat_map(extend).collect())
    }
}

impl<F: PrimeField> Basis<F> {
    pub(crate) fn field(&self) -> &F {
        &self.domain.ring
    }

    /// The degree of a variety of this dimension, unless a part of it exceeds `limit`.
    pub(crate) fn degree(&self, dimension: usize, limit: usize) -> Option<usize> {
        let leads = self.polys.iter().map(|poly| Sparse::new([(poly.lead().to_vec(), 1)]));
        let leads = Self { polys: leads.collect(), ..self.clone() };
        let count = |set: &Vec<usize>| leads.substitute(set, &vec![1; dimension]).zero_count(limit);
        self.subsets(dimension).iter().map(count).sum()
    }

    /// The basis of the fibre over values of some variables.
    pub(crate) fn specialize(
        &self,
        vars: &[usize],
        point: &[u64],
        context: &Context,
    ) -> Result<Self> {
        let fibre = self.substitute(vars, point);
        let is_basis = self.leads().iter().all(|lead| vars.iter().all(|&var| lead[var] == 0));
        if is_basis { Ok(fibre) } else { fibre.with(Vec::new(), context) }
    }

    /// The basis of the section by planes, each given by its coefficients and then its constant.
    pub(crate) fn cut(&self, planes: &[Vec<u64>], context: &Context) -> Result<Self> {
        let keys = [self.var_keys(), vec![vec![0; self.order.width()]]].concat();
        let plane =
            |coeffs: &Vec<u64>| Sparse::new(keys.iter().cloned().zip(coeffs.iter().copied()));
        self.with(planes.iter().map(plane).collect(), context)
    }

    /// The radical, if there are at most `limit` zeros.
    pub(crate) fn radical(&self, limit: usize, context: &Context) -> Result<Self> {
        let (polys, mut simple) = (self.field().polys(), Vec::new());
        for var in self.order.vars() {
            let form: Vec<u64> = self.order.vars().map(|other| u64::from(other == var)).collect();
            let Some(shape) = self.shape(&form, limit, context)? else { break };
            let repeated = polys.gcd(&shape.minimal, &polys.derivative(&shape.minimal));
            if !repeated.is_constant() {
                let keys = (0..).map(|e| self.order.key(&Monomial::default().with(var, e)));
                simple.push(Sparse::new(
                    keys.zip(polys.quo(&shape.minimal, &repeated)?.into_coeffs()),
                ));
            }
        }
        if simple.is_empty() { Ok(self.clone()) } else { self.with(simple, context) }
    }

    fn with(&self, mut input: Vec<Sparse<u64>>, context: &Context) -> Result<Self> {
        input.extend_from_slice(&self.polys);
        let polys = buchberger::reduced_basis(&self.domain, &self.order, input, u64::MAX, context)?;
        Ok(Self {
            domain: self.domain.clone(),
            order: self.order.clone(),
            polys: polys.ok_or_else(endless)?,
        })
    }

    /// The members with values for some variables, which need not be a basis.
    fn substitute(&self, vars: &[usize], point: &[u64]) -> Self {
        let value = |var: usize| vars.iter().position(|&other| other == var).map(|i| point[i]);
        let (field, values) = (self.field(), self.order.vars().map(value).collect::<Vec<_>>());
        let substitute = |poly: &Sparse<u64>| {
            let mut terms = BTreeMap::new();
            for (old, &c) in poly.terms() {
                let (mut key, mut term) = (vec![0], c);
                for (&entry, value) in old[1..].iter().zip(&values) {
                    if let Some(x) = value {
                        term = field.mul(&term, &field.pow(x, entry.unsigned_abs().into()));
                    } else {
                        key[0] -= entry;
                        key.push(entry);
                    }
                }
                terms.entry(key).and_modify(|sum| *sum = field.add(sum, &term)).or_insert(term);
            }
            Sparse::new(terms)
        };
        let order = Order::new(&[self.order.vars().filter(|var| !vars.contains(var)).collect()]);
        Self {
            domain: self.domain.clone(),
            order,
            polys: self.polys.iter().map(substitute).collect(),
        }
    }
}
