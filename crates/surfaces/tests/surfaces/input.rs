//! Input that is unusual or wrong.

use luroth_algebra::RationalMap;
use luroth_poly_core::{Context, Error, MPoly};
use luroth_poly_native::Native;
use luroth_surfaces::{base_points, simplify};
use luroth_syntax::Reader;

use crate::support::{Map, compose, forms, read, verify};

#[test]
fn forms_of_unequal_degree_are_refused() {
    let fourth = vec![MPoly::var(0), MPoly::var(1), MPoly::var(3)];
    for forms in [forms("(s^2 : t : u : s*t)"), vec![MPoly::zero(); 4], Vec::new(), fourth] {
        assert!(matches!(Map::new(&forms), Err(Error::InvalidInput(_))));
    }
}

#[test]
fn an_image_that_is_no_surface_is_refused() {
    let curves = ["(s^2 : s*t : t^2)", "(s^3 : s*u^2 : u^3)", "(s*t : u^2)", "(t : u : t + u)"];
    for text in curves.into_iter().chain(["(s : 2*s : 3*s)", "((s*t)^2 : s*t*u^2 : u^4 : 0)"]) {
        let found = simplify(&read(text), &Context::new());
        assert!(matches!(found, Err(Error::InvalidInput(_))), "{text}");
    }
}

#[test]
fn an_affine_map_is_closed_up() {
    let affine = Reader::new().map::<Native>("(1/s, t/s, t^2/(s + 1))").unwrap().map;
    let closure = read("((s + u)*u^2 : (s + u)*t*u : s*t^2 : s*(s + u)*u)");
    assert_eq!(Map::from_map(&affine).unwrap(), closure);
    let polys = [MPoly::var(0), MPoly::var(1), MPoly::one(), MPoly::zero()];
    assert_eq!(Map::from_polynomials(&polys).unwrap(), read("(s : t : u : 0)"));
}

#[test]
fn an_improper_map_is_simplified_and_has_its_true_degree() {
    let sphere = read("(2*s*u : 2*t*u : s^2 + t^2 - u^2 : s^2 + t^2 + u^2)");
    for (cover, sheets) in [("(s^2 : t*u : u^2)", 2), ("(s^2 : t^2 : u^2)", 4)] {
        let plain = compose(&sphere, &read(cover));
        let map =
            compose(&plain, &read("((s + t)*(t + 2*u) : (s + t)*(s - u) : (t + 2*u)*(s - u))"));
        let found = simplify(&map, &Context::new()).unwrap();
        verify(&map, &found);
        assert!(found.parametrization.degree() <= plain.degree());
        let points = found.base_points;
        assert_eq!((points.map_degree(), points.surface_degree()), (sheets, 2));
    }
}

#[test]
fn base_points_that_meet_modulo_the_first_prime_are_kept_apart() {
    let p = luroth_poly_core::modular::primes().next().unwrap();
    for text in [
        format!("(s*(s - {p}*u) : s*t : t^2 : t*u)"),
        format!("(s*({p}*s - u) : s*t : t^2 : t*u)"),
        format!("(s*(s - u) + {p}*t*u : s*t : {p}*t^2 : {p}*t*u)"),
    ] {
        let points = base_points(&read(&text), &Context::new()).unwrap();
        assert_eq!((points.forest().multiplicities(), points.surface_degree()), (vec![1, 1], 2));
        let map = compose(&read(&text), &read("((s + t)*(t + u) : (s + t)*u : (t + u)*u)"));
        let found = simplify(&map, &Context::new()).unwrap();
        verify(&map, &found);
        assert_eq!(found.parametrization.degree(), 2);
    }
}

#[test]
fn coefficients_that_spoil_many_primes_change_nothing() {
    let primes = Vec::from_iter(luroth_poly_core::modular::primes().take(6).map(|p| p.to_string()));
    let p = primes.join("*");
    let steiner = read("(s*t : s*u : t*u : s^2 + t^2 + u^2)");
    let flat = format!("(t*(s + t + {p}*u) : s*(s + t + {p}*u) : s*t)");
    for map in
        [read(&format!("(s^2 : t^2 : u^2 : {p}*t*(s + u))")), compose(&steiner, &read(&flat))]
    {
        let found = simplify(&map, &Context::new()).unwrap();
        verify(&map, &found);
        assert_eq!((found.base_points.map_degree(), found.base_points.surface_degree()), (1, 4));
        assert_eq!(found.parametrization.degree(), 2);
    }
}

#[test]
fn a_degree_above_the_lower_bound_is_least_where_no_field_can_help() {
    let cone = read("(s^3 : s^2*t : s*t^2 : t^3 : s^2*u)");
    for inner in ["(s : t : u)", "(s^2 - 2*t*u : 2*u^2 - s*t : t^2 - s*u)"] {
        let found = simplify(&compose(&cone, &read(inner)), &Context::new()).unwrap();
        assert_eq!((found.parametrization.degree(), found.lower_bound), (3, 2));
        assert!(found.is_least());
    }
}

#[test]
fn a_change_too_large_to_solve_for_meets_a_limit() {
    let map = read("(s*u^109 + t^110 : t*u^109 : u^110)");
    assert!(matches!(simplify(&map, &Context::new()), Err(Error::Limit(_))));
}

#[test]
fn a_linear_change_with_large_numbers_is_undone() {
    let small = read("(s^3 - t*u^2 : t^3 + s*t*u : u^3 - s^2*t : s*t^2 + s*u^2 + u^3)");
    let map =
        compose(&small, &read("(101*s + 7*t - 13*u : 17*s - 59*t + 3*u : 5*s + 11*t + 89*u)"));
    let found = simplify(&map, &Context::new()).unwrap();
    verify(&map, &found);
    assert_eq!(found.parametrization.height_bits(), 1);
}

#[test]
fn a_cancelled_context_stops_the_work() {
    let context = Context::new();
    context.cancel();
    assert!(matches!(simplify(&read("(t*u : s*u : s*t)"), &context), Err(Error::Cancelled)));
}

#[test]
fn huge_degrees_are_refused_unless_a_monomial_cancels() {
    let [s, t, u] = [0, 1, 2].map(MPoly::<Native>::var);
    let huge = 2_000_000_000;
    let forms = [s.pow(huge) + t.pow(huge - 1) * &u, s.pow(huge - 1) * &t + u.pow(huge)];
    let polys = [s.pow(huge) + &t, t.pow(huge) + &s, &s * &t];
    let affine = RationalMap::new(2, polys.clone().map(Into::into).to_vec()).unwrap();
    for found in [Map::new(&forms), Map::from_polynomials(&polys), Map::from_map(&affine)] {
        assert!(matches!(found, Err(Error::Limit(_))));
    }
    let plane = [&s, &t, &u].map(|var| var * s.pow(huge));
    assert_eq!(Map::new(&plane).unwrap().forms(), [s, t, u]);
}
