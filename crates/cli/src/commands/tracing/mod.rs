//! Maps in one parameter.

mod convert;
mod fibre;
mod index;
mod numbers;

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};

pub(super) use self::convert::{implicitize, invert, proper};
pub(super) use self::numbers::interval;
use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// How often a parametrization traces its curve, with complex and with real parameters
    #[command(after_help = examples![
        r#"luroth index "x = t + 1/t, y = t^2 + 1/t^2" --gcd"#,
        r#"luroth index "(t^4 - t^2, t^4 - t^2)" --interval 0,2"#,
    ])]
    Index(index::Arguments),
    /// The parameters that reach one point of a curve, or all points with an unusual number of them
    #[command(alias = "fiber", after_help = examples![
        r#"luroth fibre "x = t^2 - 1, y = t^3 - t""#,
        r#"luroth fibre "x = t^2 - 1, y = t^3 - t" --point 0,0"#,
        r#"luroth fibre "(t^3 - t, t^6 - 2t^4 + t^2)" --at 1/2"#,
        r#"luroth fibre "(t^4 - t^2, t^4 - t^2)" --root "2t^2 - 1""#,
    ])]
    Fibre(fibre::Arguments),
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::Index(arguments) => index::run::<B>(arguments, session),
        Command::Fibre(arguments) => fibre::run::<B>(arguments, session),
    }
}
