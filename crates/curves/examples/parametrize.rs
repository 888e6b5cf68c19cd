//! Parametrizes each component of a curve: `cargo run --example parametrize -- "x^2 + y^2 - 3"`.

use luroth_curves::{PlaneCurve, Rationality};
use luroth_poly_core::{Context, Result};
use luroth_poly_native::Native;
use luroth_syntax::{Printer, Style, polynomial};

fn main() -> Result<()> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "(x^2 + y^2)^2 - x^2 + y^2".into());
    let curve = PlaneCurve::<Native>::new(&polynomial(&text, &["x", "y"])?)?;
    let (context, printer) = (Context::new(), Printer::new(Style::Plain, &["t", "a"]));
    for component in curve.components(&context)? {
        match component.parametrize(&context)? {
            Rationality::PositiveGenus(genus) => println!("genus {genus}"),
            Rationality::Rational(found) => {
                let [x, y] = found.coordinates(&context)?.map(|c| printer.function(&c));
                println!("x = {x}, y = {y}");
                if !found.field().is_rational() {
                    let minimal = found.field().minimal_polynomial();
                    println!(
                        "where {} = 0",
                        Printer::new(Style::Plain, &["a"]).univariate(minimal)
                    );
                }
            }
        }
    }
    Ok(())
}
