//! Tests of the public interface, on the native backend.

mod input;
mod paper;
mod scrambled;
mod support;
