//! Theorems 4 to 8 on curves that are proper by construction: their degrees are coprime.

use luroth_curves::PlaneCurve;
use luroth_poly_core::Integer;
use luroth_tracing::Parameter;

use super::*;

/// Proper maps, each with a substitution.
fn samples(degrees: &[&[usize]]) -> Vec<(Map, Function)> {
    let mut rng = Rng::new(4);
    let mut samples = Vec::new();
    for (degrees, index) in degrees.iter().flat_map(|degrees| (1..=3).map(move |i| (degrees, i))) {
        let coordinates: Vec<_> = degrees.iter().map(|&d| random_function(&mut rng, d)).collect();
        samples.push((map(&coordinates), random_function(&mut rng, index)));
    }
    samples
}

const PLANE: &[&[usize]] = &[&[1, 0], &[0, 1], &[1, 1], &[2, 1], &[2, 3], &[4, 3], &[2, 5]];
const OTHER: &[&[usize]] = &[&[1], &[2, 3, 4], &[0, 3, 2], &[2, 2, 2, 3]];

fn traced(proper: &Map, inner: &Function) -> Curve {
    Curve::new(&after(proper, inner), &context()).unwrap()
}

#[test]
fn the_index_is_multiplicative() {
    let mut rng = Rng::new(5);
    for (proper, inner) in samples(&[PLANE, OTHER].concat()) {
        let once = traced(&proper, &inner);
        assert_eq!(once.tracing_index(), inner.degree(0));
        let again = traced(once.map(), &random_function(&mut rng, 2));
        assert_eq!(again.tracing_index(), 2 * once.tracing_index());
    }
}

#[test]
fn the_fibre_polynomial_is_the_gcd_of_the_differences() {
    for (proper, inner) in samples(PLANE) {
        let curve = traced(&proper, &inner);
        let difference = |f: &Function| {
            let (above, below) = (f.numerator(), f.denominator());
            above * below.rename(|_| 1) - below * above.rename(|_| 1)
        };
        let differences: Vec<P> = curve.map().coordinates().iter().map(difference).collect();
        assert_eq!(curve.fibre_polynomial(), P::gcd_all(&differences).primitive());
    }
}

#[test]
fn the_equation_has_the_predicted_degrees_and_the_resultant_is_its_power() {
    for (proper, inner) in samples(PLANE) {
        let curve = traced(&proper, &inner);
        let equation = curve.implicit_equation(&context()).unwrap();
        assert_eq!(curve.proper_degrees(), [equation.degree(1), equation.degree(0)]);
        assert_eq!(curve.degree(), equation.total_degree());
        assert_eq!(equation.factor(&context()).unwrap(), [(equation.clone(), 1)]);
        let [first, second] = [0, 1].map(|i| {
            let f = &curve.map().coordinates()[i];
            f.denominator().rename(|_| 2) * P::var(i) - f.numerator().rename(|_| 2)
        });
        let resultant = first.resultant(&second, 2, &context()).unwrap().primitive();
        assert_eq!(resultant, equation.pow(inner.degree(0) as u64));
    }
}

#[test]
fn the_proper_map_is_small_and_gives_back_the_input() {
    let height = |map: &Map| map.to_common_denominator().iter().map(P::height_bits).max().unwrap();
    let bloat = over(poly(&[1009, 9973]), poly(&[-77, 3001]));
    for (proper, inner) in samples(&[PLANE, OTHER].concat()) {
        let curve = traced(&after(&proper, &bloat), &inner);
        let parts = curve.proper(&context()).unwrap();
        assert_eq!(after(&parts.outer(), &parts.inner()), *curve.map());
        assert_eq!(parts.index(), inner.degree(0));
        assert!(height(&parts.outer()) <= height(&proper) + 1, "{proper:?}");
    }
}

#[test]
fn the_relation_holds_and_is_linear_for_a_proper_map() {
    let mut samples = samples(&[PLANE, OTHER].concat());
    // No two of these coordinates determine t.
    samples.push((map(&[6, 10, 15].map(|power| P::var(0).pow(power).into())), Function::var(0)));
    for (proper, inner) in samples {
        let curve = traced(&proper, &inner);
        let coordinates = curve.map().coordinates();
        let inversion = curve.inversion(&context()).unwrap();
        assert_eq!(inversion.relation.degree(coordinates.len()), inner.degree(0));
        let graph = [coordinates, &[Function::var(0)]].concat();
        assert_eq!(Function::from(inversion.relation).compose(&graph), Ok(Function::default()));
        let back = inversion.inverse.map(|inverse| inverse.compose(coordinates).unwrap());
        assert_eq!(back, curve.is_proper().then(|| Function::var(0)));
    }
}

#[test]
fn a_parameter_is_listed_just_if_its_fibre_is_unusual() {
    // Products of few linear forms make singular and stationary parameters small integers.
    let mut rng = Rng::new(6);
    for round in 0..24 {
        let mut product = |n: usize| (0..n).map(|_| poly(&[rng.signed(2), 1])).product::<P>();
        let coordinates: Vec<_> =
            (0..2 + round % 2).map(|i| over(product(2 + i), product(round % 3))).collect();
        let inner = Function::from(product(1 + round % 4 / 2));
        let Ok(curve) = Curve::new(&after(&map(&coordinates), &inner), &context()) else {
            continue;
        };
        let families = curve.exceptional_parameters(&context()).unwrap();
        for t in -4..=4 {
            let fibre = curve.fibre_through(&Parameter::Finite(t.into()), &context()).unwrap();
            let mut listed =
                families.iter().filter(|f| f.polynomial.eval(&Integer::from(t)).is_zero());
            assert_eq!(listed.next().map_or(curve.tracing_index(), |f| f.count), fibre.count());
            assert_eq!(listed.next(), None);
        }
    }
}

#[test]
fn a_general_curve_has_all_its_nodes() {
    let mut rng = Rng::new(7);
    let forms = [(); 4].map(|()| random_poly(&mut rng, 5));
    let exceptions = |forms: &[P], inner: &Function| {
        let curve = traced(&Map::from_common_denominator(1, forms).unwrap(), inner);
        let families = curve.exceptional_parameters(&context()).unwrap().into_iter();
        families.map(|family| (family.polynomial.degree(), family.count)).collect::<Vec<_>>()
    };
    assert_eq!(exceptions(&forms[..3], &Function::var(0)), [(12, 2)]);
    assert_eq!(exceptions(&forms[..3], &poly(&[0, 0, 1]).into()), [(0, 1), (1, 1), (24, 4)]);
    assert_eq!(exceptions(&forms, &Function::var(0)), []);
}

#[test]
fn stationary_values_thin_out_the_fibre_of_a_node() {
    // The node's parameters are ±√2, and those are the stationary values of t/2 + 1/t.
    let cubic = map(&[poly(&[-2, 0, 1]).into(), poly(&[0, -2, 0, 1]).into()]);
    let both = traced(&cubic, &over(poly(&[2, 0, 1]), poly(&[0, 2])));
    let families = both.exceptional_parameters(&context()).unwrap();
    assert!(families.iter().all(|family| family.count == 2));
    // Here the node's parameters are 0 and 1, and only 0 is a stationary value of t².
    let cubic = map(&[poly(&[0, -1, 1]).into(), poly(&[0, 0, -1, 1]).into()]);
    let families =
        traced(&cubic, &poly(&[0, 0, 1]).into()).exceptional_parameters(&context()).unwrap();
    assert!(
        families.iter().any(|f| f.count == 3 && f.polynomial == ZPoly::from_ints(&[0, -1, 0, 1]))
    );
}

#[test]
fn parametrizing_the_equation_gives_the_curve_back() {
    for (proper, inner) in samples(PLANE) {
        let curve = traced(&proper, &inner);
        let equation = curve.implicit_equation(&context()).unwrap();
        let components = PlaneCurve::new(&equation).unwrap().components(&context()).unwrap();
        let found = components[0].parametrize(&context()).unwrap();
        let coordinates = found.parametrization().unwrap().coordinates(&context()).unwrap();
        let again = super::curve(&coordinates);
        assert!(again.is_proper());
        assert_eq!(again.proper_degrees(), curve.proper_degrees());
        assert_eq!(again.implicit_equation(&context()).unwrap(), equation);
    }
}
