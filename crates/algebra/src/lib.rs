#![doc = include_str!("../README.md")]

pub mod bivariate;
mod field;
mod forms;
pub mod integers;
pub mod lattice;
mod lift;
mod rational_function;
mod rational_map;

pub use bivariate::Bivariate;
pub use field::{
    AlgebraicField, AlgebraicNumber, Embedding, Extension, FiniteField, NumberField, Place,
    PrimeElem,
};
pub use forms::{Mobius, ReducedForms, invert_forms, reduce_forms, reduce_forms_over};
pub use lift::{Image, lift, lift_over};
pub use rational_function::{RationalFunction, RationalFunctions};
pub use rational_map::RationalMap;
