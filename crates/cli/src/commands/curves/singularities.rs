//! `singularities`.

use luroth_algebra::AlgebraicNumber;
use luroth_curves::{RealPoint, Singularity};
use luroth_poly_core::{Backend, Element, Result, Ring};
use luroth_syntax::{Curve, fresh_name};
use serde_json::{Value, json};

use super::fields::{Ground, Named};
use crate::output::{Answer, Page, Tree, count};
use crate::session::Session;

/// Text leaves a longer tangent cone to the JSON.
const LONG_TANGENTS: usize = 200;

pub(super) fn run<B: Backend>(read: &Curve<B>, session: &Session) -> Result<Answer> {
    let ground = Ground::new(read, &[], &session.context)?;
    let found = ground.curve.singularities(&session.context)?;
    let mut real: Vec<Vec<RealPoint>> = found
        .families
        .iter()
        .map(|family| family.real_points(&session.context))
        .collect::<Result<_>>()?;
    if ground.is_square_root() {
        real.iter_mut().for_each(|points| points.retain(|point| point.ground_generator > 0.0));
    }
    let text = |page: &mut Page| {
        ground.introduce(page);
        for (factor, times) in &found.repeated {
            let factor = ground.field().printer(page).up_to_sign(&factor.equation());
            page.say(format!("The factor ${factor}$ occurs {times} times, and is counted once."));
        }
        match found.families.iter().map(|family| family.count).sum() {
            0 => page.say("It has no singular point, not even at infinity."),
            total => page.say(format!("It has {}:", count(total, "singular point"))),
        }
        let trees = Vec::from_iter(
            found
                .families
                .iter()
                .zip(&real)
                .map(|(family, real)| tree(page, &ground, family, real)),
        );
        page.tree(&trees);
    };
    let json = || {
        let repeated = found.repeated.iter().map(|(factor, times)| {
            json!({ "equation": ground.field().plain().up_to_sign(&factor.equation()), "multiplicity": times })
        });
        let families = found.families.iter().zip(&real).map(|(family, real)| {
            let mut entry = to_json(&ground, family);
            entry["real_points"] = real.iter().map(|point| point.coordinates.to_vec()).collect();
            if !ground.curve.field().is_rational() {
                entry["real_generators"] =
                    real.iter().map(|point| point.ground_generator).collect();
            }
            entry
        });
        ground.json(
            json!({ "families": Vec::from_iter(families), "repeated": Vec::from_iter(repeated) }),
        )
    };
    Ok(session.answer(read, text, json))
}

/// The names of the local coordinates.
fn local<B: Backend>(ground: &Ground<B>) -> [String; 2] {
    [["u", "p"], ["v", "q"]].map(|names| fresh_name(&names, &[ground.field().plain().name(2)]))
}

fn tree<B: Backend>(
    page: &Page,
    ground: &Ground<B>,
    family: &Singularity<B>,
    real: &[RealPoint],
) -> Tree {
    let field = ground.extension(&family.embedding);
    let name = family.kind().map_or_else(
        || format!("non-ordinary {}-fold point", family.multiplicity),
        |kind| kind.to_string(),
    );
    let mut label = format!("{name} {}", place(page, &field, family));
    if family.count > 1 {
        label = format!("{} × {label}, over {}", family.count, field.definition(page));
    }
    let branches = if family.branches == 1 { "branch" } else { "branches" };
    label += &format!(
        "\nmultiplicity {}, delta {}, {} {branches}, Milnor number {}",
        family.multiplicity,
        family.delta,
        family.branches,
        family.milnor_number()
    );
    let cone = field.printer_in(Some(page), &local(ground)).up_to_sign(&family.tangent_cone);
    label += &format!("\n{}", count(family.tangent_count, "tangent"));
    if cone.len() <= LONG_TANGENTS {
        label += &format!(": ${cone} = 0$");
    }
    for point in real.iter().filter(|_| family.point.iter().any(|c| c.to_rational().is_none())) {
        let [x, y, z] = point.coordinates.map(decimal);
        label += &if z == "0" {
            format!("\nreal: $≈ ({x} : {y} : 0)$")
        } else {
            format!("\nreal: $≈ ({x}, {y})$")
        };
        if !ground.curve.field().is_rational() && !ground.is_square_root() {
            label += &format!(
                " for ${} ≈ {}$",
                field.ground_name(page),
                decimal(point.ground_generator)
            );
        }
    }
    Tree::new(label, family.children.iter().map(|child| tree(page, ground, child, &[])))
}

fn place<B: Backend>(page: &Page, field: &Named<B>, family: &Singularity<B>) -> String {
    let projective = |numbers: &[AlgebraicNumber<B>]| {
        Vec::from_iter(numbers.iter().map(|c| field.number(Some(page), c))).join(" : ")
    };
    let [x, y, z] = &family.point;
    let affine = |c| family.field().div_exact(c, z).map(|c| field.number(Some(page), &c));
    if let Some(direction) = &family.direction {
        format!("infinitely near, in the direction $({})$", projective(direction))
    } else if z.is_zero() {
        format!("at $({})$, at infinity", projective(&family.point))
    } else if let Some((x, y)) = z.to_rational().and_then(|_| affine(x).zip(affine(y))) {
        format!("at $({x}, {y})$")
    } else {
        format!("at $({})$", projective(&family.point))
    }
}

/// Seven significant digits.
fn decimal(value: f64) -> String {
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e7).contains(&rounded.abs()) {
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:e}")
    }
}

fn to_json<B: Backend>(ground: &Ground<B>, family: &Singularity<B>) -> Value {
    let field = ground.extension(&family.embedding);
    let numbers = |numbers: &[AlgebraicNumber<B>]| {
        Vec::from_iter(numbers.iter().map(|c| field.number(None, c)))
    };
    field.json(json!({
        "count": family.count,
        "field": null,
        "point": numbers(&family.point),
        "direction": family.direction.as_ref().map(|direction| numbers(direction)),
        "name": family.kind().map(|kind| kind.to_string()),
        "multiplicity": family.multiplicity,
        "ordinary": family.is_ordinary(),
        "tangents": field.printer_in(None, &local(ground)).up_to_sign(&family.tangent_cone),
        "delta": family.delta,
        "branches": family.branches,
        "milnor": family.milnor_number(),
        "children": Vec::from_iter(family.children.iter().map(|child| to_json(ground, child))),
    }))
}
