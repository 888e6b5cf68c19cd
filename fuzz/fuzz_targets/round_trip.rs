//! A parametrized curve is implicitized and parametrized again. It is known to be irreducible, of
//! genus 0 and parametrizable over Q, and both parametrizations must have the same equation.

#![no_main]

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use luroth_algebra::{RationalFunction, RationalMap};
use luroth_curves::{FieldChoice, PlaneCurve};
use luroth_fuzz::{Terms, on_each_backend};
use luroth_poly_core::{Backend, Context, MPoly};
use luroth_tracing::RationalCurve;

#[derive(Arbitrary, Debug)]
struct Input {
    degree: u8,
    /// Replaces t by t² + t, so that the curve is traced twice.
    doubled: bool,
    /// X, Y and Z. Sparse ones give cusps and infinitely near points.
    forms: [Terms; 3],
}

fuzz_target!(|input: Input| on_each_backend!(check(&input)));

fn check<B: Backend>(input: &Input) -> String {
    let (context, t) = (Context::new(), MPoly::<B>::var(0));
    let inner = if input.doubled { &t * &t + &t } else { t };
    let degrees = [2 + u32::from(input.degree % 6)];
    let forms = input.forms.each_ref().map(|terms| terms.value(&degrees, 6).substitute(0, &inner));
    let map = RationalMap::from_common_denominator(1, &forms).ok();
    let Some(map) = map.filter(|map| !map.is_constant()) else { return String::new() };

    let traced = RationalCurve::new(&map, &context).unwrap();
    assert!(!input.doubled || traced.tracing_index().is_multiple_of(2));
    let equation = traced.implicit_equation(&context).unwrap();
    let function = RationalFunction::new(&equation, &MPoly::one()).unwrap();
    assert!(function.compose(map.coordinates()).unwrap().numerator().is_zero(), "the equation");

    let components = PlaneCurve::new(&equation).unwrap().components(&context).unwrap();
    let [component] = &components[..] else { panic!("{equation:?} is reducible") };
    assert_eq!((component.multiplicity(), component.conjugates()), (1, 1));
    assert_eq!(component.genus(&context), Ok(0));
    let rationality = component.parametrize(&context).unwrap();
    let found = rationality.parametrization().expect("a rational curve");
    let coordinates = found.coordinates(&context).unwrap();
    // Bounded effort may miss the rational points of a conic, if it says so.
    if *found.field_choice() != FieldChoice::Unproved {
        assert_eq!(*found.field_choice(), FieldChoice::Ground);
        let map = RationalMap::new(1, coordinates.to_vec()).unwrap();
        let again = RationalCurve::new(&map, &context).unwrap();
        assert!(again.is_proper());
        assert_eq!(again.implicit_equation(&context).as_ref(), Ok(&equation));
    }
    format!("{equation:?} {coordinates:?}")
}
