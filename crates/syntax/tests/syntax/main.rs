//! Reading and printing, on the native backend.

mod angles;
mod bezier;
mod curves;
mod encodings;
mod frames;
mod letters;
mod limits;
mod maps;
mod printing;
mod radicals;
mod random;
mod splines;
mod svg;
mod systems;
mod tables;

use std::fmt::Debug;

use luroth_poly_core::{Error, Result};
use luroth_poly_native::Native as B;

/// Asserts that the text was refused as bad input, for this cause.
#[track_caller]
fn assert_refused<T: Debug>(text: &str, result: Result<T>, cause: &str) {
    let refused = matches!(&result, Err(Error::InvalidInput(message)) if message.contains(cause));
    assert!(refused, "{text:?} should be refused with {cause:?}, but gave {result:?}");
}
