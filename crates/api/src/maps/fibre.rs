//! `fibre`.

use luroth_algebra::NumberField;
use luroth_poly_core::{Backend, MPoly, Rational};
use luroth_tracing::{Parameter, RationalCurve};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{AlgebraicFibre, ExceptionalFibres, RationalFibre};
use crate::page::{Echo, Page, Present};
use crate::request::{lenient, option};
use crate::{Error, Input, Result, Settings};

/// Asks for the parameters that reach one point of a curve. With no option, it asks for all points
/// that have an unusual number of them.
///
/// ```
/// use luroth_api::{Fibre, report::FibreReport};
///
/// let mut request = Fibre::new("(t^2 - 1, t^3 - t)");
/// request.point = Some("0,0".into());
/// assert!(matches!(request.run()?, FibreReport::Rational(node) if node.count == 2));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Fibre {
    /// The map.
    #[serde(flatten)]
    pub input: Input,
    /// The fibre through this parameter: a rational number, or `inf`.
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
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<FibreReport> {
        let Self { input, at, root, point } = self;
        let places = [("--at", at), ("--root", root), ("--point", point)];
        option::at_most_one(&places.map(|(flag, value)| (flag, value.is_some())))?;
        let (read, context) = (input.affine_map::<B>(settings)?, &settings.context);
        let curve = RationalCurve::new(&read.map, context)?;
        let fibre = if let Some(text) = at {
            curve.fibre_through(&parameter(text, settings)?, context)?
        } else if let Some(text) = point {
            let point: Vec<Rational<B>> = option::read("point", text, settings)?;
            curve.fibre_over(&point, context)?
        } else if let Some(text) = root {
            let field = root_field(text, settings)?;
            let fibres = curve.fibre_through_generator(&field, context)?;
            return Ok(FibreReport::Algebraic(AlgebraicFibre::of(&read, &field, &fibres).into()));
        } else {
            let families = ExceptionalFibres::compute(&read, &curve, context)?;
            return Ok(FibreReport::Exceptional(families.into()));
        };
        Ok(FibreReport::Rational(RationalFibre::of(&read, &fibre).into()))
    }
}

fn parameter<B: Backend>(text: &str, settings: &Settings) -> Result<Parameter<B>> {
    if option::infinity(text).is_some() {
        return Ok(Parameter::Infinity);
    }
    option::read("at", text, settings).map(Parameter::Finite).map_err(|error| {
        error.advise(
            "--at takes a rational number or inf; give an algebraic one as --root POLYNOMIAL",
        )
    })
}

fn root_field<B: Backend>(text: &str, settings: &Settings) -> Result<NumberField<B>> {
    let minimal = option::read::<MPoly<B>>("root", text, settings)?.to_univariate(0);
    let shape = || Error::invalid("--root takes a polynomial in one variable").in_option("root");
    let minimal = minimal.filter(|poly| !poly.is_constant()).ok_or_else(shape)?;
    Ok(NumberField::new(&minimal, &settings.context)?)
}

impl FibreReport {
    fn inner(&self) -> &dyn Present {
        match self {
            Self::Rational(report) => &**report,
            Self::Algebraic(report) => &**report,
            Self::Exceptional(report) => &**report,
        }
    }
}

impl Present for FibreReport {
    fn input(&self) -> &dyn Echo {
        self.inner().input()
    }

    fn write(&self, page: &mut Page) {
        self.inner().write(page);
    }

    fn keys(&self) -> Value {
        self.inner().keys()
    }

    fn exists(&self) -> bool {
        self.inner().exists()
    }
}
