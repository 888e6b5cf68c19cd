use luroth_algebra::RationalFunction;
use luroth_poly_core::{Context, Rng, modular};
use luroth_poly_native::Native;
use luroth_triangular::{decompose, implicitize, invert, reparametrize};

use crate::{Map, P, map, polys, random};

/// A map of one degree in all its parameters, polynomial or with a common denominator.
fn random_map(
    rng: &mut Rng,
    [parameters, coordinates]: [usize; 2],
    degree: u32,
    rational: bool,
) -> Map {
    let mut forms: Vec<_> = (0..coordinates).map(|_| random(rng, parameters, degree)).collect();
    forms.push(if rational { random(rng, parameters, degree) } else { P::one() });
    Map::from_common_denominator(parameters, &forms).unwrap()
}

/// The chain of the graph by Ritt-Wu's method, with the parameters above the coordinates.
fn by_elimination(map: &Map) -> Vec<P> {
    let shift = |poly: &P| poly.rename(|var| var + map.coordinates().len());
    let poles: Vec<_> = map.coordinates().iter().map(|f| shift(f.denominator())).collect();
    let graph = map
        .coordinates()
        .iter()
        .enumerate()
        .map(|(i, f)| &poles[i] * P::var(i) - shift(f.numerator()));
    let chains = decompose(&graph.collect::<Vec<_>>(), &poles, &Context::new()).unwrap();
    assert_eq!(chains.len(), 1);
    chains[0].polys().to_vec()
}

#[track_caller]
fn assert_inverts(inverse: &Map, map: &Map) {
    let (field, mut rng) = (modular::fields::<Native>().nth(99).unwrap(), Rng::new(0));
    let point: Vec<_> = (0..map.parameter_count()).map(|_| rng.below(1 << 40)).collect();
    assert_eq!(inverse.eval_modulo(&field, &map.eval_modulo(&field, &point).unwrap()), Some(point));
}

#[track_caller]
fn assert_mended(improper: &Map, dimension: usize) -> Map {
    let found = reparametrize(improper, &Context::new()).unwrap().unwrap();
    assert_eq!(found.map.parameter_count(), dimension);
    assert_eq!(&found.map.compose(&found.substitution).unwrap(), improper);
    assert_inverts(&found.inverse, &found.map);
    found.map
}

#[test]
fn example_1_1_has_dependent_parameters() {
    let (context, curve) = (Context::new(), map("(u + v, (u + v)^2 - 1, (u + v)^3 + 1)"));
    let found = implicitize(&curve, &context).unwrap();
    assert_eq!(found.chain.polys(), polys("y - x^2 + 1, z - x^3 - 1", "xyz"));
    assert_eq!((found.dimension, found.independent.fixed), (1, vec![(0, 0)]));
    let inversion = invert(&curve, &context).unwrap();
    assert_eq!((inversion.free, inversion.degree), (vec![0], None));
    assert_eq!(inversion.relations, polys("v + u - x", "xyzuv"));
    assert_eq!(assert_mended(&curve, 1), map("(t, t^2 - 1, t^3 + 1)"));
}

#[test]
fn example_3_12_is_a_cubic_traced_twice() {
    let curve = map("(8s^6 - 12s^5 + 32s^3 + 24s^2 + 12s : 24s^5 + 54s^4 - 54s^3 - 54s^2 + 30s : \
                     s^6 - 3s^5 + 3s^4 + 3s^2 + 3s + 1)");
    let cubic = "224y^3 + (-2268x + 7632)y^2 + (-54x^2 - 1512x - 480384)y + 34263x^3 - 424224x^2 + 1200960x";
    assert_eq!(implicitize(&curve, &Context::new()).unwrap().chain.polys(), polys(cubic, "xy"));
    assert_eq!(invert(&curve, &Context::new()).unwrap().degree, Some(2));
    assert_eq!(assert_mended(&curve, 1).coordinates()[0].degree(0), 3);
}

#[test]
fn example_3_13_is_a_cone_covered_twice() {
    let cone = map("(u^2 - v^2, 2u v, u^2 + v^2)");
    let inversion = invert(&cone, &Context::new()).unwrap();
    assert_eq!(inversion.relations[0], polys("2u^2 - x - z", "xyzu")[0]);
    assert_eq!((inversion.degree, inversion.inverse), (Some(2), None));
    assert_mended(&cone, 2);
}

#[test]
fn implicit_equations_agree_with_elimination() {
    let mut rng = Rng::new(6);
    let mut maps = vec![
        random_map(&mut rng, [2, 3], 2, false),
        random_map(&mut rng, [2, 3], 2, true),
        random_map(&mut rng, [1, 2], 18, false),
    ];
    // These have base points, and the last is too large for the search by degree.
    maps.extend(["(u v/(u + v), u/v, (u^2 + v)/u)", "(u^3, v^3, u v + u/v)"].map(map));
    for map in maps {
        let chain = implicitize(&map, &Context::new()).unwrap().chain;
        assert_eq!(chain.polys(), &by_elimination(&map)[..1], "{map:?}");
    }
}

#[test]
fn general_maps_have_their_degree_and_an_inverse() {
    let (mut rng, context) = (Rng::new(7), Context::new());
    for (size, degree, rational) in [(1, 12, true), (2, 2, true), (2, 3, false), (3, 2, false)] {
        let map = random_map(&mut rng, [size, size + 1], degree, rational);
        let chain = implicitize(&map, &context).unwrap().chain;
        assert_eq!(chain.polys()[0].total_degree(), (degree as usize).pow(size as u32));
        assert_inverts(&invert(&map, &context).unwrap().inverse.unwrap(), &map);
    }
}

#[test]
fn chains_in_higher_codimension_vanish_on_the_image() {
    let mut rng = Rng::new(8);
    for (shape, degree, ranks) in [([2, 4], 2, [(2, 4), (3, 1)]), ([1, 3], 11, [(1, 11), (2, 1)])] {
        let map = random_map(&mut rng, shape, degree, false);
        let chain = implicitize(&map, &Context::new()).unwrap().chain;
        assert_eq!(chain.ranks(), ranks);
        let forms = &map.to_common_denominator()[..shape[1]];
        assert!(chain.polys().iter().all(|member| member.compose(forms).is_zero()));
        assert!(chain.initials().iter().all(|initial| !initial.compose(forms).is_zero()));
    }
}

#[test]
fn degenerate_images() {
    let cases = [
        ("(2, u v, u v + 1)", "x - 2, z - y - 1"),
        ("(u^2, u^3, v)", "y^2 - x^3"),
        ("(u + v, u v)", ""),
        ("(1/2, 3)", "2x - 1, y - 3"),
        ("(u, v, u^90 v^90 + v)", "z - x^90 y^90 - y"),
    ];
    for (text, chain) in cases {
        assert_eq!(
            implicitize(&map(text), &Context::new()).unwrap().chain.polys(),
            polys(chain, "xyz")
        );
    }
}

#[test]
fn space_curves_get_equations_that_cut_them_out() {
    let (mut rng, context) = (Rng::new(9), Context::new());
    let equations =
        |curve: &Map| implicitize(curve, &context).unwrap().equations(&context).unwrap();
    let degrees = |curve: &Map| equations(curve).iter().map(P::total_degree).collect::<Vec<_>>();
    assert_eq!(equations(&map("(t, t^2, t^3)")).len(), 3);
    assert_eq!(degrees(&random_map(&mut rng, [1, 3], 4, true)), [2, 3, 3, 3]);
    assert_eq!(degrees(&map("(t^2, t^5, t^2 + t^5)")), [1, 5]);
    for curve in [map("(t^3, t^4, t^5)"), random_map(&mut rng, [1, 3], 5, true)] {
        let components = decompose(&equations(&curve), &[], &context).unwrap();
        assert_eq!(components.len(), 1);
        assert_eq!(components[0].polys(), &by_elimination(&curve)[..2]);
    }
}

#[test]
fn composed_surfaces_are_mended() {
    let mut rng = Rng::new(10);
    let inner = [
        ("(u^2 + u, v)", 2),
        ("(u + v, u v)", 2),
        ("(u^2, v^2 + 3)", 4),
        ("(u, v + (u^2 + 1)/v)", 2),
    ];
    let mut inner = inner.map(|(text, degree)| (map(text), degree)).to_vec();
    inner.extend([false, true].map(|rational| (random_map(&mut rng, [2, 2], 2, rational), 4)));
    for (inner, degree) in inner {
        let improper = random_map(&mut rng, [2, 3], 2, false).compose(&inner).unwrap();
        assert_eq!(invert(&improper, &Context::new()).unwrap().degree, Some(degree));
        let forms = assert_mended(&improper, 2).to_common_denominator();
        assert_eq!(forms.iter().map(P::total_degree).max(), Some(2));
    }
}

#[test]
fn dependent_parameters_are_dropped() {
    let mut rng = Rng::new(11);
    for inner in ["x = u^2 + v^2", "x = u v/(u + v)", "(u + w^2, v + w^3)", "(u v, v w)"].map(map) {
        let dimension = inner.coordinates().len();
        let outer = random_map(&mut rng, [dimension, 3], 2, true);
        assert_mended(&outer.compose(&inner).unwrap(), dimension);
    }
    assert_mended(&Map::new(2, vec![RationalFunction::from(P::from(3))]).unwrap(), 0);
}

#[test]
fn a_surface_that_is_not_rational_cannot_be_mended() {
    // The real points of x² + y² = z(z + 1)(z + 4) fall into two parts, unlike a rational surface's.
    let cubic = map("(u*((u^2 - 2)(1 - v^2) - 6u v)/(1 + v^2), \
                     u*(2v*(u^2 - 2) + 3u*(1 - v^2))/(1 + v^2), u^2)");
    let context = Context::new();
    let equation = polys("x^2 + y^2 - z^3 - 5z^2 - 4z", "xyz");
    assert_eq!(implicitize(&cubic, &context).unwrap().chain.polys(), equation);
    assert_eq!(reparametrize(&cubic, &context).unwrap(), None);
}

#[test]
fn coordinates_serve_as_parameters_where_the_fibre_is_huge() {
    assert_eq!(assert_mended(&map("(u^21, v^20, u^21 v^20)"), 2), map("(v, u, u v)"));
}

#[test]
fn equations_of_space_curves_are_small() {
    let context = Context::new();
    let quartic =
        map("(3t^4 + 7t^2 - 2t + 5 : 4t^3 + 9t^2 + t - 3 : 7t^4 - 6t^3 + 1 : 2t^4 + 5t - 8)");
    let equations = implicitize(&quartic, &context).unwrap().equations(&context).unwrap();
    assert_eq!(equations.len(), 4);
    assert!(equations[1..].iter().all(|cubic| cubic.height_bits() <= 13), "{equations:?}");
}

#[test]
fn sparse_curves_get_equations_of_high_degree() {
    let context = Context::new();
    let found =
        implicitize(&map("(t, t^20, t^41)"), &context).unwrap().equations(&context).unwrap();
    let some = polys("x y^2 - z, x^20 - y, x^19 z - y^3, x^14 z^6 - y^13", "xyz");
    assert!(found.len() == 12 && some.iter().all(|poly| found.contains(poly)), "{found:?}");
}

/// The one equation of a surface, which must vanish at a point of it.
#[track_caller]
fn surface_equation(map: &Map) -> P {
    let found = implicitize(map, &Context::new()).unwrap();
    let ([equation], field) = (found.chain.polys(), modular::fields::<Native>().nth(99).unwrap())
    else {
        panic!("not one equation");
    };
    assert_eq!(equation.eval_modulo(&field, &map.eval_modulo(&field, &[123, 457]).unwrap()), 0);
    assert_eq!(equation, &equation.primitive());
    equation.clone()
}

#[test]
fn a_patch_has_the_degree_of_its_polygon() {
    let mut rng = Rng::new(8);
    // The bidegree, the height of what is left of the first column, and the degree.
    for ([m, n], kept, degree) in [([2, 3], 3, 12), ([5, 1], 1, 10), ([3, 2], 0, 10)] {
        let mut form = || {
            let all = random(&mut rng, 2, m + n);
            let terms =
                all.terms().filter(|(e, _)| e[0] <= m && e[1] <= if e[0] == 0 { kept } else { n });
            P::from_terms(terms.map(|(e, c)| (e, c.clone())))
        };
        for below in [P::from(1000), form()] {
            let patch = Map::from_common_denominator(2, &[form(), form(), form(), below]).unwrap();
            assert_eq!(surface_equation(&patch).total_degree(), degree);
        }
    }
}

#[test]
fn a_patch_that_is_covered_twice_has_its_own_equation() {
    let patch = map("(u^3 + v^2*u + v, v^3 + u^2*v^3 - u, u^3*v^2 + u*v + u)");
    let twice = patch.compose(&map("(u^2 + u, v)")).unwrap();
    assert_eq!(surface_equation(&twice), surface_equation(&patch));
}

#[test]
fn weighted_homogeneous_maps_are_curves_in_disguise() {
    for text in [
        "(u^3, v^3, u + v)",
        "(u^2 + v^3, u*v^2, v/(u^2 - 2v^3))",
        "(u/v, (u^2 + v^2)/(u*v), u - v)",
        "(u^2*v, u*v^3, 5u/v)",
        "(u^2, u^3, v)",
    ] {
        assert_eq!(surface_equation(&map(text)), by_elimination(&map(text))[0], "{text}");
    }
    assert_eq!(surface_equation(&map("(u^22, v^22, u + v)")).degree(2), 22 * 22);
}
