//! What the command adds to the library's work on plane curves.

use serde_json::{Value, json};

use crate::luroth;

#[test]
fn a_point_may_use_any_constants() {
    for (curve, point, is_least) in [
        (&["sqrt(6)*x*y = 6"][..], "sqrt(2), sqrt(3)", Value::Null),
        (&["x^2 + y^2 = 5"], "sqrt(8), sqrt(-3)", Value::Null),
        (&["p^2 + q^2 = X^2", "--field", "X^3 - 2"], "X,0", json!(true)),
    ] {
        let answer = luroth(&[&["parametrize", "--json", "--point", point], curve].concat()).json();
        assert_eq!(answer["components"][0]["field_is_least"], is_least, "{point}");
    }
    luroth(&["parametrize", "x^2 + y^2 = 1", "--point", "1)+(0,0"]).assert_fails(2, "not a number");
}

#[test]
fn polynomials_come_from_the_modular_method() {
    let by =
        |method| luroth(&["parametrize", "y^2 = x^3 + x^2", "--polynomial", "--method", method]);
    assert_eq!(by("modular").status, 0);
    by("pencil").assert_fails(2, "--method modular");
}

#[test]
fn real_points_say_for_which_root_they_are() {
    let family = |arguments: &[&str]| {
        luroth(&[&["singularities", "--json"], arguments].concat()).json()["families"][0].clone()
    };
    let principal = family(&["y^2 = (x - sqrt(2))^3"]);
    assert_eq!(principal["real_points"].as_array().unwrap().len(), 1);
    assert!(principal["real_points"][0][0].as_f64().unwrap() > 1.4);
    let both = family(&["y^2 = (x - a)^3", "--field", "a^2 - 2"]);
    for i in 0..2 {
        assert_eq!(both["real_points"][i][0].as_f64().unwrap(), both["real_generators"][i]);
    }
}
