//! Tests of the public interface, on the native backend.

mod input;
mod luck;
mod over;
mod paper;
mod scrambled;
mod support;
