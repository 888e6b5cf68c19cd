#![doc = include_str!("../README.md")]

pub use luroth_api::*;
