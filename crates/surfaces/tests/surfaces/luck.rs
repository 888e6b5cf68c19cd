//! Every job gives the same answer whatever primes and points it draws.

use std::fmt::Debug;

use luroth_poly_core::{Context, Result, Rng};
use luroth_poly_native::Native;
use luroth_surfaces::{Simplification, base_points, simplify, simplify_extending};

use crate::scrambled::{SPHERE, TORUS};
use crate::support::{Map, QUADRATIC, read, scramble};

const SEEDS: u64 = 12;

/// Surfaces of each kind. Their base points meet, or fall into line, modulo small primes.
fn maps() -> Vec<Map> {
    let mut rng = Rng::new(1);
    let plain = [
        "(t*(210*s - 2*t) : t*(210*s - 210*u - t) : (210*s - 2*t)*(210*s - 210*u - t))",
        "(s*(s - 19*23*29*31*37*u) : s*t : t^2 : t*u)",
        "(t^2*u^2 : s*t^3 : t*u^3 : s*t^2*u : u^4 : s*t*u^2)",
        "(s^4 : s^2*t^2 : t^4 : 30*s^2*u^2 + t^4)",
        TORUS,
    ];
    let small = [SPHERE, "(s^2 : s*t : t^2 : 6*s*u)", "(s*t : s*u : t*u : s^2 + t^2 + u^2)"];
    let scrambled = small.iter().zip(&QUADRATIC[1..]);
    let scrambled = scrambled.map(|(text, cremona)| scramble(&read(text), cremona, &mut rng));
    plain.map(read).into_iter().chain(scrambled).collect()
}

#[track_caller]
fn assert_no_luck<T: Debug + PartialEq>(job: impl Fn(&Map, &Context) -> Result<T>) {
    for map in maps() {
        let expected = job(&map, &Context::new()).unwrap();
        for seed in 0..SEEDS {
            let found = job(&map, &Context::new().with_bad_luck(seed));
            assert_eq!(found.as_ref(), Ok(&expected), "seed {seed}: {map:?}");
        }
    }
}

fn answer(found: Simplification<Native>) -> impl Debug + PartialEq {
    let claims = (found.is_least(), found.least_over_field, found.degree_over_extension);
    (found.parametrization, found.transformation, found.inverse, claims)
}

#[test]
fn base_points_and_adjoint_spaces() {
    assert_no_luck(|map, context| {
        let points = base_points(map, context)?;
        let spaces = [points.adjoint_space(1, 0, context)?, points.adjoint_space(2, 1, context)?];
        Ok((format!("{:?}", points.forest()), points.map_degree(), spaces))
    });
}

#[test]
fn simplifications() {
    assert_no_luck(|map, context| simplify(map, context).map(answer));
}

#[test]
fn simplifications_over_larger_fields() {
    assert_no_luck(|map, context| simplify_extending(map, context).map(answer));
}
