//! A surface's base points are found and its degree is lowered. The new forms are substituted back,
//! the degrees must be those that elimination finds, and nothing may change under bad luck.

#![no_main]

use libfuzzer_sys::fuzz_target;
use luroth_algebra::RationalMap;
use luroth_fuzz::{Luck, Surface, on_each_backend};
use luroth_poly_core::{Backend, Context, Error, MPoly};
use luroth_surfaces::{Parametrization, Simplification, base_points, simplify};
use luroth_triangular::{implicitize, invert};

fuzz_target!(|input: (Luck, Surface)| on_each_backend!(check(&input)));

fn check<B: Backend>((luck, surface): &(Luck, Surface)) -> String {
    let context = Context::new();
    let Ok(affine) = RationalMap::from_common_denominator(2, &surface.value::<B>()) else {
        return String::new();
    };
    let map = Parametrization::from_map(&affine).unwrap();
    let implicit = implicitize(&affine, &context).unwrap();
    if implicit.dimension < 2 {
        assert!(matches!(base_points(&map, &luck.context()), Err(Error::InvalidInput(_))));
        return String::new();
    }
    let found = simplify(&map, &context).unwrap();
    assert_eq!(describe(&simplify(&map, &luck.context()).unwrap()), describe(&found), "luck shows");

    let points = &found.base_points;
    assert_eq!(points.surface_degree(), implicit.chain.polys()[0].total_degree());
    assert_eq!(Some(points.map_degree()), invert(&affine, &context).unwrap().degree);
    assert_composes(&found.parametrization, &found.transformation, map.forms());
    assert_composes(&found.inverse, &found.transformation, &[0, 1, 2].map(MPoly::var));
    assert!((found.lower_bound..=map.degree()).contains(&found.parametrization.degree()));

    let again = base_points(&found.parametrization, &context).unwrap();
    assert_eq!((again.case(), again.adjoint_numbers()), (points.case(), points.adjoint_numbers()));
    describe(&found)
}

fn describe<B: Backend>(found: &Simplification<B>) -> String {
    let maps = [&found.parametrization, &found.transformation].map(Parametrization::forms);
    let claims = (found.is_least(), found.least_over_field, found.degree_over_extension);
    format!("{maps:?} {claims:?} {}", found.base_points.map_degree())
}

/// `outer(inner)` must be `target` up to a common factor.
fn assert_composes<B: Backend>(
    outer: &Parametrization<B>,
    inner: &Parametrization<B>,
    target: &[MPoly<B>],
) {
    let found = Vec::from_iter(outer.forms().iter().map(|form| form.compose(inner.forms())));
    let pivot = target.iter().position(|form| !form.is_zero()).unwrap();
    assert!(!found[pivot].is_zero());
    for (form, wanted) in found.iter().zip(target) {
        assert_eq!(form * &target[pivot], wanted * &found[pivot]);
    }
}
