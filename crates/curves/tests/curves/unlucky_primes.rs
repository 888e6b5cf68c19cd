//! Curves that degenerate modulo the very primes that are tried first.

use luroth_algebra::AlgebraicField;
use luroth_curves::{FieldChoice, Obstruction};
use luroth_poly_core::{Integer, Rng, modular};
use luroth_poly_native::Native;

use crate::support::*;

/// The polynomial with M standing for the product of the first primes.
fn spoiled(text: &str, primes: usize) -> P {
    let product: Integer<Native> = modular::primes().take(primes).map(Integer::from_u64).product();
    poly(&text.replace('M', &format!("({product})")))
}

#[test]
fn the_genus_does_not_fall_with_the_first_primes() {
    let cases = [
        ("y^2 - x^3 - x^2 - M", 1),
        ("y^2 - x (x - M)(x - 1)(x - 1 - M)(x + 1)", 2),
        ("M x^4 + y^3 - x^3 - 1", 3),
        ("(x^2 + y^2 - 1)(x^2 - y) + M (x^4 + 1)", 3),
        ("(y - x^2)^2 + M (x y^3 + 1)", 3),
        ("y^2 - x^9 + M x", 4),
        ("M y^2 - x^9 - y", 4),
    ];
    for primes in [1, 5] {
        for (text, expected) in cases {
            let component = only_component(&Curve::new(&spoiled(text, primes)).unwrap());
            assert_eq!(
                (component.conjugates(), component.genus(&context()).unwrap()),
                (1, expected),
                "{text}"
            );
            assert_eq!(component.parametrize(&context()).unwrap().genus(), expected, "{text}");
        }
    }
}

#[test]
fn parametrizations_survive_bad_reduction() {
    let cases = [
        ["M t^4 + t", "M t^4 + t^3 + 1", "M t^4 + t^2 + 2"],
        ["t^2", "t^4 + M t", "1"],
        ["t^2 - M^2", "t^5 - M^2 t^3", "t + 1"],
        ["t^4 + M t^3 + t", "t^3 + M", "M t^2 + 1"],
        ["t^6 + M t^5", "t^2 + M t", "t^4 + M t^3 + 1"],
    ];
    for primes in [1, 4] {
        for forms in cases {
            let found = parametrized(&implicit(
                &Field::rationals(),
                &forms.map(|text| spoiled(text, primes)),
            ));
            assert_eq!(found.field_choice(), &FieldChoice::Ground, "{forms:?}");
        }
    }
}

#[test]
fn a_curve_that_imitates_a_simpler_one_is_told_apart() {
    let (mut rng, rationals) = (Rng::new(1), Field::rationals());
    for degree in [3, 4] {
        let forms = [(); 3].map(|()| {
            random_form(&mut rng, &rationals, degree, 2)
                + spoiled("M", 5) * random_form(&mut rng, &rationals, degree, 1)
        });
        assert!(parametrized(&implicit(&rationals, &forms)).field().is_rational());
    }
    // Modulo the first primes this is the inverse of a conic with points, but it has no real ones.
    let inverse = spoiled("(x^2 + y^2)^2 + x^2 + (M - 1) y^2", 3);
    assert_eq!(
        parametrized(&Curve::new(&inverse).unwrap()).field_choice(),
        &FieldChoice::Necessary(Obstruction::Real)
    );
}

#[test]
fn singular_points_that_collide_stay_apart() {
    let curve = Curve::new(&spoiled("y^2 - (x^2 - M)^2 (x - M)^2 (x + 1)", 3)).unwrap();
    let families = curve.singularities(&context()).unwrap().families;
    let affine: Vec<_> =
        families.iter().take(2).map(|f| (f.count, f.field().degree(), f.delta)).collect();
    assert_eq!(affine, [(1, 1, 1), (2, 2, 1)]);
    assert!(parametrized(&curve).field().is_rational());
}

#[test]
fn points_that_merge_do_not_hide_an_odd_divisor() {
    // One point at infinity is double, but modulo the first primes two are. The numbers are too
    // large for the search on the conic.
    let (field, mut rng) = (field("a^2 - 2"), Rng::new(2));
    for primes in [1, 3] {
        let [x, y] = [(); 2].map(|()| random_form(&mut rng, &field, 4, 12));
        let curve = implicit(&field, &[x, y, spoiled("t (t - M) (t - 1)^2", primes)]);
        assert_eq!(parametrized(&curve).field_choice(), &FieldChoice::Ground);
    }
}

#[test]
fn an_irreducible_curve_is_not_too_large_to_split() {
    let curve = Curve::new(&spoiled("x^60 - 2y^60 + M (x + 1)", 2)).unwrap();
    assert_eq!(only_component(&curve).conjugates(), 1);
}
