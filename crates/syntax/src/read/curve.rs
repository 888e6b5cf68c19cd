//! Plane curves.

use luroth_poly_core::{Backend, Error, MPoly, Monomial, ZPoly};

use super::letters::{Letter, clear_denominator};
use super::{Grammar, Input, Map, Reader, is_customary_label};
use crate::error::{ReadError, Result};
use crate::expand::Extras;
use crate::list;
use crate::names::{enumerate, fresh_name};
use crate::token::{Kind, Token, split_group};
use crate::words::PLANE;

/// An algebraic number in the coefficients of a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constant<B: Backend> {
    /// The generator's name, `I`, or a root such as `sqrt(2)`.
    pub name: String,
    /// Irreducible and primitive, of degree at least 2.
    pub minimal_polynomial: ZPoly<B>,
}

/// An affine plane curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Curve<B: Backend> {
    /// The names of the variables 0 and 1.
    pub variables: [String; 2],
    /// The variables 2, 3, …: the generator of the [field](Reader::with_field) if there is one,
    /// whether it occurs or not, and then square roots that are independent of each other over Q.
    pub constants: Vec<Constant<B>>,
    /// The variables 2, 3, … in full. They are the `constants`, unless the reader
    /// [takes symbolic ones](Reader::with_constants).
    pub letters: Vec<Letter<B>>,
    /// Primitive, reduced by the letters' relations, and with a variable in it.
    pub polynomial: MPoly<B>,
    /// The third variable of a form, which was set to 1.
    pub homogenizing: Option<String>,
    /// The power of that variable that divided the form: the line at infinity, which is lost.
    pub lines_at_infinity: usize,
    /// Sentences for the user on how the text was read.
    pub notes: Vec<String>,
    /// The map that traces it, in one parameter and the same letters, if it was given by one.
    pub map: Option<Box<Map<B>>>,
}

impl<B: Backend> Curve<B> {
    /// The image of a map with two coordinates, whose equation is known.
    pub fn of_map(map: Map<B>, polynomial: MPoly<B>) -> Self {
        Self {
            variables: [0, 1].map(|i| map.coordinates.get(i).cloned().unwrap_or_default()),
            constants: Letter::numbers(&map.letters),
            letters: map.letters.clone(),
            polynomial: polynomial.primitive(),
            homogenizing: None,
            lines_at_infinity: 0,
            notes: Vec::new(),
            map: Some(Box::new(map)),
        }
    }

    /// The names of the variables and then of the letters, for a [`Printer`](crate::Printer).
    pub fn names(&self) -> Vec<String> {
        self.variables.iter().chain(self.letters.iter().map(|c| &c.name)).cloned().collect()
    }

    /// The third variable of a form in x and y, where it is likelier to be meant as a constant.
    pub fn likelier_constants(&self) -> Vec<String> {
        let is_usual = |name: &&String| ["z", "w", "Z", "W"].contains(&name.as_str());
        let third = self.homogenizing.as_ref().filter(|name| !is_usual(name));
        Vec::from_iter(third.filter(|_| has_x_and_y(&self.variables)).cloned())
    }
}

fn has_x_and_y(names: &[String]) -> bool {
    let has = |name: &&str| names.iter().any(|other| other == name);
    [["x", "y"], ["X", "Y"]].iter().any(|pair| pair.iter().all(has))
}

/// In an equation in x and y, the names other than z are constants.
fn usual_variables(names: &[String]) -> Vec<String> {
    let has = |name: &str| names.iter().any(|other| other == name);
    let usual = if has("x") && has("y") { ["x", "y", "z"] } else { ["X", "Y", "Z"] };
    // The imaginary unit is `I`, but `i` would be read as a constant against what is meant.
    let is_variable = |name: &&String| usual.contains(&name.as_str()) || *name == "i";
    names.iter().filter(|name| !has_x_and_y(names) || is_variable(name)).cloned().collect()
}

impl Reader {
    /// Reads a polynomial or an equation in two variables, or a form in three.
    pub fn curve<B: Backend>(&self, text: &str) -> Result<Curve<B>, Error> {
        Ok(self.read(text)?)
    }

    pub(super) fn read_curve<B: Backend>(&self, text: &str) -> Result<Curve<B>> {
        let (known, text) = (self.field_letters::<B>()?, self.with_own_values(text));
        let input = self.subject(&text)?;
        let body = input.curve_body()?;
        let equation = input.only_item(
            without_arguments(&body),
            "a curve has one equation, but a second begins here",
        )?;

        let mut declared = self.variables.clone();
        if let Some(Letter { name, .. }) = known.first() {
            if declared.contains(name) {
                return Err(ReadError::invalid(format!(
                    "`{name}` is both a variable and the generator of the field"
                )));
            } else if declared.is_empty() && ["x", "y"].contains(&name.as_str()) {
                return Err(ReadError::invalid(format!(
                    "`{name}` may be a variable or the generator of the field; write --field in another letter, or name the variables with --vars"
                )));
            } else if self.constants.is_none() {
                declared = input.with_generator(declared, name);
            }
        }
        let grammar = Grammar { extras: Extras::ROOTS, usual: PLANE, ..Grammar::EQUATIONS };
        let choose = |names: &[String], _: &[String]| usual_variables(names);
        let read = input.expand_over(&declared, &known, &[equation], grammar, &choose)?;
        input.check_used(&read.names)?;

        // The variables come first, and the letters from 3 on.
        let variables = self.arrange(read.variables.clone(), &read.names)?;
        let place = |var: usize| match read.variables.get(var) {
            Some(name) => variables.iter().position(|other| other == name).unwrap_or(0),
            None => 3 + var - read.variables.len(),
        };
        let value = &read.values[0];
        let [numerator, denominator] =
            [value.numerator(), value.denominator()].map(|poly| poly.rename(place));
        let polynomial =
            clear_denominator([&numerator, &denominator], 3, &read.letters, &self.context)?;
        dehomogenize(&polynomial, variables, read.letters, read.notes)
    }

    /// Two or three variables, with x and y in their usual places.
    fn arrange(&self, mut variables: Vec<String>, taken: &[String]) -> Result<Vec<String>> {
        if self.variables.is_empty() {
            variables.sort_by_key(|name| {
                ["x", "X", "y", "Y"].iter().position(|usual| usual == name).unwrap_or(4)
            });
            if variables.len() == 2
                && variables[0].eq_ignore_ascii_case("y")
                && variables[1].as_str() < "y"
            {
                variables.swap(0, 1);
            }
        } else if !(2..=3).contains(&variables.len()) {
            return Err(ReadError::invalid(
                "--vars takes two names for a curve, or three for a form",
            ));
        }
        match &variables[..] {
            [] => variables = vec!["x".into(), "y".into()],
            [only] if only == "y" => variables.insert(0, fresh_name(&["x"], taken)),
            [only] if only == "Y" => variables.insert(0, fresh_name(&["X"], taken)),
            [only] => variables.push(fresh_name(&[if only == "X" { "Y" } else { "y" }], taken)),
            [_, _] | [_, _, _] => {}
            _ => return Err(too_many(&variables)),
        }
        Ok(variables)
    }
}

impl Input<'_> {
    /// The equation without a label such as `f :=`, `f(x, y) =` or `C:`.
    fn curve_body(&self) -> Result<Vec<Token>> {
        let body = self.body();
        if let [Token { kind: Kind::Word(_), .. }, Token { kind: Kind::Colon, .. }, rest @ ..] =
            body
        {
            return Ok(list::unwrap(rest, &self.words).to_vec());
        }
        let Some(label) = list::label(body, &self.words) else { return Ok(body.to_vec()) };
        let rest = list::unwrap(label.rest, &self.words);
        let declared = &self.reader.variables;
        let variable =
            self.mentions(rest, label.name) || declared.iter().any(|name| name == label.name);
        let words = rest.iter().filter_map(|token| list::word(token, &self.words));
        let mut letters = words.flat_map(str::chars).filter(char::is_ascii_alphabetic);
        let several = letters.next().is_some_and(|first| letters.any(|letter| letter != first));

        let equation = if ["x", "y"].contains(&label.name)
            && body[1].kind != Kind::Equals
            && !several
            && !self.mentions(rest, label.name)
        {
            // `y(x) = x^2` and `y := x^2` give a graph.
            let sign = body.len() - label.rest.len() - 1;
            return Ok(
                [&[body[0], Token { kind: Kind::Equals, ..body[sign] }], label.rest].concat()
            );
        } else if label.certain {
            rest
        } else if variable || !is_customary_label(label.name) {
            body
        } else if several || !declared.is_empty() || list::has_equals(rest) {
            rest
        } else if !label.name.starts_with(['f', 'F']) {
            body
        } else {
            let cause = "may be a variable or the name of the polynomial; write `:=`, or name the variables with --vars";
            return Err(self.source.error(body[0].span, format!("`{}` {cause}", label.name)));
        };
        Ok(equation.to_vec())
    }

    /// Declares the generator too, so that `ax` is a product. Undeclared variables are x, y and z
    /// if the text has no other letters.
    fn with_generator(&self, mut declared: Vec<String>, generator: &str) -> Vec<String> {
        let usual = |word: &String| word.replace(generator, "").chars().all(|c| "xyz".contains(c));
        if declared.is_empty() && generator != "z" && self.words.iter().all(usual) {
            let used = ["x", "y", "z"]
                .into_iter()
                .filter(|name| self.words.iter().any(|w| w.replace(generator, "").contains(name)));
            declared.extend(used.map(String::from));
        }
        if !declared.is_empty() {
            declared.push(generator.to_owned());
        }
        declared
    }
}

/// The value of Maple's or Julia's function `(x, y) -> …`.
fn without_arguments(tokens: &[Token]) -> &[Token] {
    match split_group(tokens) {
        Some((
            [Token { kind: Kind::Word(_), .. }, Token { kind: Kind::Comma, .. }, ..],
            [Token { kind: Kind::Arrow, .. }, value @ ..],
        )) if !value.is_empty() => value,
        _ => tokens,
    }
}

fn dehomogenize<B: Backend>(
    form: &MPoly<B>,
    mut variables: Vec<String>,
    letters: Vec<Letter<B>>,
    mut notes: Vec<String>,
) -> Result<Curve<B>> {
    let degrees: Vec<u32> = form.terms().map(|(m, _)| m[0] + m[1] + m[2]).collect();
    if form.is_zero() {
        return Err(ReadError::invalid("the equation is 0 = 0, which holds on the whole plane"));
    } else if degrees.iter().all(|&degree| degree == 0) {
        return Err(ReadError::invalid(
            "the equation is a nonzero constant, which defines no curve",
        ));
    } else if variables.len() == 3 && degrees.iter().any(|&degree| degree != degrees[0]) {
        return Err(too_many(&variables));
    }
    let homogenizing = (variables.len() == 3).then(|| variables.remove(2));
    let lines_at_infinity = form.terms().map(|(m, _)| m[2] as usize).min().unwrap_or(0);
    let polynomial = MPoly::from_terms(form.terms().map(|(m, c)| {
        let kept = m.exponents().iter().enumerate().filter(|(var, _)| *var != 2).map(|(_, e)| *e);
        (Monomial::new(Vec::from_iter(kept)), c.clone())
    }));
    if let Some(z) = &homogenizing {
        if polynomial.degree(0) + polynomial.degree(1) == 0 {
            return Err(ReadError::invalid(format!(
                "the curve is the line at infinity, {z} = 0; put another variable last with --vars"
            )));
        }
        notes.push(format!("The form is read as a projective curve, in the chart {z} = 1."));
        if lines_at_infinity > 0 {
            notes.push(format!("Its factor {z}, the line at infinity, is left out."));
        }
    }
    let variables = [variables.remove(0), variables.remove(0)];
    Ok(Curve {
        variables,
        constants: Letter::numbers(&letters),
        letters,
        polynomial: polynomial.primitive(),
        homogenizing,
        lines_at_infinity,
        notes,
        map: None,
    })
}

fn too_many(variables: &[String]) -> ReadError {
    let extra = &variables[2..];
    let advice = match extra {
        [name] if name == "i" => "write the imaginary unit as I".to_owned(),
        [name] if has_x_and_y(variables) => {
            format!("if {name} is a symbolic constant, say so with --constants {name}")
        }
        _ => {
            "name the symbolic constants with --constants, or the variables with --vars".to_owned()
        }
    };
    let form = if extra.len() == 1 { " and is not homogeneous" } else { "" };
    ReadError::invalid(format!(
        "a curve has two variables, but this equation has {}{form}; {advice}",
        enumerate(variables)
    ))
}
