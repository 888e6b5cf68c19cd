//! Systems, and maps in any number of parameters.

mod decompose;
mod image;
mod implicitize;
mod invert;
mod proper;

use clap::Subcommand;
pub(super) use implicitize::implicitize;
pub(super) use invert::invert;
use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, MPoly, Result};
use luroth_syntax::Printer;
pub(super) use proper::proper;

use crate::input::Input;
use crate::output::{Answer, Page, plain};
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The irreducible components of a system, as ascending chains
    #[command(after_help = examples![
        r#"luroth decompose "x^2 - 2, y^2 - 8""#,
        r#"luroth decompose "x*z = y^2, x^2 = y*z" --order z,y,x --nonzero x"#,
    ])]
    Decompose {
        #[command(flatten)]
        input: Input,
        /// The variables in ascending order, such as x,y,z [default: alphabetical]
        #[arg(long, value_name = "NAMES", conflicts_with = "vars")]
        order: Option<String>,
        /// Polynomials that must not vanish
        #[arg(long, value_name = "POLYNOMIALS", allow_hyphen_values = true)]
        nonzero: Vec<String>,
    },
    /// The exact image of a map, and the points of its variety that it misses
    #[command(after_help = examples![
        r#"luroth image "x = (1 - t^2)/(1 + t^2), y = 2*t/(1 + t^2)""#,
        r#"luroth image "(u*v, u*v^2, u^2)""#,
    ])]
    Image(Input),
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::Decompose { input, order, nonzero } => {
            decompose::decompose(&session.system::<B>(input, order.as_deref())?, nonzero, session)
        }
        Command::Image(input) => image::image(&session.affine_map::<B>(input)?, session),
    }
}

/// The left sides of equations, for JSON.
fn listed<B: Backend>(names: &[String], polys: &[MPoly<B>]) -> Vec<String> {
    let printer = plain(names);
    polys.iter().map(|poly| printer.up_to_sign(poly)).collect()
}

/// Equations, a line each.
fn display<B: Backend>(page: &mut Page, names: &[String], polys: &[MPoly<B>]) {
    let printer = page.printer(names);
    polys.iter().for_each(|poly| page.equation(printer.up_to_sign(poly), "0"));
}

fn coordinates<B: Backend>(printer: Printer, map: &RationalMap<B>) -> impl Iterator<Item = String> {
    map.coordinates().iter().map(move |function| printer.function(function))
}

/// Some of the names, as a formula in a sentence.
fn some_of(page: &Page, names: &[String], indices: &[usize]) -> String {
    let printer = page.printer(names);
    format!("${}$", Vec::from_iter(indices.iter().map(|&i| printer.name(i))).join(", "))
}
