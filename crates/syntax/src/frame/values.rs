//! Values that a curve or a map gives its own names: `a = 2; x = a cos t; y = sin t`.

use std::collections::BTreeSet;

use super::{Frame, is_separator, join, runs};
use crate::list::{self, Label};
use crate::token::{Kind, Token};
use crate::words::RADII;

const COORDINATES: [&str; 8] = ["x", "y", "z", "w", "X", "Y", "Z", "W"];

impl Frame<'_> {
    /// Takes out the items `name = value` whose name the others use, if that leaves named coordinates,
    /// or if the values are numbers and it leaves one formula.
    pub(crate) fn take_values(&mut self) -> Vec<(String, Vec<Token>)> {
        let separates =
            |token: &Token| is_separator(token) || self.is_one_of(token, &["where", "with"]);
        let items = runs(&self.tokens, separates, |line| line[0].kind.starts_operand());
        if !(2..=self.source.limits.variables).contains(&items.len()) {
            return Vec::new();
        }
        let (mut values, mut rest) = (Vec::new(), Vec::new());
        for (place, item) in items.iter().enumerate() {
            let is_used = |label: &Label| {
                let mut others = items.iter().enumerate().filter(|(other, _)| *other != place);
                label.arguments.is_empty()
                    && !COORDINATES.contains(&label.name)
                    && !list::has_equals(label.rest)
                    && !list::mentions(label.rest, label.name, &self.words)
                    && others.any(|(_, other)| list::mentions(other, label.name, &self.words))
            };
            match list::label(item, &self.words).filter(is_used) {
                Some(label) => values.push((label.name.to_owned(), label.rest.to_vec())),
                None => rest.push(*item),
            }
        }
        let is_solved_for = |item: &[Token], names: &[&str]| {
            list::label(item, &self.words).map(|label| names.contains(&label.name))
        };
        let is_coordinate = |item: &&[Token]| is_solved_for(item, &COORDINATES) == Some(true);
        let is_subject = match &rest[..] {
            [] => false,
            [only] => {
                let mut tokens = values.iter().flat_map(|(_, value)| value);
                // In `u^2 + v^2 = 1, u = 0` the second is as likely to be another equation.
                let is_cartesian = ["x", "X"].iter().any(|x| list::mentions(only, x, &self.words));
                let is_formula = is_solved_for(only, &RADII)
                    .unwrap_or_else(|| is_cartesian || !list::has_equals(only));
                tokens.all(|token| self.word(token).is_none())
                    && (is_coordinate(only) || is_formula)
            }
            several => several.iter().all(is_coordinate),
        };
        let names = BTreeSet::from_iter(values.iter().map(|(name, _)| name));
        if values.is_empty() || !is_subject || names.len() < values.len() {
            return Vec::new();
        }
        self.tokens = join(&rest, Kind::Semicolon);
        values
    }
}
