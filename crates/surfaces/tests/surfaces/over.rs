//! Parametrizations over a number field.

use luroth_algebra::NumberField;
use luroth_poly_core::{Context, Error, MPoly, ZPoly};
use luroth_poly_native::Native;
use luroth_surfaces::{base_points, simplify};

use crate::support::{Map, QUADRATIC, forms, verify};

type P = MPoly<Native>;

fn root_two() -> NumberField<Native> {
    NumberField::new(&ZPoly::from_ints(&[-2, 0, 1]), &Context::new()).unwrap()
}

#[test]
fn a_factor_that_shows_only_over_the_field_is_cancelled() {
    let [s, t, u, root] = [0, 1, 2, 3].map(P::var);
    let line = &s - &root * &u;
    let given = [s.pow(2) - u.pow(2) * 2, &t * &line, &u * &line];
    let plane = Map::new_over(&root_two(), &given, &Context::new()).unwrap();
    assert_eq!(plane.forms(), [&s + &root * &u, t, u]);
    let zero = Map::new_over(&root_two(), &[(root.pow(2) - 2) * s], &Context::new());
    assert!(matches!(zero, Err(Error::InvalidInput(_))));
}

#[test]
fn a_scrambled_surface_keeps_its_invariants_and_is_simplified() {
    let [s, t, u, root] = [0, 1, 2, 3].map(P::var);
    let shear = [&s + &root * &t, &t + &u, &u - &root * &s];
    let quadric = [&s * &t, &s * &u * &root, &t * &u + &s * &t, u.pow(2)];
    for (seed, cremona) in (0..).zip(QUADRATIC) {
        let moved = Vec::from_iter(forms(cremona).iter().map(|form| form.compose(&shear)));
        let moved = quadric.each_ref().map(|form| form.compose(&moved));
        let context = Context::new().with_bad_luck(seed);
        let map = Map::new_over(&root_two(), &moved, &context).unwrap();
        let points = base_points(&map, &context).unwrap();
        assert_eq!((points.surface_degree(), points.sectional_genus()), (2, 0));
        assert_eq!(points.adjoint_space(1, 0, &context).unwrap().map.len(), 4);
        let fixed = points.adjoint_space(2, 1, &context).unwrap();
        assert_eq!(
            (fixed.map.as_slice(), fixed.basis()),
            (&[P::one()][..], vec![fixed.common_factor.clone()])
        );
        let found = simplify(&map, &context).unwrap();
        assert_eq!(found.parametrization.degree(), 2);
        verify(&map, &found);
    }
}
