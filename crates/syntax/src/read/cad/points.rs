//! Lists of numbers and of points, in brackets or on lines.

use luroth_poly_core::{Backend, Rational};

use crate::error::Result;
use crate::read::Input;
use crate::token::{Gap, Kind, Token, outermost, span_of, split_group};

impl Input<'_> {
    /// A leading `4x4`, and what follows it.
    pub(super) fn shape<'a>(&self, tokens: &'a [Token]) -> (Option<[usize; 2]>, &'a [Token]) {
        let shaped = [2, 3].into_iter().find_map(|length| {
            let (head, rest) = tokens.split_at_checked(length)?;
            let (rows, columns) = self.source.at(span_of(head)).split_once(['x', '×'])?;
            Some((Some([rows.trim().parse().ok()?, columns.trim().parse().ok()?]), rest))
        });
        shaped.unwrap_or((None, tokens))
    }

    /// The control points, in rows. A point is an innermost bracket, or else a line.
    pub(super) fn rows<'a>(&self, tokens: &'a [Token]) -> Vec<Vec<&'a [Token]>> {
        let bracketed =
            |tokens: &[Token]| tokens.iter().any(|token| matches!(token.kind, Kind::Open(_)));
        let mut tokens = trim(tokens);
        while let Some((inner, [])) = split_group(tokens).filter(|(inner, _)| bracketed(inner)) {
            tokens = trim(inner);
        }
        // Where points stand on bare lines, a semicolon is a spreadsheet's separator of columns.
        let table = !bracketed(tokens) && tokens.iter().skip(1).any(|token| token.gap == Gap::Line);
        let starts = |&(i, token): &(usize, &Token)| {
            let first =
                i == 0 || token.gap == Gap::Line || !table && tokens[i - 1].kind == Kind::Semicolon;
            first && !matches!(token.kind, Kind::Close(_))
        };
        let starts: Vec<usize> =
            outermost(tokens).filter(starts).map(|(i, _)| i).chain([tokens.len()]).collect();
        let lines = starts
            .windows(2)
            .map(|line| trim(&tokens[line[0]..line[1]]))
            .filter(|line| !line.is_empty());
        let all = groups(tokens);
        match all.first() {
            _ if !bracketed(tokens) => lines.map(|line| vec![line]).collect(),
            Some(first) if bracketed(first) => all.into_iter().map(groups).collect(),
            _ => lines.map(groups).collect(),
        }
    }

    pub(super) fn point<B: Backend>(&self, tokens: &[Token]) -> Result<Vec<Rational<B>>> {
        let point = self.row_of_numbers(tokens)?;
        if (2..point.len()).contains(&tokens.split(|token| token.kind == Kind::Semicolon).count()) {
            let cause = "this may be one point or several; put each in brackets";
            return Err(self.source.error(span_of(tokens), cause));
        }
        Ok(point)
    }

    /// Signed decimals or fractions, between commas, spaces or brackets.
    pub(super) fn row_of_numbers<B: Backend>(&self, tokens: &[Token]) -> Result<Vec<Rational<B>>> {
        let spaced = |a: &Token, b: &Token| {
            a.kind == Kind::Number && b.gap != Gap::None && b.kind != Kind::Over
        };
        let is_mark =
            |t: &Token| is_separator(t) || matches!(t.kind, Kind::Open(_) | Kind::Close(_));
        let tight = |t: &[Token]| {
            t[0].kind == Kind::Number
                && t[1].kind == Kind::Comma
                && t[2].kind == Kind::Number
                && t[2].gap == Gap::None
        };
        let loose = tokens.windows(2).any(|t| {
            spaced(&t[0], &t[1]) && !is_mark(&t[1])
                || t[0].kind == Kind::Semicolon
                || t[0].kind == Kind::Comma && t[1].gap == Gap::Space && t[1].kind == Kind::Number
        });
        if let Some(comma) = tokens.windows(3).find(|t| loose && tight(t)) {
            return Err(self
                .source
                .error(comma[1].span, "this may be a decimal comma; write a decimal point"));
        }
        let items: Vec<_> =
            tokens.split(is_mark).flat_map(|run| run.chunk_by(|a, b| !spaced(a, b))).collect();
        let binary = |t: &[Token]| {
            spaced(&t[0], &t[1])
                && matches!(t[1].kind, Kind::Plus | Kind::Minus)
                && t[2].gap != Gap::None
        };
        match tokens.windows(3).find(|t| binary(t)) {
            Some(sum) => {
                Err(self.source.error(sum[1].span, "expected a decimal or a fraction, not a sum"))
            }
            None => self.numbers(&items),
        }
    }
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Equals | Kind::Dot)
}

pub(super) fn trim(tokens: &[Token]) -> &[Token] {
    let start = tokens.iter().take_while(|token| is_separator(token)).count();
    let end = tokens.iter().rposition(|token| !is_separator(token)).map_or(start, |last| last + 1);
    &tokens[start..end]
}

/// The contents of successive brackets. Anything else ends the list as one more item.
fn groups(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut groups = Vec::new();
    while let rest @ [_, ..] = trim(tokens) {
        let (group, rest) = split_group(rest).unwrap_or((rest, &[]));
        groups.push(group);
        tokens = rest;
    }
    groups
}
