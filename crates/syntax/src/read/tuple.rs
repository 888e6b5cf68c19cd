//! Lists of expressions with algebraic numbers, such as the coordinates of a point on a curve.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Error, MPoly};

use super::curve::radical;
use super::{Constant, Grammar, Reader};
use crate::error::Result;
use crate::expand::Extras;
use crate::list;

/// Rational functions over a number field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tuple<B: Backend> {
    /// The names of the first variables.
    pub variables: Vec<String>,
    /// The variables after those: the known constants, and then further square roots.
    pub constants: Vec<Constant<B>>,
    /// The items, reduced by the constants' minimal polynomials.
    pub values: Vec<RationalFunction<B>>,
}

impl Reader {
    /// Reads expressions between commas or colons. They may hold the `known` constants, which are
    /// those of another input, and square roots, which are written in the known ones if possible.
    pub fn tuple<B: Backend>(&self, text: &str, known: &[Constant<B>]) -> Result<Tuple<B>> {
        let input = self.input(text)?;
        let items = list::split_anywhere(input.source, input.body())?;
        let named = Vec::from_iter(known.iter().filter(|c| c.radicand().is_none()));
        let mut declared = self.variables.clone();
        if !declared.is_empty() {
            declared.extend(named.iter().map(|constant| constant.name.clone()));
        }
        let radicands = Vec::from_iter(known.iter().filter_map(Constant::radicand));
        let grammar = Grammar { extras: Extras::Radicals, ..Grammar::FUNCTIONS };
        let (mut names, expansion) = input.expand_after(&declared, &radicands, &items, grammar)?;

        let mut variables = names.clone();
        variables.retain(|name| named.iter().all(|constant| constant.name != *name));
        let roots = Vec::from_iter(expansion.radicands.iter().map(radical));
        names.extend(roots.iter().map(|root| root.name.clone()));
        let constants = [known, &roots[radicands.len()..]].concat();
        let order = Vec::from_iter(variables.iter().chain(constants.iter().map(|c| &c.name)));
        let place = |var: usize| order.iter().position(|name| **name == names[var]).unwrap_or(var);
        let values = expansion.values.iter().map(|value| {
            let parts = [value.numerator(), value.denominator()].map(|part| part.rename(place));
            reduce(parts, variables.len(), &constants)
        });
        let values = values.collect::<Result<_, Error>>()?;
        Ok(Tuple { variables, constants, values })
    }
}

/// A quotient modulo the minimal polynomials of the constants, which are the variables from `first`.
fn reduce<B: Backend>(
    [numerator, denominator]: [MPoly<B>; 2],
    first: usize,
    constants: &[Constant<B>],
) -> Result<RationalFunction<B>, Error> {
    // In one polynomial, both parts gain the same factor from a pseudo-division.
    let spare = first + constants.len();
    let mut both = numerator + denominator * MPoly::var(spare);
    for (var, constant) in (first..).zip(constants) {
        let minimal = MPoly::from_univariate(&constant.minimal_polynomial, var);
        [_, both] = both.pseudo_div_rem(&minimal, var)?;
    }
    RationalFunction::new(&both.coeff_in(spare, 0), &both.coeff_in(spare, 1))
}
