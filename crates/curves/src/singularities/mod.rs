//! The singular points in conjugate families, with their neighbourhood trees.
//!
//! The tree gives the local invariants: δ is the sum of m(m - 1)/2 over its points, each tangent
//! that leads to no further singular point is a branch, and μ = 2δ - branches + 1 (Milnor).

mod kind;
pub(crate) mod nodes;
mod real;

use luroth_algebra::{Embedding, GroundField, NumberField, bivariate};
use luroth_blowup::{Forest, Position};
use luroth_poly_core::{Backend, Context, Error, Factors, MPoly, Result, Ring};

pub use self::kind::SingularityKind;
pub use self::real::{RealApproximation, RealPoint};
use crate::{CurveField, PlaneCurve, triple};

/// Beyond this degree, a tangent cone would grow manyfold by being made monic.
const SMALL_FIELD: usize = 6;

/// The singular points of a projective curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singularities<B: Backend, K: CurveField<B> = NumberField<B>> {
    /// The repeated factors of the equation, with their multiplicities. Each was counted once.
    pub repeated: Factors<PlaneCurve<B, K>>,
    /// The families in the plane: the affine ones first, then those at infinity.
    pub families: Vec<Singularity<B, K>>,
}

/// Conjugate singular points, in the plane or infinitely near. All but `count` describes one of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singularity<B: Backend, K: GroundField<B> = NumberField<B>> {
    /// The number of conjugates over the ground field.
    pub count: usize,
    /// The map of the ground field into the field of the point.
    pub embedding: Embedding<K>,
    /// The point (X : Y : Z), or the one that it is infinitely near to. It has no denominators.
    pub point: [K::Elem; 3],
    /// For an infinitely near point, its direction (u : v) in the local coordinates of its parent,
    /// which [`luroth_blowup::Position`] defines.
    pub direction: Option<[K::Elem; 2]>,
    /// The multiplicity.
    pub multiplicity: usize,
    /// The product of the tangents: a form in the local coordinates u and v and the generator of the
    /// point's field, which are the variables 0, 1 and 2. The constants follow.
    pub tangent_cone: MPoly<B>,
    /// The number of distinct tangents.
    pub tangent_count: usize,
    /// What the point and its tree take from the genus.
    pub delta: usize,
    /// The number of branches.
    pub branches: usize,
    /// The singular points in its first neighbourhood.
    pub children: Vec<Self>,
}

impl<B: Backend, K: CurveField<B>> Singularity<B, K> {
    /// The field of the point.
    pub fn field(&self) -> &K {
        self.embedding.target()
    }

    /// Whether the tangents are distinct.
    pub fn is_ordinary(&self) -> bool {
        self.tangent_count == self.multiplicity
    }

    /// The Milnor number.
    pub fn milnor_number(&self) -> usize {
        2 * self.delta + 1 - self.branches
    }

    /// The type, where it has a usual name.
    pub fn kind(&self) -> Option<SingularityKind> {
        SingularityKind::of(self.multiplicity, self.tangent_count, self.milnor_number())
    }
}

impl<B: Backend, K: CurveField<B>> PlaneCurve<B, K> {
    /// The singular points of the curve without its repeats, the points at infinity included.
    pub fn singularities(&self, context: &Context) -> Result<Singularities<B, K>> {
        bivariate::check_degree(self.degree())?;
        let (reduced, repeated) = self.without_repeats(context)?;
        let (mut families, forest) = K::set_nodes_apart(&reduced, context)?;
        for index in forest.children(None) {
            families.push(describe(&forest, index, None)?);
        }
        Ok(Singularities { repeated, families })
    }

    /// The product of the distinct factors, and the factors that were repeated.
    pub(crate) fn without_repeats(&self, context: &Context) -> Result<(Self, Factors<Self>)> {
        if self.is_plainly_irreducible(context)? {
            return Ok((self.clone(), Vec::new()));
        }
        let (plane, mut factors) = (self.field.polys().polys(), self.factors(context)?);
        let product = factors
            .iter()
            .fold(plane.one(), |product, (factor, _)| plane.mul(&product, &factor.poly));
        factors.retain(|(_, multiplicity)| *multiplicity > 1);
        Ok((Self::from_equation(&self.field, &product)?, factors))
    }
}

fn describe<B: Backend, K: CurveField<B>>(
    forest: &Forest<K>,
    index: usize,
    parent: Option<&Singularity<B, K>>,
) -> Result<Singularity<B, K>> {
    let family = &forest.families()[index];
    let (field, multiplicity) = (family.field(), family.multiplicity);
    let inherited = || {
        let parent = parent.ok_or_else(|| Error::internal("a near point lacks its parent"));
        parent.map(|parent| parent.point.each_ref().map(|c| family.embedding.apply(c)))
    };
    let (point, direction) = match &family.position {
        Position::Plane(point) => (point.clone(), None),
        Position::Slope(slope) => {
            (inherited()?, Some(field.compact(&[field.one(), slope.clone()])))
        }
        Position::Vertical => (inherited()?, Some(vec![field.zero(), field.one()])),
    };
    let cone = if field.degree() <= SMALL_FIELD {
        field.polys().monic(&family.cone)
    } else {
        family.cone.clone()
    };
    let cone = field.compact(&cone.padded(multiplicity + 1));
    let mut singularity = Singularity {
        count: family.count,
        embedding: parent.map_or_else(
            || family.embedding.clone(),
            |parent| parent.embedding.then(&family.embedding),
        ),
        point: triple(&field.compact(&point)),
        direction: direction.map(|pair| [pair[0].clone(), pair[1].clone()]),
        multiplicity,
        tangent_cone: binary_form(field, &cone),
        tangent_count: family.tangent_count,
        delta: multiplicity * (multiplicity - 1) / 2,
        branches: family.tangent_count,
        children: Vec::new(),
    };
    for index in forest.children(Some(index)) {
        let child = describe(forest, index, Some(&singularity))?;
        let conjugates = child.count / singularity.count;
        singularity.delta += conjugates * child.delta;
        singularity.branches += conjugates * (child.branches - 1);
        singularity.children.push(child);
    }
    Ok(singularity)
}

/// The form in u and v with these coefficients, by ascending powers of v.
fn binary_form<B: Backend, K: CurveField<B>>(field: &K, coeffs: &[K::Elem]) -> MPoly<B> {
    let degree = coeffs.len() - 1;
    field.to_mpoly(&bivariate::from_fn(degree, |i, j| {
        if i + j == degree { coeffs[j].clone() } else { field.zero() }
    }))
}
