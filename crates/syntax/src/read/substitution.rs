//! Parameters that stand for a function of themselves, so that a map is rational.

use luroth_algebra::{RationalFunction, RationalFunctions};
use luroth_poly_core::{Backend, MPoly, Rational, Ring};

use super::Expanded;
use crate::error::Result;
use crate::expand::{Argument, Size, constant};
use crate::names::fresh_name;
use crate::source::{Source, Span};
use crate::{Printer, Style};

/// The runs of letters that text prefers for new parameters.
const LETTERS: [&str; 10] = ["t", "u", "w", "uv", "pq", "st", "uvw", "pqr", "p", "q"];

/// A parameter of a [`Map`](crate::Map) that keeps its name, but stands for a function of what was
/// typed.
///
/// ```
/// use luroth_poly_native::Native;
///
/// let map = luroth_syntax::Reader::new().map::<Native>("(cosh θ, sinh(θ/2))")?;
/// let change = &map.substitutions[0];
/// assert_eq!([&change.parameter, &change.letter, &change.value], ["theta", "t", "exp(theta/2)"]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitution<B: Backend> {
    /// Its name.
    pub parameter: String,
    /// A name that the input does not use, for telling the new meaning from the old.
    pub letter: String,
    /// The new meaning in the old, such as `tan(t/2)`.
    pub value: String,
    /// The same in LaTeX.
    pub latex: String,
    pub(super) change: Change<B>,
}

/// The function of a parameter t. A scale is `None` if it holds a letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Change<B: Backend> {
    /// tan(scale·t)
    Tangent(Option<Multiple<B>>),
    /// exp(scale·t)
    Exponential(Option<Multiple<B>>),
    /// base^(scale·t)
    Power { base: Rational<B>, scale: Option<Multiple<B>> },
    /// The root of slope·t + offset.
    Root { index: u32, slope: Rational<B>, offset: Rational<B> },
}

/// A rational number, perhaps times π.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Multiple<B: Backend> {
    pub factor: Rational<B>,
    pub of_pi: bool,
}

impl<B: Backend> Substitution<B> {
    /// For the name `var`. After the `names` comes π.
    pub(super) fn of_argument(var: usize, argument: &Argument<B>, names: &[String]) -> Self {
        let (field, pi) = (RationalFunctions::new(), names.len());
        let part = Rational::from(1) / if argument.is_circular { 2 } else { 1 };
        let scale = field.mul(&argument.frequency, &part.into());
        let of_pi = scale.numerator().degree(pi) == 1;
        let at_one =
            [scale.numerator().coeff_in(pi, usize::from(of_pi)), scale.denominator().clone()];
        let factor = RationalFunction::new(&at_one[0], &at_one[1]).ok().as_ref().and_then(constant);
        let multiple = factor.filter(|x| !x.is_zero()).map(|factor| Multiple { factor, of_pi });

        // The parameter is printed last, after π and the constants.
        let last = |poly: &MPoly<B>| poly.rename(|var| if var == pi { 0 } else { var + 1 });
        let above = last(scale.numerator()) * MPoly::var(pi + 1);
        let names = [&["pi".to_owned()], names, &names[var..=var]].concat();
        let [plain, latex] = [Style::Plain, Style::Latex]
            .map(|style| Printer::new(style, &names).fraction(&above, &last(scale.denominator())));
        let call = |function| {
            [format!("{function}({plain})"), format!("\\{function}\\left({latex}\\right)")]
        };
        let ([value, latex], change) = match argument.base {
            _ if argument.is_circular => (call("tan"), Change::Tangent(multiple)),
            None => (call("exp"), Change::Exponential(multiple)),
            Some([above, below]) => {
                let base = Rational::from(i64::from(above)) / i64::from(below);
                let [number, exponent] = [base.to_string(), plain.clone()].map(bracketed);
                let texts = [format!("{number}^{exponent}"), format!("{number}^{{{latex}}}")];
                (texts, Change::Power { base, scale: multiple })
            }
        };
        Self { parameter: names[pi + 1].clone(), letter: String::new(), value, latex, change }
    }

    /// Whether it is the tangent of an angle, which takes all real values.
    pub fn is_tangent(&self) -> bool {
        matches!(self.change, Change::Tangent(_))
    }

    /// Whether it is tan(t/2).
    pub(super) fn is_half_angle(&self) -> bool {
        self.change
            == Change::Tangent(Some(Multiple { factor: Rational::from(1) / 2, of_pi: false }))
    }

    /// The sentence among the map's notes that reports it.
    pub fn note(&self) -> String {
        let Self { parameter, value, .. } = self;
        if self.is_half_angle() {
            format!("By the half-angle substitution, {parameter} now stands for {value}.")
        } else {
            format!("To make the map rational, {parameter} now stands for {value}.")
        }
    }
}

/// A formula as a base or an exponent.
fn bracketed(formula: String) -> String {
    if formula.contains(['*', '/', '^']) { format!("({formula})") } else { formula }
}

impl<B: Backend> Expanded<B> {
    /// Gives each substitution its letter.
    pub(super) fn name_substitutes(&mut self, coordinates: &[String]) {
        let mut taken = [&self.names[..], &self.variables, coordinates].concat();
        taken.extend(self.letters.iter().map(|letter| letter.name.clone()));
        let is_free = |run: &&str| run.chars().all(|c| !taken.contains(&c.to_string()));
        let run =
            LETTERS.into_iter().filter(|run| run.len() == self.substitutions.len()).find(is_free);
        for (i, change) in self.substitutions.iter_mut().enumerate() {
            change.letter = fresh_name(&[run.map_or("t", |run| &run[i..=i])], &taken);
            taken.push(change.letter.clone());
        }
    }

    /// Whether each root is that of a linear function of one plain parameter, the same one for all
    /// roots of that parameter.
    pub(super) fn has_linear_roots(&self) -> bool {
        self.roots.iter().all(|root| {
            let (radicand, vars) = (&root.radicand, root.radicand.vars());
            let [var] = vars[..] else { return false };
            let is_plain =
                |name: &String| self.substitutions.iter().all(|change| change.parameter != *name);
            let agrees = |other: &RationalFunction<B>| other.vars() != vars || other == radicand;
            self.variables.get(var).is_some_and(is_plain)
                && radicand.numerator().degree(var) == 1
                && radicand.denominator().is_constant()
                && self.roots.iter().all(|other| agrees(&other.radicand))
        })
    }

    /// Takes such roots as the new parameters, and says whether they are such.
    pub(super) fn substitute_roots(&mut self, source: Source) -> Result<bool> {
        if !self.has_linear_roots() {
            return Ok(false);
        }
        let (roots, first_root) =
            (std::mem::take(&mut self.roots), self.variables.len() + self.letters.len());
        let mut new = Vec::from_iter(
            (0..first_root + roots.len()).map(MPoly::var).map(RationalFunction::from),
        );
        let mut greatest = 1u32;
        for (var, name) in self.variables.iter().enumerate() {
            let own =
                || (first_root..).zip(&roots).filter(|(_, root)| root.radicand.degree(var) > 0);
            let Some((_, first)) = own().next() else { continue };
            let is_common = |n: &u32| own().all(|(_, root)| n.is_multiple_of(root.index));
            let index = (1u32..).find(is_common).unwrap_or(1);
            for (place, root) in own() {
                new[place] = MPoly::var(var).pow((index / root.index).into()).into();
            }
            let (above, below) = (first.radicand.numerator(), first.radicand.denominator());
            let [offset, slope] = [0, 1].map(|power| above.coeff_in(var, power));
            new[var] = RationalFunction::new(
                &(MPoly::var(var).pow(index.into()) * below - &offset),
                &slope,
            )?;
            let [offset, slope] = [offset, slope]
                .map(|c| Rational::from(c.leading_coeff()) / Rational::from(below.leading_coeff()));

            let [plain, latex] = [Style::Plain, Style::Latex]
                .map(|style| Printer::new(style, &self.variables).function(&first.radicand));
            let (value, latex) = match index {
                2 => (format!("sqrt({plain})"), format!("\\sqrt{{{latex}}}")),
                _ => (format!("root({plain}, {index})"), format!("\\sqrt[{index}]{{{latex}}}")),
            };
            let change = Change::Root { index, slope, offset };
            self.substitutions.push(Substitution {
                parameter: name.clone(),
                letter: String::new(),
                value,
                latex,
                change,
            });
            greatest = greatest.max(index);
        }
        for value in &mut self.values {
            for part in [value.numerator(), value.denominator()] {
                let degree = part.total_degree() as f64;
                Size::dense(0, degree * f64::from(greatest), 0.0).check(source, Span::default())?;
            }
            *value = value.compose(&new)?;
        }
        self.substitutions
            .sort_by_key(|change| self.variables.iter().position(|name| *name == change.parameter));
        Ok(true)
    }
}
