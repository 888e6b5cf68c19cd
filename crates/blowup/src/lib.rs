#![doc = include_str!("../README.md")]

mod chart;
mod conditions;
mod follow;
mod forest;
mod nodes;
mod plane;
mod reduce;
mod resolve;
mod system;

pub use forest::{Family, Forest, Position};
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use nodes::Nodes;
pub use reduce::Reduction;
