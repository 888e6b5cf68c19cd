//! The points that were blown up, as a forest: the children of a point lie on its exceptional line.

use luroth_algebra::{AlgebraicField, Embedding};
use luroth_poly_core::Poly;

/// Where a point lies. Its coordinates are in the field of its [`Family`].
///
/// Each point has local coordinates (u, v). At a point of the plane they are the offsets of
/// (x, y) if Z ≠ 0, else of (Y/X, Z/X) if X ≠ 0, else of (X/Y, Z/Y).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Position<E> {
    /// The point (X : Y : Z) of the plane. The first nonzero one of Z, X and Y is 1.
    Plane([E; 3]),
    /// The direction of this slope at the parent, whose coordinates are (u, u(v + slope)).
    Slope(E),
    /// The vertical direction at the parent, whose coordinates are (uv, u).
    Vertical,
}

/// Conjugate points, described by one of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family<K: AlgebraicField> {
    /// The index of the family that this one is infinitely near to in the first order.
    pub parent: Option<usize>,
    /// The index of an earlier ancestor on whose exceptional line the point lies too.
    pub satellite_of: Option<usize>,
    /// The map of the parent's field, or of the ground field, into the field of the point.
    pub embedding: Embedding<K>,
    /// Where the point lies.
    pub position: Position<K::Elem>,
    /// The number of conjugates over the ground field, counting those of its ancestors.
    pub count: usize,
    /// The multiplicity of the strict transform.
    pub multiplicity: usize,
    /// A multiple of the tangent cone at u = 1, as a polynomial in the slope v; it lacks a degree for
    /// each vertical tangent. For a linear system, the gcd of its members' cones.
    pub cone: Poly<K::Elem>,
    /// The number of distinct directions in the tangent cone.
    pub tangent_count: usize,
}

impl<K: AlgebraicField> Family<K> {
    /// The field of the point.
    pub fn field(&self) -> &K {
        self.embedding.target()
    }
}

/// The singular points of a curve or the base points of a linear system, infinitely near ones
/// included. Each family is followed by its descendants.
#[derive(Clone, Debug)]
pub struct Forest<K: AlgebraicField> {
    pub(crate) ground: K,
    pub(crate) families: Vec<Family<K>>,
}

impl<K: AlgebraicField> Forest<K> {
    /// The field over which conjugates are counted.
    pub fn ground(&self) -> &K {
        &self.ground
    }

    /// All families. Their indices here name them everywhere else.
    pub fn families(&self) -> &[Family<K>] {
        &self.families
    }

    /// The indices of the families with this parent; `None` gives those in the plane.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        (0..self.families.len()).filter(move |&i| self.families[i].parent == parent)
    }

    /// The multiplicity of each family.
    pub fn multiplicities(&self) -> Vec<usize> {
        self.families.iter().map(|family| family.multiplicity).collect()
    }

    /// The sum of m(m - 1)/2 over all points: what they take from the genus.
    pub fn delta(&self) -> usize {
        let pairs = |m: usize| m * m.saturating_sub(1) / 2;
        self.families.iter().map(|family| family.count * pairs(family.multiplicity)).sum()
    }
}
