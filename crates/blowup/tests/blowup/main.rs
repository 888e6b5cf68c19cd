//! Tests of the public interface, on the native backend.

mod curves;
mod systems;
