//! The library as a program sees it.

mod constants;
mod errors;
mod requests;
mod values;
