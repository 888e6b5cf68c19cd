//! Pictures and Bézier data.

mod arcs;
mod bezier;
mod draw;
mod offset;
mod pieces;
mod report;
mod several;
mod singular;
mod space;
mod surface;
mod title;

pub use arcs::{BezierArc, BezierReport};
pub use bezier::Bezier;
pub use draw::Plot;
pub use report::{Drawing, Mark, PlotReport};
pub(crate) use report::{Several, Subject};
