//! The adjoints modulo a prime, back in the coordinates in which the curve was given.

use luroth_algebra::{Bivariate, bivariate};
use luroth_poly_core::{Context, PrimeField, Result};

use super::ModularCurve;

impl<F: PrimeField> ModularCurve<F> {
    /// A basis of the adjoints of a degree, for a curve of degree 3 or more. `None` unless the
    /// reduction is seen to have this genus.
    pub(crate) fn given_adjoints(
        mut self,
        genus: usize,
        degree: usize,
        context: &Context,
    ) -> Result<Option<Vec<Bivariate<u64>>>> {
        let delta = (self.degree() - 1) * (self.degree() - 2) / 2 - genus;
        let Some(conductor) = self.conductor(context)?.filter(|c| c.delta() == delta) else {
            return Ok(None);
        };
        conductor.check_size()?;
        let adjoints = conductor.adjoints(degree, context)?;
        let moved =
            adjoints.rows().map(|row| self.moved_back(&bivariate::from_vector(row), degree));
        Ok(Some(moved.collect()))
    }

    /// Undoes the changes of coordinates on a form of degree d.
    fn moved_back(&self, form: &Bivariate<u64>, d: usize) -> Bivariate<u64> {
        let [a, b, c] = self.change.map(|shift| self.field.neg(&shift));
        let [x, y] = self.origin.map(|shift| self.field.neg(&shift));
        let form = bivariate::translate(&self.field, form, &x, &y);
        let form = bivariate::from_fn(d, |i, j| bivariate::coeff(&form, d - i - j, j));
        let form = bivariate::translate(&self.field, &form, &c, &0);
        let form = bivariate::from_fn(d, |i, j| bivariate::coeff(&form, i, d - i - j));
        bivariate::translate(&self.field, &form, &a, &b)
    }
}
