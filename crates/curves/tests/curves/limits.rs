//! A few terms of huge degree are refused before they are laid out densely.

use luroth_poly_core::{Error, Result};

use crate::support::*;

fn is_limit<T>(result: Result<T>) -> bool {
    matches!(result, Err(Error::Limit(_)))
}

#[test]
fn huge_degrees_make_no_curve() {
    let [x, y, a] = [0, 1, 2].map(P::var);
    let huge = 2_000_000_000;
    let wide_rows = x.pow(10_000_000) * (&y + 1) + 1;
    for equation in [x.pow(huge) + &y, y.pow(huge) + &x, wide_rows] {
        assert!(is_limit(Curve::new(&equation)));
    }
    assert!(is_limit(Curve::over(&field("a^2 - 2"), &(a.pow(huge) * x + y))));
}

#[test]
fn a_high_degree_is_refused_where_its_square_would_be_held() {
    let ([x, y], context) = ([0, 1].map(P::var), context());
    let fermat = Curve::new(&(x.pow(100_000) + y.pow(100_000) - 1)).unwrap();
    assert!(is_limit(fermat.components(&context)));
    assert!(is_limit(fermat.singularities(&context)));
    assert!(is_limit(fermat.adjoints(2, &context)));

    // A graph needs no such room until it is parametrized.
    let graph = only_component(&Curve::new(&(x.pow(100_000) + &x - y)).unwrap());
    assert_eq!(graph.genus(&context), Ok(0));
    assert!(is_limit(graph.parametrize(&context)));
    assert!(is_limit(graph.pencil(&Default::default(), &context)));
    assert!(is_limit(graph.curve().adjoints(2, &context)));
}
