//! Requests as JSON, and the point of a parametrization.

use luroth_api::{Input, Parametrize, PencilDegree, Request};
use serde_json::json;

#[test]
fn every_request_survives_json_and_refuses_unknown_keys() {
    for command in Request::COMMANDS {
        let mut object = json!({ "command": command, "input": "x", "vars": ["x", "y"] });
        let mut request: Request = serde_json::from_value(object.clone()).unwrap();
        assert_eq!(request.input_mut().vars.as_deref(), Some("x, y"));
        let text = serde_json::to_string(&request).unwrap();
        assert_eq!(serde_json::from_str::<Request>(&text).unwrap(), request);
        assert_eq!(text.parse(), Ok(request));
        object["colour"] = 1.into();
        assert!(serde_json::from_value::<Request>(object).is_err(), "{command}");
    }
}

#[test]
fn options_reach_their_fields() {
    let mut expected = Parametrize::new("x^2 + y^2 = 1");
    (expected.inverse, expected.pencil_degree) = (true, Some(PencilDegree::OneLess));
    expected.point = Some("1, 0".into());
    let json = r#"{"command": "parametrize", "input": "x^2 + y^2 = 1",
        "inverse": true, "pencil-degree": "d-1", "point": [1, 0], "polynomial": false}"#;
    assert_eq!(json.parse(), Ok(Request::from(expected)));
}

#[test]
fn a_point_is_read_in_the_numbers_of_its_curve() {
    let over_cube_root = Input::from("x^2 + y^2 = 2*a^2").with_field("a^3 - 2");
    for (curve, point, field) in [
        (Input::from("x^2 + y^2 = 1"), "(3/5, -4/5)", "Q"),
        ("x^2 + y^2 = 1".into(), "[3 : 4 : 5]", "Q"),
        ("x^2 + y^2 = 3".into(), "1, sqrt(2)", "Q(sqrt(2))"),
        ("x^2 + y^2 = 0*sqrt(2) + 16".into(), "sqrt(8), 4/sqrt(2)", "Q(sqrt(2))"),
        ("x^2 + y^2 = -1".into(), "I, 0", "Q(I)"),
        (over_cube_root, "(a^4)/2, -2/(a^2)", "Q(a), where a^3 - 2 = 0"),
    ] {
        let mut request = Parametrize::new(curve);
        request.point = Some(point.into());
        let report = request.run().unwrap();
        assert_eq!(report.maps().next().unwrap().field().to_string(), field, "{point}");
    }
    for point in ["1", "1, 0, 1, 1", "x, 0", "1, 1", "1/(sqrt(2)^2 - 2), 0"] {
        let mut request = Parametrize::new("x^2 + y^2 = 1");
        request.point = Some(point.into());
        assert_eq!(request.run().unwrap_err().option(), Some("point"), "{point}");
    }
}
