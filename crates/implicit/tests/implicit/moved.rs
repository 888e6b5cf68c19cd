//! A surface of each class goes through a random projective map, and comes back over Q.

use luroth_algebra::RationalMap;
use luroth_implicit::Structure;
use luroth_poly_core::{Context, MPolyRing, Matrix, Monomial, Rng};

use crate::support::{Poly, extension, moved, poly, rational};

/// Checks that the surface is parametrized over Q after the map, by one of these structures.
fn comes_back(equation: &Poly, names: &[&str], rng: &mut Rng) {
    let found = rational(&moved(equation, rng));
    assert!(names.contains(&found.structure.name()), "{equation:?}: {:?}", found.structure);
    assert_eq!((extension(&found), found.obstruction), (1, None), "{equation:?}");
}

/// A dense polynomial in these variables, with the terms of these degrees.
fn random(vars: &[usize], degrees: std::ops::RangeInclusive<usize>, rng: &mut Rng) -> Poly {
    let monomials = luroth_algebra::monomials::up_to(vars.len(), *degrees.end());
    let kept = monomials.into_iter().filter(|m| degrees.contains(&m.degree()));
    Poly::from_terms(kept.map(|m| (m, (2 * rng.signed(2) + 1).into()))).rename(|var| vars[var])
}

#[test]
fn known_surfaces() {
    let mut rng = Rng::new(1);
    for (text, names) in [
        ("x + 2y - 3", &["plane"][..]),
        ("x^2 + y^2 + z^2 - 1009", &["quadric"]),
        ("y^2 - x^3 - x^2", &["cone", "cylinder"]),
        ("(x^2 + y^2)^2 - z^2*(x^2 - y^2)", &["cone", "cylinder"]),
        ("x^2*y^2 + y^2*z^2 + z^2*x^2 - x*y*z", &["monoid"]),
        ("3x^2*y^2 - 4x^3*z - 4y^3 + 6x*y*z - z^2", &["ruled"]),
        ("(x^2 + y^2 + z^2 + 3)^2 - 16(x^2 + y^2)", &["revolution"]),
        ("x^2 + z^2 - y^3*(1 - y)^3", &["revolution"]),
        ("(x^2 + y^2 + z^2 + 12)^2 - 4(5x - 6)^2 - 64y^2", &["conic-pencil"]),
        ("4x^2*(x^2 + y^2 + z^2) - y^2*(1 - y^2 - z^2)", &["plane-pencil", "conic-pencil"]),
        ("x^3 + y^3 + z^3 - 1", &["skew-lines"]),
        ("x^3 + y^3 + z^3 + 1 - (x + y + z + 1)^3", &["skew-lines"]),
        ("x^3 + 2y^3 + 3z^3 - 6", &["skew-lines"]),
        ("x^3 + 2y^3 + 4z^3 - 6x*y*z - 3", &["nodes"]),
    ] {
        comes_back(&poly(text), names, &mut rng);
    }
}

#[test]
fn monoids() {
    let mut rng = Rng::new(2);
    for degree in 3..=5 {
        comes_back(&random(&[0, 1, 2], degree - 1..=degree, &mut rng), &["monoid"], &mut rng);
    }
}

#[test]
fn ruled_surfaces() {
    let (mut rng, context) = (Rng::new(3), Context::new());
    for degrees in [[2, 2], [2, 3]] {
        let point = |_| {
            let [start, along] = degrees.map(|degree| random(&[0], 0..=degree, &mut rng));
            start + along * Poly::var(1)
        };
        let map =
            RationalMap::from_common_denominator(2, &Vec::from_iter((0..4).map(point))).unwrap();
        let image = luroth_triangular::implicitize(&map, &context).unwrap();
        comes_back(&image.chain.polys()[0], &["ruled"], &mut rng);
    }
}

#[test]
fn surfaces_with_a_pencil_of_conics() {
    let mut rng = Rng::new(4);
    for degree in [2, 3] {
        // Each plane z = c cuts a conic through the axis x = y = 0.
        let terms = ["x^2", "x*y", "y^2", "x", "y"].map(poly);
        let equation = terms.iter().map(|term| term * random(&[2], 0..=degree, &mut rng)).sum();
        comes_back(&equation, &["conic-pencil"], &mut rng);
    }
}

#[test]
fn cubics_with_six_conjugate_skew_lines() {
    // A general determinant of linear forms is the plane, blown up in six conjugate points.
    let rows = ["x", "y + z", "x - 1", "z + 1", "y + 1", "x + z", "x + y", "y - 2", "z - x"];
    let equation =
        Matrix::from_fn(3, 3, |i, j| poly(rows[3 * i + j])).determinant(&MPolyRing::new());
    let found = rational(&moved(&equation, &mut Rng::new(5)));
    assert_eq!((found.structure, extension(&found)), (Structure::SkewLines(6), 1));
}

#[test]
fn cubics_with_four_conjugate_nodes() {
    // The trace of 1/(1 + xa + ya² + za³), where a⁴ = a + 1, is zero.
    let linear = poly("1 + x*a + y*a^2 + z*a^3") + Poly::var(4);
    let norm = poly("a^4 - a - 1").resultant(&linear, 3, &Context::new()).unwrap();
    comes_back(&norm.coeff_in(4, 1), &["nodes"], &mut Rng::new(6));
}

#[test]
fn quartics_with_a_double_conic() {
    // An inversion of a smooth cubic that holds the absolute conic and two skew lines.
    let square = poly("x^2 + y^2 + z^2");
    let cubic = poly("2z") * &square + poly("2x*z - x*y - 2y^2 - y*z - 6z^2 + x + y + 3z + 1");
    let inverted = |(m, c): (Monomial, &_)| {
        square.pow(3 - m.degree() as u64) * Poly::from_terms([(m, Clone::clone(c))])
    };
    let quartic = cubic.terms().map(inverted).sum::<Poly>().exact_quotient(&square).unwrap();
    comes_back(&quartic, &["inversion"], &mut Rng::new(7));
}

#[test]
fn a_thin_newton_polytope_is_found_in_the_given_coordinates() {
    for text in ["x^2 + y^3 + z^5", "x^5 + y^7 + z^11", "(x^2 - y^3)^2 - (z^2 - y^2)^3"] {
        let found = rational(&poly(text));
        assert_eq!((found.structure, extension(&found)), (Structure::Monomial, 1));
    }
}
