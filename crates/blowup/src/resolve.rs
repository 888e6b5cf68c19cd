//! Blowing up a point until nothing is left on the exceptional lines.
//!
//! A blow-up at a point of multiplicity m uses up m orders of the Taylor expansion (Schicho's
//! Lemma 1). The order that a tree needs is not known beforehand, so it is doubled until it suffices.

use luroth_algebra::{AlgebraicField, Bivariate, Embedding, bivariate};
use luroth_poly_core::{Context, Poly, Result};

use crate::chart::Chart;
use crate::plane::{gcd_all, not_isolated, roots};
use crate::{Family, Forest, Position};

/// Which points count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The singular points of one polynomial.
    Curve,
    /// The common points of several.
    System,
}

pub(crate) struct PlanePoint<K: AlgebraicField> {
    pub(crate) embedding: Embedding<K>,
    pub(crate) point: [K::Elem; 3],
}

/// A point and the strict transforms there.
pub(crate) struct Germ<K: AlgebraicField> {
    pub(crate) embedding: Embedding<K>,
    pub(crate) position: Position<K::Elem>,
    /// The families whose exceptional lines are u = 0 and v = 0.
    pub(crate) axes: [Option<usize>; 2],
    pub(crate) transforms: Vec<Bivariate<K::Elem>>,
    /// The transforms are known below this total degree.
    pub(crate) order: usize,
}

pub(crate) fn resolve<K: AlgebraicField>(
    ground: &K,
    subject: Subject,
    forms: &[Bivariate<K::Elem>],
    degree: usize,
    points: Vec<PlanePoint<K>>,
    context: &Context,
) -> Result<Forest<K>> {
    let mut forest = Forest { ground: ground.clone(), families: Vec::new() };
    for PlanePoint { embedding, point } in points {
        let (chart, known) = (Chart::around(&point), forest.families.len());
        for order in (0..).map(|doublings| 3 << doublings) {
            let transforms = chart.expand(&embedding, forms, degree, order);
            let position = Position::Plane(point.clone());
            let germ =
                Germ { embedding: embedding.clone(), position, axes: [None; 2], transforms, order };
            if forest.grow(subject, germ, context)? {
                break;
            }
            // By Bézout's theorem the multiplicities along a branch add up to at most d².
            if order > degree * degree + 1 {
                return Err(not_isolated());
            }
            forest.families.truncate(known);
        }
    }
    Ok(forest)
}

impl<K: AlgebraicField> Forest<K> {
    /// Appends the tree of a germ, and tells whether its order was enough.
    fn grow(&mut self, subject: Subject, root: Germ<K>, context: &Context) -> Result<bool> {
        let mut pending = vec![root];
        while let Some(germ) = pending.pop() {
            context.check()?;
            let Some(multiplicity) = germ.transforms.iter().filter_map(order_at_origin).min()
            else {
                return Ok(false);
            };
            if subject == Subject::Curve && multiplicity < 2 {
                continue;
            }
            let (field, index) = (germ.embedding.target(), self.families.len());
            let cones: Vec<_> = germ
                .transforms
                .iter()
                .map(|g| bivariate::homogeneous_part(g, multiplicity))
                .collect();
            let vertical = multiplicity - cones.iter().map(Poly::degree).max().unwrap_or(0);
            let cone = gcd_all(field, cones.into_iter());
            let repeated = field.polys().gcd(&cone, &field.polys().derivative(&cone));
            // A curve leaves smoothly along a simple tangent.
            let (slopes, least_vertical) =
                if subject == Subject::Curve { (&repeated, 2) } else { (&cone, 1) };
            let mut directions: Vec<_> = roots(field, slopes, context)?
                .into_iter()
                .map(|(to, c)| (to, Position::Slope(c)))
                .collect();
            if vertical >= least_vertical {
                directions.push((Embedding::identity(field), Position::Vertical));
            }
            pending.extend(
                directions
                    .into_iter()
                    .rev()
                    .map(|(to, at)| germ.blow_up(index, multiplicity, to, at)),
            );
            let [parent, satellite_of] = germ.axes;
            self.families.push(Family {
                parent,
                satellite_of,
                count: field.degree() / self.ground.degree(),
                multiplicity,
                tangent_count: cone.degree() - repeated.degree() + usize::from(vertical > 0),
                cone,
                embedding: germ.embedding,
                position: germ.position,
            });
        }
        Ok(true)
    }
}

impl<K: AlgebraicField> Germ<K> {
    /// The germ in one direction of this one, which is the family `index`.
    pub(crate) fn blow_up(
        &self,
        index: usize,
        multiplicity: usize,
        embedding: Embedding<K>,
        position: Position<K::Elem>,
    ) -> Self {
        let (polys, order) = (embedding.target().polys(), self.order - multiplicity);
        let transform = |g: &Bivariate<K::Elem>| {
            // The terms of total degree n give the coefficient of u^(n - multiplicity).
            let columns = (multiplicity..self.order.min(g.total_degree() + 1)).map(|n| {
                let part = embedding.apply_poly(&bivariate::homogeneous_part(g, n));
                let moved = match &position {
                    Position::Slope(slope) => polys.translate(&part, slope),
                    _ => part.reverse(n),
                };
                moved.truncate(self.order - n)
            });
            columns.collect::<Bivariate<K::Elem>>().transpose()
        };
        let transforms = self.transforms.iter().map(transform).collect();
        let older = match &position {
            Position::Slope(slope) => self.axes[1].filter(|_| *slope == polys.base().zero()),
            _ => self.axes[0],
        };
        Self { embedding, position, axes: [Some(index), older], transforms, order }
    }
}

pub(crate) fn order_at_origin<E: luroth_poly_core::Element>(poly: &Bivariate<E>) -> Option<usize> {
    poly.coeffs().iter().enumerate().filter_map(|(j, row)| Some(j + row.order()?)).min()
}
