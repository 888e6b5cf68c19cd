//! Plane curves given by an equation.

mod adjoints;
mod component;
mod genus;
mod ground;
mod parametrization;
mod parametrize;
mod singularities;
mod singularity;

pub use adjoints::CurveAdjoints;
pub use component::Component;
pub use genus::{Genus, GenusReport};
pub use parametrization::{Necessity, Parametrization, Pencil};
pub use parametrize::{Method, Parametrize, ParametrizeReport, PencilDegree};
use serde_json::{Value, json};
pub use singularities::{Singularities, SingularitiesReport};
pub use singularity::{RealPoint, Singularity};

use crate::Field;
use crate::page::Page;

/// Says what the ground field's generator stands for, where the input did not name it.
fn introduce_ground(page: &mut Page, ground: &Field) {
    if ground.constants().len() > 1 {
        page.say(format!("The ground field is {}.", ground.definition(page)));
    }
}

/// A field in a sentence. The ground field is known, so its title is enough.
fn describe(page: &Page, field: &Field, ground: &Field) -> String {
    if field == ground { field.title(page) } else { field.definition(page) }
}

/// Adds the ground field to an answer.
fn with_ground(mut object: Value, ground: &Field) -> Value {
    object["ground_field"] = (!ground.is_rational()).then(|| ground.add_to(json!({}))).into();
    object
}
