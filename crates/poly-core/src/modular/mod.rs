//! Working modulo word-size primes, and coming back.

mod crt;
mod primes;

pub use crt::{Crt, rational_reconstruction};
pub use primes::{fields, is_prime, primes};
