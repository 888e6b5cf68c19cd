//! The examples of Sendra and Winkler, and the edge cases around them.

use luroth_poly_core::Error;
use luroth_tracing::Parameter;

use super::*;

fn example_1() -> Curve {
    curve(&[
        over(poly(&[0, -1, 0, 1]), poly(&[1, 0, -1, 0, 1])),
        over(poly(&[0, 0, -1, 0, 1]), poly(&[-1, 0, 3, -2, -3, 0, 1])),
    ])
}

fn counts(curve: &Curve) -> Vec<usize> {
    curve.real_tracing(.., &context()).unwrap().pieces.iter().map(|piece| piece.count).collect()
}

/// Each exceptional family's polynomial, whether it holds ∞, and its count.
fn exceptions(curve: &Curve) -> Vec<(P, bool, usize)> {
    let families = curve.exceptional_parameters(&context()).unwrap();
    families
        .iter()
        .map(|f| (P::from_univariate(&f.polynomial, 0), f.has_infinity, f.count))
        .collect()
}

#[test]
fn example_1_has_index_two() {
    let [s, t] = [0, 1].map(P::var);
    assert_eq!(example_1().fibre_polynomial(), &t - &s + &s * t.pow(2) - s.pow(2) * &t);
    assert_eq!((example_1().tracing_index(), example_1().proper_degrees()), (2, vec![2, 3]));
}

#[test]
fn example_2_lists_the_exceptional_fibres() {
    let fibre = example_1().fibre_through(&Parameter::Finite(1.into()), &context()).unwrap();
    assert_eq!(fibre.real.iter().map(|root| root.to_f64()).collect::<Vec<_>>(), [-1.0, 0.0, 1.0]);
    assert_eq!((fibre.count(), fibre.at_infinity), (4, 1));
    let found = exceptions(&example_1());
    assert!(found.contains(&(poly(&[0, -1, 0, 1]), true, 4)));
    assert!(found.contains(&(poly(&[1, 0, 1]), false, 1)));
    assert!(found.iter().all(|(family, ..)| family.div_exact(&poly(&[-1, 1, 1])).is_none()));
}

#[test]
fn section_4_cuts_the_line_in_six() {
    let quartic = Function::from(poly(&[0, 0, -1, 0, 1]));
    let line = curve(&[quartic.clone(), quartic]);
    assert_eq!(counts(&line), [2, 4, 4, 4, 4, 2]);
    // The paper has 4 at ±√2/2 and overlooks 0.
    let expected =
        [(poly(&[-1, 0, 2]), false, 2), (poly(&[0, -1, 0, 1]), false, 3), (P::one(), true, 1)];
    let mut found = exceptions(&line);
    found.sort_by_key(|&(_, has_infinity, count)| (has_infinity, count));
    assert_eq!(found, expected);
}

#[test]
fn complex_sheets_do_not_count() {
    let inverse_quartic = over(P::one(), poly(&[0, 0, 0, 0, 1]));
    assert_eq!(counts(&curve(&[inverse_quartic.clone(), inverse_quartic])), [2, 2]);
    let quintic = Function::from(poly(&[0, 1, 0, 0, 0, 1]));
    assert_eq!(counts(&curve(&[quintic.clone(), quintic])), [1]);
}

#[test]
fn example_3_has_real_index_three() {
    let cubic = poly(&[0, -1, 0, 1]);
    let example = curve(&[over(P::one(), cubic.clone()), over(cubic.pow(3) + 1, cubic)]);
    assert_eq!(counts(&example), [1, 3, 3, 3, 1]);
}

#[test]
fn example_5_gives_the_quintic_once() {
    let (inner, [x, y]) = (P::var(0).pow(10) + 1, [0, 1].map(P::var));
    let example = curve(&[5, 2].map(|power| over(inner.pow(power), inner.pow(2) + 1)));
    assert_eq!(example.fibre_polynomial(), y.pow(10) - x.pow(10));
    assert_eq!(
        example.implicit_equation(&context()).unwrap(),
        y.pow(5) + x.pow(2) * (y - 1).pow(3)
    );
    assert_eq!(example.proper(&context()).unwrap().inner(), inner.into());
}

#[test]
fn a_constant_coordinate_gives_a_line() {
    let line = curve(&[poly(&[0, 1, 1]).into(), poly(&[3]).into()]);
    assert_eq!((line.tracing_index(), line.proper_degrees()), (2, vec![1, 0]));
    assert_eq!(line.implicit_equation(&context()).unwrap(), P::var(1) - 3);
    let [x, t] = [0, 2].map(P::var);
    assert_eq!(line.inversion(&context()).unwrap().relation, t.pow(2) + t - x);
}

#[test]
fn infinity_and_poles_have_fibres() {
    let circle = curve(&[poly(&[1, 0, -1]), poly(&[0, 2])].map(|top| over(top, poly(&[1, 0, 1]))));
    let missed = circle.fibre_over(&[(-1).into(), 0.into()], &context()).unwrap();
    assert_eq!((missed.count(), missed.at_infinity), (1, 1));
    assert_eq!(circle.fibre_over(&[2.into(), 0.into()], &context()).unwrap().count(), 0);
    assert!(exceptions(&circle).is_empty());

    let twice = curve(&[over(P::one(), poly(&[-1, 0, 1])), poly(&[0, 0, 1]).into()]);
    let pole = twice.fibre_through(&Parameter::Finite(1.into()), &context()).unwrap();
    assert_eq!((pole.real_count(), pole.point), (2, vec![1.into(), 0.into(), 0.into()]));
}

#[test]
fn bad_input_is_refused() {
    let invalid = |error: Option<Error>| assert!(matches!(error, Some(Error::InvalidInput(_))));
    invalid(Curve::new(&map(&[poly(&[1]).into()]), &context()).err());
    invalid(Curve::new(&Map::new(2, vec![Function::var(1)]).unwrap(), &context()).err());
    let twisted = curve(&[1, 2, 3].map(|power| P::var(0).pow(power).into()));
    invalid(twisted.implicit_equation(&context()).err());
    invalid(twisted.fibre_over(&[0.into()], &context()).err());
    invalid(twisted.real_tracing(Q::from(1)..Q::from(1), &context()).err());

    let cancelled = context();
    cancelled.cancel();
    assert_eq!(Curve::new(twisted.map(), &cancelled).err(), Some(Error::Cancelled));
}

#[test]
fn algebraic_parameters_have_fibres() {
    let through = |curve: &Curve, minimal: &[i64]| {
        let field = luroth_algebra::NumberField::new(&ZPoly::from_ints(minimal), &context());
        let fibres = curve.fibre_through_generator(&field.unwrap(), &context()).unwrap();
        (fibres.count(), fibres.real.iter().map(|(_, roots)| roots.len()).collect::<Vec<_>>())
    };
    assert_eq!(through(&example_1(), &[1, 0, 1]), (1, vec![]));
    assert_eq!(through(&example_1(), &[-1, 1, 1]), (2, vec![2, 2]));
    let line = curve(&[poly(&[0, 0, -1, 0, 1]).into()]);
    assert_eq!(through(&line, &[-1, 0, 2]), (2, vec![2, 2]));
    // Of 1 - √2 and 1 + √2, only the first lies where the line is traced four times.
    assert_eq!(through(&line, &[-1, -2, 1]), (4, vec![4, 2]));
}
