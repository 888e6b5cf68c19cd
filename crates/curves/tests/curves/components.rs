use luroth_algebra::AlgebraicField;
use luroth_poly_core::{Error, Rng};

use crate::support::*;

/// Degree, multiplicity, conjugates and genus of each component, which is parametrized if it can be.
fn shape(curve: &Curve) -> Vec<[usize; 4]> {
    let components = curve.components(&context()).unwrap();
    let describe = |component: &luroth_curves::Component<_>| {
        let found = component.parametrize(&context()).unwrap();
        found.parametrization().inspect(|found| assert_parametrizes(found, component));
        assert_eq!(component.genus(&context()).unwrap(), found.genus());
        [
            component.curve().degree(),
            component.multiplicity(),
            component.conjugates(),
            found.genus(),
        ]
    };
    components.iter().map(describe).collect()
}

#[test]
fn factors_keep_their_multiplicities() {
    let product = curve("(x - 1)^3 (y - x^2)^2 (x^3 + y^3 - 1) (x^4 + y^4)");
    assert_eq!(shape(&product), [[1, 3, 1, 0], [2, 2, 1, 0], [3, 1, 1, 1], [4, 1, 4, 0]]);
}

#[test]
fn norms_split_into_their_conjugates() {
    let mut rng = Rng::new(1);
    for (minimal, degree) in
        [("a^2 - 3", 3), ("a^2 + a + 1", 2), ("a^3 - 2", 3), ("a^4 + 1", 1), ("a^5 - a - 1", 1)]
    {
        let over = random_rational(&mut rng, &field(minimal), degree, 1);
        let norm =
            Curve::new(&poly(minimal).resultant(&over.equation(), 2, &context()).unwrap()).unwrap();
        let conjugates = over.field().degree();
        assert_eq!(shape(&norm), [[degree * conjugates, 1, conjugates, 0]], "{minimal}");
    }
    assert_eq!(shape(&curve("x^14 - 2y^14")), [[14, 1, 14, 0]]);
    assert_eq!(shape(&curve("(y^2 - x^3)^3 - 3")), [[9, 1, 3, 1]]);
}

#[test]
fn the_field_of_conjugate_lines_gets_its_plain_name() {
    for (text, minimal) in [
        ("x^2 + y^2", "a^2 + 1"),
        ("x^3 - 3", "a^3 - 3"),
        ("4y^2 - 4y - 11", "a^2 - 3"),
        ("8y^3 - 5x^3", "a^3 - 5"),
    ] {
        assert_eq!(
            only_component(&curve(text)).representative().field(),
            &field(minimal),
            "{text}"
        );
    }
}

#[test]
fn a_number_field_splits_what_it_can() {
    let over = |minimal, text| Curve::over(&field(minimal), &poly(text)).unwrap();
    assert_eq!(shape(&over("a^2 + 1", "x^4 + y^4")), [[2, 1, 2, 0]; 2]);
    assert_eq!(
        shape(&over("a^2 - 2", "(x^2 - 2y^2)(y - a x^2)^2")),
        [[1, 1, 1, 0], [1, 1, 1, 0], [2, 2, 1, 0]]
    );
    assert_eq!(shape(&over("a^3 - 2", "(x - a)^2 (y^2 - x^5 - a)")), [[1, 2, 1, 0], [5, 1, 1, 2]]);
}

#[test]
fn what_is_no_curve_is_refused() {
    for text in ["0", "5", "x + y + a"] {
        assert!(matches!(Curve::new(&poly(text)), Err(Error::InvalidInput(_))), "{text}");
    }
    assert!(Curve::over(&field("a^2 - 2"), &poly("(a^2 - 2) x + 1")).is_err());
}

#[test]
fn binomials_of_any_degree_are_parametrized_by_monomials() {
    for text in ["y^2 - x^151", "2y^5 - 3x^7", "3x^2 y^3 + 5", "x^3 - 7y^4"] {
        let found = parametrized(&curve(text));
        assert!(found.field().is_rational(), "{text}");
        assert!(found.forms().iter().all(|form| form.order() == Some(form.degree())), "{text}");
    }
    assert_eq!(curve("x y^2 - x^4").components(&context()).unwrap().len(), 2);
    assert_eq!(curve("y^4 - 2x^6").components(&context()).unwrap()[0].conjugates(), 2);
}

#[test]
fn a_double_cover_has_its_genus_in_either_variable() {
    for (text, genus) in [("y^2 - x^21 + x^20", 0), ("x^2 - y^21 + y^14", 3), ("x^2 - y^18 - 1", 8)]
    {
        let components = curve(text).components(&context()).unwrap();
        assert_eq!(components[0].genus(&context()).unwrap(), genus, "{text}");
    }
}

#[test]
fn conjugate_lines_get_the_plain_radical() {
    let components = curve("x^7 - 3y^7").components(&context()).unwrap();
    let minimal = components[0].representative().field().minimal_polynomial();
    assert_eq!(minimal.coeff(0).abs(), 3.into());
}

#[test]
fn large_coefficients_do_not_disguise_the_field_of_a_component() {
    let conic =
        poly("(3^30 + 7^15 a + a^2) y^2 + (5^20 - a^2) x y + (2 + 11^12 a) x^2 + a x + a^2 y + 1");
    let norm = Curve::new(&poly("a^3 - 2").resultant(&conic, 2, &context()).unwrap()).unwrap();
    let components = norm.components(&context()).unwrap();
    assert!(components[0].representative().field().minimal_polynomial().height_bits() <= 2);
}
