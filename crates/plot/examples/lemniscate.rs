//! Writes a picture of Bernoulli's lemniscate to standard output.

use luroth_plot::{Labels, Picture};
use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_native::Native;

fn main() -> Result<()> {
    let [x2, y2] = [0, 1].map(|var| MPoly::<Native>::var(var).pow(2));
    let lemniscate = (&x2 + &y2).pow(2) - x2 + y2;
    let picture = Picture::implicit(&lemniscate, &[], None, &Context::new())?;
    print!("{}", picture.to_svg(&Labels::new("(x² + y²)² = x² − y²")));
    Ok(())
}
