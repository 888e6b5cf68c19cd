//! The jobs on systems, and on maps in several parameters.

use luroth_algebra::RationalMap;
use luroth_benches::inputs::{cyclic, dense, katsura};
use luroth_benches::{Suite, on_both_backends};
use luroth_poly_core::{Backend, Context, MPoly, Rng};
use luroth_triangular::{decompose, image, implicitize, invert, reparametrize};

fn patch<B: Backend>(degree: u32) -> RationalMap<B> {
    let mut rng = Rng::new(1);
    let coordinates = (0..3).map(|_| dense(&mut rng, 2, degree, usize::MAX).into());
    RationalMap::new(2, coordinates.collect()).expect("the patch has two parameters")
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
