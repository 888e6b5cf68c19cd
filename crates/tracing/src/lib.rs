#![doc = include_str!("../README.md")]

mod conjugate;
mod curve;
mod exceptional;
mod fibre;
mod implicit;
mod inverse;
mod level;
mod over;
mod projection;
mod real;

pub use conjugate::ConjugateFibres;
pub use curve::RationalCurve;
pub use exceptional::ExceptionalFamily;
pub use fibre::{Fibre, Parameter};
pub use inverse::Inversion;
pub use level::Cut;
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use over::{ConjugateFibresOver, ExceptionalFamilyOver, FibreOver, RationalCurveOver};
pub use real::{Piece, RealTracing};
