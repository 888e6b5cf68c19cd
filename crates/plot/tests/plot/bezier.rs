use luroth_plot::{Bezier, Cover};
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

#[test]
fn an_infinite_end_needs_a_finite_point() {
    let quarter = Bezier::between(&circle(), &[Some(1.into()), None], None, &context()).unwrap();
    assert_eq!(quarter.points, [[0, 1], [-1, 1], [-1, 0]].map(|p| p.map(Q::from)));
    let parabola = curve(&[&[0, 1], &[0, 0, 1], &[1]]);
    assert!(Bezier::between(&parabola, &[None, Some(0.into())], None, &context()).is_err());
}

#[test]
fn arcs_cover_the_window_and_stay_near_it() {
    let mut rng = Rng::new(2);
    let window = [[-2, 3], [-1, 2]].map(|range| range.map(Q::from));
    let holds = |point: &[Q], margin: i64| {
        let slack = |i: usize| (&window[i][1] - &window[i][0]) * margin / 100;
        (0..2).all(|i| &window[i][0] - slack(i) <= point[i] && point[i] <= &window[i][1] + slack(i))
    };
    for round in 0..30 {
        let forms = [(); 3].map(|()| (0..3 + round % 3).map(|_| rng.signed(9)).collect::<Vec<_>>());
        let map = curve(&forms.each_ref().map(Vec::as_slice));
        let at = |t: &Q| {
            let value = |poly: &P| poly.to_univariate(0).unwrap().eval_rational(t);
            let point = map.coordinates().iter().map(|f| {
                let below = value(f.denominator());
                (!below.is_zero()).then(|| value(f.numerator()) / below)
            });
            point.collect::<Option<Vec<_>>>()
        };
        let cover = Cover::new(&map, &[None, None], Some(&window), None, &context()).unwrap();
        assert!(cover.arcs.len() <= 8, "{forms:?}");
        for (ends, arc) in &cover.arcs {
            assert!(arc.weights.iter().all(|w| w.signum() > 0));
            let margin = if cover.overshoots { 2 } else { 0 };
            assert!((0..=4).all(|i| holds(&point_at(arc, &(Q::from(i) / 4)), margin)), "{forms:?}");
            for (end, point) in ends.iter().zip([arc.points.first(), arc.points.last()]) {
                assert!(end.as_ref().is_none_or(|t| at(t).as_ref() == point));
            }
        }
        let places = (-40..=40).map(|i| Q::from(i) / 8).chain([-9999, -20, 20, 9999].map(Q::from));
        for t in places.filter(|t| at(t).is_some_and(|point| holds(&point, -1))) {
            let reaches = |([from, to], _): &([Option<Q>; 2], _)| match (from, to) {
                (Some(from), Some(to)) if from > to => *from <= t || t <= *to,
                _ => from.as_ref().is_none_or(|a| *a <= t) && to.as_ref().is_none_or(|b| t <= *b),
            };
            assert!(cover.arcs.iter().any(reaches), "{forms:?} at {t}");
        }
    }
}

#[test]
fn a_circle_that_touches_its_window_is_four_quarters() {
    let window = [[-1, 1], [-1, 1]].map(|range| range.map(Q::from));
    let cover = Cover::new(&circle(), &[None, None], Some(&window), Some(3), &context()).unwrap();
    assert_eq!((cover.arcs.len(), cover.overshoots), (4, false));
    assert!(cover.arcs.iter().all(|(_, arc)| arc.points.len() == 4));
}
