//! What is reported of the fibres of unusual size.

use luroth_poly_core::{Backend, Context, MPoly};
use luroth_tracing::{RationalCurve, RationalCurveOver};
use serde::Serialize;
use serde_json::{Value, json};

use super::Question;
use super::fibres::{coordinates, integer_point, point_text};
use crate::page::{Echo, Page, Present, count};
use crate::value::Scope;
use crate::{Field, Formula, Map, Result};

/// The points of a curve that are not reached by as many parameters as most.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExceptionalFibres {
    /// What was read.
    pub input: Map,
    /// The field of the answer.
    pub field: Field,
    /// The number of parameters that reach a general point.
    pub index: usize,
    /// The parameters of the other points, in disjoint families.
    pub families: Vec<ExceptionalParameters>,
}

/// Parameters whose fibres all have the same unusual size.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ExceptionalParameters {
    /// The squarefree polynomial whose roots are the finite ones.
    pub polynomial: Formula,
    /// Whether ∞ is one.
    pub infinity: bool,
    /// The number of distinct parameters in the fibre of each.
    pub count: usize,
    /// The homogeneous coordinates of the point that they reach, if it is one rational point.
    pub point: Option<Vec<Formula>>,
    #[serde(skip)]
    affine: Option<Vec<Formula>>,
    #[serde(skip)]
    are_poles: bool,
}

impl ExceptionalFibres {
    pub(super) fn compute<B: Backend>(
        read: &luroth_syntax::Map<B>,
        curve: &RationalCurve<B>,
        context: &Context,
    ) -> Result<Self> {
        let (line, poles) = (Scope::new(&read.parameters), read.map.to_common_denominator().pop());
        let families = curve.exceptional_parameters(context)?.into_iter().map(|family| {
            let (point, affine) = family.point.as_deref().map(integer_point).unzip();
            let members = MPoly::from_univariate(&family.polynomial, 0);
            ExceptionalParameters {
                polynomial: line.polynomial(&members),
                infinity: family.has_infinity,
                count: family.count,
                point,
                affine: affine.flatten(),
                are_poles: poles.as_ref().is_some_and(|poles| poles.div_exact(&members).is_some()),
            }
        });
        let (input, index) = (Map::of(read), curve.tracing_index());
        Ok(Self { input, field: Field::default(), index, families: families.collect() })
    }

    pub(super) fn over<B: Backend>(
        question: &Question<B>,
        curve: &RationalCurveOver<B>,
        context: &Context,
    ) -> Result<Self> {
        let (line, field) = (question.scope(&question.read.parameters), question.field());
        let numbers = Scope::numbers(&field);
        let families = curve.exceptional_parameters(context)?.into_iter().map(|family| {
            let (point, affine) = family.point.map(|point| coordinates(&numbers, &point)).unzip();
            ExceptionalParameters {
                polynomial: line.equation(&family.polynomial),
                infinity: family.has_infinity,
                count: family.count,
                point,
                affine: affine.flatten(),
                are_poles: family.are_poles,
            }
        });
        let (input, index) = (Map::of(&question.read), curve.tracing_index());
        Ok(Self { input, field, index, families: families.collect() })
    }
}

impl Present for ExceptionalFibres {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.field)
    }

    fn write(&self, page: &mut Page) {
        let (t, usual) = (page.name(&self.input.parameters[0]), count(self.index, "parameter"));
        if self.families.is_empty() {
            return page.say(format!("Every point of the curve is reached by {usual}."));
        }
        page.say(format!(
            "Almost every point of the curve is reached by {usual}. The special fibres are"
        ));
        for family in &self.families {
            let mut members = Vec::new();
            if !family.polynomial.is_constant() {
                members.push(format!("${} = 0$", page.show(&family.polynomial)));
            }
            if family.infinity {
                members.push(format!("${t} = ∞$"));
            }
            let over = match &family.point {
                Some(point) => {
                    format!("over {}", point_text(page, point, family.affine.as_deref()))
                }
                None if family.are_poles => "each, over points at infinity".into(),
                None => "each".into(),
            };
            let reached = count(family.count, "parameter");
            page.say(format!("  {}: {reached} {over}", members.join(" or ")));
        }
    }

    fn keys(&self) -> Value {
        json!({ "index": self.index, "exceptional": self.families })
    }
}
