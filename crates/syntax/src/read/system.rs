//! Systems of polynomial equations.

use luroth_poly_core::{Backend, Error, MPoly};

use super::letters::{Letter, clear_denominator};
use super::{Grammar, Input, Reader, is_customary_label};
use crate::error::Result;
use crate::list;
use crate::names::split_index;
use crate::token::{Token, span_of};

/// Polynomials that are to vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct System<B: Backend> {
    /// The name of each variable, in ascending order.
    pub variables: Vec<String>,
    /// The variables after those, if the reader [takes constants](Reader::with_constants).
    pub letters: Vec<Letter<B>>,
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
        let text = self.with_own_values(text);
        let input = self.framed(&text, false)?;
        if let Some(condition) = input.conditions.first() {
            let cause = "a system has only equations, not inequalities or ranges";
            return Err(input.source.error(condition.span, cause));
        }
        let mut items = Vec::new();
        for item in list::split(input.source, input.body(), false)?.items {
            // What a label names may be a list in its turn.
            let named = input.unlabelled(item)?;
            match list::unwrap(named, &input.words) {
                body if body.len() == named.len() => items.push(body),
                body => items.extend(list::split(input.source, body, false)?.items),
            }
        }
        let grammar = Grammar { flag: "--order", usual: "xyzw", ..Grammar::EQUATIONS };
        let read = input
            .expand_subject::<B>(&input.declared(), &items, grammar, &|names, _| names.to_vec())?;
        let (variables, letters) = (read.variables, read.letters);
        let (mut polynomials, mut denominators) = (Vec::new(), Vec::new());
        for value in &read.values {
            let parts = [value.numerator(), value.denominator()];
            polynomials.push(clear_denominator(parts, variables.len(), &letters, &self.context)?);
            if parts[1].vars().first().is_some_and(|&var| var < variables.len()) {
                denominators.push(parts[1].primitive());
            }
        }
        denominators.sort();
        denominators.dedup();
        Ok(System { variables, letters, polynomials, denominators })
    }
}

/// Whether a name such as `f1` or `eq` could hardly be a variable's.
fn is_numbered_label(name: &str) -> bool {
    let (stem, index) = split_index(name);
    stem.starts_with("eq") || ["f", "g", "h", "F", "G"].contains(&stem) && !index.is_empty()
}

impl Input<'_> {
    fn unlabelled<'a>(&'a self, item: &'a [Token]) -> Result<&'a [Token]> {
        let Some(label) = list::label(item, &self.words) else { return Ok(item) };
        let declared = self.declared();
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
        } else if is_numbered_label(label.name) {
            return Ok(label.rest);
        }
        let cause = "may be a variable or the name of a polynomial; write `:=`, or name the variables with --order";
        Err(self.source.error(span_of(&item[..1]), format!("`{}` {cause}", label.name)))
    }
}
