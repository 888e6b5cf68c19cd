//! Curves made from a known answer, and the examples of Sendra and Winkler.

mod bad_luck;
mod components;
mod conics;
mod constants;
mod lifting;
mod limits;
mod parametrize;
mod pencils;
mod polygons;
mod puiseux;
mod singularities;
mod support;
mod trigonometric;
mod unlucky_primes;
mod weierstrass;
