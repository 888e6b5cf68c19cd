//! Eliminating a variable: pseudo-division, resultants and subresultants.

use crate::{Backend, Context, MPoly, MPolyRing, Result, Ring};

impl<B: Backend> MPoly<B> {
    /// Pseudo-quotient and pseudo-remainder in `var`, as in
    /// [`PolyRing::pseudo_div_rem`](crate::PolyRing::pseudo_div_rem).
    pub fn pseudo_div_rem(&self, divisor: &Self, var: usize) -> Result<[Self; 2]> {
        let parts =
            MPolyRing::new().polys().pseudo_div_rem(&self.to_poly(var), &divisor.to_poly(var))?;
        Ok(parts.map(|part| Self::from_poly(&part, var)))
    }

    /// The determinant of the Sylvester matrix in `var`; zero if either polynomial is zero.
    pub fn resultant(&self, other: &Self, var: usize, context: &Context) -> Result<Self> {
        context.check()?;
        Ok(MPolyRing::new().polys().resultant(&self.to_poly(var), &other.to_poly(var)))
    }

    /// The discriminant in `var`: 1 for degree 1, and zero if `var` does not occur.
    pub fn discriminant(&self, var: usize, context: &Context) -> Result<Self> {
        let degree = self.degree(var);
        let resultant = self.resultant(&self.derivative(var), var, context)?;
        let value = resultant.div_exact(&self.coeff_in(var, degree)).unwrap_or_default();
        Ok(if degree % 4 >= 2 { -value } else { value })
    }

    /// The subresultants in `var`, as in [`PolyRing::subresultants`](crate::PolyRing::subresultants).
    pub fn subresultants(&self, other: &Self, var: usize, context: &Context) -> Result<Vec<Self>> {
        context.check()?;
        let chain = MPolyRing::new().polys().subresultants(&self.to_poly(var), &other.to_poly(var));
        Ok(chain.iter().map(|member| Self::from_poly(member, var)).collect())
    }
}
