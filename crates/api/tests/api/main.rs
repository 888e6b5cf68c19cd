//! The library as a program sees it.

mod errors;
mod requests;
mod values;
