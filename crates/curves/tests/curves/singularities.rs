use luroth_algebra::AlgebraicField;
use luroth_curves::SingularityKind::{self, A, D, E, Ordinary};
use luroth_poly_core::{Element, Ring, Rng};

use crate::support::*;

const SAMPLES: [&str; 8] = [
    "2x^4 - 3x^2 y + y^2 - 2y^3 + y^4",
    "y^5 + x^2 y^3 - 3x^2 y^2 + 3x^2 y - x^2",
    "(x^2 + y^2 - 1)^3 + 27x^2 y^2",
    "((x^2 - 2)^2 - 3y^2)^2 - y^7",
    "y^2 - x^7 - 1",
    "y^3 - x^6 + 1",
    "x^4 + y^4 - 1",
    EXAMPLE_2,
];

/// Multiplicity, delta, branches and type of each single point.
fn types(curve: &Curve) -> Vec<(usize, usize, usize, Option<SingularityKind>)> {
    let families = curve.singularities(&context()).unwrap().families;
    let mut types: Vec<_> = families
        .iter()
        .flat_map(|f| vec![(f.multiplicity, f.delta, f.branches, f.kind()); f.count])
        .collect();
    types.sort();
    types
}

#[test]
fn normal_forms_get_their_names() {
    let table = [
        ("y^2 - x^2", Some(A(1)), 1),
        ("y^2 - x^3", Some(A(2)), 2),
        ("y^2 + x^4", Some(A(3)), 3),
        ("(y - x^2)^2 - x^9", Some(A(8)), 8),
        ("x^3 - 2y^3", Some(D(4)), 4),
        ("x y^2 - x^4", Some(D(5)), 5),
        ("x y^2 - x^7", Some(D(8)), 8),
        ("y^3 - x^4", Some(E(6)), 6),
        ("y^3 - x^3 y", Some(E(7)), 7),
        ("y^3 - x^5", Some(E(8)), 8),
        ("y^3 - x^6", None, 10),
        ("x^5 + y^5", Some(Ordinary(5)), 16),
        ("y^4 - x^7", None, 18),
    ];
    for (text, kind, milnor) in table {
        let families = curve(text).singularities(&context()).unwrap().families;
        let origin =
            families.iter().find(|f| f.point[0].is_zero() && f.point[1].is_zero()).unwrap();
        assert_eq!((origin.kind(), origin.milnor_number()), (kind, milnor), "{text}");
    }
}

#[test]
fn types_and_genus_survive_projective_maps_and_the_swap() {
    let mut rng = Rng::new(1);
    for original in SAMPLES.map(curve) {
        let swapped = Curve::new(&original.equation().rename(|var| 1 - var)).unwrap();
        for image in [swapped, moved(&mut rng, &original), moved(&mut rng, &original)] {
            assert_eq!(
                (types(&image), genus(&image)),
                (types(&original), genus(&original)),
                "{image:?}"
            );
        }
    }
}

#[test]
fn the_genus_survives_cremona_maps() {
    let mut rng = Rng::new(2);
    let maps = [["y", "x", "x y"], ["x", "y + x^2", "1"], ["x", "y", "x^2 + y^2"]]
        .map(|forms| forms.map(poly));
    for (text, expected) in
        [("x^2 + y^2 - 3", 0), ("y^2 - x^3 - x", 1), ("y^2 - x^5 - 1", 2), ("x^4 + y^4 - 1", 3)]
    {
        for map in &maps {
            let total = Curve::new(&pull_back(&moved(&mut rng, &curve(text)), map)).unwrap();
            let strict = total.components(&context()).unwrap().pop().unwrap();
            assert_eq!(strict.genus(&context()).unwrap(), expected, "{text} under {map:?}");
        }
    }
}

#[test]
fn the_deltas_and_the_canonical_adjoints_give_the_genus() {
    for curve in SAMPLES.map(curve) {
        let delta: usize = types(&curve).iter().map(|point| point.1).sum();
        assert_eq!(curve.arithmetic_genus() - delta, genus(&curve));
        assert_eq!(
            curve.adjoints(curve.degree() - 3, &context()).unwrap().len(),
            genus(&curve),
            "{curve:?}"
        );
        assert_eq!(
            curve.adjoints(curve.degree() - 2, &context()).unwrap().len(),
            genus(&curve) + curve.degree() - 1
        );
    }
}

#[test]
fn adjoints_pass_through_the_points_over_the_ground_field() {
    let field = field("a^2 - 2");
    let curve = Curve::over(&field, &poly("(y - 1)^2 - (x - a)^4 - (x - a)^5")).unwrap();
    assert_eq!(curve.adjoints(1, &context()).unwrap().len(), 0);
    let nodal = Curve::over(&field, &poly("(y - 1)^2 - (x - a)^2 - (x - a)^3")).unwrap();
    assert_eq!(nodal.adjoints(1, &context()).unwrap(), [poly("a - x"), poly("y - 1")]);
}

#[test]
fn a_tower_of_extensions_is_followed() {
    let families = curve(SAMPLES[3]).singularities(&context()).unwrap().families;
    let [point] = &families[..] else { panic!("{families:?}") };
    assert_eq!(
        (point.count, point.multiplicity, point.tangent_count, point.delta, point.branches),
        (2, 4, 2, 8, 2)
    );
    assert_eq!(
        (point.children[0].count, point.children[0].field().degree(), point.children[0].kind()),
        (4, 4, Some(A(2)))
    );
    let xs: Vec<f64> =
        point.real_points(&context()).unwrap().iter().map(|p| p.coordinates[0]).collect();
    assert!((xs[0] + 2f64.sqrt()).abs() < 1e-14 && (xs[1] - 2f64.sqrt()).abs() < 1e-14, "{xs:?}");
}

#[test]
fn many_conjugate_nodes_have_short_coordinates_on_the_curve() {
    let curve = random_rational(&mut Rng::new(3), &Field::rationals(), 7, 3);
    let families = curve.singularities(&context()).unwrap().families;
    let nodes = families.iter().max_by_key(|family| family.count).unwrap();
    assert_eq!((nodes.count, nodes.kind()), (15, Some(A(1))));
    let field = nodes.field();
    assert!(
        nodes
            .point
            .iter()
            .all(|c| c.numerator().height_bits() <= field.minimal_polynomial().height_bits() + 10)
    );
    let value =
        pull_back(&curve, &[P::var(0), P::var(1), P::var(2)])
            .eval_in(field, &nodes.point, |c| c.clone().into());
    assert_eq!(value, field.zero());
    // The tangent cone is a multiple of the second derivatives.
    let affine = [0, 1].map(|i| field.div_exact(&nodes.point[i], &nodes.point[2]).unwrap());
    let [xx, xy, yy] = [(0, 0), (0, 1), (1, 1)].map(|(i, j)| {
        curve.equation().derivative(i).derivative(j).eval_in(field, &affine, |c| c.clone().into())
    });
    let [uu, uv, vv] = [2, 1, 0].map(|i| {
        field.integral(
            nodes.tangent_cone.coeff_in(0, i).coeff_in(1, 2 - i).to_univariate(2).unwrap(),
        )
    });
    assert_eq!(
        [field.mul(&uu, &yy), field.mul(&uv, &yy)],
        [field.mul(&xx, &vv), field.mul(&field.add(&xy, &xy), &vv)]
    );
}

#[test]
fn reducible_curves_cross_and_repeats_count_once() {
    let found = curve("x^2 y (x + y - 1)^3").singularities(&context()).unwrap();
    assert_eq!(found.repeated, [(curve("x"), 2), (curve("x + y - 1"), 3)]);
    assert_eq!(found.families.iter().map(|f| f.kind()).collect::<Vec<_>>(), [Some(A(1)); 3]);
    assert_eq!(types(&curve("x y")), [(2, 1, 2, Some(A(1)))]);
    assert_eq!(types(&curve("x^3 - 2")), [(3, 3, 3, Some(D(4)))]);
    assert_eq!(types(&curve("y - 1")), []);
}

#[test]
fn a_number_field_separates_conjugates() {
    let count = |curve: Curve| {
        curve
            .singularities(&context())
            .unwrap()
            .families
            .iter()
            .map(|f| f.count)
            .collect::<Vec<_>>()
    };
    let lemniscate = poly("(x^2 + y^2)^2 - x^2 + y^2");
    assert_eq!(count(Curve::new(&lemniscate).unwrap()), [1, 2]);
    assert_eq!(count(Curve::over(&field("a^2 + 1"), &lemniscate).unwrap()), [1, 1, 1]);
    let generic = random_rational(&mut Rng::new(4), &field("a^3 - 2"), 4, 1);
    assert_eq!(types(&generic), [(2, 1, 2, Some(A(1))); 3]);
}
