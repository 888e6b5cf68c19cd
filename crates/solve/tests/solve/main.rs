//! Tests on the native backend. Most pick the points and derive the system.

mod listing;
mod numbers;
mod projections;
mod systems;

use luroth_poly_core::{Context, MPoly};
use luroth_poly_native::Native;
use luroth_solve::{Solutions, solve};

type Poly = MPoly<Native>;

fn vars<const N: usize>() -> [Poly; N] {
    std::array::from_fn(Poly::var)
}

/// A context with good luck, and several with bad.
fn contexts() -> impl Iterator<Item = Context> {
    [Context::new()].into_iter().chain((0..3).map(|seed| Context::new().with_bad_luck(seed)))
}

/// The dimension, the count, and each real point to six digits with its multiplicity.
type Summary = (Option<usize>, usize, Vec<String>);

fn summary(solutions: &Solutions<Native>, context: &Context) -> Summary {
    let lines = solutions.real(context).unwrap().into_iter().map(|point| {
        let digits = Vec::from_iter(point.decimals(6).iter().map(ToString::to_string));
        format!("{} ×{}", digits.join(" "), point.multiplicity())
    });
    (solutions.dimension, solutions.count(), lines.collect())
}

/// The summary of a system, which must not depend on luck.
fn solved(system: &[Poly], size: usize) -> Summary {
    let mut all = contexts().map(|c| summary(&solve(system, size, &c).unwrap(), &c));
    let first = all.next().unwrap();
    all.for_each(|other| assert_eq!(other, first));
    first
}

fn expected(dimension: usize, count: usize, real: &[&str]) -> Summary {
    (Some(dimension), count, real.iter().map(ToString::to_string).collect())
}
