//! A plane curve, by its equation.

use std::fmt;
use std::str::FromStr;

use luroth_poly_core::Backend;
use luroth_syntax::Style;
use serde_json::{Value, json};

use super::{Field, Formula, Map, Scope};
use crate::page::{Echo, Page};
use crate::request::Session;
use crate::settings::on_backend;
use crate::{Error, Input, Result, Settings};

/// An affine plane curve.
///
/// ```
/// let curve: luroth_api::Curve = "y² = x³ + 1/4".parse()?;
/// assert_eq!(curve.to_string(), "4*x^3 - 4*y^2 + 1 = 0");
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The polynomial that vanishes on it, in two variables.
    pub equation: Formula,
    /// Sentences on how the text was read.
    pub notes: Vec<String>,
    /// The map that traces it, if it was given by one.
    pub map: Option<Box<Map>>,
}

impl Curve {
    pub(crate) fn of<B: Backend>(read: &luroth_syntax::Curve<B>) -> Self {
        let scope = Scope::over(&Field::of_letters(&read.letters), &read.variables);
        let map = read.map.as_ref().map(|map| Box::new(Map::of(map)));
        Self { equation: scope.equation(&read.polynomial), notes: read.notes.clone(), map }
    }

    pub(crate) fn new(equation: Formula) -> Self {
        Self { equation, notes: Vec::new(), map: None }
    }
}

impl Echo for Curve {
    fn echo(&self, page: &mut Page) {
        if let Some(map) = &self.map {
            map.echo(page);
            page.say("Its image is the curve");
        } else {
            let constants = page.constants(self.equation.field());
            let variables = self.equation.variables();
            let kind = if variables.len() == 2 { "Curve" } else { "Surface" };
            page.say(format!("{kind} in {}{constants}:", page.list(variables)));
        }
        page.equation(page.abridge(&self.equation), "0");
        if self.map.is_none() {
            page.explain(self.equation.field());
        }
        self.notes.iter().for_each(|note| page.say(note));
    }

    fn json(&self) -> Value {
        let Self { equation, notes, map } = self;
        let mut object = json!({ "variables": equation.variables(), "equation": equation, "notes": notes, "symbolic_constants": equation.field().symbols() });
        if let Some(map) = map {
            object["given"] = map.json();
        }
        object
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{} = 0", self.equation.print(Style::Factored));
        f.write_str(&self.equation.field().qualify(text))
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Field::unqualify(text).try_into()
    }
}

impl TryFrom<Input> for Curve {
    type Error = Error;

    fn try_from(input: Input) -> Result<Self> {
        let settings = Settings::default();
        on_backend!(settings.backend, B => Ok(Self::of(&input.curve::<B>(&Session::new(&settings))?)))
    }
}

impl From<Curve> for Input {
    fn from(curve: Curve) -> Self {
        Field::unqualify(&curve.to_string()).with_vars(curve.equation.variables().join(","))
    }
}
