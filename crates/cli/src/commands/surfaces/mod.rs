//! Parametrized surfaces.

mod adjoints;
mod base_points;
mod simplify;

pub(super) use adjoints::adjoints;
use clap::Subcommand;
use luroth_algebra::NumberField;
use luroth_poly_core::{Backend, Error, MPoly, Result};
use luroth_surfaces::{BasePoints, Parametrization};
use luroth_syntax::Map;

use crate::input::Input;
use crate::output::{Answer, Page, plain};
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The base points of a parametrized surface, its degree and its sectional genus
    #[command(after_help = examples![
        r#"luroth base-points "(s^2 : s*t : t^2 : s*u)""#,
        r#"luroth base-points "x = s*t, y = s*t^2, z = s^2""#,
    ])]
    BasePoints(Input),
    /// A parametrization of the same surface with the least degree
    #[command(after_help = examples![
        r#"luroth simplify "(t^2*u^2 : s*t^3 : t*u^3 : s*t^2*u : u^4 : s*t*u^2)""#,
        r#"luroth simplify "x = s + t^2, y = t, z = (s + t^2)^2""#,
        r#"luroth simplify "((2 + cos(s))*cos(t), (2 + cos(s))*sin(t), sin(s))" --extend"#,
    ])]
    Simplify {
        #[command(flatten)]
        input: Input,
        /// Allow a number field where that lowers the degree
        #[arg(long)]
        extend: bool,
    },
}

pub(super) fn run<B: Backend>(command: &Command, session: &Session) -> Result<Answer> {
    match command {
        Command::BasePoints(input) => base_points::run(&session.map::<B>(input)?, session),
        Command::Simplify { input, extend } => {
            simplify::run(&session.map::<B>(input)?, *extend, session)
        }
    }
}

/// The input as a map of the projective plane.
struct Surface<B: Backend> {
    parametrization: Parametrization<B>,
    /// The three parameters, and the generator of a number field.
    names: Vec<String>,
    /// Whether the third parameter is ours, and 1 in the input.
    affine: bool,
    /// The degree of the factor that the input's forms shared.
    cancelled: usize,
}

impl<B: Backend> Surface<B> {
    fn new(map: &Map<B>) -> Result<Self> {
        let (parametrization, mut names, degree) = match &map.forms {
            Some(forms) if forms.variables.len() == 3 => {
                (Parametrization::new(&forms.polynomials)?, forms.variables.clone(), forms.degree())
            }
            Some(forms) if forms.variables.len() > 3 => {
                return Err(Error::invalid(format!(
                    "a projective map onto a surface needs three parameters, not {}",
                    forms.variables.len()
                )));
            }
            _ if map.parameters.len() < 2 => {
                return Err(Error::invalid(
                    "the image is not a surface: that needs two affine parameters or three projective ones",
                ));
            }
            Some(forms) => (
                Parametrization::from_polynomials(&forms.polynomials)?,
                forms.variables.clone(),
                None,
            ),
            None => (Parametrization::from_map(&map.map)?, map.parameters.clone(), None),
        };
        let affine = names.len() == 2;
        for choices in ["uwhr", "abcd"].into_iter().skip(usize::from(!affine)) {
            let numbered = (0..).map(|i| format!("{}{i}", &choices[..1]));
            let mut fresh = choices.chars().map(String::from).chain(numbered);
            let name = fresh.find(|name| !names.contains(name) && !map.coordinates.contains(name));
            names.extend(name);
        }
        let cancelled = degree.map_or(0, |degree| degree - parametrization.degree());
        Ok(Self { parametrization, names, affine, cancelled })
    }

    /// The minimal polynomial of the generator, as JSON has it.
    fn field(&self, field: &NumberField<B>) -> Option<String> {
        let minimal = || plain(&self.names[3..]).univariate(field.minimal_polynomial());
        (!field.is_rational()).then(minimal)
    }

    fn forms(&self, forms: &[MPoly<B>]) -> Vec<String> {
        let printer = plain(&self.names).with_constants(3);
        forms.iter().map(|form| printer.polynomial(form)).collect()
    }

    /// Says which forms the answer is about, where they are not those of the input.
    fn explain_forms(&self, page: &mut Page) {
        if self.affine {
            let printer = page.printer(&self.names);
            let [s, t, u] = [0, 1, 2].map(|var| printer.name(var));
            page.say(format!("The projective parameters are $({s} : {t} : {u})$, with ${u} = 1$."));
        }
        self.explain_cancelling(page);
    }

    fn explain_cancelling(&self, page: &mut Page) {
        if self.cancelled > 0 {
            page.say(format!("A common factor of degree {} was cancelled.", self.cancelled));
        }
    }
}

/// The degree of the surface, and whether the map is proper.
fn describe<B: Backend>(points: &BasePoints<B>, page: &mut Page) {
    let (degree, genus) = (points.surface_degree(), points.sectional_genus());
    if points.map_degree() == 1 {
        page.say(format!("The surface has degree {degree} and sectional genus {genus}."));
    } else {
        page.say(format!(
            "The parametrization is improper: it is {} to 1 onto a surface of degree {degree}.",
            points.map_degree()
        ));
        page.say("That count comes from random fibres, and is proved only as an upper bound.");
        page.say(format!("The preimage of a general hyperplane section has genus {genus}."));
    }
}
