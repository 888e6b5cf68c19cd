//! Plane curves given by an equation.

mod components;
mod fields;
mod parametrize;
mod point;
mod singularities;

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};
use luroth_syntax::Curve;
use serde_json::json;

use self::fields::Ground;
use crate::input::CurveInput;
use crate::output::{Answer, Page, count};
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// A proper parametrization of a plane curve, small and over the least field
    #[command(after_help = examples![
        r#"luroth parametrize "x^3 + y^3 = 3xy""#,
        r#"luroth parametrize "x^2 + y^2 = 3" --inverse"#,
        r#"luroth parametrize "y^2 = x^3 + x^2" --polynomial"#,
        r#"luroth parametrize "(x^2 + y^2)^2 = x^2 - y^2" --method pencil --point 1,0"#,
        r#"luroth parametrize "x^2 + a*y^2 = 1" --field "a^3 - 2""#,
    ])]
    Parametrize(parametrize::Options),
    /// The components of a plane curve, and the genus of each
    #[command(after_help = examples![
        r#"luroth genus "x^4 + y^4 = 1""#,
        r#"luroth genus "y^2 = x^5 - sqrt(2)*x""#,
    ])]
    Genus(CurveInput),
    /// The singular points of a plane curve, with their types and neighbourhood trees
    #[command(after_help = examples![
        r#"luroth singularities "2x^4 - 3x^2y + y^2 - 2y^3 + y^4""#,
        r#"luroth singularities "(x^2 + y^2 - 1)^3 + 27x^2y^2" --json"#,
    ])]
    Singularities(CurveInput),
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::Parametrize(options) => parametrize::run::<B>(options, session),
        Command::Genus(input) => components::genus(&session.curve::<B>(input)?, session),
        Command::Singularities(input) => singularities::run(&session.curve::<B>(input)?, session),
    }
}

pub(super) fn adjoints<B: Backend>(
    read: &Curve<B>,
    degree: Option<usize>,
    session: &Session,
) -> Result<Answer> {
    let ground = Ground::new(read, &[], &session.context)?;
    let degree = degree.unwrap_or(ground.curve.degree().saturating_sub(2));
    let basis = ground.curve.adjoints(degree, &session.context)?;
    let text = |page: &mut Page| {
        ground.introduce(page);
        let (printer, field) = (ground.field().printer(page), ground.field().title(page));
        match basis.len() {
            0 => page.say(format!("It has no adjoint curve of degree {degree}.")),
            size => page.say(format!(
                "Its adjoints of degree {degree} are spanned over {field} by {}:",
                count(size, "polynomial")
            )),
        }
        basis.iter().for_each(|form| page.formula(printer.up_to_sign(form)));
    };
    let json = || {
        let basis =
            Vec::from_iter(basis.iter().map(|form| ground.field().plain().up_to_sign(form)));
        ground.json(json!({ "degree": degree, "dimension": basis.len(), "basis": basis }))
    };
    Ok(session.answer(read, text, json))
}
