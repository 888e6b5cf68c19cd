//! The usual names of singular points. The multiplicity, the number of tangents and the Milnor
//! number decide among Arnold's simple singularities.

use std::fmt;

/// The type of a singular point, where it has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SingularityKind {
    /// Like y² = xⁿ⁺¹: a node for n = 1, a cusp for n = 2 and a tacnode for n = 3.
    A(usize),
    /// Like x·y² = xⁿ⁻¹, for n ≥ 4. D₄ is the ordinary triple point.
    D(usize),
    /// E₆, E₇ or E₈: like y³ = x⁴, y³ = x³y and y³ = x⁵.
    E(usize),
    /// A point of this multiplicity, at least 4, with distinct tangents.
    Ordinary(usize),
}

impl SingularityKind {
    pub(super) fn of(multiplicity: usize, tangents: usize, milnor: usize) -> Option<Self> {
        match (multiplicity, tangents) {
            (2, _) => Some(Self::A(milnor)),
            (3, 2..) => Some(Self::D(milnor)),
            (3, _) => (milnor <= 8).then_some(Self::E(milnor)),
            _ => (tangents == multiplicity).then_some(Self::Ordinary(multiplicity)),
        }
    }
}

impl fmt::Display for SingularityKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::A(1) => write!(f, "node"),
            Self::A(2) => write!(f, "cusp"),
            Self::A(3) => write!(f, "tacnode"),
            Self::A(n) => write!(f, "A_{n}"),
            Self::D(4) => write!(f, "ordinary triple point"),
            Self::D(n) => write!(f, "D_{n}"),
            Self::E(n) => write!(f, "E_{n}"),
            Self::Ordinary(r) => write!(f, "ordinary {r}-fold point"),
        }
    }
}
