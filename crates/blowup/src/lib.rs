#![doc = include_str!("../README.md")]

mod chart;
mod conditions;
mod forest;
mod plane;
mod resolve;

pub use forest::{Family, Forest, Position};
