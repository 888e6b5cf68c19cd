//! Systems of polynomial equations.

use luroth_poly_core::{Backend, Error, MPoly};

use super::{Grammar, Input, Reader, is_customary_label};
use crate::error::Result;
use crate::list;
use crate::token::{Token, span_of};

/// Polynomials that are to vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct System<B: Backend> {
    /// The name of each variable, in ascending order.
    pub variables: Vec<String>,
    /// The numerator of each item, in lowest terms.
    pub polynomials: Vec<MPoly<B>>,
    /// The denominators that were cleared, other than constants. No solution makes one zero.
    pub denominators: Vec<MPoly<B>>,
}

impl Reader {
    /// Reads polynomials or equations, separated by commas, semicolons or lines. The variables
    /// ascend [as named](Self::with_variables), or else alphabetically.
    pub fn system<B: Backend>(&self, text: &str) -> Result<System<B>, Error> {
        Ok(self.read(text)?)
    }

    pub(super) fn read_system<B: Backend>(&self, text: &str) -> Result<System<B>> {
        let input = self.input(text)?;
        let mut items = Vec::new();
        for item in list::split(input.source, input.body(), false)?.items {
            // What a label names may be a list in its turn.
            let named = input.unlabelled(item)?;
            match list::unwrap(named, &input.words) {
                body if body.len() == named.len() => items.push(body),
                body => items.extend(list::split(input.source, body, false)?.items),
            }
        }
        let (variables, expansion) =
            input.expand(&items, Grammar { flag: "--order", ..Grammar::EQUATIONS })?;
        let polynomials = expansion.values.iter().map(|value| value.numerator().clone()).collect();
        let denominators = expansion.values.iter().map(|value| value.denominator().primitive());
        let mut denominators: Vec<_> = denominators.filter(|poly| !poly.is_constant()).collect();
        denominators.sort();
        denominators.dedup();
        Ok(System { variables, polynomials, denominators })
    }
}

impl Input<'_> {
    fn unlabelled<'a>(&'a self, item: &'a [Token]) -> Result<&'a [Token]> {
        let Some(label) = list::label(item, &self.words) else { return Ok(item) };
        let declared = &self.reader.variables;
        let body = list::unwrap(label.rest, &self.words);
        if label.certain
            || list::has_equals(body)
            || list::split(self.source, body, false).is_ok_and(|list| list.items.len() > 1)
        {
            return Ok(label.rest);
        } else if !is_customary_label(label.name) || declared.iter().any(|name| name == label.name)
        {
            return Ok(item);
        } else if !declared.is_empty() {
            return Ok(label.rest);
        } else if self.tokens.iter().filter(|token| token.kind == item[0].kind).nth(1).is_some() {
            return Ok(item);
        }
        let cause = "may be a variable or the name of a polynomial; write `:=`, or name the variables with --order";
        Err(self.source.error(span_of(&item[..1]), format!("`{}` {cause}", label.name)))
    }
}
