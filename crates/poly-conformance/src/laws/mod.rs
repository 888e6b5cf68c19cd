//! The tests. Each is seeded, and panics where the backend breaks a contract.

pub mod elimination;
pub mod evaluation;
pub mod integers;
pub mod luck;
pub mod matrices;
pub mod modular;
pub mod mpolys;
pub mod polys;
pub mod prime_fields;
pub mod real_roots;

use luroth_poly_core::{Backend, Context, Factors, Ring};

use crate::Generator;

/// Runs `check` on the generators with the first `count` seeds, and names the seed that fails.
fn for_seeds<B: Backend>(count: u64, mut check: impl FnMut(&mut Generator<B>)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the law fails for the seed {}", self.0);
            }
        }
    }
    (0..count).map(Seed).for_each(|seed| check(&mut Generator::new(seed.0)));
}

fn expand<R: Ring>(ring: &R, factors: &Factors<R::Elem>) -> R::Elem {
    factors.iter().fold(ring.one(), |product, (f, e)| ring.mul(&product, &ring.pow(f, *e as u64)))
}

fn cancelled() -> Context {
    let context = Context::new();
    context.cancel();
    context
}
