//! What is reported of a branch. Text writes the parameter as a fractional power of x.

use luroth_algebra::RationalFunction;
use luroth_curves::CurveField;
use luroth_poly_core::{Backend, MPoly, Rational};
use serde_json::{Value, json};

use super::describe;
use super::ground::Named;
use crate::page::Page;
use crate::value::Scope;
use crate::{Field, Formula, Map, Result};

/// A set of conjugate branches. All but the counts describes one of them.
/// [`Puiseux`](crate::Puiseux) has an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The number of conjugates over the ground field, which is the degree of the map's field.
    pub count: usize,
    /// How many of them are real, if the ground field is.
    pub real: Option<usize>,
    /// x and the first terms of y, in a parameter that passes through the branch once.
    pub map: Map,
    /// y is right below this power of the parameter. `None` if it was found to be exact.
    pub order: Option<usize>,
    /// The projective point at which the parameter is 0.
    pub centre: Vec<Formula>,
    /// The e of x = x₀ + c·tᵉ or of x = c/tᵉ; 0 on a vertical line.
    pub ramification: usize,
    /// The characteristic exponents: the powers of x in y that need a new root of x.
    pub exponents: Vec<Formula>,
    /// What the powers in text are of: (x − x₀)/c or x/c. A vertical line has none.
    base: Option<Formula>,
    /// The exponents of the base in y, with their coefficients.
    terms: Vec<(String, Formula)>,
    /// The exponent of the first term that is left out.
    rest: Option<String>,
}

impl Branch {
    pub(super) fn of<B: Backend, K: CurveField<B>>(
        named: &Named<B, K>,
        parameter: &str,
        found: &luroth_curves::Branch<B, K>,
        real: Option<usize>,
    ) -> Result<Self> {
        let (field, own) = (named.ground.extension(&found.embedding)?, found.field());
        let numbers = Scope::numbers(&field);
        let moving = found.x.last().filter(|(power, _)| *power != 0);
        let exponent = |power: i64| {
            let e = moving.map_or(1, |(e, _)| *e);
            Rational::<B>::from(power) / Rational::from(e)
        };
        let mut base = None;
        if let Some((_, scale)) = moving {
            let x0 = if found.x.len() > 1 { found.x[0].1.clone() } else { own.zero() };
            let parts = own.numerators(&[own.inv(scale)?, own.div(&x0, scale)?, own.one()]);
            let [slope, offset, below] = [0, 1, 2].map(|i| parts[i].rename(|var| var + 1));
            let linear = RationalFunction::new(&(slope * MPoly::var(0) - offset), &below)?;
            base = Some(Scope::over(&field, &named.variables[..1]).function(&linear));
        }
        let term =
            |(power, c): &(i64, K::Elem)| (exponent(*power).to_string(), numbers.number(own, c));
        let line = Scope::over(&field, &[parameter]);
        Ok(Self {
            count: found.count,
            real,
            map: Map::new(&line, &named.variables, &found.coordinates()?),
            order: found.order,
            centre: numbers.point(own, &found.centre),
            ramification: found.ramification(),
            exponents: found.exponents.iter().map(|&k| Scope::rational(&exponent(k))).collect(),
            base,
            terms: found.y.iter().map(term).collect(),
            rest: found.order.map(|order| exponent(order as i64).to_string()),
        })
    }

    pub(super) fn write(&self, page: &mut Page, ground: &Field, with_centre: bool) {
        let mut title = match (self.count, self.real) {
            (1, Some(_)) => "A real branch".into(),
            (1, None) => "A branch".into(),
            (count, _) => format!("{count} conjugate branches"),
        };
        if with_centre {
            title += &format!(" at ${}$", super::point(page, &self.centre));
        }
        if self.count > 1 {
            title += &format!(" over {}", describe(page, &self.map.field(), ground));
            match self.real {
                Some(0) => title += ", none of them real",
                Some(real) if real == self.count => title += ", all real",
                Some(real) => title += &format!(", {real} of them real"),
                None => {}
            }
        }
        if !self.exponents.is_empty() {
            let plural = if self.exponents.len() > 1 { "s" } else { "" };
            let exponents = page.join(&self.exponents, ", ");
            title += &format!(", with the characteristic exponent{plural} ${exponents}$");
        }
        page.say(title + ":");
        let [(x, x0), (y, _)] = &self.map.coordinates[..] else { return };
        match &self.base {
            Some(base) => page.equation(page.name(y), self.series(page, base, x)),
            None => page.equation(page.name(x), page.show(x0)),
        }
    }

    /// y in the powers of the base.
    fn series(&self, page: &Page, base: &Formula, x: &str) -> String {
        let (is_bare, base) = (base.expanded() == x, page.show(base));
        let bracketed = if is_bare { base.clone() } else { brackets(page, &base) };
        let power = |exponent: &str| match exponent {
            "1" => bracketed.clone(),
            _ if page.is_latex() => format!("{bracketed}^{{{exponent}}}"),
            _ if exponent.contains(['/', '-']) => format!("{bracketed}^({exponent})"),
            _ => format!("{bracketed}^{exponent}"),
        };
        let mut terms = Vec::new();
        for (exponent, coefficient) in &self.terms {
            let c = page.show(coefficient);
            let times = if page.is_latex() { " " } else { "*" };
            terms.push(match c.as_str() {
                _ if exponent == "0" => c,
                "1" | "-1" => c.replace('1', &power(exponent)),
                _ if is_sum(&c) => format!("{}{times}{}", brackets(page, &c), power(exponent)),
                _ => format!("{c}{times}{}", power(exponent)),
            });
        }
        terms.extend(self.rest.iter().map(|exponent| {
            let rest = if exponent == "1" { base.clone() } else { power(exponent) };
            format!("O{}", brackets(page, &rest))
        }));
        if terms.is_empty() { "0".into() } else { terms.join(" + ").replace(" + -", " - ") }
    }

    pub(super) fn json(&self) -> Value {
        let [x, y] = [0, 1].map(|axis| &self.map.coordinates[axis].1);
        self.map.field().add_to(json!({
            "count": self.count,
            "real": self.real,
            "x": x,
            "y": y,
            "order": self.order,
            "centre": self.centre,
            "ramification": self.ramification,
            "exponents": self.exponents,
        }))
    }
}

fn brackets(page: &Page, text: &str) -> String {
    if page.is_latex() { format!("\\left({text}\\right)") } else { format!("({text})") }
}

/// Whether a formula has a sign between two terms outside all brackets.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.chars().enumerate().any(|(index, c)| {
        depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
        index > 0 && depth == 0 && "+-".contains(c)
    })
}
