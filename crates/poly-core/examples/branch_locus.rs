//! Code that is generic over the backend: the factors of the folium's discriminant.

use luroth_poly_core::{Backend, Context, Factors, MPoly, Result};
use luroth_poly_native::Native;

fn branch_locus<B: Backend>(context: &Context) -> Result<Factors<MPoly<B>>> {
    let (x, y) = (MPoly::<B>::var(0), MPoly::var(1));
    let folium = x.pow(3) + y.pow(3) - &x * &y * 3;
    folium.discriminant(1, context)?.factor(context)
}

fn main() -> Result<()> {
    for (factor, multiplicity) in branch_locus::<Native>(&Context::new())? {
        println!("({factor:?})^{multiplicity}");
    }
    Ok(())
}
