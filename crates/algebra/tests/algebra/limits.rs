//! A few terms of huge degree are refused before they are laid out densely.

use luroth_algebra::{LurothDecomposition, RationalFunction, RationalMap, reduce_forms};
use luroth_poly_core::{Context, Error, MPoly, ZPoly};
use luroth_poly_native::Native;

const HUGE: u64 = 2_000_000_000;

#[test]
fn a_fraction_is_refused_only_if_its_gcd_is_dense() {
    let [x, y] = [0, 1].map(MPoly::<Native>::var);
    let dense = RationalFunction::new(&(x.pow(HUGE) + &y), &(&x + &y));
    assert!(matches!(dense, Err(Error::Limit(_))));
    let by_monomial = RationalFunction::new(&(x.pow(HUGE) + &x), &x);
    assert_eq!(by_monomial, Ok((x.pow(HUGE - 1) + 1).into()));
    let in_a_power = RationalFunction::new(&(x.pow(HUGE) - 1), &(x.pow(HUGE / 2) - 1));
    assert_eq!(in_a_power, Ok((x.pow(HUGE / 2) + 1).into()));
}

#[test]
fn curves_of_huge_degree_are_refused() {
    let (t, context) = (MPoly::<Native>::var(0), Context::new());
    let map = RationalMap::new(1, vec![t.pow(HUGE).into(), t.into()]).unwrap();
    assert!(matches!(LurothDecomposition::new(&map, &context), Err(Error::Limit(_))));
    let forms = [ZPoly::<Native>::monomial(1.into(), 100_000), 1.into()];
    assert!(matches!(reduce_forms(&forms, &context), Err(Error::Limit(_))));
}
