use luroth_plot::Bezier;
use luroth_poly_core::{Error, Rng};

use super::*;

/// De Casteljau's algorithm on the weighted points.
fn point_at(bezier: &Bezier<Native>, u: &Q) -> Vec<Q> {
    let blend = |mut values: Vec<Q>| {
        while values.len() > 1 {
            values = values.windows(2).map(|v| &v[0] + (&v[1] - &v[0]) * u).collect();
        }
        values.remove(0)
    };
    let weights: Vec<Q> = bezier.weights.iter().cloned().map(Q::from).collect();
    let weighted =
        |axis: usize| bezier.points.iter().zip(&weights).map(|(p, w)| &p[axis] * w).collect();
    (0..bezier.points[0].len()).map(|axis| blend(weighted(axis)) / blend(weights.clone())).collect()
}

#[test]
fn the_control_points_give_back_the_curve() {
    let mut rng = Rng::new(1);
    for round in 0..20 {
        let [x, y] =
            [(); 2].map(|()| (0..2 + round % 5).map(|_| rng.signed(9)).collect::<Vec<_>>());
        let map = curve(&[&x, &y, &[3, 1, 1]]);
        let from = Q::from(rng.signed(9)) / 4;
        let to = &from + if round % 2 == 0 { 3 } else { -1 };
        let degree = (round % 3 == 0).then_some(8);
        let bezier = Bezier::new(&map, [from.clone(), to.clone()], degree, &context()).unwrap();
        assert!(degree.is_none_or(|degree| bezier.points.len() == degree + 1));
        let u = Q::from(2) / 7;
        let t = &from + (to - &from) * &u;
        let value = |poly: &P| poly.to_univariate(0).unwrap().eval_rational(&t);
        let expected =
            map.coordinates().iter().map(|f| value(f.numerator()) / value(f.denominator()));
        assert_eq!(point_at(&bezier, &u), expected.collect::<Vec<_>>());
    }
}

#[test]
fn a_half_circle_needs_degree_three() {
    let half = |degree| Bezier::new(&circle(), [(-1).into(), 1.into()], degree, &context());
    assert_eq!(half(None).unwrap().weights, [3, 1, 1, 3].map(Into::into));
    assert!(matches!(half(Some(2)), Err(Error::InvalidInput(_))));
    assert!(matches!(half(Some(usize::MAX)), Err(Error::Limit(_))));
}

#[test]
fn a_pole_is_refused() {
    let hyperbola = curve(&[&[0, 0, 1], &[1], &[0, 1]]);
    for ends in [[-1, 1], [0, 1], [1, 0], [2, 2]] {
        let bezier = Bezier::new(&hyperbola, ends.map(Q::from), None, &context());
        assert!(matches!(bezier, Err(Error::InvalidInput(_))));
    }
}
