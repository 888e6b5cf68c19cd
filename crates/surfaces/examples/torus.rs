//! A ring torus needs degree 4 over the reals, and degree 3 over a number field.

use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_native::Native;
use luroth_surfaces::{Parametrization, simplify, simplify_extending};

fn main() -> Result<()> {
    let [s, t, u] = [0, 1, 2].map(MPoly::<Native>::var);
    let (tube, ring) = (&s * &s + &u * &u, &t * &t + &u * &u);
    let radius = &s * &s + &u * &u * 3;
    let torus = Parametrization::new(&[
        &radius * (&u * &u - &t * &t),
        &radius * &t * &u * 2,
        &ring * &s * &u * 2,
        tube * &ring,
    ])?;
    let context = Context::new();
    for found in [simplify(&torus, &context)?, simplify_extending(&torus, &context)?] {
        let map = &found.parametrization;
        let field = map.field().minimal_polynomial().degree();
        println!("degree {} over a field of degree {field}", map.degree());
    }
    Ok(())
}
