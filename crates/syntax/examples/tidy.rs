//! Prints a pasted curve in each style: `cargo run --example tidy -- "y² = x²(x + 1)"`.

use luroth_poly_native::Native;
use luroth_syntax::{Printer, Reader, Style};

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| "(x² + y²)² = ½(x⁴ − y⁴)".to_owned());
    match Reader::new().curve::<Native>(&text) {
        Ok(curve) => {
            for style in [Style::Plain, Style::Factored, Style::Latex] {
                let printer = Printer::new(style, &curve.names()).with_constants(2);
                println!("{style:?}: {} = 0", printer.up_to_sign(&curve.polynomial));
            }
        }
        Err(error) => eprintln!("{error}"),
    }
}
