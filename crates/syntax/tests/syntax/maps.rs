use luroth_poly_core::Result;
use luroth_syntax::{Map, Printer, Reader, Style};

use crate::{B, assert_refused};

pub(crate) fn read(text: &str) -> Result<Map<B>> {
    Reader::new().map(text)
}

pub(crate) fn printed(text: &str) -> String {
    let map = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let printer = Printer::new(Style::Plain, &map.parameters);
    let values = map.map.coordinates().iter().map(|value| printer.function(value));
    Vec::from_iter(map.coordinates.iter().zip(values).map(|(x, value)| format!("{x} = {value}")))
        .join(", ")
}

#[test]
fn every_notation_gives_the_node() {
    for text in [
        "x = t^2 - 1, y = t^3 - t",
        "y = t^3 - t; x = t^2 - 1;",
        "x = t^2\n  - 1\ny = t^3 -\n t\n",
        "x := t^2-1: y := t^3-t:",
        "x(t) = t² − 1, y(t) = t(t² − 1).",
        "{x -> t^2 - 1, y -> t^3 - t}",
        "{x == t^2 - 1, y == t^3 - t}",
        "P := [t^2-1,t^3-t];",
        "P(t) = (t^2 - 1, t^3 - t)",
        "(x, y) = (t^2 - 1, t^3 - t)",
        "t ↦ (t^2 - 1, t^3 - t)",
        "t^2 - 1, t^3 - t",
        "[Eq(x, t**2 - 1), Eq(y, Poly(t**3 - t, t))]",
        "ideal I = t2-1,t3-t;",
        "(t^2 - 1 : t^3 - t : 1)",
        "(t^2 u - u^3 : t^3 - t u^2 : u^3)",
        "(t - 1/t : t^2 - 1 : 1/t)",
        r"\begin{cases} x = t^2 - 1 \\ y = t^3 - t \end{cases}",
        r"\left\{ \begin{array}{l} x &= t^2 - 1, \\ y &= t^3 - t. \end{array} \right.",
        r"$x = t^2 - 1 \quad y = t^3 - t$",
    ] {
        assert_eq!(printed(text), "x = t^2 - 1, y = t^3 - t", "{text}");
    }
}

#[test]
fn coordinates_avoid_the_parameters() {
    assert_eq!(printed("(x, x^2)"), "X = x, Y = x^2");
    assert_eq!(printed("(t, 2, 3, 4, 5)"), "x1 = t, x2 = 2, x3 = 3, x4 = 4, x5 = 5");
    assert_eq!(read("(v, u, t10, t1, t2)").unwrap().parameters, ["t1", "t2", "t10", "u", "v"]);
}

#[test]
fn forms_are_kept_as_given() {
    let forms = |text| read(text).unwrap().forms.unwrap();
    let shared = forms("(s^2 : s t : s u/2)");
    let printer = Printer::new(Style::Plain, &shared.variables);
    assert_eq!(printer.projective(&shared.polynomials), "(2*s^2 : 2*s*t : s*u)");
    assert_eq!(shared.degree(), Some(2));
    assert_eq!(forms("(s^2 : t : u : s t)").degree(), None);
    assert_eq!(printed("(s : t : u : 0)"), "x = s, y = t, z = 0");
}

#[test]
fn circular_functions_go_by_half_angles() {
    assert_eq!(printed("(cos t, Sin[t])"), "x = (-t^2 + 1)/(t^2 + 1), y = 2*t/(t^2 + 1)");
    assert!(read("(cos t, sin t)").unwrap().notes[0].contains("tan(t/2)"));
    for (left, right) in [
        (r"(\cos 3t, \sin(-2t))", "(4cos^3 t - 3cost, -2 sin t cos t)"),
        ("(sin(u + v), tan u)", "(sin u cos v + cos(u) sin(v), sin(u)/cos(u))"),
        ("(u cos θ, sec(θ)^2)", "(u/sec θ, 1 + cot(θ)^-2)"),
    ] {
        assert_eq!(printed(left), printed(right));
    }
}

#[test]
fn two_readings_and_mistakes_are_refused() {
    for (text, cause) in [
        ("(cos t, sin t, t)", "also used as an angle"),
        ("(cos t^2, 1)", "write brackets"),
        ("(sin^-1 t, 1)", "inverse function"),
        ("(sinh t, t)", "not algebraic"),
        ("(sqrt(2) t, t)", "irrational"),
        ("(1,5t, t^2)", "decimal comma"),
        ("x = t2, y = t3", "--vars t"),
        ("x = t, y = x^2", "both a coordinate and a parameter"),
        ("x = t, x = 2", "twice"),
        ("x = t, t^2", "expected a coordinate"),
        ("x^2 + y^2 = 1", "expected a coordinate"),
        ("(s : t, u)", "expected `:`"),
        ("(t,, t)", "expected an expression"),
        ("(0 : 0)", "all be zero"),
    ] {
        assert_refused(text, read(text), cause);
    }
}
