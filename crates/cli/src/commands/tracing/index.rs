//! `luroth index`.

use std::collections::BTreeMap;
use std::ops::Bound;

use clap::Args;
use luroth_poly_core::{Backend, Result};
use luroth_syntax::{Map, fresh_name};
use luroth_tracing::{Cut, Piece, RationalCurve, RealTracing};
use serde_json::{Value, json};

use super::convert::times;
use super::numbers::{decimal, interval, root_json, short};
use crate::input::Input;
use crate::output::{Answer, Page, plain};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Look at real parameters between these ends only, such as 0,1 or 0,inf
    #[arg(long, value_name = "A,B")]
    interval: Option<String>,
    /// Also give G(s, t), the gcd of the numerators of P(s) - P(t)
    #[arg(long)]
    gcd: bool,
}

pub(super) fn run<B: Backend>(arguments: &Arguments, session: &Session) -> Result<Answer> {
    let ends = arguments.interval.as_ref().map(|text| interval::<B>(text, session)).transpose()?;
    let restricted = ends.is_some();
    let [from, to] =
        ends.unwrap_or_default().map(|end| end.map_or(Bound::Unbounded, Bound::Included));
    let map = session.affine_map::<B>(&arguments.input)?;
    let curve = RationalCurve::new(&map.map, &session.context)?;
    let real = curve.real_tracing((from, to), &session.context)?;
    let taken = [&map.coordinates[..], &map.parameters].concat();
    let pair = [fresh_name(&["s", "t", "u"], &taken), map.parameters[0].clone()];

    let text = |page: &mut Page| {
        write_index(page, &map, &curve);
        if arguments.gcd {
            let printer = page.printer(&pair);
            let name = format!("G({}, {})", printer.name(0), printer.name(1));
            page.equation(name, printer.polynomial(&curve.fibre_polynomial()));
        }
        page.blank();
        write_pieces(page, &map.parameters, &real, restricted);
        write_cuts(page, &map.parameters, &real);
    };
    let json = || {
        let pieces = real.pieces.iter().map(|piece| {
            let [from, to] = [&piece.from, &piece.to].map(|end| end.as_ref().map(|cut| cut_json(&map.parameters, cut)));
            json!({ "from": from, "to": to, "count": piece.count, "count_inside": piece.count_inside })
        });
        let degrees = curve.proper_degrees();
        let mut object = json!({
            "index": curve.tracing_index(),
            "proper": curve.is_proper(),
            "degree": curve.degree(),
            "proper_degrees": per_coordinate(&map, &degrees),
            "equation_degrees": <[_; 2]>::try_from(degrees).ok().map(|[x, y]| per_coordinate(&map, &[y, x])),
            "real_index": real.index(),
            "real_index_inside": real.index_inside(),
            "intervals": Value::from_iter(pieces),
        });
        if arguments.gcd {
            object["gcd"] = plain(&pair).polynomial(&curve.fibre_polynomial()).into();
            object["gcd_variables"] = json!(pair);
        }
        object
    };
    Ok(session.answer(&map, text, json))
}

fn per_coordinate<B: Backend>(map: &Map<B>, numbers: &[usize]) -> Value {
    map.coordinates.iter().zip(numbers.iter().copied()).collect()
}

fn write_index<B: Backend>(page: &mut Page, map: &Map<B>, curve: &RationalCurve<B>) {
    let index = curve.tracing_index();
    let kind = if curve.is_proper() { "proper" } else { "not proper" };
    page.say(format!(
        "Tracing index {index}: the map is {kind}, and traces its curve {}.",
        times(index)
    ));
    let (printer, degree) = (page.printer(&map.coordinates), curve.degree());
    page.say(match curve.proper_degrees()[..] {
        [first, second] => {
            let [x, y] = [0, 1].map(|var| printer.name(var));
            format!(
                "The curve's equation has degree {degree}: {second} in ${x}$ and {first} in ${y}$."
            )
        }
        _ => format!("The curve has degree {degree}."),
    });
}

fn write_pieces<B: Backend>(
    page: &mut Page,
    parameter: &[String],
    real: &RealTracing<B>,
    restricted: bool,
) {
    let t = page.printer(parameter).name(0);
    let place = if restricted { " on the interval" } else { "" };
    page.say(format!(
        "Real tracing index {}{place}. Real parameters that reach the point of ${t}$:",
        real.index()
    ));
    let row = |piece: &Piece<B>| {
        let from = piece.from.as_ref().map_or("-∞".into(), |cut| cut_text(page, cut));
        let to = piece.to.as_ref().map_or("∞".into(), |cut| cut_text(page, cut));
        let inside = if restricted {
            format!(", {} of them in the interval", piece.count_inside)
        } else {
            String::new()
        };
        [from, to, format!("{}{inside}", piece.count)]
    };
    let rows: Vec<_> = real.pieces.iter().map(row).collect();
    let [left, right] =
        [0, 1].map(|i| rows.iter().map(|row| row[i].chars().count()).max().unwrap_or(0));
    for [from, to, count] in rows {
        let gap = right - to.chars().count();
        page.say(format!("  ${from:>left$} < {t} < {to}$:{:gap$} {count}", ""));
    }
}

/// Says what the decimals stand for.
fn write_cuts<B: Backend>(page: &mut Page, parameter: &[String], real: &RealTracing<B>) {
    let (mut roots, mut partners) = (BTreeMap::<_, Vec<String>>::new(), Vec::new());
    for cut in real.pieces.iter().filter_map(|piece| piece.to.as_ref()) {
        let root = match cut {
            Cut::Root(root) => root,
            Cut::Partner { of, .. } => {
                partners.push(format!(
                    "${}$ reaches the same point as ${}$.",
                    cut_text(page, cut),
                    short(page, of)
                ));
                of
            }
        };
        let (text, listed) =
            (format!("${}$", short(page, root)), roots.entry(root.polynomial()).or_default());
        if !listed.contains(&text) {
            listed.push(text);
        }
    }
    for (polynomial, values) in roots.into_iter().filter(|(polynomial, _)| polynomial.degree() > 1)
    {
        let verb = if values.len() == 1 { "is a root" } else { "are roots" };
        page.say(format!(
            "{} {verb} of ${}$.",
            values.join(", "),
            page.printer(parameter).univariate(polynomial)
        ));
    }
    partners.iter().for_each(|sentence| page.say(sentence));
}

fn cut_text<B: Backend>(page: &Page, cut: &Cut<B>) -> String {
    match cut {
        Cut::Root(root) => short(page, root),
        Cut::Partner { .. } => decimal(page, &cut.approximation()),
    }
}

fn cut_json<B: Backend>(parameter: &[String], cut: &Cut<B>) -> Value {
    match cut {
        Cut::Root(root) => root_json(parameter, root),
        Cut::Partner { lower, upper, of } => json!({
            "approximation": cut.approximation().to_f64(),
            "partner": root_json(parameter, of),
            "lower": lower.to_string(),
            "upper": upper.to_string(),
        }),
    }
}
