//! The commands, in one folder for each subject.
//!
//! To add one, give your folder's `Command` enum a variant and its `run` an arm. The doc comment
//! is the command's help, and `batch` and the completions follow by themselves.
//!
//! ```text
//! /// The degree of a plane curve
//! #[command(after_help = examples![r#"luroth degree "y^2 = x^3""#])]
//! Degree(CurveInput),            // or `Input`, or your own `Args` that flattens one of them
//!
//! let curve = session.curve::<B>(input)?;                    // or `map`, `system`
//! let degree = degree(&curve.polynomial, &session.context)?;
//! let text = |page: &mut Page| {                             // text and LaTeX alike
//!     let printer = page.printer(&curve.variables);
//!     page.say(format!("Its degree in ${}$ is {degree}:", printer.name(0)));
//!     page.equation(printer.up_to_sign(&curve.polynomial), "0");  // or `equations`, `tree`
//! };
//! let json = || json!({ "degree": degree });                 // see `output::{plain, named}`
//! Ok(session.answer(&curve, text, json).exists(degree > 0))  // `false` gives exit status 1
//! ```
//!
//! Values of options are read with `session.reader()`, as in `.point(text)` or `.number(text)`.

mod curves;
mod plot;
mod shared;
mod surfaces;
mod tracing;
mod triangular;

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};

use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    #[command(flatten)]
    Curves(curves::Command),
    #[command(flatten)]
    Shared(shared::Command),
    #[command(flatten)]
    Tracing(tracing::Command),
    #[command(flatten)]
    Triangular(triangular::Command),
    #[command(flatten)]
    Surfaces(surfaces::Command),
    #[command(flatten)]
    Plot(plot::Command),
}

impl Command {
    pub(crate) fn run<B: Backend>(&self, session: &Session) -> Result<Answer> {
        match self {
            Self::Curves(command) => curves::run::<B>(command, session),
            Self::Shared(command) => shared::run::<B>(command, session),
            Self::Tracing(command) => tracing::run::<B>(command, session),
            Self::Triangular(command) => triangular::run::<B>(command, session),
            Self::Surfaces(command) => surfaces::run::<B>(command, session),
            Self::Plot(command) => plot::run::<B>(command, session),
        }
    }
}
