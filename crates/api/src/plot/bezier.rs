//! `bezier`.

use luroth_poly_core::{Backend, Integer, Rational};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::ground::needs_values;
use crate::page::{Echo, Page, Present};
use crate::request::{Session, lenient, option};
use crate::value::Scope;
use crate::{Error, Formula, Input, Map, Result};

/// Asks for an arc of a parametrized curve as exact Bézier control points and weights.
///
/// ```
/// let report = luroth_api::Bezier::new("(t, t^2)").run()?;
/// assert_eq!(report.points[1][0].to_string(), "1/2");
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Bezier {
    /// The map.
    #[serde(flatten)]
    pub input: Input,
    /// The parameters at the arc's start and end; `0,1` by default.
    #[serde(deserialize_with = "lenient::value")]
    pub interval: Option<String>,
    /// The degree of the Bézier curve; by default the least with finite control points.
    #[serde(deserialize_with = "lenient::value")]
    pub degree: Option<usize>,
}

/// The answer to [`Bezier`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BezierReport {
    /// What was read.
    pub input: Map,
    /// The parameters at the arc's start and end.
    pub interval: [Formula; 2],
    /// The control points.
    pub points: Vec<Vec<Formula>>,
    /// An integer weight for each.
    pub weights: Vec<Formula>,
    is_polynomial: bool,
    has_negative_weight: bool,
}

impl Bezier {
    pub(crate) fn compute<B: Backend>(&self, session: &Session) -> Result<BezierReport> {
        let interval = self.interval.as_deref().unwrap_or("0,1");
        let [Some(from), Some(to)] = option::interval::<B>(interval, session)? else {
            let cause = "a Bézier curve needs an interval with finite ends";
            return Err(Error::invalid(cause).in_option("interval"));
        };
        let (ends, read) = ([from, to], self.input.affine_map::<B>(session)?);
        needs_values(&read.letters, "a Bézier curve")?;
        if let Some(letter) = read.letters.first() {
            let cause = format!("control points are rational; write {} in decimals", letter.name);
            return Err(Error::invalid(cause));
        }
        let luroth_plot::Bezier { points, weights, .. } =
            luroth_plot::Bezier::new(&read.map, ends.clone(), self.degree, &session.context)?;
        Ok(BezierReport {
            input: Map::of(&read),
            interval: ends.each_ref().map(Scope::rational),
            points: points
                .iter()
                .map(|point| point.iter().map(Scope::rational).collect())
                .collect(),
            is_polynomial: weights.iter().all(Integer::is_one),
            has_negative_weight: weights.iter().any(Integer::is_negative),
            weights: weights.into_iter().map(|w| Scope::rational(&Rational::from(w))).collect(),
        })
    }
}

impl Present for BezierReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let t = page.name(self.input.parameters.first().map_or("t", String::as_str));
        let [from, to] = self.interval.each_ref().map(|end| page.show(end));
        let (kind, degree) =
            (if self.is_polynomial { "a" } else { "a rational" }, self.points.len() - 1);
        page.say(format!(
            "From ${t} = {from}$ to ${t} = {to}$ it is {kind} Bézier curve of degree {degree}:"
        ));
        let points = Vec::from_iter(self.points.iter().map(|point| page.tuple(point, ", ")));
        if page.is_latex() {
            for (i, (point, weight)) in points.iter().zip(&self.weights).enumerate() {
                page.equation(
                    format!("P_{{{i}}}"),
                    format!("{point}, \\quad w_{{{i}}} = {weight}"),
                );
            }
        } else if self.is_polynomial {
            page.formula(format!("bezier {}", points.join(" ")));
        } else {
            let weights = page.join(&self.weights, ", ");
            page.formula(format!("bezier {} weights {weights}", points.join(" ")));
        }
        if self.has_negative_weight {
            page.say(
                "Some weights are negative. A shorter interval or a higher --degree avoids that.",
            );
        }
    }

    fn keys(&self) -> Value {
        json!({
            "degree": self.points.len() - 1,
            "interval": self.interval,
            "points": self.points,
            "weights": self.weights,
        })
    }
}
