//! Answers, as text, LaTeX or JSON.

mod echo;
mod page;
mod tree;

use std::fmt;

pub(crate) use echo::Echo;
use luroth_syntax::{Printer, Style};
pub(crate) use page::Page;
use serde_json::Value;
pub(crate) use tree::Tree;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Latex,
    Json,
}

/// What a command prints, and whether the thing asked for exists.
pub(crate) struct Answer {
    body: Body,
    exists: bool,
}

enum Body {
    Text(String),
    Json(Value),
}

impl Answer {
    /// Printed as it is, as for a picture.
    pub(crate) fn verbatim(text: String) -> Self {
        Self { body: Body::Text(text), exists: true }
    }

    pub(crate) fn json(object: Value) -> Self {
        Self { body: Body::Json(object), exists: true }
    }

    /// With `false` the answer is still printed, but the exit status is 1.
    pub(crate) fn exists(self, exists: bool) -> Self {
        Self { exists, ..self }
    }

    pub(crate) fn exit_status(&self) -> u8 {
        u8::from(!self.exists)
    }

    pub(crate) fn into_json(self) -> Value {
        match self.body {
            Body::Text(text) => text.into(),
            Body::Json(object) => object,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.body {
            Body::Text(text) => f.write_str(text.trim_end()),
            Body::Json(object) => write!(f, "{object:#}"),
        }
    }
}

/// The printer for expressions in JSON.
pub(crate) fn plain(names: &[impl AsRef<str>]) -> Printer {
    Printer::new(Style::Plain, names)
}

/// The JSON object `{"x": …, "y": …}`.
pub(crate) fn named(names: &[impl AsRef<str>], values: impl IntoIterator<Item = String>) -> Value {
    names.iter().map(AsRef::as_ref).zip(values).collect()
}

/// `1 point`, `2 points`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
