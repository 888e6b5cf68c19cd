use luroth_api::{Decompose, Eliminate, ErrorKind, Input, Solve};
use serde_json::json;

#[test]
fn radicals_in_the_coefficients_have_their_usual_values() {
    let answer = Solve::new("x = sqrt(2) + sqrt(3), y^2 = sqrt(2) - 1").run().unwrap();
    assert_eq!((answer.count, answer.real.len()), (2, 2));
    assert_eq!(answer.json()["real"][1]["point"], json!(["3.14626436994197", "0.643594252905583"]));

    let mut request = Solve::new("x*(x - 1 - I/2) = 0");
    request.complex = true;
    let json = request.run().unwrap().json();
    assert_eq!(json["real"][0]["point"], json!(["0"]));
    assert_eq!(json["complex"][0]["point"], json!(["1 + 0.5*I"]));
}

#[test]
fn denominators_remove_solutions() {
    let answer = Solve::new("(x^2 - y)/x = 0, y = x").run().unwrap();
    assert_eq!((answer.count, answer.real[0].to_f64()), (1, vec![1.0, 1.0]));
}

#[test]
fn what_is_missing_is_named() {
    let error = Solve::new(Input::from("x^2 = a").with_constants("a")).run().unwrap_err();
    assert!(error.with_flags().contains("--set a=1"));
    let mut request = Eliminate::new("x = t, y = t^2");
    assert!(request.run().unwrap_err().with_flags().contains("--keep"));
    request.keep = Some("x,w".into());
    assert_eq!(request.run().unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn each_real_solution_belongs_to_one_component() {
    // The larger components have their points found in another way than the smaller.
    for degree in [3, 17] {
        let system = format!("(x^{degree} - 2)*(x^{degree} + 3), y = x^2");
        let components = Decompose::new(&*system).run().unwrap().report.components;
        let real = Solve::new(&*system).run().unwrap().report.real;
        assert_eq!((components.len(), real.len()), (2, 2));
        for component in components {
            let is_positive = component.polynomials[0].expanded().ends_with("- 2");
            assert_eq!(component.real.unwrap(), [real[usize::from(is_positive)].point.clone()]);
        }
    }
}

#[test]
fn a_component_with_a_long_chain_has_its_real_points() {
    let katsura = "e + 2d + 2c + 2b + 2a - 1, 2a^2 + 2b^2 + 2c^2 + 2d^2 + e^2 - e, \
        2a*b + 2b*c + 2c*d + 2d*e - d, 2a*c + 2b*d + d^2 + 2c*e - c, 2a*d + 2c*d + 2b*e - b";
    let components = Decompose::new(katsura).run().unwrap().report.components;
    let real = components.iter().flat_map(|component| &component.real).map(Vec::len);
    assert_eq!(real.sum::<usize>(), 12);
}
