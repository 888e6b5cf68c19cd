//! Surfaces from their equation.

mod fields;
mod irrational;
mod luck;
mod moved;
mod support;
