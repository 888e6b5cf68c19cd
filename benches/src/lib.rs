//! What the benchmarks share: each case is written once, generic over the backend.
//!
//! A file in `benches/` defines `fn cases<B: Backend>(suite: &mut Suite<B>)`, which calls
//! [`Suite::case`] for each case, and ends in `on_both_backends!(cases);`. It also needs a
//! `[[bench]]` entry in this package's manifest.

pub mod inputs;

use std::cell::LazyCell;
use std::marker::PhantomData;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use luroth_poly_core::Backend;
#[cfg(feature = "flint")]
pub use luroth_poly_flint::Flint;
pub use luroth_poly_native::Native;

/// The cases of one backend. Criterion knows each as `JOB/BACKEND/SIZE`.
pub struct Suite<B>(Criterion, PhantomData<B>);

impl<B: Backend> Suite<B> {
    /// A suite with short runs, which criterion's command line can lengthen and filter.
    pub fn from_arguments() -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .nresamples(2000)
            .warm_up_time(Duration::from_millis(30))
            .measurement_time(Duration::from_millis(200));
        Self(criterion.configure_from_args(), PhantomData)
    }

    /// Times `run` on an input, which is built only if the case is selected.
    pub fn case<I, O>(
        &mut self,
        job: &str,
        size: impl std::fmt::Display,
        input: impl FnOnce() -> I,
        run: impl Fn(&I) -> O,
    ) {
        let (mut group, input) = (self.0.benchmark_group(job), LazyCell::new(input));
        group.sampling_mode(SamplingMode::Flat).bench_function(
            BenchmarkId::new(B::NAME, size),
            |bencher| {
                let input = &*input;
                bencher.iter(|| run(input));
            },
        );
    }
}

impl<B> std::fmt::Debug for Suite<B> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Suite").finish_non_exhaustive()
    }
}

/// The `main` that runs a generic function of cases on each backend that is compiled in.
#[macro_export]
macro_rules! on_both_backends {
    ($cases:ident) => {
        fn main() {
            $cases::<$crate::Native>(&mut $crate::Suite::from_arguments());
            #[cfg(feature = "flint")]
            $cases::<$crate::Flint>(&mut $crate::Suite::from_arguments());
        }
    };
}

/// A time with a unit and about three digits.
pub fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}
