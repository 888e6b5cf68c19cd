//! Answers that are planted, and found again.

mod fields;
mod forms;
mod integers;
mod lift;
mod limits;
