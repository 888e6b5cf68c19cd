//! Each command with each description of its subject, and answers in the user's terms.

use luroth_api::report::Drawing;
use luroth_api::{Bezier, Genus, Implicitize, Index, Input, InputKind, Invert, Plot, Simplify};
use serde_json::json;

#[test]
fn a_command_on_curves_takes_any_description() {
    for text in [
        "x = t^2 - 1, y = t^3 - t",
        "bezier (0, 0) (-4/3, 4/3) (-4/3, -4/3) (0, 0)",
        "r^2 cos^3 θ = -r cos 2θ",
        "r = -cos(2θ)/cos(θ)^3",
        "y = x sqrt(x + 1)",
        "(t, t sqrt(t + 1))",
    ] {
        let component = Genus::new(text).run().unwrap().report.components.remove(0);
        assert_eq!(
            (component.curve.equation.expanded(), component.genus),
            ("x^3 + x^2 - y^2".into(), 0),
            "{text}"
        );
    }
    let parabola = Genus::new("x = a*t^2, y = 2*sqrt(2)*a*t").run().unwrap().json();
    assert_eq!(parabola["input"]["equation"], "y^2 - 8*a*x");
    assert_eq!(parabola["input"]["given"]["parameters"], json!(["t"]));
    assert_eq!(Genus::new("(t, t^2, t^3)").run().unwrap().components[0].degree, 3);
    assert!(Genus::new("(s, t, s*t)").run().unwrap_err().message().contains("3 expressions"));
}

#[test]
fn a_command_on_maps_takes_a_rational_curve() {
    let answer = Invert::new("y^2 = x^3 + x^2").run().unwrap();
    assert_eq!(answer.inverse.as_ref().unwrap().to_string(), "t = y/x");
    assert_eq!(Index::new("x^2 + y^2 = 3").run().unwrap().index, 1);
    for (text, cause) in
        [("y^2 = x^3 + 1", "genus 1"), ("x^2 = y^2", "2 components"), ("x^2 = 2y^2", "conjugate")]
    {
        assert!(Invert::new(text).run().unwrap_err().message().contains(cause), "{text}");
    }
}

#[test]
fn implicitize_takes_equations() {
    for (input, equation, dimension) in [
        (Input::from("r^2 = 2cos 2θ"), "x^4 + 2*x^2*y^2 + y^4 - 2*x^2 + 2*y^2", 1),
        (Input::from("(x^2 - y)^2 = 0"), "x^2 - y", 1),
        (Input::from("z = a sqrt(x^2 + y^2)"), "a^2*x^2 + a^2*y^2 - z^2", 2),
        (Input::from("x^2 + y^2 = 1").with_kind(InputKind::Surface), "x^2 + y^2 - 1", 2),
        (Input::from("x(t) = a cosh t, y(t) = b sinh t"), "b^2*x^2 - a^2*y^2 - a^2*b^2", 1),
    ] {
        let answer = Implicitize::new(input).run().unwrap();
        assert_eq!((answer.chain[0].expanded(), answer.dimension), (equation.into(), dimension));
    }
    let graph = Implicitize::new("y = x^2").run().unwrap();
    assert!(graph.chain.is_empty());
    assert_eq!(graph.json()["second_reading"]["equations"], json!(["x^2 - y"]));
}

#[test]
fn text_has_new_letters_and_json_the_old() {
    let answer = Invert::new("x = cos θ, y = sin θ").run().unwrap();
    assert!(
        answer
            .to_string()
            .contains("Here t = tan(theta/2).\n\nThe map is proper. Its inverse is\n  t = ")
    );
    assert!(answer.latex().contains(r"Here $t = \tan\left(\frac{\theta}{2}\right)$."));
    assert_eq!(answer.json()["inverse"], json!({ "theta": "y/(x + 1)" }));
    assert_eq!(answer.json()["input"]["substitutions"], json!({ "theta": "tan(theta/2)" }));
    let text = Simplify::new("x = s + t^2, y = t, z = (s + t^2)^2").run().unwrap().to_string();
    assert!(
        text.contains("z = S^2") && text.contains("S = t^2 + s") && text.contains("t = T"),
        "{text}"
    );
}

#[test]
fn bezier_follows_the_range() {
    let points =
        |request: Bezier| request.run().unwrap().json()["points"].to_string().replace('"', "");
    assert_eq!(points(Bezier::new("(cos t, sin t), pi <= t <= 3pi/2")), "[[-1,0],[-1,-1],[0,-1]]");
    let mut backwards = Bezier::new("(cos t, sin t)");
    backwards.interval = Some("180°, 90°".into());
    assert_eq!(points(backwards), "[[-1,0],[-1,1],[0,1]]");
    let arcs = Bezier::new("y = x^2, -1 <= x <= 2").run().unwrap().json()["arcs"].clone();
    assert_eq!(arcs[0]["points"], json!([["-1", "1"], ["1/2", "-2"], ["2", "4"]]));
}

/// The window, as left, right, bottom and top, and the marks.
fn picture(text: &str) -> ([f64; 4], Vec<[f64; 2]>) {
    let Drawing::Picture { window: [x, y], marks, .. } =
        Plot::new(text).run().unwrap().report.drawing
    else {
        panic!("{text} gave a mesh");
    };
    ([x[0], x[1], y[0], y[1]], marks.iter().map(|mark| mark.position).collect())
}

#[test]
fn a_picture_is_of_the_part_that_was_typed() {
    for (text, extent) in [
        ("y = sqrt(16 - x^2)", [-4.0, 4.0, 0.0, 4.0]),
        ("(-sqrt(16 - t^2), t)", [-4.0, 0.0, -4.0, 4.0]),
        ("sqrt(x) + sqrt(y) = 2", [0.0, 4.0, 0.0, 4.0]),
        ("x^2 + y^2 = 16, x > 0, y < 0", [0.0, 4.0, -4.0, 0.0]),
        ("r^2 = 16 + 0 cos θ, 0 <= θ <= pi", [-4.0, 4.0, -4.0, 4.0]),
        ("(4cos t, 4sin t), pi/2 <= t <= pi", [-4.0, 0.0, 0.0, 4.0]),
    ] {
        let window = picture(text).0;
        assert!(window.iter().zip(extent).all(|(a, b)| (a - b).abs() < 1.0), "{text}: {window:?}");
    }
    assert_eq!(picture("x^2 + y^2 = x^2 y^2").1, [[0.0, 0.0]]);
    assert!(picture("1/x^2 + 1/y^2 = 1").1.is_empty());
    assert_eq!(picture("|x| + |y| = 1, y >= 1/2").1, [[0.0, 1.0]]);
}

#[test]
fn a_new_parametrization_does_not_take_the_new_letter() {
    let text = luroth_api::Parametrize::new("x = 2cos t, y = sin t").run().unwrap().to_string();
    let (given, found) = text.split_once("The parameter below is a new one.").unwrap();
    assert!(given.contains("u = tan(t/2)") && found.contains("y = 2*t/(t^2 + 1)"), "{text}");
}
