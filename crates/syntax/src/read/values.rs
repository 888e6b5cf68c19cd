//! Values for names, such as `a = 2, n = 3`. They replace tokens, so that one may be an exponent.

use crate::error::Result;
use crate::lexer::{Lexed, lex};
use crate::list;
use crate::source::{Source, Span};
use crate::token::{Gap, Kind, Token, VALUE, span_of};
use crate::words::Resolved;

/// Names with the tokens of their values.
#[derive(Default)]
pub(super) struct Values(Vec<(String, Vec<Token>)>);

impl Values {
    /// Reads the source from the byte `start` on, and adds its words to the table.
    pub(super) fn read(source: Source, start: usize, words: &mut Vec<String>) -> Result<Self> {
        let own = Source { text: &source.text[start..], ..source };
        let Lexed { tokens, words: own_words } = lex(own, &[])?;
        let mut values = Vec::<(String, Vec<Token>)>::new();
        for item in list::split(own, &tokens, false)?.items {
            let label = list::label(item, &own_words)
                .ok_or_else(|| own.error(span_of(item), "--set takes values, as in a=2,b=1/3"))?;
            if values.iter().any(|(name, _)| name == label.name) {
                return Err(own.error(span_of(item), "--set gives this name two values"));
            }
            let moved = label.rest.iter().map(|token| Token {
                kind: match token.kind {
                    Kind::Word(word) => Kind::Word(word + words.len() as u32),
                    other => other,
                },
                span: Span::new(start + token.span.start as usize, start + token.span.end as usize),
                gap: token.gap,
            });
            values.push((label.name.to_owned(), moved.collect()));
        }
        words.extend(own_words);
        Ok(Self(values))
    }

    /// Adds the text's own values, for the names that have none.
    pub(super) fn add(&mut self, mut own: Vec<(String, Vec<Token>)>) {
        own.retain(|(name, _)| self.names().all(|given| given != name));
        self.0.extend(own);
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.0.iter().map(|(name, _)| name)
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &[Token]> {
        self.0.iter().map(|(_, tokens)| &tokens[..])
    }

    pub(super) fn notes(&self, source: Source) -> Vec<String> {
        let given =
            self.0.iter().map(|(name, value)| format!("{name} = {}", source.at(span_of(value))));
        let given = Vec::from_iter(given).join(", ");
        Vec::from_iter((!given.is_empty()).then(|| format!("It was read with {given}.")))
    }

    /// Takes the resolved [`items`](Self::items) off the end, and puts them in place of their names.
    pub(super) fn put_in(&self, source: Source, mut resolved: Resolved) -> Result<Resolved> {
        if self.0.is_empty() {
            return Ok(resolved);
        }
        let Resolved { variables, items } = &mut resolved;
        let (mut values, mut count) = (Vec::<Vec<Token>>::new(), 0);
        let place_of = |token: &Token| {
            let Kind::Variable(var) = token.kind else { return None };
            self.names().position(|name| *name == variables[var as usize])
        };
        let mut with_values = |item: &[Token], values: &[Vec<Token>]| -> Result<Vec<Token>> {
            let mut written = Vec::new();
            for &token in item {
                let Some(place) = place_of(&token) else {
                    written.push(token);
                    continue;
                };
                let cause = "a value cannot hold a name that is set only after it";
                let value = values.get(place).ok_or_else(|| source.error(token.span, cause))?;
                let gap = if token.gap == Gap::Line { Gap::Line } else { Gap::None };
                written.push(Token { kind: Kind::Open(VALUE), gap, ..token });
                written.extend(value);
                written.push(Token { kind: Kind::Close(VALUE), gap: Gap::None, ..token });
                count += value.len();
                source.check_tokens(count, token.span)?;
            }
            Ok(written)
        };
        for value in items.split_off(items.len() - self.0.len()) {
            values.push(with_values(&value, &values)?);
        }
        for item in items {
            *item = with_values(item, &values)?;
        }
        Ok(resolved)
    }
}
