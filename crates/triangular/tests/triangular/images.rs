use luroth_poly_core::Context;
use luroth_triangular::{decompose, image};

use crate::{P, map, polys};

#[test]
fn the_missed_points_are_found() {
    let cases: [(&str, &[&str]); 7] = [
        ("((1 - t^2)/(1 + t^2), 2t/(1 + t^2))", &["x + 1, y"]),
        ("(t, t^2, t^3)", &[]),
        // The limit at infinity is a node, which another parameter reaches.
        ("(t/(t^3 + 1), t^2/(t^3 + 1))", &[]),
        ("(u v, u, v^2)", &[]),
        ("(u v, u v^2, u^2)", &["x, z"]),
        ("(u, u v)", &["x"]),
        // With u = 0 the pole cancels.
        ("(w, (u + v w)/w)", &["x"]),
    ];
    for (text, missed) in cases {
        let found = image(&map(text), &Context::new()).unwrap();
        let found: Vec<_> = found.missed.into_iter().map(|stratum| stratum.equations).collect();
        assert_eq!(found, Vec::from_iter(missed.iter().map(|text| polys(text, "xyz"))), "{text}");
    }
}

#[test]
fn a_point_is_in_a_piece_exactly_if_it_has_a_preimage() {
    let context = Context::new();
    let maps = [
        "(u v, u v^2, u^2)",
        "(u, u v, v (u v - 1))",
        "(2u : 2v : u^2 + v^2 - 1 : u^2 + v^2 + 1)",
        "(u/v, v/u, u + v)",
        "(w, (u^2 - u + v w)/w, w^2)",
        "(u v, u v w, u + w)",
        "(u v, u^2 v^2, 1/(u v - 1))",
        "(1 : u^2 : v^2 : u^2 + v^2 + u v)",
    ];
    for map in maps.map(map) {
        let found = image(&map, &context).unwrap();
        let poles: Vec<_> = map.coordinates().iter().map(|f| f.denominator().clone()).collect();
        for index in 0..27 {
            let point = [1, 3, 9].map(|place| P::from(index / place % 3 - 1));
            let zero = |polys: &[P]| polys.iter().all(|poly| poly.compose(&point).is_zero());
            let fibre = map
                .coordinates()
                .iter()
                .zip(&point)
                .map(|(f, x)| f.numerator() - f.denominator() * x);
            let hit = !decompose(&fibre.collect::<Vec<_>>(), &poles, &context).unwrap().is_empty();
            let inside = found
                .pieces
                .iter()
                .any(|p| zero(&p.equations) && !p.nonzero.compose(&point).is_zero());
            let missed = found
                .missed
                .iter()
                .any(|s| zero(&s.equations) && !s.except.iter().any(|e| zero(e)));
            assert_eq!(
                (inside, missed),
                (hit, !hit && zero(&found.closure)),
                "{map:?} at {point:?}"
            );
        }
    }
}
