use luroth_poly_core::{Context, Error, Rng};
use luroth_triangular::{AscendingChain, decompose};

use crate::{P, polys, random};

fn components(equations: &[P], nonzero: &[P]) -> Vec<Vec<P>> {
    let chains = decompose(equations, nonzero, &Context::new()).unwrap();
    let mut chains: Vec<_> = chains.iter().map(|chain| chain.polys().to_vec()).collect();
    chains.sort();
    chains
}

#[track_caller]
fn check(system: &str, nonzero: &str, order: &str, expected: &[&str]) {
    let mut expected: Vec<_> = expected.iter().map(|chain| polys(chain, order)).collect();
    expected.sort();
    assert_eq!(components(&polys(system, order), &polys(nonzero, order)), expected);
}

#[test]
fn the_papers_chains() {
    let system = "x - u - v, y - (u + v)^2 + 1, z - (u + v)^3 - 1";
    check(system, "", "xyzuv", &["y - x^2 + 1, z - x^3 - 1, v + u - x"]);
    let system = "x - u^2 + v^2, y - 2u v, z - u^2 - v^2";
    check(system, "", "xyzuv", &["z^2 - y^2 - x^2, 2u^2 - z - x, y v - z u + x u"]);
}

#[test]
fn trivial_systems() {
    check("", "", "x", &[""]);
    check("0", "x", "x", &[""]);
    check("3", "", "x", &[]);
    check("x", "0", "x", &[]);
    check("x y - 1, x", "", "xy", &[]);
    check("x^2, x y, y^3", "", "xy", &["x, y"]);
}

#[test]
fn nonzero_polynomials_remove_components() {
    check("x y (x - y)", "x", "xy", &["y", "y - x"]);
    check("x^2 - 2, y^2 - 2", "x + y", "xy", &["x^2 - 2, y - x"]);
    check("x^2 + y^2 - 1, x + y - 1", "x", "xy", &["x - 1, y"]);
}

#[test]
fn factors_over_towers() {
    let signs = ["x^2 - 2, y^2 - 3, z - x - y", "x^2 - 2, y^2 - 3, z - x + y"];
    check("x^2 - 2, y^2 - 3, z^2 - 2x z - 1", "", "xyz", &signs);
    check("x^2 - 2, y^2 - 2x y + 2", "", "xy", &["x^2 - 2, y - x"]);
    check("y^3 - x, z^3 - x", "", "xyz", &["y^3 - x, z - y", "y^3 - x, z^2 + y z + y^2"]);
    // This one is reducible modulo every prime.
    check("y^2 - x, z^4 - 10z^2 + 1", "", "xyz", &["y^2 - x, z^4 - 10z^2 + 1"]);
}

#[test]
fn containment_is_decided_where_the_initials_vanish() {
    // The chain of the curve (t^2, t^3, t^4 + t) vanishes on the whole z-axis.
    let curve = polys("y^2 - x^3, x z - x^3 - y, y z - x^2 y - x^2, (z - x^2)^2 - x", "xyz");
    let chain = polys("y^2 - x^3, x z - x^3 - y", "xyz");
    for (point, apart) in [("x, y, z", false), ("x, y, z - 1", true)] {
        let point = polys(point, "xyz");
        let mut expected = vec![chain.clone()];
        expected.extend(apart.then(|| point.clone()));
        expected.sort();
        assert_eq!(components(&union(&curve, &point), &[]), expected);
    }
}

/// Equations of the union, mixed so that they do not show their factors.
pub(crate) fn union(a: &[P], b: &[P]) -> Vec<P> {
    let mut products: Vec<P> = a.iter().flat_map(|f| b.iter().map(move |g| f * g)).collect();
    for i in 0..products.len() {
        products[i] = &products[i] + &products[(i + 1) % products.len()] * 2;
    }
    products
}

/// A chain in normal form in three variables that generates a prime ideal. Its first member is
/// irreducible by Eisenstein's criterion, and the others are linear.
fn random_prime(rng: &mut Rng, height: usize) -> Vec<P> {
    let first = 3 - height;
    let (var, degree) = (P::var(first), 1 + rng.below(2));
    let mut chain = vec![var.pow(degree) + random(rng, first, 1) * 2];
    let lower = if degree == 1 { first } else { first + 1 };
    chain.extend((first + 1..3).map(|var| P::var(var) + random(rng, lower, 1)));
    chain
}

#[test]
fn unions_of_known_components_come_back() {
    let mut rng = Rng::new(3);
    for heights in [[1, 2], [1, 3], [2, 2], [2, 3], [3, 3]].repeat(3) {
        let mut known = heights.map(|height| random_prime(&mut rng, height));
        let system = union(&known[0], &known[1]);
        known.sort();
        assert_eq!(components(&system, &[]), known);
    }
}

#[test]
fn embedded_and_repeated_components_are_dropped() {
    let mut rng = Rng::new(4);
    for height in [1, 2, 1, 2] {
        let known = random_prime(&mut rng, height);
        let inside = [known.clone(), vec![random(&mut rng, 3, 1)]].concat();
        assert_eq!(components(&union(&known, &inside), &[]), [known]);
    }
}

#[test]
fn finite_systems_agree_with_elimination() {
    // Four free variables take the system off the modular routes.
    let mut rng = Rng::new(5);
    for _ in 0..4 {
        let system = [2, 2, 2].map(|degree| random(&mut rng, 3, degree));
        let extra = P::var(7) - (3..7).map(P::var).product::<P>();
        let mut longer = components(&[&system[..], &[extra]].concat(), &[]);
        longer.iter_mut().for_each(|chain| chain.truncate(3));
        assert_eq!(components(&system, &[]), longer);
    }
}

#[test]
fn a_product_splits_over_a_tower_with_parameters() {
    let (mut rng, context) = (Rng::new(12), Context::new());
    for parameters in 0..3 {
        let top = parameters + 3;
        let root = |var: usize| P::var(var).pow(2) + random(&mut rng, var, 1) * 2;
        let tower: Vec<P> = (parameters..top).map(root).collect();
        let chain = AscendingChain::new(tower.clone()).unwrap();
        let mut factor = |degree| {
            let tail = chain.pseudo_remainder(&random(&mut rng, top, 2), &context).unwrap();
            P::var(top).pow(degree) + tail
        };
        let factors = [factor(1), factor(2)];
        let product = chain.pseudo_remainder(&(&factors[0] * &factors[1]), &context).unwrap();
        let known = factors.map(|factor| [&tower[..], &[factor]].concat());
        assert_eq!(components(&[&tower[..], &[product]].concat(), &[]), known);
    }
}

#[test]
fn components_of_several_dimensions_survive_swelling() {
    // Three general quadrics in four variables are too much for plain elimination.
    let mut rng = Rng::new(13);
    let curve = [2, 2, 2].map(|degree| random(&mut rng, 4, degree));
    let alone = components(&curve, &[]);
    assert_eq!(AscendingChain::new(alone[0].clone()).unwrap().ranks(), [(1, 8), (2, 1), (3, 1)]);
    for other in ["x - 1, y - 2, z, w - 3", "x - 1, y - 2, w - z", "y - x, w - z - 1"] {
        let other = polys(other, "xyzw");
        let mut known = vec![alone[0].clone(), other.clone()];
        known.sort();
        assert_eq!(components(&union(&curve, &other), &[]), known);
    }
}

#[test]
fn the_order_of_the_variables_changes_no_dimension() {
    let (mut rng, context) = (Rng::new(14), Context::new());
    for _ in 0..25 {
        let mut factor = || {
            if rng.below(4) == 0 { P::from(rng.signed(2)) } else { P::var(rng.below(4) as usize) }
        };
        let mut cubic = || factor() * factor() * factor() + factor() * factor() - factor();
        let system = [cubic(), cubic(), cubic()];
        let [forward, backward] = [0, 3].map(|mirror: usize| {
            let system = system.each_ref().map(|poly| poly.rename(|var| var ^ mirror));
            let chains = decompose(&system, &[], &context).unwrap();
            chains.iter().map(|chain| chain.polys().len()).collect::<Vec<_>>()
        });
        assert_eq!(forward, backward, "{system:?}");
    }
}

#[test]
fn cyclic_five_has_seventy_points_in_twenty_components() {
    let run = |start: usize, len: usize| (0..len).map(|i| P::var((start + i) % 5)).product::<P>();
    let mut system: Vec<P> = (1..5).map(|len| (0..5).map(|start| run(start, len)).sum()).collect();
    system.push(run(0, 5) - 1);
    let chains = decompose(&system, &[], &Context::new()).unwrap();
    let sizes =
        chains.iter().map(|chain| chain.ranks().iter().map(|rank| rank.1).product::<usize>());
    assert_eq!((chains.len(), sizes.sum::<usize>()), (20, 70));
}

#[test]
fn limits_and_cancellation_are_errors() {
    let context = Context::new();
    assert!(matches!(
        decompose(&[P::var(0).pow(1 << 30) - 1], &[], &context),
        Err(Error::Limit(_))
    ));
    context.cancel();
    assert_eq!(decompose(&polys("x", "x"), &[], &context), Err(Error::Cancelled));
}
