//! A surface is called not rational only with a proof.

use luroth_implicit::{Irrationality, Rationality, Structure};
use luroth_poly_core::Rng;

use crate::support::{decide, moved, poly, rational};

#[test]
fn each_reason_is_found_in_any_coordinates() {
    let mut rng = Rng::new(9);
    let forms = |at_least| Irrationality::GeometricGenus { at_least };
    for (text, reason) in [
        ("x^4 + y^4 - 1", Irrationality::Cone { genus: 3 }),
        ("x^2*(z^2 + 1) + x*y*z + y^2*(z^2 - 2)", Irrationality::Ruled { genus: 1 }),
        ("(x^2 + y^2)^2 - z^3 + z", Irrationality::Fibration { genus: 1 }),
        ("x^4 + y^4 + z^4 - 1", forms(1)),
        // Kummer's surface, with 16 nodes.
        ("(x^2 + y^2 + z^2 - 2)^2 - 5((1 - z)^2 - 2x^2)*((1 + z)^2 - 2y^2)", forms(1)),
        // Points of the types D4 and E6, and an ordinary triple point.
        ("x^2 + y^3 + z^3 + x^4 + y^4 + z^4", forms(1)),
        ("x^2 + y^3 + x^4 + y^4 + z^4", forms(1)),
        ("x^3 + y^3 + z^3 + x^5 + y^5 + z^5", forms(3)),
        // A double plane, branched along a sextic and along a quintic and a line.
        ("z^2 - x^6 - y^6 - 1", forms(1)),
        ("z^2 - x^5 - y^5 - 1", forms(1)),
    ] {
        let found = decide(&moved(&poly(text), &mut rng));
        assert!(
            matches!(found, Rationality::Irrational(why) if why == reason),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn a_double_point_that_is_not_rational_proves_nothing() {
    // These quartics are rational. The second point is x² + y³ + z⁶ once the square is completed.
    for text in ["x^2 + x^4 + y^4 + z^4", "(x + z^2)^2 + y^3 + x^4 + y^4 + x^3*z + 2x^2*z^2"] {
        assert!(!matches!(decide(&poly(text)), Rationality::Irrational(_)), "{text}");
    }
    assert_eq!(rational(&poly("z^2 - x^4 - y^4 - 1")).structure, Structure::DoublePlane);
}
