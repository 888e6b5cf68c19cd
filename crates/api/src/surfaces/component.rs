//! What is reported of one component of a surface's equation.

use luroth_algebra::NumberField;
use luroth_implicit::{Irrationality, Obstruction, Rationality, Structure};
use luroth_poly_core::Backend;
use serde_json::{Value, json};

use crate::curves::describe;
use crate::ground::Ground;
use crate::page::{Page, count};
use crate::value::Scope;
use crate::{Field, Formula, Map, Result};

/// A component of a surface, irreducible over the ground field.
///
/// ```
/// use luroth_api::report::{Structure, SurfaceNecessity, Verdict};
///
/// let report = luroth_api::Parametrize::new("x^2 + y^2 + z^2 = 7").run()?;
/// let sphere = &report.surface.as_ref().unwrap().components[0];
/// assert_eq!(sphere.verdict, Verdict::Rational(Structure::Quadric));
/// assert_eq!(sphere.necessity, SurfaceNecessity::NoLocalPoint("2".into()));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfaceComponent {
    /// The polynomial that vanishes on it.
    pub equation: Formula,
    /// Its degree.
    pub degree: usize,
    /// The power in which it divides the input.
    pub multiplicity: usize,
    /// The number of conjugate surfaces into which it splits over the complex numbers.
    pub conjugates: usize,
    /// One of those over its own field, if there are several. What follows is about that one.
    pub representative: Option<Formula>,
    /// Whether it is rational, and why.
    pub verdict: Verdict,
    /// A proper parametrization. A rational surface has none here if no small field gave one.
    pub map: Option<Map>,
    /// The parameters as functions of the coordinates, if that was asked for.
    pub inverse: Option<Map>,
    /// Whether a parametrization needs a larger field than the surface's.
    pub necessity: SurfaceNecessity,
    /// Whether it is proved that no field of lower degree has a proper parametrization.
    pub field_is_least: bool,
}

/// Whether a surface is rational over the complex numbers. [`SurfaceComponent`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is, by this structure.
    Rational(Structure),
    /// It is not, for this reason.
    Irrational(Irrationality),
    /// Neither is proved.
    Undecided,
}

/// Why a surface is parametrized over a larger field than its own. [`SurfaceComponent`] has an
/// example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SurfaceNecessity {
    /// It is not.
    NoExtension,
    /// In some real embedding of its field it has no simple real point.
    NoRealPoint,
    /// It has no simple point locally at this prime, in decimal digits, or at the place that these
    /// words describe.
    NoLocalPoint(String),
    /// Its minimal conic bundle has this many singular fibres, which is more than three.
    SingularFibres(usize),
    /// It is a smooth cubic, and no 2, 3 or 6 skew lines on it are defined over its field as a set.
    NoSkewLines,
    /// The extension was neither avoided nor proved necessary.
    Unproved,
}

impl Verdict {
    /// Whether the surface is rational, if that is decided.
    pub fn is_rational(self) -> Option<bool> {
        match self {
            Self::Rational(_) => Some(true),
            Self::Irrational(_) => Some(false),
            Self::Undecided => None,
        }
    }
}

impl SurfaceComponent {
    pub(super) fn of<B: Backend>(
        ground: &Ground<B, NumberField<B>>,
        variables: &[String],
        parameters: &[String],
        part: &luroth_implicit::Component<B>,
        found: Rationality<B>,
    ) -> Result<Self> {
        let own = Scope::over(&ground.extension(part.embedding())?, variables);
        let mut component = Self {
            equation: ground.scope(variables).equation(&part.surface().equation()),
            degree: part.surface().degree(),
            multiplicity: part.multiplicity(),
            conjugates: part.conjugates(),
            representative: (part.conjugates() > 1)
                .then(|| own.equation(&part.representative().equation())),
            verdict: Verdict::Undecided,
            map: None,
            inverse: None,
            necessity: SurfaceNecessity::NoExtension,
            field_is_least: false,
        };
        let found = match found {
            Rationality::Rational(found) => found,
            Rationality::Irrational(why) => {
                return Ok(Self { verdict: Verdict::Irrational(why), ..component });
            }
            Rationality::Undecided => return Ok(component),
        };
        component.verdict = Verdict::Rational(found.structure);
        component.necessity = SurfaceNecessity::of(found.obstruction.as_ref());
        if let Some(patch) = found.parametrization {
            let field =
                ground.extension_in_steps(&[part.embedding().clone(), patch.embedding.clone()])?;
            let [source, space] = [parameters, variables].map(|names| Scope::over(&field, names));
            component.map = Some(Map::new(&source, variables, patch.map.coordinates()));
            component.inverse = Some(Map::new(&space, parameters, patch.inverse.coordinates()));
            component.field_is_least =
                patch.embedding.degree() <= 1 + usize::from(found.obstruction.is_some());
            if patch.embedding.degree() == 1 {
                component.necessity = SurfaceNecessity::NoExtension;
            }
        }
        Ok(component)
    }

    pub(super) fn write(&self, page: &mut Page, ground: &Field) {
        let mut subject = "It";
        if let Some(equation) = &self.representative {
            let field = describe(page, equation.field(), ground);
            page.say(format!(
                "It splits into {} conjugate surfaces. One lies over {field}:",
                self.conjugates
            ));
            page.equation(page.show(equation), "0");
            subject = "That surface";
        }
        match self.verdict {
            Verdict::Rational(structure) => page.say(format!("{subject} {}.", phrase(structure))),
            Verdict::Irrational(why) => {
                return page.say(format!("{subject} is not rational: {}.", reason(why)));
            }
            Verdict::Undecided => {
                return page.say("Whether it is rational is not decided: it has none of the structures that luroth knows.");
            }
        }
        match &self.map {
            Some(map) => {
                let field = describe(page, &map.field(), ground);
                page.say(format!("It has a proper parametrization over {field}:"));
                page.map(map);
            }
            None => {
                page.say("So it is rational, but no parametrization over a small field was found.")
            }
        }
        self.necessity.write(page, self.equation.field().is_rational() && self.conjugates == 1);
        if let Some(inverse) = &self.inverse {
            page.say("Its inverse:");
            page.map(inverse);
        }
    }

    pub(super) fn json(&self, wants_inverse: bool) -> Value {
        let representative = self.representative.as_ref();
        let representative =
            representative.map(|poly| poly.field().add_to(json!({ "equation": poly })));
        let mut entry = json!({
            "equation": self.equation,
            "degree": self.degree,
            "multiplicity": self.multiplicity,
            "conjugates": self.conjugates,
            "representative": representative,
            "rational": self.verdict.is_rational(),
            "method": match self.verdict {
                Verdict::Rational(structure) => Some(structure.name()),
                Verdict::Irrational(why) => Some(why.name()),
                Verdict::Undecided => None,
            },
            "field": null,
            "parametrization": self.map,
            "field_is_least": self.field_is_least.then_some(true),
            "obstruction": self.necessity.name(),
        });
        if wants_inverse {
            entry["inverse"] = json!(self.inverse);
        }
        self.map.iter().fold(entry, |entry, map| map.field().add_to(entry))
    }
}

impl SurfaceNecessity {
    fn of<B: Backend>(obstruction: Option<&Obstruction<B>>) -> Self {
        use luroth_curves::Obstruction as Place;
        match obstruction {
            Some(Obstruction::NoPoint(Place::Real)) => Self::NoRealPoint,
            Some(Obstruction::NoPoint(Place::Prime(prime))) => {
                Self::NoLocalPoint(prime.to_string())
            }
            Some(Obstruction::NoPoint(place)) => Self::NoLocalPoint(place.to_string()),
            Some(Obstruction::SingularFibres(count)) => Self::SingularFibres(*count),
            Some(Obstruction::NoSkewLines) => Self::NoSkewLines,
            _ => Self::Unproved,
        }
    }

    fn name(&self) -> Option<&str> {
        match self {
            Self::NoExtension | Self::Unproved => None,
            Self::NoRealPoint => Some("real"),
            Self::NoLocalPoint(place) => Some(place),
            Self::SingularFibres(_) => Some("singular-fibres"),
            Self::NoSkewLines => Some("no-skew-lines"),
        }
    }

    fn write(&self, page: &mut Page, is_over_q: bool) {
        let reason = match self {
            Self::NoExtension => return,
            Self::Unproved => return page.say("It is not proved that an extension is needed."),
            Self::NoRealPoint if is_over_q => "the surface has no simple real point".into(),
            Self::NoRealPoint => "the surface or a conjugate of it has no simple real point".into(),
            Self::NoLocalPoint(place) => {
                let kind =
                    if place.starts_with(|c: char| c.is_ascii_digit()) { "the prime " } else { "" };
                format!("the surface has no simple point locally at {kind}{place}")
            }
            Self::SingularFibres(count) => {
                format!("the surface is a minimal conic bundle with {count} singular fibres")
            }
            Self::NoSkewLines => "conjugation permutes no set of 2, 3 or 6 skew lines".into(),
        };
        page.say(format!("An extension is needed: {reason}."));
    }
}

/// What is said of a surface with this structure.
fn phrase(structure: Structure) -> String {
    let words = match structure {
        Structure::Plane => "is a plane",
        Structure::Graph => "is the graph of a function",
        Structure::Cylinder => "is a cylinder over a rational curve",
        Structure::Cone => "is a cone over a rational curve",
        Structure::Quadric => "is a smooth quadric",
        Structure::Monoid => "is a monoid: the lines through one singular point meet it once more",
        Structure::Ruled => "is ruled over a rational curve",
        Structure::Revolution => "is a surface of revolution, or a projective image of one",
        Structure::ConicPencil => "is swept by the conics in a pencil of planes",
        Structure::PlanePencil => "is swept by the rational curves in a pencil of planes",
        Structure::SkewLines(lines) => {
            return format!("is a smooth cubic, with {lines} skew lines to contract");
        }
        Structure::Nodes(points) => {
            return format!("is a cubic with {points} conjugate singular points");
        }
        Structure::Inversion => "has a multiple conic, and an inversion lowers its degree",
        Structure::Monomial => "becomes simpler by a monomial change of coordinates",
        Structure::DoublePlane => "is a double plane that is branched along a quartic",
        _ => "is rational",
    };
    words.into()
}

fn reason(why: Irrationality) -> String {
    match why {
        Irrationality::Cone { genus } => {
            format!("it is birational to a cylinder over a curve of genus {genus}")
        }
        Irrationality::Ruled { genus } => format!("it is ruled over a curve of genus {genus}"),
        Irrationality::Fibration { genus } => format!("it maps onto a curve of genus {genus}"),
        Irrationality::GeometricGenus { at_least } => {
            format!("it has at least {}", count(at_least, "holomorphic 2-form"))
        }
        _ => why.name().into(),
    }
}
