//! Prints how often real parameters trace the line x = y = t⁴ - t².

use luroth_algebra::RationalMap;
use luroth_poly_core::{Context, MPoly, Result};
use luroth_poly_native::Native;
use luroth_tracing::{Cut, RationalCurve};

fn main() -> Result<()> {
    let t = MPoly::<Native>::var(0);
    let map = RationalMap::new(1, vec![(t.pow(4) - t.pow(2)).into(); 2])?;
    let context = Context::new();
    let curve = RationalCurve::new(&map, &context)?;
    println!("tracing index {}", curve.tracing_index());

    let rounded = |cut: &Cut<Native>| cut.approximation().to_f64();
    for piece in curve.real_tracing(.., &context)?.pieces {
        let from = piece.from.as_ref().map_or(f64::NEG_INFINITY, rounded);
        let to = piece.to.as_ref().map_or(f64::INFINITY, rounded);
        println!("{from:7.4} < t < {to:7.4}: {} real parameters", piece.count);
    }
    Ok(())
}
