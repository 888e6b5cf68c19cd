//! The tags of an XML text. Entities are not expanded.

use crate::error::Result;
use crate::read::cad::span_in;
use crate::source::{Source, Span};

/// What may follow `<` without being a tag, and how each ends.
const ASIDES: [(&str, &str); 4] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ">")];

pub(super) enum Tag<'a> {
    Start(Element<'a>),
    End(&'a str),
}

pub(super) struct Element<'a> {
    pub name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    /// Whether the tag closes itself.
    pub is_empty: bool,
    /// The place of the name.
    pub span: Span,
}

impl<'a> Element<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }
}

/// A name without the usual prefix of SVG's namespace.
pub(super) fn local(name: &str) -> &str {
    ["svg:", "ns0:"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name)
}

/// Takes the text up to the end of the next tag off `rest`.
pub(super) fn next_tag<'a>(source: Source, rest: &mut &'a str) -> Result<Option<Tag<'a>>> {
    while let Some(start) = rest.find('<') {
        let (bracket, inside) = rest[start..].split_at(1);
        let unclosed = || source.error(span_in(source.text, bracket), "this tag is never closed");
        *rest = inside;
        if let Some((_, end)) = ASIDES.iter().find(|(start, _)| inside.starts_with(start)) {
            *rest = inside.split_once(end).ok_or_else(unclosed)?.1;
        } else if let Some(closing) = inside.strip_prefix('/') {
            let name;
            (name, *rest) = closing.split_once('>').ok_or_else(unclosed)?;
            return Ok(Some(Tag::End(local(name.trim()))));
        } else if inside.starts_with(char::is_alphabetic) {
            return Ok(Some(Tag::Start(element(source, rest)?)));
        }
    }
    Ok(None)
}

fn element<'a>(source: Source, rest: &mut &'a str) -> Result<Element<'a>> {
    let name = word(rest);
    let span = span_in(source.text, name);
    let mut attributes = Vec::new();
    loop {
        *rest = rest.trim_start();
        if let Some(end) = ["/>", ">"].into_iter().find(|end| rest.starts_with(end)) {
            *rest = &rest[end.len()..];
            return Ok(Element { name: local(name), attributes, is_empty: end == "/>", span });
        }
        let key = word(rest);
        if key.is_empty() {
            return Err(source.error(span, "this tag is never closed"));
        }
        // In HTML an attribute may have no value.
        let Some(value) = rest.trim_start().strip_prefix('=').map(str::trim_start) else {
            continue;
        };
        let quoted = ['"', '\''].into_iter().find_map(|q| value.strip_prefix(q)?.split_once(q));
        let cause = || source.error(span_in(source.text, key), "expected a value in quotes");
        let (value, after) = quoted.ok_or_else(cause)?;
        *rest = after;
        attributes.push((key, value));
        source.check_tokens(attributes.len(), span)?;
    }
}

fn word<'a>(rest: &mut &'a str) -> &'a str {
    let end = rest.find(|c: char| c.is_whitespace() || "=/><".contains(c)).unwrap_or(rest.len());
    let word;
    (word, *rest) = rest.split_at(end);
    word
}
