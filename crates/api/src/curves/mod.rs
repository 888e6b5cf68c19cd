//! Curves given by equations.

mod adjoints;
mod component;
mod genus;
mod ground;
mod offset;
mod parameters;
mod parametrization;
mod parametrize;
mod singularities;
mod singularity;
mod space;
mod special;
mod subject;
mod trigonometric;

pub use adjoints::CurveAdjoints;
pub use component::Component;
pub use genus::{Genus, GenusReport};
pub(crate) use offset::{Distance, base_curve, offset};
pub use parameters::SingularParameters;
pub use parametrization::{Necessity, Parametrization, Pencil};
pub use parametrize::{Method, Parametrize, ParametrizeReport, PencilDegree};
pub use singularities::{Singularities, SingularitiesReport};
pub use singularity::{RealPoint, Singularity};
pub use special::{SpecialComponent, SpecialValue};
pub use trigonometric::Trigonometric;

use crate::Field;
use crate::page::Page;

/// A field in a sentence. The ground field is known, so its title is enough.
fn describe(page: &Page, field: &Field, ground: &Field) -> String {
    if field == ground { field.title(page) } else { field.definition(page) }
}
