//! `base-points`.

use luroth_algebra::{AlgebraicNumber, NumberField};
use luroth_blowup::{Family, Forest, Position};
use luroth_poly_core::{Backend, MPoly, Result};
use luroth_surfaces::base_points;
use luroth_syntax::{Map, Printer};
use serde_json::{Value, json};

use super::{Surface, describe};
use crate::output::{Answer, Page, Tree, count, plain};
use crate::session::Session;

/// Text leaves out coordinates and fields that are longer than this.
const LONG: usize = 160;

pub(super) fn run<B: Backend>(map: &Map<B>, session: &Session) -> Result<Answer> {
    let surface = Surface::new(map)?;
    let points = base_points(&surface.parametrization, &session.context)?;
    let (forest, generator) = (points.forest(), &surface.names[3..]);
    let text = |page: &mut Page| {
        surface.explain_forms(page);
        let (degree, total) = (points.degree(), forest.families().iter().map(|f| f.count).sum());
        if total == 0 {
            page.say(format!("The forms have degree {degree} and no base points."));
        } else {
            page.say(format!("The forms have degree {degree} and {}:", count(total, "base point")));
            let printer = page.printer(generator);
            page.tree(&fold(forest, |family, children| {
                Tree::new(label(family, &printer), children)
            }));
        }
        page.blank();
        describe(&points, page);
        let numbers = Vec::from_iter(points.adjoint_numbers().iter().map(usize::to_string));
        page.say(match numbers.len() {
            0 => "The adjoint depth is 0.".into(),
            1 => format!("The adjoint depth is 1, with the adjoint number {}.", numbers[0]),
            depth => format!(
                "The adjoint depth is {depth}, with the adjoint numbers {}.",
                numbers.join(", ")
            ),
        });
    };
    let json = || {
        json!({
            "variables": surface.names[..3],
            "degree": points.degree(),
            "proper": points.map_degree() == 1,
            "map_degree": points.map_degree(),
            "surface_degree": points.surface_degree(),
            "sectional_genus": points.sectional_genus(),
            "adjoint_depth": points.adjoint_depth(),
            "adjoint_numbers": points.adjoint_numbers(),
            "case": points.case().to_string(),
            "families": fold(forest, |family, children| object(family, &surface, children)),
        })
    };
    Ok(session.answer(map, text, json))
}

/// Builds a value for each tree from those of its children, without recursion: chains can be long.
fn fold<B: Backend, T>(
    forest: &Forest<NumberField<B>>,
    build: impl Fn(&Family<NumberField<B>>, Vec<T>) -> T,
) -> Vec<T> {
    let mut children = Vec::from_iter(forest.families().iter().map(|_| Vec::new()));
    let mut roots = Vec::new();
    for family in forest.families().iter().rev() {
        let value = build(family, children.pop().unwrap_or_default());
        family.parent.map_or(&mut roots, |parent| &mut children[parent]).insert(0, value);
    }
    roots
}

fn label<B: Backend>(family: &Family<NumberField<B>>, printer: &Printer) -> String {
    let mut place = match &family.position {
        Position::Plane(point) => format!(" at ${}$", printer.projective(&coordinates(point))),
        Position::Slope(slope) => format!(" at slope ${}$", number(slope, printer)),
        Position::Vertical => " at slope $∞$".into(),
    };
    if family.embedding.degree() > 1 {
        let minimal = printer.univariate(family.field().minimal_polynomial());
        place += &format!(", where ${minimal} = 0$");
    }
    if place.len() > LONG {
        place.clear();
    }
    match family.count {
        1 => format!("multiplicity {}{place}", family.multiplicity),
        count => format!("{count} conjugate points of multiplicity {}{place}", family.multiplicity),
    }
}

fn object<B: Backend>(
    family: &Family<NumberField<B>>,
    surface: &Surface<B>,
    children: Vec<Value>,
) -> Value {
    let printer = plain(&surface.names[3..]);
    let mut object = json!({
        "count": family.count,
        "multiplicity": family.multiplicity,
        "field": surface.field(family.field()),
    });
    match &family.position {
        Position::Plane(point) => {
            object["point"] = coordinates(point).iter().map(|c| printer.polynomial(c)).collect();
        }
        Position::Slope(slope) => object["slope"] = number(slope, &printer).into(),
        Position::Vertical => object["slope"] = Value::Null,
    }
    object["children"] = children.into();
    object
}

fn coordinates<B: Backend>(point: &[AlgebraicNumber<B>]) -> Vec<MPoly<B>> {
    let numerators = AlgebraicNumber::clear_denominators(point).0;
    numerators.iter().map(|numerator| MPoly::from_univariate(numerator, 0)).collect()
}

fn number<B: Backend>(number: &AlgebraicNumber<B>, printer: &Printer) -> String {
    let denominator = MPoly::from(number.denominator().clone());
    printer.fraction(&MPoly::from_univariate(number.numerator(), 0), &denominator)
}
