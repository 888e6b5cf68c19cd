#![doc = include_str!("../README.md")]

mod ball;
mod cells;
mod coefficients;
mod image;
mod part;
mod point;
mod polar;
mod radicals;
mod zeros;

pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use part::{Membership, RealPart};
pub use radicals::{Closure, Letter, Radicals, Root};
