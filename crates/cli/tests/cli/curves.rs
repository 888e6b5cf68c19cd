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

#[test]
fn trigonometric_answers_are_the_usual_ones_and_read_back() {
    for (curve, constants, expected) in [
        ("(x - 3)^2 + (y + 2)^2 = 25", "", "x = 3 + 5*cos(t), y = -2 + 5*sin(t)"),
        ("2x^2 + 3y^2 = 1", "", "x = sqrt(2)*cos(t)/2, y = sqrt(3)*sin(t)/3"),
        ("x^2/a^2 + y^2/b^2 = 1", "a,b", "x = a*cos(t), y = b*sin(t)"),
        ("(x - h)^2 + y^2 = a", "a,h", "x = h + sqrt(a)*cos(t), y = sqrt(a)*sin(t)"),
        ("(x^2 + y^2 - 1)^3 + 27x^2y^2 = 0", "", "x = cos(t)^3, y = sin(t)^3"),
        ("(x^2 + y^2 - 4)^3 = 108y^2", "", "x = 3*cos(t) - cos(3*t), y = 3*sin(t) - sin(3*t)"),
        ("(2x^2 - 1)^2 + (4y^3 - 3y)^2 = 1", "", "x = cos(3*t), y = sin(2*t)"),
        (
            "(x^2 + y^2)^2 = x^2 - y^2",
            "",
            "x = cos(t)/(sin(t)^2 + 1), y = cos(t)*sin(t)/(sin(t)^2 + 1)",
        ),
    ] {
        let flag = ["--constants", constants];
        let flag = &flag[..if constants.is_empty() { 0 } else { 2 }];
        let text = luroth(&[&["parametrize", "--trigonometric", curve], flag].concat()).stdout;
        let lines =
            text.lines().map(str::trim).filter(|l| l.starts_with("x = ") || l.starts_with("y = "));
        assert_eq!(Vec::from_iter(lines).join(", "), expected);
        let equation = |text| {
            let answer = luroth(&[&["genus", "--json", text], flag].concat()).json();
            answer["components"][0]["equation"].clone()
        };
        assert_eq!(equation(expected), equation(curve));
    }
}

#[test]
fn a_trigonometric_answer_adds_keys_or_says_why_not() {
    let ask = |curve| luroth(&["parametrize", "--trigonometric", "--json", curve]);
    let circle = &ask("x^2 + y^2 = 2").json()["components"][0];
    assert_eq!(circle["trigonometric"]["parametrization"], json!({ "x": "a*c", "y": "a*s" }));
    assert_eq!(
        [&circle["trigonometric"]["field"], &circle["field"]],
        [&json!("a^2 - 2"), &Value::Null]
    );
    let parabola = ask("y = x^2");
    let component = &parabola.json()["components"][0];
    assert_eq!((parabola.status, &component["not_trigonometric"]), (1, &json!("unbounded")));
    assert_eq!(component["parametrization"], json!({ "x": "t", "y": "t^2" }));
}

#[test]
fn singular_points_of_a_map_have_their_parameters() {
    let parameters = |arguments: &[&str]| {
        let answer = luroth(&[&["singularities", "--json"], arguments].concat()).json();
        answer["families"][0]["parameters"].clone()
    };
    assert_eq!(
        parameters(&["x = 3u/(1 + u^3), y = 3u^2/(1 + u^3)"]),
        json!({ "polynomial": "u", "infinity": true, "values": ["0"], "real": [[0.0]] })
    );
    let twice = parameters(&["(t^4 - 1, t^6 - t^2)"]);
    assert_eq!([&twice["polynomial"], &twice["values"]], [&json!("t^4 - 1"), &json!(["-1", "1"])]);
    assert_eq!(parameters(&["(t^2 + 1, t^3 + t)"])["real"], json!([[]]));
    assert_eq!(parameters(&["((t - sqrt(2))^2, (t - sqrt(2))^3)"])["real"], json!([[2f64.sqrt()]]));
    let general = parameters(&["(t^2 - a^2, t^3 - a^2*t)", "--constants", "a"]);
    assert_eq!([&general["polynomial"], &general["real"]], [&json!("t^2 - a^2"), &Value::Null]);
    assert_eq!(parameters(&["y^2 = x^3"]), Value::Null);
}

/// The two commands find the points by different means.
#[test]
fn singularities_and_fibre_agree_on_real_nodes() {
    for map in [
        "(t^3 - 3t, t^5 - 5t^3 + 5t)",
        "(t^4 + t^2 + t, t^3 + 2t^2)",
        "(t^4 - 3t^2 + t, t^3 - sqrt(2)*t)",
        "bezier (0, 0) (9, 4) (-3, 7) (2, -5) (4, 6)",
    ] {
        let rounded = |values: &Value| -> Vec<i64> {
            let values = values.as_array().unwrap().iter();
            values.map(|value| (value.as_f64().unwrap() * 1e9).round() as i64).collect()
        };
        let answer = |command| luroth(&[command, "--json", map]).json();
        let mut nodes = Vec::new();
        for family in answer("singularities")["families"].as_array().unwrap() {
            let points = family["real_points"].as_array().unwrap().iter().map(rounded);
            let parameters = family["parameters"]["real"].as_array().unwrap().iter().map(rounded);
            nodes.extend(points.zip(parameters).filter(|(point, _)| point[2] != 0));
        }
        nodes.sort();
        let special = answer("fibre");
        let special = special["real_points"].as_array().unwrap().iter();
        let special =
            special.map(|found| (rounded(&found["point"]), rounded(&found["parameters"])));
        assert_eq!(Vec::from_iter(special), nodes, "{map}");
        assert!(!nodes.is_empty());
    }
}
