use std::cmp::Ordering;

use luroth_poly_core::{Context, Integer, Rational, ZPoly};
use luroth_poly_native::Native;
use luroth_solve::{Decimal, RealNumber, solve};

use crate::{Poly, vars};

/// The last coordinate of the last real solution.
fn greatest(system: &[Poly]) -> RealNumber<Native> {
    let context = Context::new();
    let real = solve(system, system.len(), &context).unwrap().real(&context).unwrap();
    real.last().unwrap().coordinate(system.len() - 1)
}

#[test]
fn decimals_round_to_nearest_and_show_what_is_exact() {
    let cases = [
        (1, 8, 2, "0.13"),
        (-1, 8, 2, "-0.13"),
        (1, 8, 9, "0.125"),
        (1999, 200, 3, "10.0"),
        (1200, 1, 3, "1200"),
        (1201, 1, 3, "1.20e3"),
        (1, 30_000, 2, "0.000033"),
        (1, 10_000_000, 5, "1e-7"),
        (0, 1, 5, "0"),
    ];
    for (above, below, digits, text) in cases {
        let value = Rational::<Native>::from(above) / Rational::from(below);
        assert_eq!(Decimal::of(&value, digits).to_string(), text);
    }
}

#[test]
fn a_tie_is_told_from_its_neighbours() {
    let [x, y] = vars();
    let scale = Integer::from(10).pow(60);
    for (offset, text) in [(0, "0.13"), (1, "0.13"), (-1, "0.12")] {
        // y = 1/8 + offset·√2 / 10⁶⁰, on a polynomial of degree 2 even if it is rational.
        let line = (&y * 8 - 1).scale(&scale) - &x * offset;
        assert_eq!(greatest(&[x.pow(2) - 2, line]).decimal(2).to_string(), text);
    }
}

#[test]
fn a_root_next_to_a_power_of_two_gets_its_digits() {
    // The root is 2 + 2⁻⁴⁰⁰/3, at the very end of any interval that bisection gives.
    let [x] = vars();
    let near = (&x - 2).scale(&(Integer::from(3) << 400)) - 1;
    assert_eq!(greatest(&[near * (x.pow(2) + 1)]).decimal(5).to_string(), "2.0000");
}

#[test]
fn many_digits_are_those_of_the_integer_root() {
    let [x] = vars();
    let root = (Integer::<Native>::from(2) * Integer::from(10).pow(3 * 400)).root(3);
    let digits = root.div_round(&Integer::from(10).pow(101)).to_string();
    let found = greatest(&[x.pow(3) - 2]).decimal(300).to_string();
    assert_eq!(found.replace('.', ""), digits);
}

#[test]
fn equal_numbers_from_different_systems_compare_equal() {
    let ([x, y], context) = (vars(), Context::new());
    let nested = greatest(&[x.pow(2) - 6, y.pow(2) - &x * 2 - 5]);
    let sum = greatest(&[x.pow(2) - 2, (&y - &x).pow(2) - 3]);
    assert_eq!(nested.compare(&sum, &context), Ok(Ordering::Equal));
    assert_eq!(sum.minimal_polynomial(&context), Ok(ZPoly::from_ints(&[1, 0, -10, 0, 1])));
    let scale = Integer::from(10).pow(200);
    let near = greatest(&[x.pow(2) - 2, ((&y - &x).pow(2) - 3).scale(&scale) - 1]);
    assert_eq!(nested.compare(&near, &context), Ok(Ordering::Less));
}
