//! The value of `--point`, whose coordinates may hold any constant that a curve may.

use luroth_curves::Point;
use luroth_poly_core::{Backend, Error, Result, Ring};
use luroth_syntax::{Curve, fresh_name};

use super::fields::Ground;
use crate::input::CurveInput;
use crate::session::Session;

/// Each coordinate c as the line X = c, in the constants of the curve and perhaps further ones.
pub(super) fn read<B: Backend>(
    text: &str,
    curve: &Curve<B>,
    input: &CurveInput,
    session: &Session,
) -> Result<Vec<Curve<B>>> {
    let reader =
        input.field.iter().fold(session.reader(), |reader, field| reader.with_field(field));
    let [x, y] = [["X", "U"], ["Y", "V"]].map(|names| fresh_name(&names, &curve.names()));
    let reader = reader.with_variables(&[&x, &y]);
    let mut lines: Vec<Curve<B>> = Vec::new();
    for coordinate in without_brackets(text.trim()).split([',', ':']) {
        // The reader writes a root in terms of those that it has met, so the known ones go first.
        let known = &lines.last().unwrap_or(curve).constants;
        let zero: String = known.iter().map(|constant| format!("0*{} + ", constant.name)).collect();
        lines.push(reader.curve(&format!("{zero}{x} = {coordinate}")).map_err(
            |error| match error {
                Error::InvalidInput(_) => {
                    Error::invalid(format!("`{}` in --point is not a number", coordinate.trim()))
                }
                other => other,
            },
        )?);
    }
    Ok(lines)
}

/// The point over a ground field that holds its constants.
pub(super) fn over<B: Backend>(ground: &Ground<B>, lines: &[Curve<B>]) -> Result<Point<B>> {
    let mut point: Vec<_> =
        lines.iter().map(|line| ground.solve(line)).collect::<Option<_>>().unwrap_or_default();
    if point.len() == 2 {
        point.push(ground.curve.field().one());
    }
    point
        .try_into()
        .map_err(|_| Error::invalid("--point takes two numbers x,y or three numbers X:Y:Z"))
}

fn without_brackets(text: &str) -> &str {
    let Some(inner) = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']))
    else {
        return text;
    };
    // In `(1+a)/2, 1/(1-a)` the outer brackets are no pair.
    let depth = inner.chars().try_fold(0usize, |depth, c| match c {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    if depth.is_some() { inner } else { text }
}
