//! The jobs on systems, and on maps in several parameters.

use luroth_algebra::RationalMap;
use luroth_benches::{Suite, on_both_backends};
use luroth_poly_core::{Backend, Context, MPoly, Monomial, Rng};
use luroth_triangular::{decompose, image, implicitize, invert, reparametrize};

/// A polynomial with small random coefficients, and degrees up to `each` and in all up to `total`.
fn dense<B: Backend>(rng: &mut Rng, vars: u32, each: u32, total: usize) -> MPoly<B> {
    let digits =
        |index: u32| Vec::from_iter((0..vars).map(|var| index / (each + 1).pow(var) % (each + 1)));
    let monomials = (0..(each + 1).pow(vars)).map(|index| Monomial::new(digits(index)));
    MPoly::from_terms(
        monomials.filter(|m| m.degree() <= total).map(|m| (m, (2 * rng.signed(3) + 1).into())),
    )
}

fn patch<B: Backend>(degree: u32) -> RationalMap<B> {
    let mut rng = Rng::new(1);
    let coordinates = (0..3).map(|_| dense(&mut rng, 2, degree, usize::MAX).into());
    RationalMap::new(2, coordinates.collect()).expect("the patch has two parameters")
}

fn cyclic<B: Backend>(size: usize) -> Vec<MPoly<B>> {
    let run = |start: usize, len: usize| {
        (0..len).map(|i| MPoly::var((start + i) % size)).product::<MPoly<B>>()
    };
    let sums = (1..size).map(|len| (0..size).map(|start| run(start, len)).sum());
    sums.chain([run(0, size) - 1]).collect()
}

fn katsura<B: Backend>(n: i64) -> Vec<MPoly<B>> {
    let u = |i: i64| usize::try_from(n - i.abs()).map_or_else(|_| MPoly::zero(), MPoly::var);
    let square = |m: i64| (-n..=n).map(|i| u(i) * u(m - i)).sum::<MPoly<B>>() - u(m);
    (0..n).map(square).chain([(-n..=n).map(u).sum::<MPoly<B>>() - 1]).collect()
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let solve = |system: &Vec<MPoly<B>>| decompose(system, &[], &context);
    for size in [5, 6] {
        suite.case("decompose", format!("cyclic-{size}"), || cyclic(size), solve);
        suite.case("decompose", format!("katsura-{size}"), || katsura(size as i64), solve);
    }
    for (vars, degree) in [(3, 4), (4, 2)] {
        let mut rng = Rng::new(2);
        let curve =
            move || (1..vars).map(|_| dense(&mut rng, vars, degree, degree as usize)).collect();
        suite.case("decompose", format!("curve of degree {}", degree.pow(vars - 1)), curve, solve);
    }
    for (name, degree) in [("biquadratic", 2), ("bicubic", 3)] {
        let (u, v) = (MPoly::<B>::var(0), MPoly::var(1));
        let folded = || {
            patch(degree).compose(&RationalMap::new(2, vec![(&u + &v).into(), (&u * &v).into()])?)
        };
        suite.case(
            "implicitize a patch",
            name,
            || patch::<B>(degree),
            |map| implicitize(map, &context),
        );
        suite.case("invert a patch", name, || patch::<B>(degree), |map| invert(map, &context));
        suite.case("image of a patch", name, || patch::<B>(degree), |map| image(map, &context));
        suite.case("mend a folded patch", name, folded, |map| {
            reparametrize(&map.clone()?, &context)
        });
    }
}

on_both_backends!(cases);
