//! Following another curve through the points of a forest.
//!
//! The order of a curve's total transform along an exceptional line is its multiplicity at the point
//! plus its orders along the older exceptional lines through that point.

use luroth_algebra::{AlgebraicField, Bivariate, Embedding, bivariate};
use luroth_poly_core::{Context, Error, Poly, Result};

use crate::chart::Chart;
use crate::resolve::{Germ, order_at_origin};
use crate::{Family, Forest, Position};

impl<K: AlgebraicField> Forest<K> {
    /// The multiplicity at each family of the strict transform of a nonzero form of this degree.
    pub fn multiplicities_of(
        &self,
        form: &Bivariate<K::Elem>,
        degree: usize,
        context: &Context,
    ) -> Result<Vec<usize>> {
        if form.is_zero() || form.total_degree() > degree {
            return Err(Error::invalid("a form is zero or exceeds its degree"));
        }
        bivariate::check_degree(degree)?;
        let mut found = vec![0; self.families.len()];
        for (root, family) in self.families.iter().enumerate() {
            let Position::Plane(point) = &family.position else { continue };
            let (chart, forms) = (Chart::around(point), std::slice::from_ref(form));
            for order in (0..).map(|doublings| 3 << doublings) {
                let transforms = chart.expand(&family.embedding, forms, degree, order);
                let (embedding, position) = (family.embedding.clone(), family.position.clone());
                let germ = Germ { embedding, position, axes: [None; 2], transforms, order };
                if self.follow(root, germ, &mut found, context)? {
                    break;
                }
            }
        }
        Ok(found)
    }

    /// Records the multiplicities in one tree, and tells whether the germ's order was enough.
    fn follow(
        &self,
        root: usize,
        germ: Germ<K>,
        found: &mut [usize],
        context: &Context,
    ) -> Result<bool> {
        let mut pending = vec![(root, germ)];
        while let Some((index, germ)) = pending.pop() {
            context.check()?;
            let Some(multiplicity) = order_at_origin(&germ.transforms[0]) else { return Ok(false) };
            found[index] = multiplicity;
            for child in self.children(Some(index)).filter(|_| multiplicity > 0) {
                let Family { embedding, position, .. } = self.families[child].clone();
                pending.push((child, germ.blow_up(index, multiplicity, embedding, position)));
            }
        }
        Ok(true)
    }

    /// Whether a nonzero form has at least these virtual multiplicities.
    pub(crate) fn passes(
        &self,
        form: &Bivariate<K::Elem>,
        degree: usize,
        wanted: &[usize],
        context: &Context,
    ) -> Result<bool> {
        let found = self.multiplicities_of(form, degree, context)?;
        let mut excess: Vec<i128> = Vec::new();
        for ((family, found), wanted) in self.families.iter().zip(found).zip(wanted) {
            let older = [family.parent, family.satellite_of].into_iter().flatten();
            excess.push(older.map(|i| excess[i]).sum::<i128>() + found as i128 - *wanted as i128);
        }
        Ok(excess.iter().all(|&order| order >= 0))
    }

    /// Appends the point (x, y) of the ground field as a family of multiplicity 0. Returns `false`,
    /// and changes nothing, if the forest has it already.
    pub fn add_point(&mut self, x: K::Elem, y: K::Elem) -> bool {
        let position = Position::Plane([x, y, self.ground.one()]);
        let known = self.families.iter().any(|f| f.count == 1 && f.position == position);
        if !known {
            self.families.push(Family {
                parent: None,
                satellite_of: None,
                embedding: Embedding::identity(&self.ground),
                position,
                count: 1,
                multiplicity: 0,
                cone: Poly::constant(self.ground.one()),
                tangent_count: 0,
            });
        }
        !known
    }
}
