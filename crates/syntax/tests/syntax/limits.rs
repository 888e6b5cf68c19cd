use luroth_poly_core::{Context, Error};
use luroth_syntax::{Limits, Reader};

use crate::B;

#[test]
fn each_limit_is_named() {
    let many = Vec::from_iter((1..100).map(|i| format!("x_{i}"))).join(" + ");
    let fractions = Vec::from_iter((1..10).map(|i| format!("1/(x^500 + {i})"))).join(" + ");
    for (text, flag) in [
        (" ".repeat(9 << 20), "--max-input"),
        ("(".repeat(100_000), "--max-nesting"),
        ("1^".repeat(100_000) + "1", "--max-nesting"),
        ("x^99999999999999999999".into(), "--max-exponent"),
        ("9^9^9^9*x".into(), "--max-exponent"),
        ("1e999999999*x".into(), "--max-exponent"),
        ("(9^99999)^99999".into(), "--max-expansion"),
        ("(x + y + z + 1)^900".into(), "--max-expansion"),
        ("(x + y + 1)^500 * (x - y + 2)^500".into(), "--max-expansion"),
        ("(x + y + 1)^500 + ".repeat(100) + "1", "--max-expansion"),
        ("x+".repeat(1 << 20), "--max-expansion"),
        (many, "--max-variables"),
        ("(x^100)^100".into(), "--max-degree"),
        (fractions, "--max-degree"),
    ] {
        let result = Reader::new().function::<B>(&text).map(drop);
        assert!(
            matches!(&result, Err(Error::Limit(cause)) if cause.contains(flag)),
            "{flag}: {result:?}"
        );
    }
}

#[test]
fn the_limits_cover_rewritten_input() {
    let doubling = Vec::from_iter((1..60).map(|i| format!("f{i} = f{0}*f{0}", i - 1))).join("; ");
    let roots = Vec::from_iter((1..10).map(|i| format!("sqrt(x + {i})"))).join(" + ");
    for (text, limit) in [
        ("(cos(1000000 t), sin t)".into(), "--max-degree"),
        ("(cosh(t/100000), sinh t)".into(), "--max-degree"),
        ("(cos(t + pi/1001), sin t)".into(), "denominator"),
        ("(t^(1/200), t^1000)".into(), "--max-degree"),
        ("r = cos(1001 θ/1000)".into(), "--max-degree"),
        ("r^2 = cos(400 θ)".into(), "--max-"),
        ("y = x^0.333".into(), "indices"),
        (format!("y = {roots}"), "indices"),
        ("y^1000 = x^(1/200)".into(), "--max-degree"),
        (format!("f0 = x + y; {doubling}; Curve(f59)"), "--max-expansion"),
        ("ring r = 0, (x(1..99999999)), dp; x(1)".into(), "--max-variables"),
    ] {
        let reader = Reader::new().with_constants(&[""; 0]);
        let results = [reader.map::<B>(&text).map(drop), reader.curve::<B>(&text).map(drop)];
        let is_named =
            |result: &_| matches!(result, Err(Error::Limit(cause)) if cause.contains(limit));
        assert!(results.iter().any(is_named), "{text}: {results:?}");
    }
}

#[test]
fn limits_are_exact_and_adjustable() {
    let nested = |depth| format!("{}x{}", "(1 + x*".repeat(depth), ")".repeat(depth));
    let mut limits = Limits::default();
    assert!(Reader::new().function::<B>(&nested(limits.nesting)).is_ok());
    assert!(Reader::new().function::<B>(&nested(limits.nesting + 1)).is_err());
    limits.degree = 5000;
    let reader = Reader::new().with_limits(limits);
    assert_eq!(reader.polynomial::<B>("x^5000").unwrap().total_degree(), 5000);
    assert!(reader.polynomial::<B>("x^5001").is_err());
}

#[test]
fn a_cancelled_context_stops_the_expansion() {
    let context = Context::new();
    context.cancel();
    let result = Reader::new().with_context(&context).polynomial::<B>("(x + 1)^9");
    assert_eq!(result, Err(Error::Cancelled));
}
