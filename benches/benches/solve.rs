//! Solving systems, and eliminating.

use luroth_algebra::FunctionField;
use luroth_benches::inputs::{cyclic, dense_system, eco, katsura, noon};
use luroth_benches::{Suite, on_both_backends};
use luroth_poly_core::{Backend, Context, MPoly};
use luroth_solve::{Listing, eliminate, solve};

const DIGITS: usize = 15;

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let listed = |system: &Vec<MPoly<B>>, listing: Listing<B>| {
        listing.of(&solve(system, system.len(), &context)?.isolated, &context)
    };
    let mut double = katsura::<B>(5);
    double[0] = double[0].pow(2);
    let systems = [
        ("katsura-7", katsura(7)),
        ("cyclic-6", cyclic(6)),
        ("eco-9", eco(9)),
        ("noon-4", noon(4)),
        ("two curves of degree 20", dense_system(2, 20)),
        ("three surfaces of degree 6", dense_system(3, 6)),
        ("32 double points", double),
    ];
    for (name, system) in systems {
        suite.case("solve", name, || system, |system| listed(system, Listing::new(DIGITS)));
    }
    let complex = |system: &_| listed(system, Listing::new(DIGITS).with_complex(true));
    suite.case("solve", "katsura-6, complex", || katsura(6), complex);
    let precise = |system: &_| listed(system, Listing::new(10_000));
    suite.case("solve", "katsura-4, 10000 digits", || katsura(4), precise);

    // The point at distance 1 from (u, v) along the normal, with two constants as the axes.
    let [x, y, u, v, _, a, b] = std::array::from_fn(MPoly::<B>::var);
    let offset = vec![
        (&b * &u).pow(2) + (&a * &v).pow(2) - (&a * &b).pow(2),
        (&x - &u).pow(2) + (&y - &v).pow(2) - 1,
        (x - &u) * a.pow(2) * &v - (y - v) * b.pow(2) * u,
    ];
    let project =
        |system: &Vec<_>| eliminate(&FunctionField::rational(2), 4, system, &[], &[0, 1], &context);
    suite.case("eliminate", "offset of an ellipse", || offset, project);
}

on_both_backends!(cases);
