//! Primes, square roots and factoring with bounded effort.
//!
//! The effort is counted in steps, not in time, so that every backend finds the same factors.

mod ecm;
mod factor;
mod modulo;
mod residues;

pub use factor::{Effort, PartialFactors, factor, remove_factor};
pub(crate) use factor::{power_base, small_primes};
pub(crate) use modulo::{Modulo, lower_bits};
pub use residues::{is_probable_prime, jacobi, sqrt_mod};
