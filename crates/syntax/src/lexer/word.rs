//! Runs of letters. Every way to write an index becomes `x_1`.

use super::{Lexer, ascii_digit, unicode};
use crate::error::Result;
use crate::source::Span;
use crate::token::{Function, Kind};

const LONGEST_WORD: usize = 256;

/// Functions that must not be taken for names or for products of letters, in lower case.
const NOT_RATIONAL: [&str; 27] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "cbrt", "ceil", "cosh", "coth",
    "csch", "erf", "exp", "floor", "ln", "log", "max", "min", "mod", "root", "rootof", "sech",
    "sgn", "sign", "sinh", "tanh",
];

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Result<()> {
        let start = self.at;
        let run = self.eat_while(|c| c.is_ascii_alphanumeric());
        if !self.is_declared(run) && (run == "ring" || self.rest().starts_with(".<")) {
            let cause = "leave out the ring's declaration; the coefficients are rational, and --vars names the variables";
            return Err(self.source.error(Span::new(start, self.at), cause));
        }
        if run == "Poly" && self.rest().starts_with('(') {
            self.polys.push(self.tokens.len());
            return Ok(());
        }
        let run = if self.is_declared(run) { run } else { before_or_function(run) };
        self.at = start + run.len();
        self.name(run, start)
    }

    /// Adds the function or the word that begins with `stem`, which has just been read.
    pub(super) fn name(&mut self, stem: &str, start: usize) -> Result<()> {
        if stem.len() > 1 && !self.is_declared(stem) {
            if let Some(function) = Function::named(stem) {
                return self.push(Kind::Function(function), start);
            } else if is_not_rational(stem) {
                let cause = format!("unknown function `{stem}`: the input must be rational");
                return Err(self.source.error(Span::new(start, self.at), cause));
            }
        }
        let indexed = self.index(stem).map(|index| format!("{stem}_{index}"));
        let word = indexed.as_deref().unwrap_or(stem);
        if word.len() > LONGEST_WORD {
            return Err(self
                .source
                .error(Span::new(start, self.at), "this is too long for a name"));
        }
        let place = self.words.get(word).copied().unwrap_or_else(|| {
            let place = self.words.len() as u32;
            self.words.insert(word.to_owned(), place);
            place
        });
        self.push(Kind::Word(place), start)
    }

    pub(super) fn is_declared(&self, word: &str) -> bool {
        self.declared.iter().any(|name| name == word)
    }

    fn index(&mut self, stem: &str) -> Option<String> {
        let start = self.at;
        let digit = |c: char| c.is_ascii_digit();
        let (index, close) = if self.eat("_{") {
            self.eat_while(|c| c.is_ascii_alphanumeric());
            while self.eat("\\_") {
                self.eat_while(|c| c.is_ascii_alphanumeric());
            }
            (&self.source.text[start + 2..self.at], "}")
        } else if self.eat("_") {
            // Nothing follows in Mathematica's pattern `x_`.
            let index = match self.eat_while(digit) {
                "" => self.eat_while(|c| c.is_ascii_alphanumeric() || c == '_'),
                digits => digits,
            };
            return (!index.is_empty()).then(|| index.to_owned());
        } else if self.eat("[") {
            (self.eat_while(digit), "]")
        } else if stem.len() == 1 && self.eat("(") {
            (self.eat_while(digit), ")")
        } else {
            (self.eat_while(unicode::is_subscript), "")
        };
        if index.is_empty() || !self.eat(close) {
            self.at = start;
            return None;
        }
        Some(index.chars().filter(|&c| c != '\\').map(|c| ascii_digit(c).unwrap_or(c)).collect())
    }
}

fn is_not_rational(word: &str) -> bool {
    NOT_RATIONAL.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The first piece of a run such as `cos2t` or `xsqrt3`; the whole of any other.
fn before_or_function(run: &str) -> &str {
    if run.len() < 4 || is_not_rational(run) {
        return run;
    }
    for name in ["sin", "cos", "tan", "sqrt"] {
        if let Some((before, after)) = run.split_once(name)
            && before.len() <= 1
            && after.trim_start_matches(|c: char| c.is_ascii_digit()).len() <= 1
            && after != "h"
        {
            return if before.is_empty() { name } else { before };
        }
    }
    run
}
