//! Maps in several parameters.

use crate::luroth;

#[test]
fn a_failed_search_for_a_proper_map_exits_with_1() {
    // The cubic x² + y² = z(z + 1)(z + 4) has two real parts, so it is not rational.
    let cubic = "(u*((u^2 - 2)(1 - v^2) - 6u*v) : u*(2v*(u^2 - 2) + 3u*(1 - v^2)) : \
                 u^2*(1 + v^2) : 1 + v^2)";
    let run = luroth(&["proper", cubic, "--json"]);
    assert_eq!(run.status, 1);
    assert_eq!(run.json().get("parametrization"), Some(&serde_json::Value::Null));
}

#[test]
fn the_chart_of_a_projective_map_is_named() {
    for command in ["image", "index", "fibre", "bezier"] {
        let run = luroth(&[command, "(s^2 - t^2 : 2s*t : s^2 + t^2)"]);
        assert!(run.stdout.contains("at t = 1"), "{run:?}");
    }
}
