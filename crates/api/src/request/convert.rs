//! From the description that was given to the one that a command needs.

use luroth_poly_core::Backend;
use luroth_syntax::{Curve, InputKind, Map};

use super::{Input, Session};
use crate::maps::Question;
use crate::{Error, ErrorKind, Parametrize, Result};

impl Input {
    /// A plane curve by its equation, which for a map is that of the image.
    pub(crate) fn curve<B: Backend>(&self, session: &Session) -> Result<Curve<B>> {
        self.either(
            session,
            InputKind::Curve,
            || self.given_curve(session),
            || image(self.given_affine_map(session)?, session),
        )
    }

    /// A map, which for an equation is a proper parametrization of its curve.
    pub(crate) fn map<B: Backend>(&self, session: &Session) -> Result<Map<B>> {
        self.either(
            session,
            InputKind::Map,
            || self.parametrization(session),
            || self.given_map(session),
        )
    }

    /// Takes the text as an equation or as a map, the `wanted` one first. If it is neither, the
    /// error is that of the one which it looks like.
    pub(crate) fn either<T>(
        &self,
        session: &Session,
        wanted: InputKind,
        equation: impl Fn() -> Result<T>,
        map: impl Fn() -> Result<T>,
    ) -> Result<T> {
        let is_map = |kind| matches!(kind, InputKind::Map | InputKind::Bezier);
        let attempt = |kind| if is_map(kind) { map() } else { equation() };
        match self.kind {
            Some(InputKind::System) => {
                return Err(Error::invalid("this command takes no system; `decompose` does"));
            }
            Some(InputKind::Polar) | None => {}
            Some(kind) => return attempt(kind),
        }
        match attempt(wanted) {
            Err(refusal) if refusal.kind() == ErrorKind::Invalid => {
                let outline = self.plain_reader(session).kind_of(&self.text);
                if is_map(outline) != is_map(wanted) {
                    return attempt(outline);
                }
                // A map with roots may have an equation, and no rational form.
                let other = if is_map(wanted) { InputKind::Curve } else { InputKind::Map };
                match attempt(other) {
                    Err(error) if error.kind() == ErrorKind::Invalid => Err(refusal),
                    outcome => outcome,
                }
            }
            outcome => outcome,
        }
    }

    fn parametrization<B: Backend>(&self, session: &Session) -> Result<Map<B>> {
        let curve = self.given_curve::<B>(session)?;
        let report = Parametrize::new(self.clone()).compute::<B>(session)?;
        let [component] = &report.components[..] else {
            return Err(Error::invalid(format!(
                "the curve has {} components, so no one map gives it; `parametrize` gives each",
                report.components.len()
            )));
        };
        let Some(found) = &component.parametrization else {
            return Err(Error::invalid(format!(
                "the curve has genus {}, so it has no rational parametrization",
                component.genus
            )));
        };
        if component.conjugates > 1 {
            return Err(Error::invalid(format!(
                "the curve splits into {} conjugate curves, so no one map gives it; `parametrize` gives one",
                component.conjugates
            )));
        }
        // Reading the map back gives it the letters of its own field, which may have a root more.
        let mut map = Self::from(found.map.clone()).given_map::<B>(session)?;
        map.equation = Some(Box::new(curve));
        Ok(map)
    }
}

/// The plane curve that a map traces.
fn image<B: Backend>(map: Map<B>, session: &Session) -> Result<Curve<B>> {
    let (parameters, coordinates) = (map.parameters.len(), map.coordinates.len());
    if (parameters, coordinates) != (1, 2) {
        return Err(Error::invalid(format!(
            "a plane curve has one equation, or two coordinates in one parameter; this is a map with {} in {}",
            crate::page::count(coordinates, "coordinate"),
            crate::page::count(parameters, "parameter"),
        )));
    }
    let (letters, context) = (map.letters.clone(), &session.context);
    let question = Question::new(map, &letters, context)?;
    let mut equation = question.curve(context)?.implicit_equation(context)?;
    if let Some(over) = &question.over {
        let basis = over.ground.tower.basis()?;
        equation = basis.shorten(&basis.to_letters(&[equation], 2)[0], 2)?;
    }
    Ok(Curve::of_map(question.read, equation))
}
