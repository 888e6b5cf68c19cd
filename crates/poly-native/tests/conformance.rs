//! The laws that every backend obeys.

luroth_poly_conformance::conformance_tests!(luroth_poly_native::Native);
