//! Integer polynomials in one variable.

mod div;
mod factor;
mod hensel;
mod modular;
mod mul;
mod recombine;
#[cfg(test)]
mod tests;
mod translate;

use luroth_poly_core::kernel::PolyKernel;
use luroth_poly_core::{Context, Poly, Result};

pub(crate) use mul::{kronecker, kronecker_cost, pair_cost};

use crate::{Native, Z, ZPoly};

impl PolyKernel<Native> for Native {
    fn mul(a: &ZPoly, b: &ZPoly) -> ZPoly {
        Poly::new(mul::product(a.coeffs(), b.coeffs()))
    }

    fn div_exact(a: &ZPoly, b: &ZPoly) -> Option<ZPoly> {
        div::exact(a, b)
    }

    fn translate(a: &ZPoly, c: &Z) -> ZPoly {
        translate::translate(a, c)
    }

    fn gcd(a: &ZPoly, b: &ZPoly) -> ZPoly {
        modular::gcd(a, b)
    }

    fn resultant(a: &ZPoly, b: &ZPoly) -> Z {
        modular::resultant(a, b)
    }

    fn factor(a: &ZPoly, context: &Context) -> Result<Vec<ZPoly>> {
        factor::factor(a, context)
    }
}
