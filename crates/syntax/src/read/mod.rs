//! The kinds of input: each strips its own frame, and all share the way from tokens to values.

mod bezier;
mod curve;
mod map;
mod readable;
mod system;
mod tuple;

pub use curve::{Constant, Curve};
use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, Integer, MPoly, Rational};
pub use map::{Forms, Map};
pub use readable::Readable;
pub use system::System;
pub use tuple::Tuple;

use crate::Limits;
use crate::error::{ReadError, Result};
use crate::expand::{Expansion, Extras, constant, expand};
use crate::lexer::lex;
use crate::list;
use crate::parser::parse;
use crate::source::Source;
use crate::token::{Kind, Token, span_of};
use crate::words::Vocabulary;

/// Reads text. Bad input is an [`Error::InvalidInput`] that shows the line with a caret under the
/// place, and input past the [`Limits`] is an [`Error::Limit`].
#[derive(Clone, Debug, Default)]
pub struct Reader {
    limits: Limits,
    variables: Vec<String>,
    field: Option<String>,
    context: Context,
}

impl Reader {
    /// A reader with the default limits, which finds the variables in the text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Names the variables of a curve or a system, or the parameters of a map, in order. Other
    /// names are then refused. With an empty list, the variables are found in the text.
    #[must_use]
    pub fn with_variables(self, variables: &[impl AsRef<str>]) -> Self {
        Self { variables: variables.iter().map(|name| name.as_ref().to_owned()).collect(), ..self }
    }

    /// Gives the minimal polynomial, such as `a^2 - 2`, of a number in a curve's coefficients.
    #[must_use]
    pub fn with_field(self, minimal_polynomial: &str) -> Self {
        Self { field: Some(minimal_polynomial.to_owned()), ..self }
    }

    /// Lets the context stop a long expansion.
    #[must_use]
    pub fn with_context(self, context: &Context) -> Self {
        Self { context: context.clone(), ..self }
    }

    /// Reads any of the things that the other methods do, and keeps the place of an error apart.
    pub fn read<T: Readable>(&self, text: &str) -> Result<T> {
        T::read(self, text)
    }

    /// Reads one rational function, exactly as written.
    pub fn function<B: Backend>(&self, text: &str) -> Result<RationalFunction<B>, Error> {
        Ok(self.read(text)?)
    }

    /// Reads one polynomial or equation, and clears its denominators.
    pub fn polynomial<B: Backend>(&self, text: &str) -> Result<MPoly<B>, Error> {
        Ok(self.read(text)?)
    }

    /// Reads a rational number, such as `-3/4` or `1e-3`.
    pub fn number<B: Backend>(&self, text: &str) -> Result<Rational<B>, Error> {
        Ok(self.read(text)?)
    }

    /// Reads a list of rational numbers, such as the point `(1/2, 3)` or the interval `0..1`.
    pub fn point<B: Backend>(&self, text: &str) -> Result<Vec<Rational<B>>, Error> {
        Ok(self.read(text)?)
    }

    fn input<'a>(&'a self, text: &'a str) -> Result<Input<'a>> {
        let source = Source { text, limits: &self.limits };
        let lexed = lex(source, &self.variables)?;
        if lexed.tokens.is_empty() {
            return Err(ReadError::invalid("the input is empty"));
        }
        Ok(Input { reader: self, source, tokens: lexed.tokens, words: lexed.words })
    }
}

/// Reads a polynomial in which `variables[i]` is variable `i`, and clears its denominators.
pub fn polynomial<B: Backend>(text: &str, variables: &[&str]) -> Result<MPoly<B>, Error> {
    Reader::new().with_variables(variables).polynomial(text)
}

/// Reads a rational function in which `variables[i]` is variable `i`.
pub fn function<B: Backend>(text: &str, variables: &[&str]) -> Result<RationalFunction<B>, Error> {
    Reader::new().with_variables(variables).function(text)
}

/// Reads a map, whose parameters are the names that appear, in alphabetical order.
pub fn map<B: Backend>(text: &str) -> Result<RationalMap<B>, Error> {
    Ok(Reader::new().map(text)?.map)
}

/// What the items of an input may be.
#[derive(Clone, Copy)]
struct Grammar {
    equations: bool,
    extras: Extras,
    /// The option that declares the variables.
    flag: &'static str,
}

impl Grammar {
    const FUNCTIONS: Self = Self { equations: false, extras: Extras::None, flag: "--vars" };
    const EQUATIONS: Self = Self { equations: true, ..Self::FUNCTIONS };
}

struct Input<'a> {
    reader: &'a Reader,
    source: Source<'a>,
    tokens: Vec<Token>,
    words: Vec<String>,
}

impl Input<'_> {
    fn body(&self) -> &[Token] {
        list::unwrap(&self.tokens, &self.words)
    }

    fn single(&self) -> Result<&[Token]> {
        self.only_item(self.body(), "expected one expression, but a second begins here")
    }

    fn only_item<'a>(&self, tokens: &'a [Token], complaint: &str) -> Result<&'a [Token]> {
        let items = list::split(self.source, tokens, true)?.items;
        items
            .get(1)
            .map_or(Ok(items[0]), |second| Err(self.source.error(span_of(second), complaint)))
    }

    /// The variables of the items, and their values.
    fn expand<B: Backend>(
        &self,
        items: &[&[Token]],
        grammar: Grammar,
    ) -> Result<(Vec<String>, Expansion<B>)> {
        self.expand_in(&self.reader.variables, items, grammar)
    }

    fn expand_in<B: Backend>(
        &self,
        declared: &[String],
        items: &[&[Token]],
        grammar: Grammar,
    ) -> Result<(Vec<String>, Expansion<B>)> {
        self.expand_after(declared, &[], items, grammar)
    }

    /// The square roots of the `radicands` come before any that the items bring.
    fn expand_after<B: Backend>(
        &self,
        declared: &[String],
        radicands: &[Integer<B>],
        items: &[&[Token]],
        grammar: Grammar,
    ) -> Result<(Vec<String>, Expansion<B>)> {
        let Self { source, words, reader, .. } = self;
        let resolved = Vocabulary {
            source: *source,
            words,
            declared,
            flag: grammar.flag,
            plane: grammar.extras == Extras::Radicals,
        }
        .resolve(items)?;
        let trees = resolved.items.into_iter().map(|item| parse(*source, &item, grammar.equations));
        let trees: Vec<_> = trees.collect::<Result<_>>()?;
        let expansion = expand(
            *source,
            &trees,
            resolved.variables.len(),
            radicands,
            grammar.extras,
            &reader.context,
        )?;
        Ok((resolved.variables, expansion))
    }

    fn numbers<B: Backend>(&self, items: &[&[Token]]) -> Result<Vec<Rational<B>>> {
        if let Some(word) =
            items.iter().copied().flatten().find(|token| matches!(token.kind, Kind::Word(_)))
        {
            return Err(self.source.error(word.span, "expected a rational number"));
        }
        let (_, expansion) = self.expand_in(&[], items, Grammar::FUNCTIONS)?;
        Ok(expansion.values.iter().filter_map(constant).collect())
    }

    /// Whether the name occurs among the tokens, alone or as a letter of a short word.
    fn mentions(&self, tokens: &[Token], name: &str) -> bool {
        let mut words = tokens.iter().filter_map(|token| list::word(token, &self.words));
        words.any(|word| word == name || name.len() == 1 && word.len() <= 3 && word.contains(name))
    }
}

/// Whether a name is of the sort that people give to a polynomial, such as `f`, `p2` or `eq`.
fn is_customary_label(name: &str) -> bool {
    let stem = crate::names::split_index(name).0;
    let long = stem.len() > 3 && !crate::lexer::GREEK.contains(&stem);
    long || [
        "f", "g", "h", "p", "q", "F", "G", "H", "P", "Q", "C", "I", "J", "eq", "eqn", "eqs", "sys",
        "pol",
    ]
    .contains(&stem)
}
