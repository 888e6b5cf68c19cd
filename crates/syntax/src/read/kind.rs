//! What a text describes.

use std::fmt;
use std::str::FromStr;

use luroth_poly_core::Error;

use super::Reader;

/// What a text describes, for [`Reader::with_kind`].
///
/// ```
/// use luroth_syntax::{InputKind, Reader};
///
/// assert_eq!("polar".parse(), Ok(InputKind::Polar));
/// assert_eq!(Reader::new().kind_of("x = t^2, y = t^3"), InputKind::Map);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputKind {
    /// The equation of a plane curve.
    Curve,
    /// The equation of a surface in space.
    Surface,
    /// Coordinates as functions of parameters.
    Map,
    /// Any number of equations.
    System,
    /// An equation between a radius and an angle.
    Polar,
    /// Control points.
    Bezier,
}

impl InputKind {
    /// All kinds.
    pub const ALL: &[Self] =
        &[Self::Curve, Self::Surface, Self::Map, Self::System, Self::Polar, Self::Bezier];

    /// Its name, as in `--as curve`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Curve => "curve",
            Self::Surface => "surface",
            Self::Map => "map",
            Self::System => "system",
            Self::Polar => "polar",
            Self::Bezier => "bezier",
        }
    }
}

impl fmt::Display for InputKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for InputKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().copied().find(|kind| kind.name() == name);
        known.ok_or_else(|| {
            Error::invalid("--as takes curve, surface, map, system, polar or bezier")
        })
    }
}

impl Reader {
    /// Says outright what the text describes.
    #[must_use]
    pub fn with_kind(self, kind: InputKind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// The [given kind](Self::with_kind), or else what the outline of the text suggests: a polar
    /// curve, a curve for any other one expression or equation, and a map for the rest.
    pub fn kind_of(&self, text: &str) -> InputKind {
        let outline = || {
            let whole = self.with_own_values(text);
            let input = self.subject(&whole).ok()?;
            if self.looks_like_data(text) || input.is_list() {
                return None;
            }
            Some(if input.polar_equation().is_some() { InputKind::Polar } else { InputKind::Curve })
        };
        self.kind.or_else(outline).unwrap_or(InputKind::Map)
    }
}
