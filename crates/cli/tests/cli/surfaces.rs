//! What the command adds to the library's work on surfaces.

use serde_json::json;

use crate::luroth;

#[test]
fn projective_coordinates_keep_their_order_when_the_last_is_zero() {
    let answer = luroth(&["simplify", "--json", "(s + t^2 : t : 1 : 0)"]).json();
    assert_eq!((&answer["degree"], &answer["parametrization"][3]), (&json!(1), &json!("0")));
}

#[test]
fn a_wrong_number_of_parameters_is_named() {
    luroth(&["simplify", "(a : b : c : d)"]).assert_fails(2, "three parameters, not 4");
    luroth(&["base-points", "(a, b, c)"]).assert_fails(2, "two parameters, not 3");
}

#[test]
fn the_degree_of_an_improper_map_is_called_an_upper_bound() {
    let text = luroth(&["base-points", "(s^2, t, s^2*t)"]).stdout;
    assert!(text.contains("2 to 1 onto a surface of degree 2") && text.contains("upper bound"));
}
