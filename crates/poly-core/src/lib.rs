#![doc = include_str!("../README.md")]

mod context;
mod error;
mod exact;
mod integer;
pub mod kernel;
mod linear;
mod luck;
mod matrix;
pub mod modular;
mod mpoly;
mod operators;
mod poly;
mod rational;
mod real;
mod ring;
mod rng;

pub use context::{Context, Progress};
pub use error::{Error, Result};
pub use integer::{Integer, Integers};
pub use kernel::Backend;
pub use linear::Echelon;
pub use matrix::Matrix;
pub use mpoly::{MPoly, MPolyRing, Monomial};
pub use poly::{Factors, Poly, PolyRing, ZPoly};
pub use rational::{Rational, Rationals};
pub use real::RealRoot;
pub use ring::{Element, FactorField, Field, PrimeField, Ring};
pub use rng::Rng;
