//! `fibre`.

use luroth_algebra::{NumberField, RationalFunction};
use luroth_poly_core::{Backend, Context, MPoly, Rational};
use luroth_syntax::{Printer, Style, Tuple};
use luroth_tracing::{Parameter, RationalCurve, RationalCurveOver};
use serde::{Deserialize, Serialize};

use super::{AlgebraicFibre, AnyCurve, ExceptionalFibres, Question, RationalFibre};
use crate::page::present_variants;
use crate::request::{Session, lenient, option};
use crate::{Error, Input, Result};

/// Asks for the parameters that reach one point of a curve. With no option, it asks for all points
/// that have an unusual number of them.
///
/// ```
/// use luroth_api::{Fibre, report::FibreReport};
///
/// let mut request = Fibre::new("(t^2 - 1, t^3 - t)");
/// request.point = Some("0,0".into());
/// assert!(matches!(request.run()?.report, FibreReport::Rational(node) if node.count == 2));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Fibre {
    /// The map.
    #[serde(flatten)]
    pub input: Input,
    /// The fibre through this parameter: a number, or `inf`.
    #[serde(deserialize_with = "lenient::value")]
    pub at: Option<String>,
    /// The fibre through a root of this irreducible polynomial, such as `t^2 + 1`.
    #[serde(deserialize_with = "lenient::value")]
    pub root: Option<String>,
    /// The fibre over this point, such as `1/2,3`.
    #[serde(deserialize_with = "lenient::value")]
    pub point: Option<String>,
}

/// The answer to [`Fibre`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum FibreReport {
    /// For `at` or `point`.
    Rational(Box<RationalFibre>),
    /// For `root`.
    Algebraic(Box<AlgebraicFibre>),
    /// For no option.
    Exceptional(Box<ExceptionalFibres>),
}

impl Fibre {
    pub(crate) fn compute<B: Backend>(&self, session: &Session) -> Result<FibreReport> {
        let Self { input, at, root, point } = self;
        let places = [("--at", at), ("--root", root), ("--point", point)];
        option::at_most_one(&places.map(|(flag, value)| (flag, value.is_some())))?;
        let (read, context) = (input.affine_map::<B>(session)?, &session.context);
        // The options may bring square roots that the map does not have.
        let given = places.into_iter().find_map(|(flag, text)| Some((flag, text.as_ref()?)));
        let given = given.filter(|(_, text)| option::infinity(text).is_none());
        let values =
            given.map(|(flag, text)| input.values(&flag[2..], text, &read.letters, session));
        // Over Q the options have more forms, such as an equation for the root.
        let values =
            values.filter(|values| values.is_ok() || !read.letters.is_empty()).transpose()?;
        let letters = values.as_ref().map_or(&read.letters, |values| &values.letters).clone();
        let question = Question::new(read, &letters, context)?;
        match question.curve(context)? {
            AnyCurve::Rational(curve) => self.over_q(&question.read, &curve, values, session),
            AnyCurve::Over(curve, over) => {
                let (variables, values) =
                    values.map_or((0, Vec::new()), |read| (read.variables.len(), read.values));
                let values =
                    values.iter().map(|f| over.ground.tower.function_to_field(f, variables));
                let values: Vec<_> = values.collect::<Result<_, _>>()?;
                self.over_field(&question, &curve, variables, &values, context)
            }
        }
    }

    /// The `values` of the option are functions of this many variables.
    fn over_field<B: Backend>(
        &self,
        question: &Question<B>,
        curve: &RationalCurveOver<B>,
        variables: usize,
        values: &[RationalFunction<B>],
        context: &Context,
    ) -> Result<FibreReport> {
        let fibre = match (&self.at, &self.point, &self.root, variables, values) {
            (Some(_), _, _, 0, [] | [_]) => curve.fibre_through(values.first(), context)?,
            (_, Some(_), _, 0, point) => curve.fibre_over(point, context)?,
            (_, _, Some(_), 1, [minimal]) => {
                let fibre = AlgebraicFibre::over(question, curve, minimal.numerator(), context)?;
                return Ok(FibreReport::Algebraic(fibre.into()));
            }
            (None, None, None, ..) => {
                return Ok(FibreReport::Exceptional(
                    ExceptionalFibres::over(question, curve, context)?.into(),
                ));
            }
            _ => {
                return Err(Error::invalid(
                    "--at takes a number, --point takes numbers, and --root a polynomial in one variable",
                ));
            }
        };
        Ok(FibreReport::Rational(RationalFibre::over(question, &fibre, context)?.into()))
    }

    fn over_q<B: Backend>(
        &self,
        read: &luroth_syntax::Map<B>,
        curve: &RationalCurve<B>,
        given: Option<Tuple<B>>,
        session: &Session,
    ) -> Result<FibreReport> {
        let (Self { at, root, point, .. }, context) = (self, &session.context);
        // Only that reading knows the names that have values.
        let given = given.filter(|_| self.input.set.is_some()).map(|read| {
            let printer = Printer::new(Style::Plain, &read.variables);
            Vec::from_iter(read.values.iter().map(|value| printer.function(value))).join(", ")
        });
        let fibre = if let Some(text) = at {
            curve.fibre_through(&parameter(given.as_ref().unwrap_or(text), session)?, context)?
        } else if let Some(text) = point {
            let point: Vec<Rational<B>> =
                option::read("point", given.as_ref().unwrap_or(text), session)?;
            curve.fibre_over(&point, context)?
        } else if let Some(text) = root {
            let field = root_field(given.as_ref().unwrap_or(text), session)?;
            let fibres = curve.fibre_through_generator(&field, context)?;
            return Ok(FibreReport::Algebraic(AlgebraicFibre::of(read, &field, &fibres).into()));
        } else {
            let families = ExceptionalFibres::compute(read, curve, context)?;
            return Ok(FibreReport::Exceptional(families.into()));
        };
        Ok(FibreReport::Rational(RationalFibre::of(read, &fibre).into()))
    }
}

fn parameter<B: Backend>(text: &str, session: &Session) -> Result<Parameter<B>> {
    if option::infinity(text).is_some() {
        return Ok(Parameter::Infinity);
    }
    option::read("at", text, session).map(Parameter::Finite).map_err(|error| {
        error.advise("--at takes a number or inf; give a root of a polynomial as --root POLYNOMIAL")
    })
}

fn root_field<B: Backend>(text: &str, session: &Session) -> Result<NumberField<B>> {
    let minimal = option::read::<MPoly<B>>("root", text, session)?.to_univariate(0);
    let shape = || Error::invalid("--root takes a polynomial in one variable").in_option("root");
    let minimal = minimal.filter(|poly| !poly.is_constant()).ok_or_else(shape)?;
    Ok(NumberField::new(&minimal, &session.context)?)
}

present_variants!(FibreReport: Rational, Algebraic, Exceptional);
