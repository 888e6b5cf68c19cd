//! The closure of the real zeros of an equation with roots.
//!
//! The product of the equation over all complex values of its roots is a polynomial. On an arc of one
//! of its factors that meets no other and no zero of a radicand, the equation holds everywhere or
//! nowhere. So one point of each such arc decides whether the factor belongs.

use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::cells::{Walls, project, samples, walls};
use crate::point::RealPoint;
use crate::radicals::dependent_roots;
use crate::{Closure, Radicals};

impl<B: Backend> Radicals<B> {
    /// The closure of the real arcs, or with three variables the sheets, on which `equation` is zero.
    pub fn closure_of_zeros(&self, equation: &MPoly<B>, context: &Context) -> Result<Closure<B>> {
        self.check([equation])?;
        context.stage("eliminating the roots")?;
        let norm = self.norm(equation, context)?;
        let factors = self.coefficients(self.variables, context)?.factors(&norm, context)?;
        let factors = factors.ok_or_else(dependent_roots)?;
        let boundary = self.boundary(context)?;

        let mut belongs = vec![false; factors.len()];
        for base in self.bases(context)? {
            if !belongs.contains(&false) {
                break;
            }
            let norms = factors.iter().chain(&boundary).map(|poly| base.norm(poly, context));
            let walls = walls(norms.collect::<Result<Vec<_>>>()?, context)?;
            for (place, belongs) in belongs.iter_mut().enumerate() {
                *belongs =
                    *belongs || self.has_arc(equation, &factors, place, &base, &walls, context)?;
            }
        }
        let is_complete = !self.has_constants() || !belongs.contains(&false);
        let kept = factors.into_iter().zip(belongs).filter(|(_, belongs)| *belongs);
        Ok(Closure { factors: kept.map(|(factor, _)| factor).collect(), is_complete })
    }

    /// Whether the equation holds at a point of the factor in this `place` that lies on no other.
    fn has_arc(
        &self,
        equation: &MPoly<B>,
        factors: &[MPoly<B>],
        place: usize,
        base: &RealPoint<B>,
        others: &Walls<B>,
        context: &Context,
    ) -> Result<bool> {
        let factor = &factors[place];
        let occurring = (0..self.variables).filter(|&var| factor.degree(var) > 0);
        let Some(last) = occurring.min_by_key(|&var| factor.degree(var)) else { return Ok(false) };
        let lower = Vec::from_iter((0..self.variables).filter(|&var| var != last));
        let sections = walls([base.norm(factor, context)?], context)?;
        let below = project(&sections, others, last, context)?;
        for sample in samples(base, &below, &lower, 0, context)? {
            for point in sample.candidates(last, factor, context)? {
                let Some(point) = self.with_roots(point, context)? else { continue };
                if point.is_zero_of(equation, context)?
                    && point.only_zero(factors, context)? == Some(place)
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
