//! Decomposes the system on the command line, or else the cyclic 4-roots.

use luroth_poly_core::{Context, Result};
use luroth_poly_native::Native;
use luroth_syntax::{Printer, Reader, Style};

fn main() -> Result<()> {
    let cyclic = "a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1";
    let text = std::env::args().nth(1).unwrap_or_else(|| cyclic.into());
    let system = Reader::new().system::<Native>(&text)?;
    let printer = Printer::new(Style::Plain, &system.variables);
    for chain in
        luroth_triangular::decompose(&system.polynomials, &system.denominators, &Context::new())?
    {
        let dimension = system.variables.len() - chain.polys().len();
        let members = chain.polys().iter().map(|member| printer.polynomial(member));
        println!("dimension {dimension}: {}", printer.tuple(members));
    }
    Ok(())
}
