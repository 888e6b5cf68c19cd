//! Builds the minimal polynomial of √2 + √3 + √5 + √7 and proves it irreducible, although it splits
//! into factors of degree at most 2 modulo every prime.

use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_native::Native;

fn main() -> Result<()> {
    let context = Context::new();
    let (x, root) = (MPoly::<Native>::var(0), MPoly::var(1));
    let mut minimal = x.clone();
    for prime in [2, 3, 5, 7] {
        minimal =
            minimal.substitute(0, &(&x - &root)).resultant(&(root.pow(2) - prime), 1, &context)?;
    }
    println!("{minimal:?}");
    println!("irreducible factors: {}", minimal.factor(&context)?.len());
    Ok(())
}
