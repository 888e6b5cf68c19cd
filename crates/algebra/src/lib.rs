#![doc = include_str!("../README.md")]

mod lift;
mod rational_function;
mod rational_map;

pub use lift::{Image, lift};
pub use rational_function::{RationalFunction, RationalFunctions};
pub use rational_map::RationalMap;
