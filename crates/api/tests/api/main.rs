//! The library as a program sees it.

mod cad;
mod constants;
mod errors;
mod forms;
mod requests;
mod values;
