//! What is reported of the fibre over one point.

use luroth_algebra::{AlgebraicNumber, NumberField};
use luroth_poly_core::{Backend, Integer, MPoly, Poly, Rational};
use luroth_syntax::fresh_name;
use luroth_tracing::ConjugateFibres;
use serde_json::{Value, json};

use crate::page::{Echo, Page, Present, count};
use crate::value::{Generator, Scope};
use crate::{Field, Formula, Map, RealRoot};

/// The parameters that reach a rational point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RationalFibre {
    /// What was read.
    pub input: Map,
    /// The point in homogeneous coordinates. The last one is the denominator, and 0 at a pole.
    pub point: Vec<Formula>,
    /// The number of distinct complex parameters, ∞ included; 0 for a point off the curve.
    pub count: usize,
    /// The number of the real ones.
    pub real_count: usize,
    /// The minimal polynomials of the finite parameters, with multiplicities.
    pub factors: Vec<(Formula, usize)>,
    /// The multiplicity of the parameter ∞.
    pub at_infinity: usize,
    /// The real finite parameters, ascending.
    pub real: Vec<RealRoot>,
    affine: Option<Vec<Formula>>,
}

/// The parameters that reach the same point as an algebraic one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AlgebraicFibre {
    /// What was read.
    pub input: Map,
    /// The field whose generator is that parameter.
    pub field: Field,
    /// The number of distinct complex parameters, ∞ included.
    pub count: usize,
    /// The minimal polynomials over the field of the finite parameters, with multiplicities.
    pub factors: Vec<(Formula, usize)>,
    /// The multiplicity of the parameter ∞.
    pub at_infinity: usize,
    /// Each real value of the generator, with the real finite parameters in its fibre.
    pub embeddings: Vec<(RealRoot, Vec<RealRoot>)>,
}

impl RationalFibre {
    pub(super) fn of<B: Backend>(
        read: &luroth_syntax::Map<B>,
        fibre: &luroth_tracing::Fibre<B>,
    ) -> Self {
        let line = Scope::new(&read.parameters);
        let (point, affine) = coordinates(&fibre.point);
        Self {
            input: Map::of(read),
            point,
            count: fibre.count(),
            real_count: fibre.real_count(),
            factors: fibre.factors.iter().map(|(f, power)| (line.univariate(f), *power)).collect(),
            at_infinity: fibre.at_infinity,
            real: fibre.real.iter().map(|root| RealRoot::of(&line, root)).collect(),
            affine,
        }
    }
}

impl Present for RationalFibre {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let point = point_text(page, &self.point, self.affine.as_deref());
        if self.count == 0 {
            return page.say(format!("No parameter reaches {point}: it is not on the curve."));
        }
        let (t, reached) = (page.name(&self.input.parameters[0]), count(self.count, "parameter"));
        page.say(format!("The fibre over {point} has {reached}, {} real:", self.real_count));
        let mut factors = Vec::from_iter(&self.factors);
        factors.sort_by_cached_key(|(factor, _)| {
            (factor.degree(), self.real.iter().position(|root| root.polynomial == *factor))
        });
        for (factor, multiplicity) in factors {
            let real = self.real.iter().filter(|root| root.polynomial == *factor);
            let real = Vec::from_iter(real.map(|root| root.short(page))).join(", ");
            let line = match (factor.degree(), page.show(factor)) {
                (1, _) => format!("${t} = {real}$"),
                (_, equation) if real.is_empty() => format!("${equation} = 0$, no real root"),
                (_, equation) => format!("${equation} = 0$, real at ${t} ≈ {real}$"),
            };
            page.say(format!("  {line}{}", repeated(*multiplicity)));
        }
        write_infinity(page, &self.input, self.at_infinity);
    }

    fn keys(&self) -> Value {
        json!({
            "point": self.point,
            "count": self.count,
            "real_count": self.real_count,
            "factors": factors_json(&self.factors),
            "at_infinity": self.at_infinity,
            "real": self.real,
        })
    }

    fn exists(&self) -> bool {
        self.count > 0
    }
}

impl AlgebraicFibre {
    pub(super) fn of<B: Backend>(
        read: &luroth_syntax::Map<B>,
        field: &NumberField<B>,
        fibres: &ConjugateFibres<B>,
    ) -> Self {
        let letter = fresh_name(&["a", "b"], &super::all_names(read));
        let field = Field::new([Generator::new(&letter, &letter, field.minimal_polynomial())]);
        let (line, over_field) =
            (Scope::new(&read.parameters), Scope::over(&field, &read.parameters));
        let polynomial = |factor: &Poly<AlgebraicNumber<B>>| {
            let coeffs = AlgebraicNumber::clear_denominators(factor.coeffs()).0;
            let coeffs = coeffs.iter().map(|c| MPoly::from_univariate(c, 1)).collect();
            over_field.polynomial(&MPoly::from_poly(&coeffs, 0))
        };
        let embeddings = fibres.real.iter().map(|(value, roots)| {
            let roots = roots.iter().map(|root| RealRoot::of(&line, root));
            (RealRoot::of(&Scope::new(&[&letter]), value), roots.collect())
        });
        Self {
            input: Map::of(read),
            count: fibres.count(),
            factors: fibres.factors.iter().map(|(f, power)| (polynomial(f), *power)).collect(),
            at_infinity: fibres.at_infinity,
            embeddings: embeddings.collect(),
            field,
        }
    }
}

impl Present for AlgebraicFibre {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let Some((letter, minimal)) = self.field.generators().next() else { return };
        let (a, minimal) = (page.name(letter), page.show(minimal));
        let reached = count(self.count, "parameter");
        page.say(format!("Where ${minimal} = 0$, the fibre through ${a}$ has {reached}:"));
        for (factor, multiplicity) in &self.factors {
            page.say(format!("  ${} = 0${}", page.show(factor), repeated(*multiplicity)));
        }
        write_infinity(page, &self.input, self.at_infinity);
        for (value, roots) in &self.embeddings {
            let roots = Vec::from_iter(roots.iter().map(|root| root.short(page))).join(", ");
            page.say(format!("For ${a} ≈ {}$ the real ones are ${roots}$.", value.short(page)));
        }
    }

    fn keys(&self) -> Value {
        let embedding = |(value, roots): &(_, _)| json!({ "generator": value, "real": roots });
        json!({
            "field": self.field.json(),
            "count": self.count,
            "factors": factors_json(&self.factors),
            "at_infinity": self.at_infinity,
            "embeddings": Value::from_iter(self.embeddings.iter().map(embedding)),
        })
    }
}

/// The homogeneous coordinates, and the affine ones unless the point is at infinity.
pub(super) fn coordinates<B: Backend>(
    point: &[Integer<B>],
) -> (Vec<Formula>, Option<Vec<Formula>>) {
    let affine = point.split_last().and_then(|(last, others)| {
        let quotients = others.iter().map(|c| Rational::new(c.clone(), last.clone()).ok());
        quotients.map(|c| c.as_ref().map(Scope::rational)).collect()
    });
    (point.iter().map(|c| Scope::rational(&c.clone().into())).collect(), affine)
}

pub(super) fn point_text(page: &Page, point: &[Formula], affine: Option<&[Formula]>) -> String {
    match affine {
        Some(affine) => format!("${}$", page.tuple(affine, ", ")),
        None => format!("${}$ at infinity", page.tuple(point, " : ")),
    }
}

fn write_infinity(page: &mut Page, map: &Map, multiplicity: usize) {
    if multiplicity > 0 {
        page.say(format!("  ${} = ∞${}", page.name(&map.parameters[0]), repeated(multiplicity)));
    }
}

fn repeated(multiplicity: usize) -> String {
    if multiplicity > 1 { format!(" (multiplicity {multiplicity})") } else { String::new() }
}

fn factors_json(factors: &[(Formula, usize)]) -> Value {
    factors.iter().map(|(f, power)| json!({ "polynomial": f, "multiplicity": power })).collect()
}
