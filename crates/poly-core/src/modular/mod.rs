//! Working modulo word-size primes, and coming back.

mod crt;
mod primes;
mod product_tree;
pub(crate) mod subresultants;

pub use crt::{Crt, rational_reconstruction};
pub(crate) use primes::random_primes;
pub use primes::{fields, is_prime, primes};
pub use subresultants::bivariate_subresultants;
