//! A curve over the number field that its constants generate, and names for that field's extensions.

use luroth_algebra::{AlgebraicField, AlgebraicNumber, Embedding, NumberField};
use luroth_curves::{PlaneCurve, Point};
use luroth_poly_core::{Backend, Context, Field as _, MPoly, Ring};
use luroth_syntax::{Constant, Curve, Tuple, fresh_name};

use crate::value::{Generator, Scope};
use crate::{Error, Field, Formula, Result};

/// The curve over the field of its constants.
pub(super) struct Ground<B: Backend> {
    pub curve: PlaneCurve<B>,
    pub variables: [String; 2],
    /// Whether a point brought constants that the curve does not have.
    pub is_enlarged: bool,
    constants: Vec<Constant<B>>,
    /// The value of each constant.
    values: Vec<AlgebraicNumber<B>>,
    /// The name of the generator.
    letter: String,
}

impl<B: Backend> Ground<B> {
    pub(super) fn new(read: &Curve<B>, context: &Context) -> Result<Self> {
        Self::with_constants(read, &read.constants, context)
    }

    /// The `constants` begin with those of the curve.
    pub(super) fn with_constants(
        read: &Curve<B>,
        constants: &[Constant<B>],
        context: &Context,
    ) -> Result<Self> {
        let names = Vec::from_iter(constants.iter().map(|constant| constant.name.clone()));
        let (mut field, mut values) = (NumberField::rationals(), Vec::new());
        for (i, constant) in constants.iter().enumerate() {
            let minimal = constant.minimal_polynomial.map(|c| c.clone().into());
            if field.polys().factor(&minimal, context)?.len() > 1 {
                return Err(Error::invalid(format!(
                    "{} is tied to {} in more than one possible way; write it in terms of them",
                    constant.name,
                    names[..i].join(", ")
                )));
            }
            let extension = field.adjoin(&minimal, context)?;
            values.iter_mut().for_each(|value| *value = extension.embedding.apply(value));
            values.push(extension.root);
            field = extension.embedding.target().clone();
        }
        let letter = match constants {
            [only] if only.radicand().is_none() => only.name.clone(),
            _ => fresh_name(&["a", "b", "c"], &[&read.variables[..], &names].concat()),
        };
        let rows = read.polynomial.to_poly(1);
        let dense = rows.map(|row| row.to_poly(0).map(|c| evaluate(&field, c, 2, &values)));
        Ok(Self {
            curve: PlaneCurve::over(&field, &field.to_mpoly(&dense))?,
            variables: read.variables.clone(),
            is_enlarged: constants.len() > read.constants.len(),
            constants: constants.to_vec(),
            values,
            letter,
        })
    }

    /// The point with these affine or projective coordinates, whose constants are this field's.
    pub(super) fn point(&self, read: &Tuple<B>) -> Result<Point<B>> {
        let fault = |cause: String| Error::invalid(cause).in_option("point");
        if let Some(name) = read.variables.first() {
            return Err(fault(format!("`{name}` in --point is not a number")));
        }
        let (field, mut point) = (self.curve.field(), Vec::new());
        for value in &read.values {
            let [above, below] = [value.numerator(), value.denominator()]
                .map(|part| evaluate(field, part, 0, &self.values));
            point.push(field.div(&above, &below)?);
        }
        if point.len() == 2 {
            point.push(field.one());
        }
        let shape = "--point takes two numbers x,y or three numbers X:Y:Z";
        point.try_into().map_err(|_| fault(shape.into()))
    }

    /// Whether the generator is a square root that the input wrote, and so the positive one.
    pub(super) fn is_square_root(&self) -> bool {
        matches!(&self.constants[..], [only] if only.radicand().is_some())
    }

    /// A name that the input does not use.
    pub(super) fn fresh_name(&self, preferred: &[&str]) -> String {
        let constants = self.constants.iter().map(|constant| &constant.name);
        let taken = self.variables.iter().chain(constants).chain([&self.letter]);
        fresh_name(preferred, &Vec::from_iter(taken))
    }

    /// The ground field.
    pub(super) fn field(&self) -> Field {
        self.extension(&Embedding::identity(self.curve.field()))
    }

    /// A field into which the ground field is embedded.
    pub(super) fn extension(&self, embedding: &Embedding<NumberField<B>>) -> Field {
        if embedding.target().is_rational() {
            return Field::default();
        }
        let is_new = embedding.degree() > 1 && !embedding.source().is_rational();
        let letter = if is_new { self.fresh_name(&["b", "c", "d"]) } else { self.letter.clone() };
        let minimal = embedding.target().minimal_polynomial();
        let is_square_root = minimal.degree() == 2
            && minimal.coeff(1).is_zero()
            && minimal.coeff(2).is_one()
            && self.constants.iter().all(|constant| constant.radicand().is_some());
        let shown = match (-minimal.coeff(0)).to_string().as_str() {
            _ if !is_square_root => letter.clone(),
            "-1" if !self.variables.iter().any(|name| name == "I") => "I".into(),
            radicand => format!("sqrt({radicand})"),
        };
        let field = Field::new([Generator::new(&letter, &shown, minimal)]);
        let numbers = Scope::numbers(&field);
        let values = self.values.iter().map(|value| numbers.number(&embedding.apply(value)));
        field.with_constants(self.constants.iter().map(|c| c.name.clone()).zip(values).collect())
    }

    /// The equation of a curve over this field or an extension.
    pub(super) fn equation(&self, field: &Field, curve: &PlaneCurve<B>) -> Formula {
        Scope::over(field, &self.variables).equation(&curve.equation())
    }
}

/// The value of a polynomial in the constants, which are its variables from `first` on.
fn evaluate<B: Backend>(
    field: &NumberField<B>,
    poly: &MPoly<B>,
    first: usize,
    values: &[AlgebraicNumber<B>],
) -> AlgebraicNumber<B> {
    let point = [&vec![field.zero(); first][..], values].concat();
    poly.eval_in(field, &point, |n| n.clone().into())
}
