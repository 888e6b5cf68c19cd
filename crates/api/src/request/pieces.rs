//! A spline or a path is answered piece by piece.

use std::collections::HashSet;

use luroth_poly_core::{Backend, Rational};
use luroth_syntax::{InputKind, Piece};
use serde_json::{Value, json};

use super::{Session, option};
use crate::page::{Echo, Page, Present};
use crate::value::Scope;
use crate::{Error, ErrorKind, Formula, Input, Map, Result, Settings};

/// The answer for one piece of a spline or a path.
///
/// ```
/// let answer = luroth_api::Implicitize::new("M 0 0 L 1 1 Q 2 0 3 1").run()?;
/// assert_eq!(answer.pieces[1].name, "segment 2 (Q)");
/// assert_eq!(answer.pieces[1].report.clone()?.degree, Some(2));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PieceAnswer<R> {
    /// Its place in the input, such as `knot span [0, 1/2]` or `segment 3 (C)`.
    pub name: String,
    /// The ends of each parameter's range.
    pub ranges: Vec<[Formula; 2]>,
    /// The report, or why the request does not apply to this piece.
    pub report: Result<R>,
    notes: Vec<String>,
}

impl Input {
    /// The pieces of CAD data, and none for any other input.
    pub(crate) fn pieces<B: Backend>(&self, settings: &Settings) -> Result<Vec<Piece<B>>> {
        let variables = self.vars.as_deref().map(|text| option::variables("vars", text));
        let reader = self.reader::<B>(settings)?;
        Ok(reader.with_variables(&variables.transpose()?.unwrap_or_default()).read(&self.text)?)
    }
}

impl Session<'_> {
    /// The range of the first parameter, if the input is one of several pieces.
    pub(crate) fn piece_range<B: Backend>(&self) -> Result<Option<[Rational<B>; 2]>> {
        let Some(ends) = &self.range else { return Ok(None) };
        let [from, to] = ends.each_ref().map(|end| option::read("interval", &end.expanded(), self));
        Ok(Some([from?, to?]))
    }
}

/// Answers the request for each piece, as if its map were the input.
pub(super) fn answer_each<B: Backend, Q, R>(
    mut request: Q,
    pieces: Vec<Piece<B>>,
    settings: &Settings,
    input: fn(&mut Q) -> &mut Input,
    compute: fn(&Q, &Session) -> Result<R>,
) -> Result<Vec<PieceAnswer<R>>> {
    let mut settings = settings.clone();
    // The limit was for the text as given, and a piece's formulas may be longer than that.
    settings.limits.input = usize::MAX;
    let mut answers = Vec::new();
    for Piece { name, map, ranges, .. } in pieces {
        let ranges = Vec::from_iter(ranges.iter().map(|ends| ends.each_ref().map(Scope::rational)));
        *input(&mut request) = Input::from(Map::of(&map)).with_kind(InputKind::Map);
        let mut session = Session::new(&settings);
        session.range = ranges.first().cloned();
        match compute(&request, &session) {
            Err(error) if error.kind() != ErrorKind::Invalid => return Err(error),
            report => answers.push(PieceAnswer { name, ranges, report, notes: map.notes }),
        }
    }
    Ok(answers)
}

/// An input of several pieces, as it was read.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    count: usize,
    pub notes: Vec<String>,
}

impl Outline {
    /// From the notes of each piece, which mostly repeat.
    pub(crate) fn new<'a>(notes: impl ExactSizeIterator<Item = &'a Vec<String>>) -> Self {
        let (count, mut seen) = (notes.len(), HashSet::new());
        Self { count, notes: notes.flatten().filter(|note| seen.insert(*note)).cloned().collect() }
    }
}

impl Echo for Outline {
    fn echo(&self, page: &mut Page) {
        page.say(format!("The input has {} pieces.", self.count));
        self.notes.iter().for_each(|note| page.say(note));
    }

    fn json(&self) -> Value {
        json!({ "pieces": self.count, "notes": self.notes })
    }
}

fn outline<R>(pieces: &[PieceAnswer<R>]) -> Outline {
    Outline::new(pieces.iter().map(|piece| &piece.notes))
}

fn refusal(error: &Error) -> String {
    format!("It has no answer: {}.", error.with_flags().lines().next().unwrap_or_default())
}

pub(super) fn write<R: Present>(pieces: &[PieceAnswer<R>], page: &mut Page) {
    outline(pieces).echo(page);
    for (i, piece) in pieces.iter().enumerate() {
        page.blank();
        page.say(format!("Piece {}: {}.", i + 1, piece.name));
        match &piece.report {
            Ok(report) => report.write_whole(page),
            Err(error) => page.say(refusal(error)),
        }
    }
}

pub(super) fn json<R: Present>(pieces: &[PieceAnswer<R>]) -> Value {
    let entries = pieces.iter().map(|piece| {
        let mut entry = match &piece.report {
            Ok(report) => report.to_json(),
            Err(error) => json!({ "error": error.with_flags() }),
        };
        entry["piece"] = json!({ "name": piece.name, "ranges": piece.ranges });
        entry
    });
    json!({ "pieces": Value::from_iter(entries), "input": outline(pieces).json() })
}
