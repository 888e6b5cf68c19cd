//! The exact test that a polynomial vanishes on a tuple of rational functions.

use std::collections::HashMap;

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, Context, Integer, MPoly, Monomial, Result, ZPoly, modular};

/// Whether `poly` is zero at the coordinates of `map`.
pub(crate) fn vanishes<B: Backend>(
    poly: &MPoly<B>,
    map: &RationalMap<B>,
    context: &Context,
) -> Result<bool> {
    let vars = poly.vars();
    if vars.is_empty() {
        return Ok(poly.is_zero());
    }
    let used = vars.iter().map(|&var| map.coordinates()[var].clone()).collect();
    let mut numerators = RationalMap::new(map.parameter_count(), used)?.to_common_denominator();
    let poly = poly.rename(|var| vars.partition_point(|&other| other < var));
    let (parameters, rational) = (map.parameter_count(), ZPoly::from_ints(&[0, 1]));
    if let Some(verdict) = modular::vanishes_on(&poly, &numerators, parameters, &rational, context)?
    {
        return Ok(verdict);
    }
    let denominator = numerators.remove(vars.len());
    let mut form = Form { numerators, denominator, products: HashMap::new(), context };
    let terms: Vec<_> = poly.terms().collect();
    Ok(form.eval(&terms, vars.len() - 1, poly.total_degree())?.is_zero())
}

/// Evaluates the homogenized polynomial at numerators and their denominator.
struct Form<'a, B: Backend> {
    numerators: Vec<MPoly<B>>,
    denominator: MPoly<B>,
    /// Products of powers of the first numerator and the denominator, which all rows share.
    products: HashMap<[usize; 2], MPoly<B>>,
    context: &'a Context,
}

impl<B: Backend> Form<'_, B> {
    /// Horner's rule in `var`, on terms that agree in the later variables.
    fn eval(
        &mut self,
        terms: &[(Monomial, &Integer<B>)],
        var: usize,
        degree: usize,
    ) -> Result<MPoly<B>> {
        self.context.check()?;
        if var == 0 {
            let term = |(m, c): &(Monomial, &Integer<B>)| {
                self.product(m[0] as usize, degree - m[0] as usize).scale(c)
            };
            return Ok(terms.iter().rev().map(term).sum());
        }
        let mut value = MPoly::zero();
        let mut owed = terms.first().map_or(0, |(m, _)| m[var]);
        for group in terms.chunk_by(|a, b| a.0[var] == b.0[var]) {
            let exponent = group[0].0[var];
            value *= self.numerators[var].pow((owed - exponent).into());
            value += self.eval(group, var - 1, degree - exponent as usize)?;
            owed = exponent;
        }
        Ok(value * self.numerators[var].pow(owed.into()))
    }

    fn product(&mut self, i: usize, j: usize) -> &MPoly<B> {
        if !self.products.contains_key(&[i, j]) {
            let known = |i: usize, j: usize| self.products.get(&[i, j]);
            let first = &self.numerators[0];
            let product = (j.checked_sub(1).and_then(|j| Some(known(i, j)? * &self.denominator)))
                .or_else(|| i.checked_sub(1).and_then(|i| Some(known(i, j)? * first)))
                .unwrap_or_else(|| first.pow(i as u64) * self.denominator.pow(j as u64));
            self.products.insert([i, j], product);
        }
        &self.products[&[i, j]]
    }
}
