//! The jobs on plane curves, over a ladder of degrees and coefficient sizes.

use luroth_benches::{Suite, inputs, on_both_backends};
use luroth_curves::{Component, PlaneCurve};
use luroth_poly_core::{Backend, Context, MPoly, Result};

fn component<B: Backend>(equation: &MPoly<B>) -> Result<Component<B>> {
    Ok(PlaneCurve::new(equation)?.components(&Context::new())?.remove(0))
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let ladder =
        [5, 10, 20, 30, 40, 50].map(|degree| (degree, 4)).into_iter().chain([(10, 40), (10, 400)]);
    for (degree, bits) in ladder {
        let (size, curve) =
            (format!("degree {degree}, {bits} bits"), || inputs::rational_curve::<B>(degree, bits));
        suite.case("parametrize", size, curve, |f| component(f)?.parametrize(&context));
    }
    for degree in [10, 20] {
        // A double cover of a rational curve: singular, and of positive genus.
        let cover =
            || inputs::rational_curve::<B>(degree / 2, 4).substitute(1, &MPoly::var(1).pow(2));
        suite.case("genus", format!("degree {degree}"), cover, |f| component(f)?.genus(&context));
    }
    for degree in [6, 10] {
        let (size, curve) = (format!("degree {degree}"), || inputs::rational_curve::<B>(degree, 4));
        suite.case("singularities", &size, curve, |f| PlaneCurve::new(f)?.singularities(&context));
        suite.case("adjoints of a curve", &size, curve, |f| {
            PlaneCurve::new(f)?.adjoints(degree - 2, &context)
        });
    }
}

on_both_backends!(cases);
