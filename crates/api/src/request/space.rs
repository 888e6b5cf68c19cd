//! Reading a curve in space, where a command wants a curve.

use luroth_poly_core::{Backend, MPoly};
use luroth_syntax::{InputKind, Letter, Map, System};

use super::{Input, Session};
use crate::maps::Question;
use crate::value::Scope;
use crate::{Curve, ErrorKind, Field, Result};

const SPACE: [&str; 3] = ["x", "y", "z"];

/// Several equations, which are meant to give a curve.
pub(crate) struct SpaceCurve<B: Backend> {
    pub variables: Vec<String>,
    /// The variables after those.
    pub letters: Vec<Letter<B>>,
    pub equations: Vec<MPoly<B>>,
    pub denominators: Vec<MPoly<B>>,
    pub echo: Curve,
}

impl Input {
    /// The curve in space, for an input that is no plane curve: a system, or the image of a map in
    /// one parameter. `None` if it is neither.
    pub(crate) fn space_curve<B: Backend>(
        &self,
        session: &Session,
    ) -> Result<Option<SpaceCurve<B>>> {
        match self.kind {
            Some(InputKind::System) => return self.equations(session).map(Some),
            Some(InputKind::Surface | InputKind::Polar) => return Ok(None),
            _ => {}
        }
        let map = unless_refused(self.given_affine_map::<B>(session))?;
        match map {
            Some(map) if map.parameters.len() == 1 && map.coordinates.len() > 2 => {
                return SpaceCurve::of_map(map, session).map(Some);
            }
            Some(_) if self.text.contains('=') => return Ok(None),
            _ if matches!(self.kind, Some(InputKind::Map | InputKind::Bezier)) => return Ok(None),
            _ => {}
        }
        // A list that reads as a map too is a system only if it has the names for one.
        let is_meant = |curve: &SpaceCurve<B>| {
            let has = |name: &&str| curve.variables.iter().any(|own| own == name);
            curve.equations.len() > 1 && (map.is_none() || SPACE.iter().all(has))
        };
        Ok(unless_refused(self.equations(session))?.filter(is_meant))
    }

    /// The text as a system. Unless it says otherwise, letters beside x, y, z and w are constants.
    fn equations<B: Backend>(&self, session: &Session) -> Result<SpaceCurve<B>> {
        let mut read = self.system::<B>(session)?;
        let has = |name: &str| read.variables.iter().any(|own| own == name);
        if self.vars.is_none() && read.variables.len() > 3 && SPACE.into_iter().all(has) {
            let names = if has("w") { "x,y,z,w" } else { "x,y,z" };
            if self.constants.is_none() || read.variables.len() == 4 && has("w") {
                read = self.clone().with_vars(names).system(session)?;
            }
        }
        let mut notes = Vec::new();
        if read.variables.len() == 4 && is_projective(&read) {
            let chart = |poly: &MPoly<B>| {
                poly.substitute(3, &MPoly::one()).rename(|var| var - usize::from(var > 3))
            };
            read.polynomials = read.polynomials.iter().map(chart).collect();
            read.denominators = read.denominators.iter().map(chart).collect();
            let w = read.variables.remove(3);
            notes.push(format!("The forms are read as a projective curve, in the chart {w} = 1."));
        }
        let System { variables, letters, polynomials: equations, denominators, .. } = read;
        let scope = Scope::over(&Field::of_letters(&letters), &variables);
        let echo = Curve { notes, ..Curve::in_space(scope.equations(&equations)) };
        Ok(SpaceCurve { variables, letters, equations, denominators, echo })
    }
}

impl<B: Backend> SpaceCurve<B> {
    fn of_map(map: Map<B>, session: &Session) -> Result<Self> {
        let (letters, context) = (map.letters.clone(), &session.context);
        let question = Question::new(map, &letters, context)?;
        let variables = question.read.coordinates.clone();
        let equations = if let Some(over) = &question.over {
            let found = luroth_triangular::implicitize_over(over.field(), &over.map, context)?;
            over.ground.tower.basis()?.to_letters(&found.equations(context)?, variables.len())
        } else {
            luroth_triangular::implicitize(&question.read.map, context)?.equations(context)?
        };
        let scope = Scope::over(&Field::of_letters(&letters), &variables);
        let map = Some(Box::new(crate::Map::of(&question.read)));
        let echo = Curve { map, ..Curve::in_space(scope.equations(&equations)) };
        Ok(Self { variables, letters, equations, denominators: Vec::new(), echo })
    }
}

/// Whether all the polynomials are forms in four variables.
fn is_projective<B: Backend>(read: &System<B>) -> bool {
    let is_form = |poly: &MPoly<B>| {
        let degrees = Vec::from_iter(poly.terms().map(|(m, _)| m[0] + m[1] + m[2] + m[3]));
        degrees.windows(2).all(|pair| pair[0] == pair[1])
    };
    read.polynomials.iter().chain(&read.denominators).all(is_form)
}

/// `None` in place of the error for bad input.
pub(crate) fn unless_refused<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
        outcome => outcome.map(Some),
    }
}
