//! The number field that the input's constants generate, and the naming of fields in an answer.

use luroth_algebra::{AlgebraicField, AlgebraicNumber, Embedding, NumberField};
use luroth_curves::PlaneCurve;
use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result, Ring};
use luroth_syntax::{Constant, Curve, Printer, Style, fresh_name};
use serde_json::{Value, json};

use crate::output::{Page, plain};

/// The curve over the field of its constants.
pub(super) struct Ground<B: Backend> {
    pub curve: PlaneCurve<B>,
    pub variables: [String; 2],
    /// Whether a point brought constants that the curve does not have.
    pub is_enlarged: bool,
    /// The name and the value of each constant.
    constants: Vec<(String, AlgebraicNumber<B>)>,
    letter: String,
}

impl<B: Backend> Ground<B> {
    /// The field also holds the constants of `others`.
    pub(super) fn new(read: &Curve<B>, others: &[Curve<B>], context: &Context) -> Result<Self> {
        let (mut field, mut constants) =
            (NumberField::rationals(), Vec::<(String, AlgebraicNumber<B>)>::new());
        for Constant { name, minimal_polynomial, .. } in
            read.constants.iter().chain(others.iter().flat_map(|c| &c.constants))
        {
            if constants.iter().any(|(known, _)| known == name) {
                continue;
            }
            let minimal = minimal_polynomial.map(|c| c.clone().into());
            if field.polys().factor(&minimal, context)?.len() > 1 {
                let others =
                    Vec::from_iter(constants.iter().map(|(name, _)| name.as_str())).join(", ");
                return Err(Error::invalid(format!(
                    "{name} is tied to {others} in more than one possible way; write it in terms of them"
                )));
            }
            let extension = field.adjoin(&minimal, context)?;
            constants.iter_mut().for_each(|(_, value)| *value = extension.embedding.apply(value));
            constants.push((name.clone(), extension.root));
            field = extension.embedding.target().clone();
        }
        let letter = match &constants[..] {
            [(name, _)] if !is_radical(name) => name.clone(),
            _ => fresh_name(
                &["a", "b", "c"],
                &Vec::from_iter(
                    read.variables.iter().chain(constants.iter().map(|(name, _)| name)),
                ),
            ),
        };
        let curve = PlaneCurve::over(&field, &field.to_mpoly(&evaluate(&field, &constants, read)))?;
        let is_enlarged = constants.len() > read.constants.len();
        Ok(Self { curve, variables: read.variables.clone(), is_enlarged, constants, letter })
    }

    /// The root x of an equation of degree 1 that was among the `others`.
    pub(super) fn solve(&self, linear: &Curve<B>) -> Option<AlgebraicNumber<B>> {
        let field = self.curve.field();
        let poly = evaluate(field, &self.constants, linear);
        let [constant, slope] =
            <&[_; 2]>::try_from(poly.coeffs().first().filter(|_| poly.is_constant())?.coeffs())
                .ok()?;
        field.div_exact(&field.neg(constant), slope)
    }

    /// Whether the generator is a square root that the input wrote, and so the positive one.
    pub(super) fn is_square_root(&self) -> bool {
        matches!(&self.constants[..], [(name, _)] if is_radical(name))
    }

    /// A name for the parameter.
    pub(super) fn parameter(&self) -> String {
        fresh_name(&["t", "s", "u"], &self.taken())
    }

    fn taken(&self) -> Vec<&String> {
        self.variables
            .iter()
            .chain(self.constants.iter().map(|(name, _)| name))
            .chain([&self.letter])
            .collect()
    }

    /// The ground field.
    pub(super) fn field(&self) -> Named<'_, B> {
        self.extension(&Embedding::identity(self.curve.field()))
    }

    /// A field into which the ground field is embedded.
    pub(super) fn extension(&self, embedding: &Embedding<NumberField<B>>) -> Named<'_, B> {
        let is_new = embedding.degree() > 1 && !embedding.source().is_rational();
        let letter =
            if is_new { fresh_name(&["b", "c", "d"], &self.taken()) } else { self.letter.clone() };
        let minimal = embedding.target().minimal_polynomial();
        let is_square_root =
            minimal.degree() == 2 && minimal.coeff(1).is_zero() && minimal.coeff(2).is_one();
        let shown = match (-minimal.coeff(0)).to_string().as_str() {
            _ if !is_square_root || self.constants.iter().any(|(name, _)| !is_radical(name)) => {
                letter.clone()
            }
            "-1" if !self.variables.iter().any(|name| name == "I") => "I".into(),
            radicand => format!("sqrt({radicand})"),
        };
        Named { ground: self, embedding: embedding.clone(), letter, shown }
    }

    /// Says what the generator stands for, where the input did not name it.
    pub(super) fn introduce(&self, page: &mut Page) {
        if self.constants.len() > 1 {
            page.say(format!("The ground field is {}.", self.field().in_full(page)));
        }
    }

    /// Adds the ground field to an answer.
    pub(super) fn json(&self, mut object: Value) -> Value {
        object["ground_field"] =
            if self.constants.is_empty() { Value::Null } else { self.field().json(json!({})) };
        object
    }
}

fn is_radical(name: &str) -> bool {
    name == "I" || name.starts_with("sqrt(")
}

/// The polynomial of a curve, with values for its constants.
fn evaluate<B: Backend>(
    field: &NumberField<B>,
    values: &[(String, AlgebraicNumber<B>)],
    read: &Curve<B>,
) -> Poly<Poly<AlgebraicNumber<B>>> {
    let value = |constant: &Constant<B>| {
        values.iter().find(|(name, _)| *name == constant.name).map(|(_, value)| value.clone())
    };
    let point = Vec::from_iter(
        [field.zero(), field.zero()].into_iter().chain(read.constants.iter().filter_map(value)),
    );
    read.polynomial
        .to_poly(1)
        .map(|row| row.to_poly(0).map(|c| c.eval_in(field, &point, |n| n.clone().into())))
}

/// A number field with names for its generator.
pub(super) struct Named<'a, B: Backend> {
    ground: &'a Ground<B>,
    embedding: Embedding<NumberField<B>>,
    /// In JSON.
    letter: String,
    /// In text, where a square root needs no letter.
    shown: String,
}

impl<B: Backend> Named<'_, B> {
    /// For polynomials in the curve's variables and the generator.
    pub(super) fn printer(&self, page: &Page) -> Printer {
        self.printer_in(Some(page), &self.ground.variables)
    }

    /// [`printer`](Self::printer) for JSON.
    pub(super) fn plain(&self) -> Printer {
        self.printer_in(None, &self.ground.variables)
    }

    /// For polynomials in the given variables and then the generator; for JSON without a page.
    pub(super) fn printer_in(&self, page: Option<&Page>, variables: &[String]) -> Printer {
        let generator = if page.is_some() { &self.shown } else { &self.letter };
        let names = Vec::from_iter(variables.iter().chain([generator]));
        page.map_or_else(|| plain(&names), |page| page.printer(&names))
            .with_constants(variables.len())
    }

    /// An element of the field.
    pub(super) fn number(&self, page: Option<&Page>, number: &AlgebraicNumber<B>) -> String {
        let numerator = MPoly::from_univariate(number.numerator(), 0);
        self.printer_in(page, &[]).fraction(&numerator, &number.denominator().clone().into())
    }

    /// `Q` or `Q(a)`.
    pub(super) fn title(&self, page: &Page) -> String {
        let rationals = if page.is_latex() { "\\mathbb{Q}" } else { "Q" };
        if self.embedding.target().is_rational() {
            return format!("${rationals}$");
        }
        format!("${rationals}({})$", page.printer(&[&self.shown]).name(0))
    }

    /// The title, and what it stands for unless this is the ground field, which is known.
    pub(super) fn definition(&self, page: &Page) -> String {
        if self.embedding.degree() == 1 { self.title(page) } else { self.in_full(page) }
    }

    /// The title, with the generator's polynomial and the input's constants.
    fn in_full(&self, page: &Page) -> String {
        let (field, title) = (self.embedding.target(), self.title(page));
        if self.shown != self.letter {
            return title;
        }
        let style = if page.is_latex() { Style::Latex } else { Style::Plain };
        let mut text = format!(
            "{title}, where ${} = 0$",
            Printer::new(style, &[&self.shown]).univariate(field.minimal_polynomial())
        );
        for (name, value) in &self.ground.constants {
            text += &format!(
                " and ${} = {}$",
                page.printer(&[name]).name(0),
                self.number(Some(page), &self.embedding.apply(value))
            );
        }
        text
    }

    /// Adds the keys that define the field to an object.
    pub(super) fn json(&self, mut object: Value) -> Value {
        let field = self.embedding.target();
        object["field"] = (!field.is_rational())
            .then(|| plain(&[&self.letter]).univariate(field.minimal_polynomial()))
            .into();
        if !field.is_rational() {
            object["generator"] = self.letter.as_str().into();
        }
        if !self.ground.constants.is_empty() {
            let values = self
                .ground
                .constants
                .iter()
                .map(|(name, value)| (name, self.number(None, &self.embedding.apply(value))));
            object["constants"] = values.collect();
        }
        object
    }

    /// The ground field's generator, as text shows it.
    pub(super) fn ground_name(&self, page: &Page) -> String {
        page.printer(&[self.ground.field().shown]).name(0)
    }
}
