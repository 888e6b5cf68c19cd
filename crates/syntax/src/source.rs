//! The text being read, and errors that point into it.

use luroth_poly_core::Error;

use crate::error::{Place, ReadError, Result};
use crate::limits::{Limit, Limits};

/// Characters shown on either side of the place of an error.
const MARGIN: usize = 36;

/// About what a token and its share of the syntax tree take.
const TOKEN_BYTES: f64 = 48.0;

/// A range of bytes of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of a later one.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.end) }
    }

    /// The empty span just past this one.
    pub(crate) fn after(self) -> Self {
        Self { start: self.end, end: self.end }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub limits: &'a Limits,
}

impl<'a> Source<'a> {
    pub(crate) fn at(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// The text of a span for use in a message: on one line, and cut short.
    pub(crate) fn quote(&self, span: Span) -> String {
        let mut chars = self.at(span).chars().map(visible);
        let head: String = chars.by_ref().take(MARGIN).collect();
        format!("`{head}{}`", if chars.next().is_some() { "…" } else { "" })
    }

    pub(crate) fn error(&self, span: Span, cause: impl AsRef<str>) -> ReadError {
        ReadError { cause: Error::invalid(cause.as_ref()), place: Some(self.place(span)) }
    }

    pub(crate) fn check(&self, limit: Limit, value: f64, span: Span) -> Result<()> {
        limit.check(self.limits, value).map_err(|cause| ReadError {
            cause: Error::Limit(cause),
            place: Some(self.place(span)),
        })
    }

    /// A text that is all one-letter terms takes far more memory than its length.
    pub(crate) fn check_tokens(&self, count: usize, span: Span) -> Result<()> {
        self.check(Limit::Expansion, count as f64 * TOKEN_BYTES, span)
    }

    /// Boxed, as every frame of the parser has room for an error.
    fn place(&self, span: Span) -> Box<Place> {
        let (before, after) = self.text.split_at(span.start as usize);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.lines().next().unwrap_or_default();

        let hidden = before.chars().count().saturating_sub(MARGIN);
        let ellipsis = |cut: bool| cut.then_some('…');
        let left: String = ellipsis(hidden > 0)
            .into_iter()
            .chain(before.chars().skip(hidden).map(visible))
            .collect();
        let cut = ellipsis(after.chars().nth(MARGIN).is_some());
        let right: String = after.chars().take(MARGIN).map(visible).chain(cut).collect();

        let width = self.at(span).chars().take(right.chars().count()).count().max(1);
        let (gutter, indent) =
            (" ".repeat(line.to_string().len()), " ".repeat(left.chars().count()));
        Box::new(Place {
            bytes: span.start as usize..span.end as usize,
            line,
            column: before.chars().count() + 1,
            excerpt: format!(
                "  {line} | {left}{right}\n  {gutter} | {indent}{}",
                "^".repeat(width)
            ),
        })
    }
}

/// Keeps control characters away from the terminal, and the caret in its column.
fn visible(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        _ if c.is_control() || crate::lexer::is_invisible(c) => '\u{fffd}',
        _ => c,
    }
}
