//! The jobs on plane curves, over a ladder of degrees and coefficient sizes.

use luroth_algebra::NumberField;
use luroth_benches::{Suite, inputs, on_both_backends};
use luroth_curves::{Component, Locus, PlaneCurve, Weierstrass};
use luroth_poly_core::{Backend, Context, MPoly, Result, Ring, ZPoly};

fn component<B: Backend>(equation: &MPoly<B>) -> Result<Component<B>> {
    Ok(PlaneCurve::new(equation)?.components(&Context::new())?.remove(0))
}

fn model<B: Backend>(equation: &MPoly<B>) -> Result<Weierstrass<B>> {
    component(equation)?.weierstrass(None, &Context::new())
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let ladder =
        [5, 10, 20, 30, 50].map(|degree| (degree, 4)).into_iter().chain([(10, 40), (10, 400)]);
    for (degree, bits) in ladder {
        let (size, curve) =
            (format!("degree {degree}, {bits} bits"), || inputs::rational_curve::<B>(degree, bits));
        suite.case("parametrize", size, curve, |f| component(f)?.parametrize(&context));
    }
    // The first conic of each pair has a point, and the second needs a square root.
    let fields: [&[i64]; 3] = [&[-7, 0, 1], &[1, 0, -10, 0, 1], &[-3, 0, 0, 0, 0, 0, 0, 0, 1]];
    for minimal in fields.map(ZPoly::<B>::from_ints) {
        let pair = [
            ("with a point", "x^2 - (37a + 11)y^2 - (53a - 29)^2 + (37a + 11)(17a + 41)^2"),
            ("without", "x^2 + (37a + 11)y^2 + 53a + 29"),
        ];
        for (kind, text) in pair {
            let size = format!("field of degree {}, {kind}", minimal.degree());
            let conic =
                || luroth_syntax::polynomial::<B>(text, &["x", "y", "a"]).expect("a polynomial");
            suite.case("parametrize a conic", size, conic, |f| {
                let curve = PlaneCurve::over(&NumberField::new(&minimal, &context)?, f)?;
                curve.components(&context)?.remove(0).parametrize(&context)
            });
        }
    }
    for degree in [10, 20] {
        // A double cover of a rational curve: singular, and of positive genus.
        let cover =
            || inputs::rational_curve::<B>(degree / 2, 4).substitute(1, &MPoly::var(1).pow(2));
        suite.case("genus", format!("degree {degree}"), cover, |f| component(f)?.genus(&context));
    }
    for (name, equation) in
        inputs::sparse_curves::<B>().into_iter().chain(inputs::symmetric_curves())
    {
        suite.case("genus", name, || equation.clone(), |f| component(f)?.genus(&context));
    }
    for steps in [1, 2, 3] {
        let cubic = || inputs::scrambled::<B>("y^2 + y - x^3 + 7x - 6", steps);
        suite.case("weierstrass", format!("genus 1, degree {}", 3 << steps), cubic, model);
    }
    for (genus, text) in [(2, "y^2 - x^6 - 3x - 5"), (3, "y^2 - x^8 - 3x - 5")] {
        let size = format!("genus {genus}, degree {}", 4 * genus + 4);
        suite.case("weierstrass", size, || inputs::scrambled::<B>(text, 1), model);
    }
    let origin = Locus::Point([0, 0, 1].map(|n| NumberField::<B>::rationals().int(n)));
    for (name, equation, order) in inputs::germs::<B>() {
        suite.case(
            "puiseux",
            format!("{name}, order {order}"),
            || equation.clone(),
            |f| PlaneCurve::new(f)?.branches(&origin, Some(order), &context),
        );
    }
    for (name, equation) in inputs::symmetric_curves::<B>() {
        suite.case(
            "parametrize",
            name,
            || equation.clone(),
            |f| component(f)?.parametrize(&context),
        );
    }
    let nodal = || inputs::rational_curve::<B>(20, 4);
    suite
        .case("singularities", "degree 20", nodal, |f| PlaneCurve::new(f)?.singularities(&context));
    for degree in [6, 10] {
        let (size, curve) = (format!("degree {degree}"), || inputs::rational_curve::<B>(degree, 4));
        suite.case("singularities", &size, curve, |f| PlaneCurve::new(f)?.singularities(&context));
        suite.case("adjoints of a curve", &size, curve, |f| {
            PlaneCurve::new(f)?.adjoints(degree - 2, &context)
        });
    }
}

on_both_backends!(cases);
