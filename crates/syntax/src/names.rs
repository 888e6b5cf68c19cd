//! The names of variables.

use luroth_poly_core::{Error, Result};

use crate::Limits;
use crate::lexer::lex;
use crate::source::Source;
use crate::token::Kind;

/// Reads a list of distinct names, as given to `--vars` or `--order`.
///
/// ```
/// assert_eq!(luroth_syntax::names("x, y₁, θ")?, ["x", "y_1", "theta"]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn names(text: &str) -> Result<Vec<String>> {
    let spaced = text.replace('<', ",");
    let source = Source { text: &spaced, limits: &Limits::default() };
    let verbatim: Vec<String> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).map(str::to_owned).collect();
    let lexed = lex(source, &verbatim)?;
    let mut names = Vec::new();
    for token in &lexed.tokens {
        match token.kind {
            Kind::Word(word) if names.contains(&lexed.words[word as usize]) => {
                return Err(source.error(token.span, "this variable is named twice").into());
            }
            Kind::Word(word) => names.push(lexed.words[word as usize].clone()),
            Kind::Comma | Kind::Semicolon | Kind::Open(_) | Kind::Close(_) => {}
            _ => return Err(source.error(token.span, "expected the name of a variable").into()),
        }
    }
    if names.is_empty() { Err(Error::invalid("the list of variables is empty")) } else { Ok(names) }
}

/// The first of the `preferred` names that is not `taken`, or else the first with a number added.
///
/// ```
/// assert_eq!(luroth_syntax::fresh_name(&["t", "s"], &["t", "x"]), "s");
/// assert_eq!(luroth_syntax::fresh_name(&["t"], &["t", "x"]), "t1");
/// ```
pub fn fresh_name(preferred: &[&str], taken: &[impl AsRef<str>]) -> String {
    let stem = preferred.first().unwrap_or(&"t");
    let numbered = (1..=taken.len() + 1).map(|number| format!("{stem}{number}"));
    let mut candidates = preferred.iter().map(|name| (*name).to_owned()).chain(numbered);
    candidates.find(|name| taken.iter().all(|other| other.as_ref() != name)).unwrap_or_default()
}

/// A name without its index, and the index: `x_1` and `x1` both give `x` and `1`.
pub(crate) fn split_index(name: &str) -> (&str, &str) {
    name.split_once('_')
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()))
}

/// Sorts alphabetically, with `x2` before `x10`.
pub(crate) fn sort(names: &mut [String]) {
    names.sort_by_cached_key(|name| {
        let (stem, index) = split_index(name);
        (stem.to_ascii_lowercase(), stem.to_owned(), index.len(), name.clone())
    });
}

/// `x`, `x and y`, or `x, y and z`.
pub(crate) fn enumerate(names: &[String]) -> String {
    match names {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
