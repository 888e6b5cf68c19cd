//! Rational maps, affine and projective.

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Error, MPoly};

use super::{Grammar, Input, Reader};
use crate::error::{ReadError, Result};
use crate::expand::{Extras, Size};
use crate::list::{self, List};
use crate::names::fresh_name;
use crate::token::{Kind, Token, span_of, split_group};

const USUAL: [&str; 4] = ["x", "y", "z", "w"];

/// A rational map with its names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Map<B: Backend> {
    /// The name of each parameter of `map`.
    pub parameters: Vec<String>,
    /// The name of each coordinate of `map`. None is also a parameter.
    pub coordinates: Vec<String>,
    /// The affine map. Projective coordinates are divided by the last, and if they are forms of
    /// one degree, the last variable is set to 1.
    pub map: RationalMap<B>,
    /// The coordinates as given, if the input was projective.
    pub forms: Option<Forms<B>>,
    /// The parameters that were angles, and now stand for the tangents of their halves.
    pub half_angles: Vec<String>,
    /// Sentences for the user on how the text was read.
    pub notes: Vec<String>,
}

/// Projective coordinates, with denominators cleared and nothing else changed: they may have a
/// common factor, and need not be homogeneous or of one degree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Forms<B: Backend> {
    /// The name of each variable.
    pub variables: Vec<String>,
    /// The coordinates, not all zero.
    pub polynomials: Vec<MPoly<B>>,
}

impl<B: Backend> Forms<B> {
    /// The degree of all the terms of all the coordinates, if they have the same.
    pub fn degree(&self) -> Option<usize> {
        let mut degrees = self.polynomials.iter().flat_map(MPoly::terms).map(|(m, _)| m.degree());
        degrees.next().filter(|first| degrees.all(|degree| degree == *first))
    }
}

impl Reader {
    /// Reads `x = …, y = …`, a tuple, projective coordinates `(… : … : …)`, or Bézier data. The
    /// parameters are [as named](Self::with_variables), or else in alphabetical order.
    pub fn map<B: Backend>(&self, text: &str) -> Result<Map<B>, Error> {
        Ok(self.read(text)?)
    }

    pub(super) fn read_map<B: Backend>(&self, text: &str) -> Result<Map<B>> {
        let input = self.input(text)?;
        if let Some(map) = input.bezier()? {
            return Ok(map);
        }
        let (names, list) = input.coordinates()?;
        let grammar = Grammar { extras: Extras::Angles, ..Grammar::FUNCTIONS };
        let (parameters, expansion) = input.expand::<B>(&list.items, grammar)?;
        if let Some(name) = names.iter().find(|name| parameters.contains(name)) {
            return Err(ReadError::invalid(format!(
                "`{name}` is both a coordinate and a parameter; a map gives each coordinate in the parameters alone"
            )));
        }
        let notes = expansion.angles.iter().map(|&angle| {
            format!(
                "By the half-angle substitution, {0} now stands for tan({0}/2).",
                parameters[angle]
            )
        });
        let notes = notes.collect();
        let half_angles = expansion.angles.iter().map(|&angle| parameters[angle].clone()).collect();
        let mut map = if list.colons {
            input.projective(parameters, expansion.values, notes)?
        } else {
            Map::affine(parameters, expansion.values, notes)?
        };
        map.half_angles = half_angles;
        if !names.is_empty() && !list.colons {
            map.name_coordinates(names)?;
        }
        Ok(map)
    }
}

impl<B: Backend> Map<B> {
    pub(super) fn affine(
        parameters: Vec<String>,
        values: Vec<RationalFunction<B>>,
        notes: Vec<String>,
    ) -> Result<Self> {
        let coordinates = default_names(values.len(), &parameters);
        let map = RationalMap::new(parameters.len(), values)?;
        Ok(Self { parameters, coordinates, map, forms: None, half_angles: Vec::new(), notes })
    }

    /// The usual names keep their usual order, however they were listed.
    fn name_coordinates(&mut self, names: Vec<String>) -> Result<()> {
        let mut named: Vec<_> =
            names.into_iter().zip(self.map.coordinates().iter().cloned()).collect();
        if named.iter().all(|(name, _)| USUAL.contains(&name.as_str())) {
            named.sort_by_key(|(name, _)| USUAL.iter().position(|usual| usual == name));
        }
        let values;
        (self.coordinates, values) = named.into_iter().unzip();
        self.map = RationalMap::new(self.parameters.len(), values)?;
        Ok(())
    }
}

fn default_names(count: usize, taken: &[String]) -> Vec<String> {
    let lettered = [USUAL, ["X", "Y", "Z", "W"]].into_iter().filter_map(|names| {
        Some(names.get(..count)?.iter().map(|name| (*name).to_owned()).collect())
    });
    let numbered = ["x", "y", "X"].map(|stem| (1..=count).map(|i| format!("{stem}{i}")).collect());
    lettered
        .chain(numbered)
        .find(|names: &Vec<String>| names.iter().all(|name| !taken.contains(name)))
        .unwrap_or_else(|| (1..=count).map(|i| fresh_name(&[&format!("x_{i}_")], taken)).collect())
}

impl Input<'_> {
    /// The names of the coordinates, if they are given, and their expressions.
    fn coordinates(&self) -> Result<(Vec<String>, List<'_>)> {
        let mut names = Vec::new();
        let mut list = list::split(self.source, self.body(), false)?;
        if let [item] = list.items[..]
            && let Some((heading, tuple)) = self.heading(item)?
        {
            (names, list) = (heading, tuple);
        }
        if list
            .items
            .iter()
            .any(|item| list::has_equals(item) || list::sympy_label(item, &self.words).is_some())
        {
            names.clear();
            for item in &mut list.items {
                let cause = "expected a coordinate of a map, such as `x = t^2`";
                let label = list::label(item, &self.words)
                    .or_else(|| list::sympy_label(item, &self.words))
                    .ok_or_else(|| self.source.error(span_of(item), cause))?;
                names.push(label.name.to_owned());
                *item = label.rest;
            }
        }
        self.source.check(
            crate::limits::Limit::Variables,
            list.items.len() as f64,
            span_of(self.body()),
        )?;
        if let Some(i) = (0..names.len()).find(|&i| names[..i].contains(&names[i])) {
            return Err(ReadError::invalid(format!("the coordinate {} is given twice", names[i])));
        }
        Ok((names, list))
    }

    /// Reads `P(t) = (…)`, `(x, y) = (…)` or `t -> (…)`, as the names of the coordinates and the tuple.
    fn heading<'a>(&'a self, item: &'a [Token]) -> Result<Option<(Vec<String>, List<'a>)>> {
        let (heading, rest) = match (list::label(item, &self.words), split_group(item)) {
            (Some(label), _) => (&[][..], label.rest),
            (_, Some((names, [Token { kind: Kind::Equals | Kind::Define, .. }, rest @ ..]))) => {
                (names, rest)
            }
            (_, Some((_, [Token { kind: Kind::Arrow, .. }, rest @ ..]))) => (&[][..], rest),
            _ => return Ok(None),
        };
        let tuple = list::split(self.source, list::unwrap(rest, &self.words), false)?;
        let mut names = Vec::new();
        if !heading.is_empty() {
            for name in list::split(self.source, heading, false)?.items {
                let cause =
                    || self.source.error(span_of(name), "expected the name of a coordinate");
                let label = list::word(&name[0], &self.words).filter(|_| {
                    name.len() == 1 || matches!(split_group(&name[1..]), Some((_, [])))
                });
                names.push(label.ok_or_else(cause)?.to_owned());
            }
            if names.len() != tuple.items.len() {
                return Err(self
                    .source
                    .error(span_of(heading), "expected as many names as coordinates"));
            }
        }
        Ok((tuple.items.len() > 1).then_some((names, tuple)))
    }

    fn projective<B: Backend>(
        &self,
        variables: Vec<String>,
        values: Vec<RationalFunction<B>>,
        mut notes: Vec<String>,
    ) -> Result<Map<B>> {
        let mut denominators: Vec<_> = values.iter().map(RationalFunction::denominator).collect();
        denominators.sort();
        denominators.dedup();
        let common = denominators.into_iter().map(Size::of).reduce(Size::times);
        common.map_or(Ok(()), |size| size.check(self.source, span_of(self.body())))?;
        let mut polynomials = RationalMap::new(variables.len(), values)?.to_common_denominator();
        polynomials.pop();

        let last = polynomials.iter().rposition(|poly| !poly.is_zero());
        let last =
            last.ok_or_else(|| ReadError::invalid("projective coordinates cannot all be zero"))?;
        if last + 1 < polynomials.len() {
            notes.push(format!(
                "The last coordinate is zero, so the affine chart divides by number {}.",
                last + 1
            ));
        }
        let forms = Forms { variables, polynomials };
        let (mut parameters, mut chart) = (forms.variables.clone(), forms.polynomials.clone());
        if parameters.len() > 1 && forms.degree().is_some() {
            parameters.pop();
            chart
                .iter_mut()
                .for_each(|poly| *poly = poly.substitute(parameters.len(), &MPoly::one()));
        }
        chart[last..].rotate_left(1);
        let map = RationalMap::from_common_denominator(parameters.len(), &chart)?;
        let coordinates = default_names(chart.len() - 1, &forms.variables);
        Ok(Map { parameters, coordinates, map, forms: Some(forms), half_angles: Vec::new(), notes })
    }
}
