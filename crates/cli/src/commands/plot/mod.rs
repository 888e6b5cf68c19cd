//! Pictures and Bézier data.

mod bezier;
mod draw;
mod singular;
mod title;

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};

use super::tracing::interval;
use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// An SVG picture of a real plane curve, or an OBJ mesh of a surface or a space curve
    #[command(after_help = examples![
        r#"luroth plot "x^3 + y^3 = 3xy""#,
        r#"luroth plot "x = t^3 - t, y = (t^3 - t)^2" --interval -1,1.3"#,
        r#"luroth plot "(3u + 3u*v^2 - u^3, 3v + 3u^2*v - v^3, 3u^2 - 3v^2)" --interval -2,2"#,
    ])]
    Plot(draw::Arguments),
    /// An arc of a parametrized curve as exact Bézier control points and weights
    #[command(after_help = examples![
        r#"luroth bezier "x = (1 - t^2)/(1 + t^2), y = 2t/(1 + t^2)""#,
        r#"luroth bezier "(t, t^2)" --interval -1,2 --degree 3"#,
    ])]
    Bezier(bezier::Arguments),
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::Plot(arguments) => draw::run::<B>(arguments, session),
        Command::Bezier(arguments) => bezier::run::<B>(arguments, session),
    }
}
