//! A small parametrization of each class is scrambled by Cremona maps, and must come back.

use luroth_poly_core::{Context, Rng};
use luroth_poly_native::Native;
use luroth_surfaces::{BasePoints, Case, base_points, simplify, simplify_extending};

use crate::support::{Map, QUADRATIC, read, scramble, through, verify};

pub(crate) const TORUS: &str = "((s^2 + 3*u^2)*(u^2 - t^2) : 2*(s^2 + 3*u^2)*t*u : 2*s*u*(t^2 + u^2) \
    : (s^2 + u^2)*(t^2 + u^2))";
pub(crate) const SPHERE: &str = "(2*s*u : 2*t*u : s^2 + t^2 - u^2 : s^2 + t^2 + u^2)";

fn invariants(points: &BasePoints<Native>) -> (usize, Vec<usize>, Case) {
    (points.surface_degree(), points.adjoint_numbers(), points.case())
}

/// `small` has the least degree over Q, and `closed` is the least over any field.
fn comes_back(small: &Map, case: Case, closed: usize, seed: u64) {
    let (context, mut rng) = (Context::new(), Rng::new(seed));
    let expected = invariants(&base_points(small, &context).unwrap());
    assert_eq!(expected.2, case);
    for cremona in QUADRATIC.into_iter().step_by(if small.degree() > 5 { 4 } else { 1 }) {
        let mut map = scramble(small, cremona, &mut rng);
        if map.degree() <= 6 {
            map = scramble(&map, QUADRATIC[rng.below(5) as usize], &mut rng);
        }
        let found = simplify(&map, &context).unwrap();
        verify(&map, &found);
        assert_eq!(invariants(&found.base_points), expected);
        assert_eq!(found.parametrization.degree(), small.degree());
        assert!(found.least_over_field && (closed == small.degree() || !found.is_least()));
        assert_eq!(found.degree_over_extension.unwrap_or(small.degree()), closed);
        assert!(found.parametrization.height_bits() <= 2 * small.height_bits() + 4);
    }
}

#[test]
fn surfaces_with_rational_sections() {
    let cases = [
        ("(s : t : u : s + 2*t - u)", Case::Plane),
        (SPHERE, Case::Quadric),
        ("(s^2 : s*t : t^2 : s*u)", Case::Quadric),
        ("(s*t : s*u : t*u : s^2 + t^2 + u^2)", Case::Veronese),
        ("(s^2 - s*t : s*u : t^2 : t*u)", Case::Scroll),
        ("(s^4 : s^3*t : s^2*t^2 : s*t^3 : t^4 : s^3*u)", Case::Scroll),
        ("(s^5 + t^5 : s^3*t^2 : s*t^4 + s^4*u : s^3*t*u : s^5 - s^2*t^3)", Case::Scroll),
    ];
    for (seed, (text, case)) in (0..).zip(cases) {
        comes_back(&read(text), case, read(text).degree(), seed);
    }
}

#[test]
fn del_pezzo_surfaces() {
    let mut rng = Rng::new(1);
    let cases: [(&str, &[usize], usize); 6] = [
        ("(s : t : u)", &[], 9),
        ("(s^2 : t^2 : s*u : t*u)", &[1], 8),
        ("(s^2 : s*t : t^2 : s*u)", &[1, 1], 7),
        (QUADRATIC[2], &[1], 6),
        (QUADRATIC[4], &[1, 1, 1], 6),
        ("(s*t*u : s*t^2 : s^2*u : u^3)", &[1; 5], 4),
    ];
    for (carrier, multiplicities, degree) in cases {
        let small = through(carrier, 3, multiplicities, &mut rng);
        comes_back(&small, Case::DelPezzo { degree }, 3, degree as u64);
    }
    let tensor = through("(s*t : s*u : t*u : u^2)", 4, &[2, 2], &mut rng);
    comes_back(&tensor, Case::DelPezzo { degree: 8 }, 4, 0);
    comes_back(&read(TORUS), Case::DelPezzo { degree: 4 }, 3, 0);
}

#[test]
fn del_pezzo_surfaces_with_one_family_of_conjugate_points() {
    let mut rng = Rng::new(2);
    // The points (x, x³) with xⁿ = x + 1.
    let families = [
        (5, "s^2*t*u - s*u^3 - u^4", 1),
        (6, "t^2*u^2 - s*u^3 - u^4", 1),
        (7, "s*t^2*u - s*u^3 - u^4", 2),
        (8, "s^2*t^2 - s*u^3 - u^4", 3),
    ];
    for (count, form, multiplicity) in families {
        let cubic = ["s", "t", "u"].map(|v| format!("(t*u^2 - s^3)*{v}")).join(" : ");
        let carrier = format!("({cubic} : {form})");
        let points = base_points(&read(&carrier), &Context::new()).unwrap();
        let families = points.forest().families().iter();
        let wanted = Vec::from_iter(families.map(|f| multiplicity * usize::from(f.count == count)));
        let small = through(&carrier, 3 * multiplicity, &wanted, &mut rng);
        comes_back(&small, Case::DelPezzo { degree: 9 - count }, small.degree(), 0);
    }
}

#[test]
fn conical_surfaces() {
    let mut rng = Rng::new(3);
    comes_back(&through("(s*t : s*u : t*u : u^2)", 5, &[3, 2], &mut rng), Case::Conical, 5, 0);
    comes_back(&through(QUADRATIC[4], 4, &[2, 1, 1], &mut rng), Case::Conical, 4, 1);
    // A surface of revolution, whose singular fibres are pairs of conjugate lines.
    let vase = "((s^3 - 2*u^3)*(u^2 - t^2) : 2*(s^3 - 2*u^3)*t*u : s*u^2*(t^2 + u^2) \
        : (s^2*u + u^3)*(t^2 + u^2))";
    comes_back(&read(vase), Case::Conical, 4, 2);
}

#[test]
fn surfaces_of_greater_adjoint_depth() {
    let mut rng = Rng::new(4);
    comes_back(&through(QUADRATIC[1], 4, &[1, 1], &mut rng), Case::Plane, 4, 0);
    comes_back(&through(SPHERE, 6, &[3], &mut rng), Case::Quadric, 6, 1);
    comes_back(&through(QUADRATIC[3], 5, &[1, 1, 1], &mut rng), Case::Veronese, 5, 2);
}

#[test]
fn a_number_field_lowers_the_torus() {
    let map = scramble(&read(TORUS), QUADRATIC[0], &mut Rng::new(5));
    let found = simplify_extending(&map, &Context::new()).unwrap();
    verify(&map, &found);
    assert_eq!((found.parametrization.degree(), found.degree_over_extension), (3, None));
    assert!(found.is_least());
}

#[test]
fn no_field_is_extended_without_gain() {
    let map = scramble(&read(SPHERE), QUADRATIC[2], &mut Rng::new(6));
    let found = simplify_extending(&map, &Context::new()).unwrap();
    assert!(found.parametrization.field().is_rational());
}

#[test]
fn adjoint_numbers_are_the_dimensions_of_the_spaces() {
    let (context, mut rng) = (Context::new(), Rng::new(7));
    let cone = "(s^4 : s^3*t : s^2*t^2 : s*t^3 : t^4 : s^3*u)";
    for (text, cremona) in [SPHERE, TORUS, cone].into_iter().zip(&QUADRATIC[1..]) {
        let points = base_points(&scramble(&read(text), cremona, &mut rng), &context).unwrap();
        for (n, m) in [(1, 0), (1, 1), (2, 1), (2, 2), (2, 3)] {
            let degree = (n * points.degree()).saturating_sub(3 * m);
            let orders = points.forest().multiplicities().into_iter();
            let orders = Vec::from_iter(orders.map(|order| (n * order).saturating_sub(m)));
            let forms = points.forest().forms_through_modular(degree, &orders, &context).unwrap();
            assert_eq!(points.adjoint_number(n as u16, m as u16, &context), Ok(forms.len()));
        }
    }
}
