#![doc = include_str!("../README.md")]

// The command uses the library by the names that any other program does.
extern crate self as luroth;

/// The examples at the end of a command's `--help`. Tests run them.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:" $(, "\n  ", $line)+) };
}

mod arguments;
mod batch;
mod commands;
mod input;
mod job;
mod memory;
mod options;
#[doc(hidden)]
pub mod program;
mod progress;
mod supervise;

pub use luroth_api::*;
