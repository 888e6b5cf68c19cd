#![doc = include_str!("../README.md")]

mod adjoints;
mod base_points;
mod class;
mod cremona;
mod extend;
mod model;
mod parametrization;
mod places;
mod search;
mod simplify;
mod standard;

pub use adjoints::AdjointSpace;
pub use base_points::{BasePoints, base_points};
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use parametrization::Parametrization;
pub use simplify::{Simplification, simplify, simplify_extending};
pub use standard::Case;
