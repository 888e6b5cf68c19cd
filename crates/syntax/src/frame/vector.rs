//! Sums of multiples of the unit vectors i, j and k.

use super::{Frame, join, trim_end};
use crate::list;
use crate::token::{Kind, Token, outermost};

const UNITS: [char; 3] = ['i', 'j', 'k'];

/// A term, as its unit vector and the rest.
struct Component {
    unit: usize,
    tokens: Vec<Token>,
}

impl Frame<'_> {
    /// Writes a tuple for a sum in which each term begins or ends with a unit vector, if there are
    /// two different ones and they occur nowhere else.
    pub(super) fn gather_components(&mut self) {
        let tokens = trim_end(&self.tokens).to_vec();
        let length =
            list::label(&tokens, &self.words).map_or(tokens.len(), |label| label.rest.len());
        let (label, sum) = tokens.split_at(tokens.len() - length);
        let is_sign = |&(i, token): &(usize, &Token)| {
            matches!(token.kind, Kind::Plus | Kind::Minus)
                && i > 0
                && sum[i - 1].kind.ends_operand()
        };
        let ends = outermost(sum).filter(is_sign).map(|(i, _)| i).chain([sum.len()]);
        let (mut coordinates, mut start) = ([const { Vec::<Token>::new() }; 3], 0);
        let known_words = self.words.len();
        for end in ends {
            let Some(Component { unit, mut tokens }) = self.component(&sum[start..end]) else {
                return self.words.truncate(known_words);
            };
            if !coordinates[unit].is_empty() && !matches!(tokens[0].kind, Kind::Plus | Kind::Minus)
            {
                tokens.insert(0, tokens[0].implied(Kind::Plus));
            }
            coordinates[unit].extend(tokens);
            start = end;
        }
        if coordinates.iter().filter(|tokens| !tokens.is_empty()).count() < 2 {
            return;
        }
        let size = if coordinates[2].is_empty() { 2 } else { 3 };
        for empty in coordinates.iter_mut().filter(|tokens| tokens.is_empty()) {
            empty.push(sum[0].implied(Kind::Integer(0)));
        }
        self.tokens = label.to_vec();
        self.tokens.push(sum[0].implied(Kind::Open(')')));
        self.tokens.extend(join(&coordinates[..size], Kind::Semicolon));
        self.tokens.push(sum[sum.len() - 1].implied(Kind::Close(')')));
    }

    fn component(&mut self, term: &[Token]) -> Option<Component> {
        let signs = term.iter().take_while(|t| matches!(t.kind, Kind::Plus | Kind::Minus)).count();
        let (signs, product) = term.split_at(signs);
        let (unit, factor) = self.ending_in_unit(product).or_else(|| {
            let (first, rest) = product.split_first()?;
            let rest = if rest.first()?.kind == Kind::Times { &rest[1..] } else { rest };
            rest.first().filter(|next| next.kind.starts_operand())?;
            Some((self.unit(first)?, rest.to_vec()))
        })?;
        let is_foreign = |token: &Token| {
            !token.kind.ends_operand()
                && !token.kind.starts_operand()
                && !matches!(
                    token.kind,
                    Kind::Times | Kind::Over | Kind::Power | Kind::Plus | Kind::Minus
                )
        };
        let is_plain = factor.iter().all(|token| self.unit(token).is_none())
            && !outermost(&factor).any(|(_, token)| is_foreign(token));
        is_plain.then(|| Component { unit, tokens: [signs, &factor].concat() })
    }

    /// The unit vector at the end of a product, perhaps as the last letter of a word, and the rest.
    fn ending_in_unit(&mut self, product: &[Token]) -> Option<(usize, Vec<Token>)> {
        let (last, rest) = product.split_last()?;
        if let Some(unit) = self.unit(last) {
            return match rest {
                [] => Some((unit, vec![last.implied(Kind::Integer(1))])),
                [factor @ .., Token { kind: Kind::Times, .. }] if !factor.is_empty() => {
                    Some((unit, factor.to_vec()))
                }
                [.., end] => end.kind.ends_operand().then(|| (unit, rest.to_vec())),
            };
        }
        let word = self.word(last)?;
        let unit = UNITS.iter().position(|unit| word.ends_with(*unit))?;
        let parameter = &word[..word.len() - 1];
        if !["s", "t", "u", "v", "uv", "st"].contains(&parameter) {
            return None;
        }
        self.words.push(parameter.to_owned());
        let parameter = Token { kind: Kind::Word(self.words.len() as u32 - 1), ..*last };
        Some((unit, [rest, &[parameter]].concat()))
    }

    fn unit(&self, token: &Token) -> Option<usize> {
        UNITS.iter().position(|unit| self.word(token).is_some_and(|word| word.chars().eq([*unit])))
    }
}
