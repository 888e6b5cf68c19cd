use luroth_algebra::AlgebraicField;
use luroth_curves::{FieldChoice, Obstruction};
use luroth_poly_core::{Integer, Rng};

use crate::support::*;

/// By Holzer's theorem a solvable ax² + by² = cz² has a solution within these bounds.
fn has_point(a: i64, b: i64, c: i64) -> bool {
    let bound = 15;
    (0..=bound).any(|x| {
        (0..=bound)
            .any(|y| (0..=bound).any(|z| x + y + z > 0 && a * x * x + b * y * y == c * z * z))
    })
}

#[test]
fn a_point_is_found_just_where_a_search_finds_one() {
    let mut rng = Rng::new(1);
    for _ in 0..80 {
        let [a, b, c] =
            [(); 3].map(|()| (1 + rng.below(12) as i64) * if rng.below(4) == 0 { -1 } else { 1 });
        let found = parametrized(&moved(&mut rng, &curve(&format!("({a})x^2 + ({b})y^2 - ({c})"))));
        let is_real = a * b < 0 || a * c > 0;
        assert_eq!(found.field().is_rational(), has_point(a, b, c), "{a}, {b}, {c}");
        assert_eq!(found.field_choice() == &FieldChoice::Necessary(Obstruction::Real), !is_real);
        assert_eq!(
            found.field().minimal_polynomial().real_roots(&context()).unwrap().is_empty(),
            !is_real
        );
        assert_ne!(found.field_choice(), &FieldChoice::Unproved);
    }
}

#[test]
fn large_primes_in_the_determinant_are_found() {
    // 10¹² + 61 and 10¹⁸ + 9 are primes that are 1 modulo 4, and 10¹² + 39 is one that is 3.
    let solvable = parametrized(&curve("x^2 + y^2 - (10^12 + 61)(10^18 + 9)"));
    assert!(solvable.field().is_rational());
    let obstructed = parametrized(&curve("x^2 + y^2 - (10^12 + 39)(10^18 + 9)"));
    assert_eq!(
        obstructed.field_choice(),
        &FieldChoice::Necessary(Obstruction::Prime(Integer::from(1_000_000_000_039)))
    );
}

#[test]
fn a_square_needs_no_factoring() {
    let found = parametrized(&curve("x^2 + y^2 - 13 ((2^521 - 1)(2^607 - 1))^2"));
    assert!(found.field().is_rational());
}

#[test]
fn an_unfactored_determinant_is_admitted() {
    let found = parametrized(&curve("x^2 + y^2 - (2^607 - 1)(2^1279 - 1)"));
    assert_eq!((found.field_choice(), found.field().degree()), (&FieldChoice::Unproved, 2));
}

#[test]
fn number_fields_split_conics_or_show_why_not() {
    let cases = [
        ("a^2 + 1", "x^2 + y^2 + 1", FieldChoice::Ground),
        ("a^2 - 2", "x^2 + y^2 - 3", FieldChoice::Ground),
        ("a^2 - 2", "x^2 + y^2 - a", FieldChoice::Necessary(Obstruction::Real)),
        ("a^2 - 2", "x^2 + y^2 - 3 - a", FieldChoice::Necessary(Obstruction::Prime(7.into()))),
        ("a^2 - 7", "x^2 + y^2 - 3", FieldChoice::Necessary(Obstruction::Prime(3.into()))),
        ("a^3 - 2", "x^2 + y^2 - 7", FieldChoice::Necessary(Obstruction::Prime(7.into()))),
    ];
    for (minimal, text, expected) in cases {
        let found = parametrized(&Curve::over(&field(minimal), &poly(text)).unwrap());
        assert_eq!(found.field_choice(), &expected, "{text} over {minimal}");
        assert_eq!(found.embedding().degree(), if expected == FieldChoice::Ground { 1 } else { 2 });
    }
}

#[test]
fn a_small_point_needs_no_factoring() {
    let text = "(2^607 - 1)(x^2 - 1) + (2^521 - 1)(y^2 - 4) + 3^300 (x y - 2)";
    assert_eq!(parametrized(&curve(text)).field_choice(), &FieldChoice::Ground);
}
