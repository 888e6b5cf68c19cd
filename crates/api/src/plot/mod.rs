//! Pictures and Bézier data.

mod bezier;
mod draw;
mod report;
mod singular;
mod title;

pub use bezier::{Bezier, BezierReport};
pub use draw::Plot;
pub use report::{Drawing, Mark, PlotReport};
