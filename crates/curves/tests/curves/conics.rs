use luroth_algebra::{AlgebraicField, AlgebraicNumber};
use luroth_curves::{FieldChoice, Obstruction, Parametrization};
use luroth_poly_core::{Integer, Poly, Ring, Rng};
use luroth_poly_native::Native;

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
        ("a^2 + 7", "x^2 + y^2 + 1", FieldChoice::Necessary(Obstruction::Prime(2.into()))),
        ("a^2 - 2", "3x^2 + (1 + a)y^2 - 1", FieldChoice::Necessary(Obstruction::Prime(3.into()))),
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

/// The square of the root that the parametrization adjoins to a field with radicals.
fn radicand(found: &Parametrization<Native>) -> AlgebraicNumber<Native> {
    let (field, embedding) = (found.field(), found.embedding());
    embedding.preimage(&field.pow(&field.monomials()[embedding.source().degree()], 2)).unwrap()
}

fn radical_field(minimal: &str) -> Field {
    field(minimal).with_radicals(&[], &context()).unwrap()
}

#[test]
fn a_conic_through_a_large_point_stays_in_its_number_field() {
    let mut rng = Rng::new(2);
    for field in ["a^2 + 5", "3a^2 - 79", "a^3 - a^2 - 2a - 8", "a^4 - 10a^2 + 1"].map(field) {
        let [a, x, y] = [(); 3].map(|()| random_form(&mut rng, &field, 0, 4));
        let equation = poly("x^2") - &x * &x + a * (poly("y^2") - &y * &y);
        let found = parametrized(&moved(&mut rng, &Curve::over(&field, &equation).unwrap()));
        assert_eq!(found.field_choice(), &FieldChoice::Ground, "{equation:?}");
    }
}

#[test]
fn the_least_integer_that_will_do_is_adjoined() {
    // Both 7 and 23 split in Q(√2), and 5 is the least number that is a square modulo neither.
    let cases = [
        ("a^2 - 7", "x^2 + y^2 - 3", 2),
        ("a^2 + 7", "x^2 + y^2 + 1", -1),
        ("a^2 - 2", "x^2 + y^2 - 161 (5 + a)^2", 5),
    ];
    for (minimal, text, least) in cases {
        let field = radical_field(minimal);
        let found = parametrized(&Curve::over(&field, &poly(text)).unwrap());
        assert_eq!(radicand(&found), field.int(least), "{text} over {minimal}");
    }
}

#[test]
fn a_real_conic_gets_a_real_root_whatever_the_luck() {
    let (mut rng, field, mut extended) = (Rng::new(3), radical_field("a^2 - 3"), 0);
    let positive = &field.real_embeddings(&context()).unwrap()[0];
    for seed in 0..8 {
        let [a, b] = [(); 2].map(|()| Poly::new(vec![rng.integer(4), rng.integer(3) * 2 + 1]));
        let is_real = positive.sign_of(&a) > 0 || positive.sign_of(&b) > 0;
        let [a, b] = [a, b].map(|c| P::from(c.coeff(0)) + poly("a").scale(&c.coeff(1)));
        let conic = Curve::over(&field, &(a * poly("x^2") + b * poly("y^2") - poly("1"))).unwrap();
        let found = parametrized(&conic);
        assert_ne!(found.field_choice(), &FieldChoice::Unproved);
        assert_eq!(found.field().real_embeddings(&context()).unwrap().len(), usize::from(is_real));
        extended += found.embedding().degree() - 1;
        let unlucky = only_component(&conic).parametrize(&context().with_bad_luck(seed)).unwrap();
        assert_eq!(unlucky.parametrization().unwrap().forms(), found.forms());
    }
    assert!(extended > 2);
}

#[test]
fn answers_are_small_in_the_radicals() {
    let below = radical_field("a^2 - 2");
    let above = below.adjoin(&below.polys().of_ints(&[-3, 0, 1]), &context()).unwrap();
    let field = above.embedding.target();
    let roots = [above.embedding.apply(&below.generator()), above.root];
    let equation = Poly::new(vec![
        Poly::new(vec![field.int(-1), field.zero(), roots[0].clone()]),
        Poly::zero(),
        Poly::constant(roots[1].clone()),
    ]);
    let found = parametrized(&Curve::over(field, &field.to_mpoly(&equation)).unwrap());
    assert!(roots.contains(&radicand(&found)));
    let numbers = found.forms().iter().flat_map(Poly::coeffs);
    let coordinates = numbers.flat_map(|c| found.field().monomial_coordinates(c));
    assert!(coordinates.map(|c| c.numerator().bits()).sum::<u64>() < 10);
}

#[test]
fn curves_of_even_degree_stay_in_their_number_field() {
    let mut rng = Rng::new(4);
    for field in ["a^2 + 5", "a^2 - 7", "a^3 - 2"].map(field) {
        let found = parametrized(&random_rational(&mut rng, &field, 4, 3));
        assert_eq!(found.field_choice(), &FieldChoice::Ground);
    }
}

#[test]
fn a_field_of_high_degree_still_shows_its_real_places() {
    let conic = Curve::over(&radical_field("a^17 - 2"), &poly("x^2 + a y^2 + 1")).unwrap();
    let found = only_component(&conic).parametrize(&context()).unwrap();
    let choice = found.parametrization().unwrap().field_choice();
    assert_eq!(choice, &FieldChoice::Necessary(Obstruction::Real));
}

#[test]
fn a_number_field_admits_an_unfactored_norm() {
    let text = "x^2 + y^2 - (2^607 - 1)(2^1279 - 1)";
    let found = parametrized(&Curve::over(&field("a^2 - 2"), &poly(text)).unwrap());
    assert_eq!(found.field_choice(), &FieldChoice::Unproved);
}
