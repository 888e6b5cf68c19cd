//! Large curves, whose parametrization at one prime is lifted to its powers.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use luroth_algebra::AlgebraicField;
use luroth_curves::Parametrization;
use luroth_poly_core::{Integer, Ring, Rng, modular};
use luroth_poly_native::Native;

use crate::support::*;

/// A parametrization that passes the test at a few points, and how many primes it took.
fn with_primes(curve: &Curve) -> (Parametrization<Native>, usize) {
    let (count, component) = (Arc::new(AtomicUsize::new(0)), only_component(curve));
    let seen = Arc::clone(&count);
    let counting = context().with_progress(move |progress| {
        seen.fetch_add(usize::from(progress.stage == "parametrizing modulo primes"), Relaxed);
    });
    let found = component.parametrize(&counting).unwrap().parametrization().unwrap().clone();
    let field = found.field();
    for t in [2, -3] {
        let point = found.at(&field.int(t));
        assert!(Curve::over(field, &curve.equation()).unwrap().has_simple_point(&point));
    }
    (found, count.load(Relaxed))
}

fn of_forms(forms: [&str; 3]) -> Curve {
    implicit(&Field::rationals(), &forms.map(poly))
}

/// The rose r = cos(nθ) for an even n, with x² and y² multiplied by `twist`.
fn rose(n: u64, twist: i64) -> Curve {
    let [x, y] = [poly("x"), poly("y")];
    let (mut real, mut imaginary) = (P::one(), P::zero());
    for _ in 0..n {
        (real, imaginary) = (&real * &x - &imaginary * &y, real * &y + imaginary * &x);
    }
    Curve::new(&(poly("x^2 + y^2").pow(n + 1) * twist - real.pow(2))).unwrap()
}

#[test]
fn one_prime_gives_a_general_curve_of_either_parity() {
    for degree in [30, 31] {
        let curve = random_rational(&mut Rng::new(5), &Field::rationals(), degree, 3);
        let (found, primes) = with_primes(&curve);
        assert_eq!((primes, found.field().degree()), (1, 1));
        assert!(height_bits(&found) <= 5);
    }
}

#[test]
fn cusps_are_kept_whole() {
    for forms in [
        // Ordinary cusps off the axes, and a deep one at infinity.
        ["(t^2 - 2)^2*(t^27 + t + 3) + 5", "(t^2 - 2)^3*(t^20 - t^3 + 1) - 7", "1"],
        ["(t - 1)^4*(t^26 + 2) + t^30 + 1", "(t - 1)^5*(t^25 - t + 1) + 3t^30 + 3", "t^30 + 1"],
        ["t^2*(t^28 + t - 1)", "t^9*(t^21 + 2t + 1)", "t^30 - t + 2"],
    ] {
        assert_eq!(with_primes(&of_forms(forms)).1, 1, "{forms:?}");
    }
}

#[test]
fn many_primes_take_over_at_a_cusp_that_no_wronskian_sees() {
    let below = "(t^30 + t + 1)";
    let x = format!("t^2*(t^28 + 3t^3 + t + 1) + {below}");
    let y = format!("t^4*(t^26 - t^2 + 5t + 1) + 3({x}) + 2{below}");
    assert!(with_primes(&of_forms([&x, &y, below])).1 > 2);
}

#[test]
fn a_rose_needs_a_square_root_only_when_twisted() {
    for (twist, degree) in [(1, 1), (3, 2)] {
        let (found, primes) = with_primes(&rose(14, twist));
        assert_eq!(found.field().degree(), degree);
        assert!(primes <= 2);
    }
}

#[test]
fn a_curve_that_is_rational_only_at_the_first_prime_is_not_lifted() {
    let rational = of_forms(["t^29 - t", "t^30 + t^2", "1"]).equation();
    let prime = Integer::from_u64(modular::primes().next().unwrap());
    let curve = Curve::new(&(rational + P::from(prime))).unwrap();
    assert_eq!(only_component(&curve).parametrize(&context()).unwrap().genus(), 28 * 29 / 2);
}
