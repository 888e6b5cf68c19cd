//! A curve over the field that its letters generate.

use luroth_curves::{CurveField, PlaneCurve};
use luroth_poly_core::{Backend, Context};
use luroth_syntax::Tuple;

use crate::ground::{Ground, has_symbols};
use crate::value::Scope;
use crate::{Error, Field, Formula, Result};

/// A curve with the names of its variables and its field.
pub(super) struct Named<B: Backend, K: CurveField<B>> {
    pub curve: PlaneCurve<B, K>,
    pub ground: Ground<B, K>,
    pub variables: [String; 2],
    /// Whether a point brought numbers that the curve does not have.
    pub is_enlarged: bool,
    /// The factors of the equation in the constants alone, at whose zeros it is 0 = 0.
    pub contents: Vec<Formula>,
}

/// Evaluates an expression for the curve over a number field, or over a function field if there are
/// symbolic constants. The letters begin with those of the curve.
macro_rules! over_its_field {
    ($read:expr, $letters:expr, $context:expr, $named:ident => $value:expr) => {{
        use $crate::curves::ground::Named;
        use $crate::ground::{Ground, has_symbols};
        let (read, letters) = ($read, $letters);
        if has_symbols(letters) {
            let $named = Named::new(
                read,
                Ground::of_letters(letters, &read.variables, $context)?,
                $context,
            )?;
            $value
        } else {
            let $named = Named::new(
                read,
                Ground::of_numbers(letters, &read.variables, $context)?,
                $context,
            )?;
            $value
        }
    }};
}
pub(super) use over_its_field;

impl<B: Backend, K: CurveField<B>> Named<B, K> {
    pub(super) fn new(
        read: &luroth_syntax::Curve<B>,
        ground: Ground<B, K>,
        context: &Context,
    ) -> Result<Self> {
        let equation = ground.tower.to_field(std::slice::from_ref(&read.polynomial), 2)?;
        Ok(Self {
            curve: PlaneCurve::over_field(ground.tower.field(), &equation[0])?,
            variables: read.variables.clone(),
            contents: contents(read, &ground, context)?,
            is_enlarged: ground.tower.values().len() > read.letters.len(),
            ground,
        })
    }

    pub(super) fn field(&self) -> Field {
        self.ground.field.clone()
    }

    /// A name for the parameter.
    pub(super) fn parameter(&self) -> String {
        self.ground.fresh_name(&["t", "s", "u"])
    }

    /// The point with these affine or projective coordinates, whose letters are this field's.
    pub(super) fn point(&self, read: &Tuple<B>) -> Result<[K::Elem; 3]> {
        let fault = |cause: String| Error::invalid(cause).in_option("point");
        if let Some(name) = read.variables.first() {
            return Err(fault(format!("`{name}` in --point is not a number")));
        }
        let (tower, field, mut point) = (&self.ground.tower, self.curve.field(), Vec::new());
        for value in &read.values {
            point.push(
                field.div(&tower.value(value.numerator()), &tower.value(value.denominator()))?,
            );
        }
        if point.len() == 2 {
            point.push(field.one());
        }
        let shape = "--point takes two numbers x,y or three numbers X:Y:Z";
        point.try_into().map_err(|_| fault(shape.into()))
    }

    /// The equation of a curve over this field or an extension.
    pub(super) fn equation(&self, field: &Field, curve: &PlaneCurve<B, K>) -> Formula {
        Scope::over(field, &self.variables).equation(&curve.equation())
    }
}

fn contents<B: Backend, K: CurveField<B>>(
    read: &luroth_syntax::Curve<B>,
    ground: &Ground<B, K>,
    context: &Context,
) -> Result<Vec<Formula>> {
    if !has_symbols(&read.letters) {
        return Ok(Vec::new());
    }
    let mut factors = read.polynomial.content_in(0).content_in(1).factor(context)?;
    factors.retain(|(f, _)| f.vars().iter().all(|var| read.letters[var - 2].relation.is_none()));
    let constant = |var: usize| {
        read.letters.iter().take(var.saturating_sub(1)).filter(|l| l.relation.is_none()).count()
    };
    Ok(factors.iter().map(|(factor, _)| ground.condition(&factor.rename(constant))).collect())
}
