//! The jobs on plane curves with symbolic constants, over a ladder of degrees and their number.

use luroth_algebra::FunctionField;
use luroth_benches::{Suite, on_both_backends};
use luroth_curves::{Component, PlaneCurve};
use luroth_poly_core::{Backend, Context, MPoly, Result, Rng};

/// The variable of the first constant, after x, y and the field's generator.
const FIRST_CONSTANT: usize = 3;

type Curve<B> = PlaneCurve<B, FunctionField<B>>;

/// A curve with a parametrization whose coefficients are small and linear in the constants.
fn rational_curve<B: Backend>(degree: u64, constants: usize) -> MPoly<B> {
    let (mut rng, t) = (Rng::new(degree), FIRST_CONSTANT + constants);
    let [x, y, z] = [(); 3].map(|()| {
        let mut form = MPoly::zero();
        for power in 0..=degree {
            let linear = (FIRST_CONSTANT..t).map(|var| MPoly::var(var) * rng.signed(1));
            form += (linear.sum::<MPoly<B>>() + rng.signed(4)) * MPoly::var(t).pow(power);
        }
        form
    });
    let resultant =
        (MPoly::var(0) * &z - x).resultant(&(MPoly::var(1) * z - y), t, &Context::new());
    resultant.expect("a small resultant meets no limit")
}

fn curve<B: Backend>(equation: &MPoly<B>) -> Result<Curve<B>> {
    let constants = equation.main_var().map_or(0, |last| (last + 1).saturating_sub(FIRST_CONSTANT));
    PlaneCurve::over_field(&FunctionField::rational(constants), equation)
}

fn component<B: Backend>(equation: &MPoly<B>) -> Result<Component<B, FunctionField<B>>> {
    Ok(curve(equation)?.components(&Context::new())?.remove(0))
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    let size = |degree, constants| format!("degree {degree}, {constants} constants");
    for (degree, constants) in [(2, 3), (4, 1), (8, 1), (12, 1), (4, 2), (6, 2), (4, 3)] {
        let equation = || rational_curve::<B>(degree, constants);
        suite.case("parametrize with constants", size(degree, constants), equation, |f| {
            component(f)?.parametrize(&context)
        });
    }
    for (degree, constants) in [(6, 1), (6, 2)] {
        // A double cover of a rational curve: singular, and of positive genus.
        let cover =
            || rational_curve::<B>(degree / 2, constants).substitute(1, &MPoly::var(1).pow(2));
        suite.case("genus with constants", size(degree, constants), cover, |f| {
            component(f)?.genus(&context)
        });
    }
    for degree in [4, 5] {
        let equation = || rational_curve::<B>(degree, 1);
        suite.case("singularities with constants", size(degree, 1), equation, |f| {
            curve(f)?.singularities(&context)
        });
        suite.case("special values", size(degree, 1), equation, |f| {
            curve(f)?.special_values(&context)
        });
    }
}

on_both_backends!(cases);
