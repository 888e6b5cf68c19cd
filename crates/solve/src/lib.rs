#![doc = include_str!("../README.md")]

mod decimal;
mod groebner;
mod ideal;
mod isolated;
mod multiple;
mod plane;
mod points;
mod quotient;
mod real;
mod represent;
mod simple;
mod solve;

pub use decimal::Decimal;
pub use points::Points;
pub use real::{RealNumber, RealPoint, real_points};
pub use solve::{Solutions, solve, solve_where};
