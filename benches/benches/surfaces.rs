//! The jobs on surfaces: small parametrizations, scrambled by more and more quadratic maps.

use luroth_benches::{Suite, on_both_backends};
use luroth_poly_core::{Backend, Context, MPoly, Rng};
use luroth_surfaces::{Parametrization, base_points, simplify};
use luroth_syntax::Reader;

const SURFACES: [(&str, &str); 4] = [
    (
        "cubic surface",
        "(s^2*u - t^3 : s^3 - t*u^2 : s*t^2 - u^3 : (s + t)*(s*t + t^2 + u^2) + s*t*u - s*t^2 + t^2*u + u^3)",
    ),
    ("cone", "(s^4 : s^3*t : s^2*t^2 : s*t^3 : t^4 : s^3*u)"),
    (
        "torus",
        "((s^2 + 3*u^2)*(u^2 - t^2) : 2*(s^2 + 3*u^2)*t*u : 2*s*u*(t^2 + u^2) : (s^2 + u^2)*(t^2 + u^2))",
    ),
    (
        "conic bundle",
        "(s^3*t^2 + u^5 : s^2*t*u^2 - t^2*u^3 : s^3*u^2 + s*t^2*u^2 : s^3*t*u + s*u^4 + t*u^4)",
    ),
];

/// With conjugate, infinitely near and rational base points.
const QUADRATIC: [&str; 3] =
    ["(s*u : t*u : s^2 + t^2)", "(s^2 : s*t : t^2 - s*u)", "(t*u : s*u : s*t)"];

fn forms<B: Backend>(text: &str) -> Vec<MPoly<B>> {
    let map = Reader::new().map(text).expect("a valid map");
    map.forms.expect("projective coordinates").polynomials
}

fn scrambled<B: Backend>(text: &str, steps: usize) -> Parametrization<B> {
    let (mut map, mut rng) = (forms(text), Rng::new(1));
    for quadratic in &QUADRATIC[..steps] {
        let mut cremona = forms(quadratic);
        for i in (0..3).cycle().take(6) {
            cremona[i] = &cremona[i] + &cremona[(i + 1) % 3] * (2 * rng.signed(1) + 1);
        }
        map = map.iter().map(|form| form.compose(&cremona)).collect();
    }
    Parametrization::new(&map).expect("forms of one degree")
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    for (name, text) in SURFACES {
        for steps in 1..=QUADRATIC.len() {
            let (size, map) =
                (format!("{name}, scrambled {steps}x"), || scrambled::<B>(text, steps));
            suite.case("base points", &size, map, |map| base_points(map, &context));
            suite.case("simplify", &size, map, |map| simplify(map, &context));
        }
    }
    let points = || base_points(&scrambled::<B>(SURFACES[3].1, 2), &context).expect("a surface");
    suite.case("adjoints of a surface", "conic bundle, scrambled 2x", points, |points| {
        points.adjoint_space(1, 1, &context)
    });
}

on_both_backends!(cases);
