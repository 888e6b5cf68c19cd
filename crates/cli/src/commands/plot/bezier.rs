//! `luroth bezier`.

use clap::Args;
use luroth_plot::Bezier;
use luroth_poly_core::{Backend, Error, Integer, Rational, Result};
use serde_json::{Value, json};

use super::interval;
use crate::input::Input;
use crate::output::{Answer, Page};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The parameters at the arc's start and end
    #[arg(long, value_name = "A,B", default_value = "0,1")]
    interval: String,
    /// The degree of the Bézier curve [default: the least with finite control points]
    #[arg(long)]
    degree: Option<usize>,
}

pub(super) fn run<B: Backend>(arguments: &Arguments, session: &Session) -> Result<Answer> {
    let [Some(from), Some(to)] = interval::<B>(&arguments.interval, session)? else {
        return Err(Error::invalid("a Bézier curve needs an interval with finite ends"));
    };
    let ends = [from, to];
    let map = session.affine_map::<B>(&arguments.input)?;
    let bezier = Bezier::new(&map.map, ends.clone(), arguments.degree, &session.context)?;
    let (degree, polynomial) =
        (bezier.points.len() - 1, bezier.weights.iter().all(Integer::is_one));
    let weights = Vec::from_iter(bezier.weights.iter().map(Integer::to_string));
    let text = |page: &mut Page| {
        let printer = page.printer(&map.parameters);
        let (t, [from, to]) = (printer.name(0), ends.each_ref().map(|end| printer.number(end)));
        let kind = if polynomial { "a" } else { "a rational" };
        page.say(format!(
            "From ${t} = {from}$ to ${t} = {to}$ it is {kind} Bézier curve of degree {degree}:"
        ));
        let points = bezier
            .points
            .iter()
            .map(|point| printer.tuple(point.iter().map(|c| printer.number(c))));
        let points = Vec::from_iter(points);
        if page.is_latex() {
            for (i, (point, weight)) in points.iter().zip(&weights).enumerate() {
                page.equation(
                    format!("P_{{{i}}}"),
                    format!("{point}, \\quad w_{{{i}}} = {weight}"),
                );
            }
        } else {
            let weights =
                if polynomial { String::new() } else { format!(" weights {}", weights.join(", ")) };
            page.formula(format!("bezier {}{weights}", points.join(" ")));
        }
        if bezier.weights.iter().any(Integer::is_negative) {
            page.say(
                "Some weights are negative. A shorter interval or a higher --degree avoids that.",
            );
        }
    };
    let json = || {
        let strings =
            |numbers: &[Rational<B>]| Value::from_iter(numbers.iter().map(Rational::to_string));
        let points = Value::from_iter(bezier.points.iter().map(|point| strings(point)));
        json!({ "degree": degree, "interval": strings(&ends), "points": points, "weights": weights })
    };
    Ok(session.answer(&map, text, json))
}
