//! The partition of the parameter line, against counting real roots directly.

use std::ops::Bound;

use luroth_tracing::{Cut, Parameter};

use super::*;

/// Checks both counts on every piece, at its middle and just inside its ends.
fn check(function: &Function, ends: [Option<Q>; 2]) -> Vec<Cut<Native>> {
    let line = curve(std::slice::from_ref(function));
    let [from, to] = ends.clone().map(|end| end.map_or(Bound::Unbounded, Bound::Included));
    let pieces = line.real_tracing((from, to), &context()).unwrap().pieces;
    let place = |cut: &Option<Cut<Native>>| cut.as_ref().map(Cut::approximation);
    assert_eq!([place(&pieces[0].from), place(&pieces[pieces.len() - 1].to)], ends);
    assert!(pieces.windows(2).all(|pair| place(&pair[0].to) == place(&pair[1].from)));
    for piece in &pieces {
        let from = place(&piece.from).unwrap_or(Q::from(-1000));
        let to = place(&piece.to).unwrap_or(Q::from(1000));
        assert!(from < to);
        for share in [1, 499, 1008] {
            let t = &from + (&to - &from) * share / 1009;
            let fibre = line.fibre_through(&Parameter::Finite(t), &context()).unwrap();
            let inside = fibre.real.iter().filter(|root| {
                ends[0].as_ref().is_none_or(|from| root.cmp_rational(from).is_gt())
                    && ends[1].as_ref().is_none_or(|to| root.cmp_rational(to).is_lt())
            });
            assert_eq!(
                (piece.count, piece.count_inside),
                (fibre.real_count(), inside.count()),
                "{function:?}"
            );
        }
    }
    pieces.into_iter().filter_map(|piece| piece.to).collect()
}

#[test]
fn counts_match_the_real_roots() {
    let mut rng = Rng::new(8);
    let intervals = [[None, None], [Some(-1), Some(2)], [Some(0), None], [None, Some(1)]];
    for round in 0..48 {
        let function = random_function(&mut rng, 1 + round % 6);
        check(&function, intervals[round / 12].map(|end| end.map(Q::from)));
    }
}

#[test]
fn equal_stationary_values_and_multiple_poles_are_found() {
    let chebyshev = poly(&[0, 5, 0, -20, 0, 16]);
    assert_eq!(check(&chebyshev.clone().into(), [None, None]).len(), 6);
    check(&over(P::one(), chebyshev.pow(2)), [None, None]);
    check(&over(chebyshev.pow(2) + 1, chebyshev), [Some(0.into()), Some(1.into())]);
}

#[test]
fn values_that_agree_to_forty_digits_are_told_apart() {
    let wells = poly(&[-2, 0, 1]).pow(2) * P::from(10).pow(40) + P::var(0);
    let line = curve(&[wells.into()]);
    let pieces = line.real_tracing(.., &context()).unwrap().pieces;
    assert_eq!(
        pieces.iter().map(|piece| piece.count).collect::<Vec<_>>(),
        [2, 4, 2, 2, 4, 4, 4, 2]
    );
}

#[test]
fn cuts_of_high_degree_are_named_by_a_partner() {
    let roots: P = (-5..=5).map(|root| poly(&[root, 2])).product();
    let cuts = check(&over(roots, poly(&[7, 1, 3])), [None, None]);
    assert!(cuts.iter().any(|cut| matches!(cut, Cut::Partner { .. })));
}
