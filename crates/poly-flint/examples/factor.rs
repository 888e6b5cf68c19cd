//! Factors x⁶ - y⁶ with FLINT.

use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_flint::Flint;

fn main() -> Result<()> {
    let (x, y) = (MPoly::<Flint>::var(0), MPoly::var(1));
    for (factor, multiplicity) in (x.pow(6) - y.pow(6)).factor(&Context::new())? {
        println!("({factor:?})^{multiplicity}");
    }
    Ok(())
}
