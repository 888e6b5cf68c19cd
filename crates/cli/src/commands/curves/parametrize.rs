//! `parametrize`.

use clap::{Args, ValueEnum};
use luroth_algebra::{AlgebraicField, AlgebraicNumber, RationalFunction};
use luroth_curves::{
    Component, FieldChoice, Obstruction, Parametrization, Pencil, PencilDegree, PencilOptions,
    Point,
};
use luroth_poly_core::{Backend, Context, Error, Result};
use luroth_syntax::Printer;
use serde_json::{Value, json};

use super::fields::Ground;
use super::{components, point};
use crate::input::CurveInput;
use crate::output::{Answer, Page, named};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Options {
    #[command(flatten)]
    input: CurveInput,
    /// Also give the parameter as a function of the coordinates
    #[arg(long)]
    inverse: bool,
    /// Ask for polynomials in place of rational functions; exit 1 if there are none
    #[arg(long, conflicts_with = "pencil_degree")]
    polynomial: bool,
    /// How to find it [default: modular, or pencil with --pencil-degree]
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// The degree of the pencil, for a curve of degree d [default: lines where they do, else d-2]
    #[arg(long, value_enum, value_name = "DEGREE")]
    pencil_degree: Option<Degree>,
    /// A simple point of the curve, as x,y or X:Y:Z; the answer is then over its field
    #[arg(long, allow_hyphen_values = true)]
    point: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// Modulo primes, then proved by substitution
    Modular,
    /// Sendra and Winkler's pencil of adjoint curves, which is shown
    Pencil,
}

#[derive(Clone, Copy, ValueEnum)]
enum Degree {
    #[value(name = "d")]
    Same,
    #[value(name = "d-1")]
    OneLess,
    #[value(name = "d-2")]
    TwoLess,
}

/// What is printed of a rational component.
struct Found<B: Backend> {
    parametrization: Parametrization<B>,
    coordinates: [RationalFunction<B>; 2],
    is_polynomial: bool,
    inverse: Option<RationalFunction<B>>,
    pencil: Option<Pencil<B>>,
}

pub(super) fn run<B: Backend>(options: &Options, session: &Session) -> Result<Answer> {
    if options.method == Some(Method::Modular) && options.pencil_degree.is_some() {
        return Err(Error::invalid("--pencil-degree needs --method pencil"));
    } else if options.method == Some(Method::Pencil) && options.polynomial {
        return Err(Error::invalid("--polynomial needs --method modular"));
    }
    let (read, context) = (session.curve::<B>(&options.input)?, &session.context);
    let coordinates = options
        .point
        .as_ref()
        .map(|text| point::read(text, &read, &options.input, session))
        .transpose()?;
    let ground = Ground::new(&read, coordinates.as_deref().unwrap_or_default(), context)?;
    let point = coordinates.map(|coordinates| point::over(&ground, &coordinates)).transpose()?;
    let components = ground.curve.components(context)?;
    if point
        .as_ref()
        .is_some_and(|point| !components.iter().any(|c| c.curve().has_simple_point(point)))
    {
        return Err(Error::invalid("the --point is not a simple point of the curve"));
    }
    let answer = |component: &Component<B>| {
        let point = point.as_ref().filter(|point| component.curve().has_simple_point(point));
        find(component, point, options, context)
    };
    let answers: Vec<(usize, Option<Found<B>>)> =
        components.iter().map(answer).collect::<Result<_>>()?;
    let text = |page: &mut Page| {
        for (index, (genus, found)) in answers.iter().enumerate() {
            let subject = components::introduce(page, &ground, &components, index);
            match found {
                Some(found) => found.write(page, &ground, subject, options.polynomial),
                None => page.say(format!(
                    "{subject} has genus {genus}, so it has no rational parametrization."
                )),
            }
        }
    };
    let json = || {
        let entries = components.iter().zip(&answers).map(|(component, (genus, found))| {
            let mut entry = components::to_json(&ground, component, *genus);
            (entry["field"], entry["parametrization"]) = (Value::Null, Value::Null);
            if options.inverse {
                entry["inverse"] = Value::Null;
            }
            found.iter().fold(entry, |entry, found| found.to_json(&ground, entry))
        });
        ground
            .json(json!({ "parameter": ground.parameter(), "components": Vec::from_iter(entries) }))
    };
    let exists = answers
        .iter()
        .flat_map(|(_, found)| found)
        .any(|found| found.is_polynomial || !options.polynomial);
    Ok(session.answer(&read, text, json).exists(exists))
}

/// The genus, and the parametrization if that is 0.
fn find<B: Backend>(
    component: &Component<B>,
    point: Option<&Point<B>>,
    options: &Options,
    context: &Context,
) -> Result<(usize, Option<Found<B>>)> {
    let mut pencil = None;
    let mut parametrization =
        if options.method == Some(Method::Pencil) || options.pencil_degree.is_some() {
            let mut choices = PencilOptions::default();
            choices.point = point.cloned();
            choices.degree = options.pencil_degree.map(|degree| match degree {
                Degree::Same => PencilDegree::Same,
                Degree::OneLess => PencilDegree::OneLess,
                Degree::TwoLess => PencilDegree::TwoLess,
            });
            let Some(found) = component.pencil(&choices, context)? else {
                return Ok((component.genus(context)?, None));
            };
            pencil.insert(found).parametrization.clone()
        } else {
            let rationality = point.map_or_else(
                || component.parametrize(context),
                |point| component.parametrize_through(point, context),
            )?;
            let Some(found) = rationality.parametrization() else {
                return Ok((rationality.genus(), None));
            };
            found.clone()
        };
    if options.polynomial {
        parametrization = parametrization.polynomial(context)?.unwrap_or(parametrization);
    }
    let found = Found {
        coordinates: parametrization.coordinates(context)?,
        is_polynomial: parametrization.forms()[2].is_constant(),
        inverse: options.inverse.then(|| parametrization.inverse(context)).transpose()?,
        parametrization,
        pencil,
    };
    Ok((0, Some(found)))
}

impl<B: Backend> Found<B> {
    fn write(&self, page: &mut Page, ground: &Ground<B>, subject: &str, wants_polynomial: bool) {
        let (field, t) = (ground.extension(self.parametrization.embedding()), [ground.parameter()]);
        let printer = field.printer_in(Some(page), &t);
        let name = printer.name(0);
        page.say(format!(
            "{subject} has genus 0 and a proper parametrization over {}:",
            field.definition(page)
        ));
        page.equations(&ground.variables, self.coordinates.iter().map(|c| printer.function(c)));
        match self.parametrization.field_choice() {
            FieldChoice::Ground => {}
            FieldChoice::Necessary(Obstruction::Real) if self.parametrization.field().degree() == 2 => page.say("A square root is needed: the curve has no simple real point."),
            FieldChoice::Necessary(place) => page.say(format!("A square root is needed: the curve has no simple point locally at {place}.")),
            _ => page.say("It is not proved that a square root is needed. A simple point given with --point avoids it."),
        }
        if wants_polynomial && !self.is_polynomial {
            page.say("No parametrization is polynomial, because the curve has several places at infinity.");
        }
        if let Some(point) = self.parametrization.missing_point() {
            page.say(format!(
                "The point ${}$ is reached only as ${name} → ∞$.",
                printer.tuple(point.iter().map(|c| field.number(Some(page), c)))
            ));
        }
        if let Some(inverse) = &self.inverse {
            page.say("Its inverse:");
            page.equation(&name, field.printer(page).function(inverse));
        }
        if let Some(pencil) = &self.pencil {
            let point = Vec::from_iter(pencil.point.iter().map(|c| field.number(Some(page), c)))
                .join(" : ");
            page.say(format!("It is the moving point of this pencil of degree {}, built on the point $({point})$:", pencil.degree));
            page.equation(
                write_pencil(
                    pencil,
                    &field.printer(page),
                    &name,
                    if page.is_latex() { " " } else { "*" },
                ),
                "0",
            );
        }
    }

    fn to_json(&self, ground: &Ground<B>, mut entry: Value) -> Value {
        let (field, t) = (ground.extension(self.parametrization.embedding()), [ground.parameter()]);
        let numbers = |numbers: &[AlgebraicNumber<B>]| {
            Vec::from_iter(numbers.iter().map(|c| field.number(None, c)))
        };
        let printer = field.printer_in(None, &t);
        entry["parametrization"] =
            named(&ground.variables, self.coordinates.iter().map(|c| printer.function(c)));
        let choice = self.parametrization.field_choice();
        let is_least = *choice != FieldChoice::Unproved && !ground.is_enlarged;
        entry["field_is_least"] = is_least.then_some(true).into();
        entry["obstruction"] = match choice {
            FieldChoice::Necessary(Obstruction::Prime(prime)) => prime.to_string().into(),
            FieldChoice::Necessary(Obstruction::Real)
                if self.parametrization.field().degree() == 2 =>
            {
                "real".into()
            }
            FieldChoice::Necessary(other) => other.to_string().into(),
            _ => Value::Null,
        };
        entry["polynomial"] = self.is_polynomial.into();
        entry["missing_points"] =
            self.parametrization.missing_point().iter().map(|point| numbers(point)).collect();
        if let Some(inverse) = &self.inverse {
            entry["inverse"] = named(&t, [field.plain().function(inverse)]);
        }
        if let Some(pencil) = &self.pencil {
            let equation = write_pencil(pencil, &field.plain(), &t[0], "*");
            entry["pencil"] = json!({ "degree": pencil.degree, "equation": equation, "point": numbers(&pencil.point) });
        }
        field.json(entry)
    }
}

fn write_pencil<B: Backend>(pencil: &Pencil<B>, printer: &Printer, t: &str, times: &str) -> String {
    let [fixed, moving] = &pencil.generators;
    format!("{} + {t}{times}({})", printer.polynomial(fixed), printer.polynomial(moving))
}
