//! The marks of a picture, which come from two methods.

use serde_json::Value;

use crate::luroth;

/// The rounded position of each mark, and whether it is isolated.
fn marks(input: &str) -> Vec<([i64; 2], bool)> {
    let answer: Value = serde_json::from_str(&luroth(&["plot", input, "--json"]).stdout).unwrap();
    let mark = |mark: &Value| {
        let position =
            [0, 1].map(|i| (mark["position"][i].as_f64().unwrap() * 100.0).round() as i64);
        (position, mark["isolated"].as_bool().unwrap())
    };
    let mut marks = Vec::from_iter(answer["marks"].as_array().unwrap().iter().map(mark));
    marks.sort_unstable();
    marks
}

#[test]
fn every_real_singular_point_is_marked_once() {
    let crossings = [([-141, -141], false), ([141, 141], false)];
    assert_eq!(marks("(x^2 + y^2 - 4)(x - y)"), crossings);
    assert_eq!(marks("(x^2 + y^2 - 4)^2 (x - y)^3"), crossings);
    assert_eq!(marks("(x - 1)(y - 2)"), [([100, 200], false)]);
    assert_eq!(marks("(x - 1)(y^3 - x)"), [([100, 100], false)]);
    assert_eq!(marks("((x - 1)^2 + (y - 2)^2)(x + y)"), [([100, 200], true)]);
    assert_eq!(marks("2x^4 - 3x^2y + y^2 - 2y^3 + y^4"), [([0, 0], false), ([0, 100], false)]);
    assert_eq!(marks("(t^2 + 1, t^3 + t)"), [([0, 0], true)]);
    // A vertical inflection also makes a double root of the discriminant.
    assert_eq!(marks("y^3 = x"), []);
}
