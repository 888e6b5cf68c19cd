//! The multiplicity sequences of y⁵ = x¹³, which follow Euclid's algorithm.

use luroth_algebra::NumberField;
use luroth_blowup::Forest;
use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_native::Native;

fn main() -> Result<()> {
    let rationals = NumberField::<Native>::rationals();
    let curve = rationals.bivariate(&(MPoly::var(1).pow(5) - MPoly::var(0).pow(13)))?;
    for family in Forest::of_curve(&rationals, &curve, &Context::new())?.families() {
        let separator = if family.parent.is_some() { " → " } else { "\n" };
        print!("{separator}{}", family.multiplicity);
    }
    println!();
    Ok(())
}
