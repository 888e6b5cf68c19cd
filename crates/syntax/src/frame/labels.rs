//! Names and numbers beside the equations of a list.

use super::{Frame, is_separator, join, runs};
use crate::token::{Gap, Kind, Token, outermost};

impl Frame<'_> {
    /// Drops the numbers of lines that are all numbered, from 1 on: `(1) …`, `1. …` or `… (1)`.
    pub(super) fn drop_numbering(&mut self) {
        let lines = runs(&self.tokens, |token| token.kind == Kind::Semicolon, |_| true);
        let numbered =
            lines.iter().zip(1..).map(|(line, number)| self.without_number(line, number));
        if let Some(lines) = numbered.collect::<Option<Vec<_>>>().filter(|lines| lines.len() > 1) {
            self.tokens = join(&lines, Kind::Semicolon);
        }
    }

    fn without_number<'t>(&self, line: &'t [Token], number: usize) -> Option<&'t [Token]> {
        let reads = |tokens: &[Token], text: String| {
            tokens.iter().map(|token| self.source.at(token.span)).collect::<String>() == text
        };
        let is_apart = |place: usize| line.get(place).is_some_and(|token| token.gap != Gap::None);
        if is_apart(1) && reads(&line[..1], format!("{number}.")) {
            return Some(&line[1..]);
        } else if is_apart(3) && reads(&line[..3], format!("({number})")) {
            return Some(&line[3..]);
        }
        let tag = line.len().checked_sub(3).filter(|&tag| tag > 0 && is_apart(tag))?;
        reads(&line[tag..], format!("({number})")).then(|| super::trim_end(&line[..tag]))
    }

    /// Writes `:=` for the colons of a list in which each item has the form `name: …`, as in Maxima.
    pub(super) fn define_at_colons(&mut self) {
        let is_labelled = |item: &[Token]| {
            matches!(
                item,
                [Token { kind: Kind::Word(_), .. }, Token { kind: Kind::Colon, .. }, _, ..]
            )
        };
        let colons =
            |item: &[Token]| outermost(item).filter(|(_, t)| t.kind == Kind::Colon).count();
        let items = runs(&self.tokens, is_separator, is_labelled);
        if items.len() > 1 && items.iter().all(|item| is_labelled(item) && colons(item) == 1) {
            let defined =
                |item: &&[Token]| [&[item[0], item[1].implied(Kind::Define)], &item[2..]].concat();
            self.tokens = join(&Vec::from_iter(items.iter().map(defined)), Kind::Semicolon);
        }
    }
}
