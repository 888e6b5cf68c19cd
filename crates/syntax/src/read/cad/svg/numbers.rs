//! SVG's lists of numbers. A separator is needed only where a number could go on, so that
//! `30-25.5.5` is three of them.

use luroth_poly_core::{Backend, Rational};

use crate::error::{ReadError, Result};
use crate::read::cad::{Data, decimal_length, span_in};

/// Line breaks and tabs as an attribute may spell them.
const BLANK_ENTITIES: [&str; 8] =
    ["&#10;", "&#13;", "&#9;", "&#xA;", "&#xa;", "&#xD;", "&#xd;", "&#x9;"];

/// What is left of an attribute.
pub(super) struct Numbers<'a>(pub &'a str);

impl<'a> Numbers<'a> {
    /// Skips separators, and gives the next character.
    pub(super) fn peek(&mut self) -> Option<char> {
        loop {
            self.0 = self.0.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            match BLANK_ENTITIES.iter().find_map(|entity| self.0.strip_prefix(entity)) {
                Some(rest) => self.0 = rest,
                None => return self.0.chars().next(),
            }
        }
    }

    /// The text of the next number, if one follows.
    pub(super) fn digits(&mut self) -> Option<&'a str> {
        self.peek();
        let number;
        (number, self.0) = self.0.split_at(decimal_length(self.0)?);
        Some(number)
    }

    pub(super) fn number<B: Backend>(&mut self, data: &mut Data<B>) -> Result<Rational<B>> {
        let text = self.digits().ok_or_else(|| self.error(data, "expected a number"))?;
        data.decimal(text, span_in(data.text(), text))
    }

    pub(super) fn pair<B: Backend>(&mut self, data: &mut Data<B>) -> Result<[Rational<B>; 2]> {
        Ok([self.number(data)?, self.number(data)?])
    }

    pub(super) fn flag<B: Backend>(&mut self, data: &Data<B>) -> Result<bool> {
        let flag = self.peek().filter(|c| matches!(c, '0' | '1'));
        let flag = flag.ok_or_else(|| self.error(data, "expected a flag, 0 or 1"))?;
        self.0 = &self.0[1..];
        Ok(flag == '1')
    }

    /// An error at the next character.
    pub(super) fn error<B: Backend>(&self, data: &Data<B>, cause: &str) -> ReadError {
        let next = &self.0[..self.0.chars().next().map_or(0, char::len_utf8)];
        data.source.error(span_in(data.text(), next), cause)
    }
}
