//! Answers that are planted, and found again.

mod fields;
mod forms;
mod function_fields;
mod integers;
mod lift;
mod limits;
mod quadratic;
mod radicals;
mod tower;
