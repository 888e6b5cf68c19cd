//! Runs one law by hand, and factors one of the hard inputs.

use luroth_poly_conformance::{families, laws};
use luroth_poly_core::{Context, Result};
use luroth_poly_native::Native;

fn main() -> Result<()> {
    laws::polys::resultants::<Native>();
    let poly = families::swinnerton_dyer::<Native>(5);
    println!("degree {}: {} factor", poly.degree(), poly.factor(&Context::new())?.len());
    Ok(())
}
