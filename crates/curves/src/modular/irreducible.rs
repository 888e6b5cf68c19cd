//! A quick proof of absolute irreducibility.
//!
//! A factor of degree e shows in every fibre as factors whose degrees add up to e. In general
//! coordinates the fibres of an irreducible curve factor like random permutations, so a few of them
//! rule out every e. And conjugate components can have no simple rational point.

use luroth_algebra::bivariate;
use luroth_poly_core::{Context, PrimeField, Result};

use super::ModularCurve;

/// An irreducible curve fails with this many fibres about once in 10,000 primes.
const FIBRES: usize = 20;

impl<F: PrimeField> ModularCurve<F> {
    /// `true` proves that the curve is absolutely irreducible; `false` proves nothing.
    pub(crate) fn proves_irreducible(&self, context: &Context) -> Result<bool> {
        let d = self.degree();
        let (mut possible, mut has_simple_point): (Vec<usize>, _) = ((1..=d / 2).collect(), false);
        for x in self.samples().take(FIBRES) {
            let factors = self
                .field
                .polys()
                .factor(&bivariate::at_x(&self.field, &self.poly, &x), context)?;
            let mut is_sum = vec![false; d + 1];
            is_sum[0] = true;
            for (factor, power) in &factors {
                has_simple_point |= (factor.degree(), *power) == (1, 1);
                for _ in 0..*power {
                    (factor.degree()..=d)
                        .rev()
                        .for_each(|sum| is_sum[sum] |= is_sum[sum - factor.degree()]);
                }
            }
            possible.retain(|&degree| is_sum[degree]);
            if possible.is_empty() && has_simple_point {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
