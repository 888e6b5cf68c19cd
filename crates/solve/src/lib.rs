#![doc = include_str!("../README.md")]

mod aberth;
mod ball;
mod conjugates;
mod decimal;
mod eliminate;
mod generator;
mod groebner;
mod ideal;
mod isolated;
mod lifting;
mod listing;
mod multiple;
mod number;
mod plane;
mod points;
mod quotient;
mod real;
mod represent;
mod root;
mod simple;
mod solve;

pub use decimal::Decimal;
pub use eliminate::{Projection, eliminate};
pub use generator::Generator;
pub use listing::{Listed, Listing};
pub use number::Description;
pub use points::Points;
pub use real::{RealNumber, RealPoint, real_points};
pub use simple::is_seen_simple;
pub use solve::{Solutions, solve, solve_where};
