//! The commands of path data.

use luroth_poly_core::Backend;

use super::numbers::Numbers;
use super::pen::{Arc, Pen, Point};
use crate::error::Result;
use crate::read::cad::span_in;
use crate::source::Span;

const COMMANDS: &str = "MLHVCSQTAZ";

/// The place of the path data, if the text is that alone, in quotes, in `d="…"` or in `path("…")`.
pub(in crate::read::cad) fn bare_path(text: &str) -> Option<Span> {
    let is_wrapping = |c: char| c.is_whitespace() || "\"'`“”‘’();".contains(c);
    let mut path = text.trim_matches(is_wrapping);
    for prefix in ["svg", "d", "=", ":", "path"] {
        path = path.strip_prefix(prefix).unwrap_or(path).trim_start_matches(is_wrapping);
    }
    let mut start = Numbers(path.strip_prefix(['M', 'm'])?);
    let is_plain = |c: char| c.is_alphanumeric() || c.is_whitespace() || "+-.,&#;".contains(c);
    (start.digits().is_some() && start.digits().is_some() && path.chars().all(is_plain))
        .then(|| span_in(text, path))
}

impl<B: Backend> Pen<'_, '_, B> {
    pub(super) fn path(&mut self, text: &str) -> Result<()> {
        let (mut numbers, mut repeated) = (Numbers(text), None);
        if numbers.peek().is_some_and(|first| !matches!(first, 'M' | 'm')) {
            return Err(numbers.error(self.data, "a path begins with M or m"));
        }
        // The control point that S or T mirrors, with the degree of its curve.
        let mut handle = None;
        while let Some(next) = numbers.peek() {
            self.span = span_in(self.data.text(), &numbers.0[..next.len_utf8()]);
            let command = if COMMANDS.contains(next.to_ascii_uppercase()) {
                numbers.0 = &numbers.0[1..];
                next
            } else {
                let cause = "expected a command: one of M, L, H, V, C, S, Q, T, A and Z";
                let repeated = repeated.filter(|_| !next.is_alphabetic());
                repeated.ok_or_else(|| numbers.error(self.data, cause))?
            };
            handle = self.command(command, &mut numbers, handle)?;
            repeated = match command {
                'M' => Some('L'),
                'm' => Some('l'),
                'Z' | 'z' => None,
                other => Some(other),
            };
        }
        Ok(())
    }

    /// Draws one command, and gives its last inner control point with its degree.
    fn command(
        &mut self,
        command: char,
        numbers: &mut Numbers,
        handle: Option<(Point<B>, usize)>,
    ) -> Result<Option<(Point<B>, usize)>> {
        let (letter, here) = (command.to_ascii_uppercase(), self.position.clone());
        let origin = if command == letter { [0.into(), 0.into()] } else { here.clone() };
        let point = |pen: &mut Self, numbers: &mut Numbers| -> Result<Point<B>> {
            let [x, y] = numbers.pair(pen.data)?;
            Ok([x + &origin[0], y + &origin[1]])
        };
        match letter {
            'M' => point(self, numbers).and_then(|start| self.move_to(start))?,
            'L' => point(self, numbers).and_then(|end| self.curve(&[end], letter))?,
            'Z' => self.close()?,
            'H' | 'V' => {
                let (axis, mut end) = (usize::from(letter == 'V'), here);
                end[axis] = numbers.number(self.data)? + &origin[axis];
                self.curve(&[end], letter)?;
            }
            'A' => {
                let (radii, rotation) = (numbers.pair(self.data)?, numbers.number(self.data)?);
                let (is_large, ascends) = (numbers.flag(self.data)?, numbers.flag(self.data)?);
                let end = point(self, numbers)?;
                self.arc(Arc { radii, rotation, is_large, ascends }, end)?;
            }
            _ => {
                let degree = if matches!(letter, 'C' | 'S') { 3 } else { 2 };
                let mut points = Vec::new();
                if matches!(letter, 'S' | 'T') {
                    let handle = handle.filter(|(_, before)| *before == degree);
                    let handle = handle.map_or(here.clone(), |(point, _)| point);
                    points.push([0, 1].map(|i| &here[i] * 2 - &handle[i]));
                }
                while points.len() < degree {
                    points.push(point(self, numbers)?);
                }
                self.curve(&points, letter)?;
                return Ok(Some((points.swap_remove(degree - 2), degree)));
            }
        }
        Ok(None)
    }
}
