//! The library as a program sees it.

mod cad;
mod constants;
mod errors;
mod requests;
mod values;
