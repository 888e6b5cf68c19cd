//! The commands that two subjects share. The shape of the input says which one answers.

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};

use super::{curves, surfaces, tracing, triangular};
use crate::input::{CurveInput, Input};
use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The equations of the image of a map
    #[command(after_help = examples![
        r#"luroth implicitize "x = t^2 - 1, y = t^3 - t""#,
        r#"luroth implicitize "(u*v, u, v^2)""#,
        r#"luroth implicitize "bezier (0, 0) (1, 2) (3, 0)""#,
    ])]
    Implicitize(Input),
    /// The parameters of a map as functions of its coordinates
    #[command(after_help = examples![
        r#"luroth invert "x = t^2 - 1, y = t^3 - t""#,
        r#"luroth invert "(u*v, u, v^2)""#,
    ])]
    Invert(Input),
    /// A parametrization of the same image that is one-to-one almost everywhere
    #[command(after_help = examples![
        r#"luroth proper "x = t^4, y = t^6 + t^2""#,
        r#"luroth proper "x = u + v, y = (u + v)^2" --inverse"#,
    ])]
    Proper {
        #[command(flatten)]
        input: Input,
        /// Also give the new parameters as functions of the coordinates
        #[arg(long)]
        inverse: bool,
    },
    /// The adjoint curves of a plane curve, or the adjoint forms of a parametrized surface
    #[command(after_help = examples![
        r#"luroth adjoints "(x^2 + y^2)^2 = x^2 - y^2" --degree 2"#,
        r#"luroth adjoints "(s^3 : t^3 : u^3 : s*t*u + s^2*t)" -n 2 -m 1"#,
    ])]
    Adjoints {
        #[command(flatten)]
        input: CurveInput,
        /// For a curve: the degree of the adjoints [default: the curve's degree less 2]
        #[arg(long, conflicts_with_all = ["n", "m"])]
        degree: Option<u16>,
        /// For a surface: the forms of class nH + mK, where H is a hyperplane section [default: 1]
        #[arg(short, long, conflicts_with = "field")]
        n: Option<u16>,
        /// For a surface: the multiple of the canonical class K [default: 1]
        #[arg(short, long, conflicts_with = "field")]
        m: Option<u16>,
    },
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::Implicitize(input) => {
            let map = session.affine_map::<B>(input)?;
            if map.parameters.len() == 1 && map.coordinates.len() == 2 {
                tracing::implicitize(&map, session)
            } else {
                triangular::implicitize(&map, session)
            }
        }
        Command::Invert(input) => match session.affine_map::<B>(input)? {
            map if map.parameters.len() == 1 => tracing::invert(&map, session),
            map => triangular::invert(&map, session),
        },
        Command::Proper { input, inverse } => match session.affine_map::<B>(input)? {
            map if map.parameters.len() == 1 => tracing::proper(&map, *inverse, session),
            map => triangular::proper(&map, *inverse, session),
        },
        Command::Adjoints { input, degree, n: None, m: None } => {
            curves::adjoints(&session.curve::<B>(input)?, degree.map(usize::from), session)
        }
        Command::Adjoints { input, n, m, .. } => {
            let [n, m] = [n, m].map(|multiple| usize::from(multiple.unwrap_or(1)));
            surfaces::adjoints(&session.map::<B>(&input.text)?, n, m, session)
        }
    }
}
