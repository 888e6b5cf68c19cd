//! The jobs on parametrized curves, over a ladder of degrees and tracing indices.

use luroth_algebra::RationalMap;
use luroth_benches::{Suite, inputs, on_both_backends};
use luroth_poly_conformance::Generator;
use luroth_poly_core::{Backend, Context, Integers, MPoly, Ring};
use luroth_tracing::RationalCurve;

/// A random plane curve after a random substitution, which for index 1 only bloats it.
fn traced<B: Backend>(degree: usize, index: usize) -> RationalMap<B> {
    let mut random = Generator::new(1000 + index as u64);
    let [above, below] = [(); 2].map(|()| random.poly(index, 4));
    let forms = inputs::curve_forms::<B>(degree, 4).map(|form| {
        let composed = Integers::new().polys().compose_form(&form, degree, &above, &below);
        MPoly::from_univariate(&composed, 0)
    });
    RationalMap::from_common_denominator(1, &forms).expect("the denominator is not zero")
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let curve = |map: &RationalMap<B>| RationalCurve::new(map, &context);
    for (degree, index) in [(20, 1), (40, 1), (10, 10), (20, 20)] {
        let (size, map) = (format!("degree {degree}, index {index}"), || traced(degree, index));
        suite.case("real index", &size, map, |map| curve(map)?.real_tracing(.., &context));
        suite.case("proper curve", &size, map, |map| curve(map)?.proper(&context));
        suite.case("implicit curve", &size, map, |map| curve(map)?.implicit_equation(&context));
        suite.case("invert a curve", &size, map, |map| curve(map)?.inversion(&context));
    }
}

on_both_backends!(cases);
