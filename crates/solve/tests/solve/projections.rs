use luroth_algebra::FunctionField;
use luroth_poly_core::{Context, Rng};
use luroth_solve::eliminate;

use crate::{Poly, vars};

/// The dimension and the equations of the projection onto the first two variables.
fn onto_the_plane(
    constants: usize,
    size: usize,
    system: &[Poly],
    nonzero: &[Poly],
) -> (Option<usize>, Vec<Poly>) {
    let field = FunctionField::rational(constants);
    let found = eliminate(&field, size, system, nonzero, &[0, 1], &Context::new()).unwrap();
    (found.dimension, found.equations.iter().map(Poly::primitive).collect())
}

#[test]
fn the_image_of_a_curve_is_the_radical_of_its_resultant() {
    let [x, y, t] = vars();
    for seed in 0..12 {
        let mut rng = Rng::new(seed);
        let inner = t.pow(1 + seed % 2);
        let mut poly =
            |degree| (0..degree).fold(Poly::one(), |sum, _| sum * &inner + rng.signed(5));
        let system = [&x - poly(3), &y - poly(2)];
        let resultant = system[0].resultant(&system[1], 2, &Context::new()).unwrap();
        assert_eq!(onto_the_plane(0, 3, &system, &[]), (Some(1), vec![resultant.radical()]));
    }
}

#[test]
fn a_root_of_both_leading_coefficients_brings_no_factor() {
    let [x, y, t] = vars();
    let system = [&x * &t - 1, &x * t.pow(2) - &y];
    assert_eq!(onto_the_plane(0, 3, &system, &[]), (Some(1), vec![&x * &y - 1]));
}

#[test]
fn embedded_points_go_and_isolated_ones_stay() {
    let [x, y, t] = vars();
    let system = [x.pow(3), &x * &y, t.clone()];
    assert_eq!(onto_the_plane(0, 3, &system, &[]), (Some(1), vec![x.clone()]));
    let system = [x.pow(2) * (&x - 1), &x * y.pow(2), t];
    assert_eq!(onto_the_plane(0, 3, &system, &[]), (Some(1), vec![&x * &y, &x * (&x - 1)]));
    let off_the_line = onto_the_plane(0, 3, &system, std::slice::from_ref(&x));
    assert_eq!(off_the_line, (Some(0), vec![y, x - 1]));
}

#[test]
fn components_over_special_constants_do_not_count() {
    let [x, y, t, _, a] = vars();
    let system = [&a * (&x - &t), &y - &a * t.pow(2)];
    let parabola = (Poly::var(3) * x.pow(2) - &y).primitive();
    assert_eq!(onto_the_plane(1, 3, &system, &[]), (Some(1), vec![parabola]));
    assert_eq!(onto_the_plane(1, 3, &[&x - &a, x], &[]), (None, vec![Poly::one()]));
    assert_eq!(onto_the_plane(1, 3, &[y - a * t], &[]), (Some(2), vec![]));
}
