//! The examples of Schicho's paper.

use luroth_poly_core::{Context, MPoly, Matrix, Monomial, Rationals};
use luroth_poly_native::Native;
use luroth_surfaces::{Case, base_points, simplify};

use crate::support::{Map, forms, read, verify};

const EXAMPLE_1: &str = "(s^11 : t^3*(t^2+s*u)^4 : s^8*t^3 : s^4*u*(s*u+t^2)^3)";

fn assert_same_span(found: &[MPoly<Native>], expected: &str) {
    let all = [found, &forms(expected)].concat();
    let monomials: Vec<Monomial> = all.iter().flat_map(MPoly::terms).map(|(m, _)| m).collect();
    let coeff = |i: usize, j: usize| all[i].terms().find(|(m, _)| *m == monomials[j]);
    let matrix = Matrix::from_fn(all.len(), monomials.len(), |i, j| {
        coeff(i, j).map(|(_, c)| c.clone()).unwrap_or_default()
    });
    let mut ours = matrix.to_rational();
    assert_eq!(2 * ours.clone().rank(&Rationals::new()), all.len());
    ours.truncate(found.len());
    assert_eq!(2 * ours.rank(&Rationals::new()), all.len());
}

#[test]
fn example_1_has_a_chain_of_four_base_points() {
    let points = base_points(&read(EXAMPLE_1), &Context::new()).unwrap();
    assert_eq!(points.forest().multiplicities(), [7, 4, 4, 4]);
    let parents = Vec::from_iter(points.forest().families().iter().map(|family| family.parent));
    assert_eq!(parents, [None, Some(0), Some(1), Some(2)]);
    assert_eq!((points.surface_degree(), points.sectional_genus()), (24, 6));
    assert_eq!((points.adjoint_depth(), points.adjoint_numbers()), (1, vec![6]));
}

#[test]
fn examples_2_and_3_give_the_adjoint_spaces() {
    let context = Context::new();
    let space = base_points(&read(EXAMPLE_1), &context).unwrap().adjoint_space(1, 1, &context);
    let space = space.unwrap();
    assert_eq!((space.degree, &space.common_factor), (8, &MPoly::var(0).pow(3)));
    assert_same_span(
        &space.basis(),
        "(s^4*(s*u+t^2)^2 : s^5*t*(s*u+t^2) : s^3*t*(s*u+t^2)^2 : s^6*(s*u+t^2) : s^8 : s^7*t)",
    );
    let adjoint = base_points(&Map::new(&space.map).unwrap(), &context).unwrap();
    assert_eq!(adjoint.forest().multiplicities(), [3, 2, 2, 2]);
    let ruling = adjoint.adjoint_space(2, 1, &context).unwrap();
    assert_same_span(&ruling.basis(), "(s^3*(s*u+t^2)^2 : s^5*(s*u+t^2) : s^7)");
}

#[test]
fn example_4_falls_to_degree_3() {
    let scroll = read("(t^2*u^2 : s*t^3 : t*u^3 : s*t^2*u : u^4 : s*t*u^2)");
    let found = simplify(&scroll, &Context::new()).unwrap();
    verify(&scroll, &found);
    assert_eq!((found.parametrization.degree(), found.base_points.case()), (3, Case::Scroll));
    assert!(found.is_least());
}

#[test]
fn example_5_falls_to_degree_7() {
    let found = simplify(&read(EXAMPLE_1), &Context::new()).unwrap();
    verify(&read(EXAMPLE_1), &found);
    assert_eq!((found.parametrization.degree(), found.adjoint_bound), (7, 5));
    assert_eq!(found.parametrization.height_bits(), 1);
}
