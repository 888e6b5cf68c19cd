//! Offsets of plane curves.

use luroth_api::{Formula, Genus, Implicitize, Input, Parametrize, Plot};
use luroth_poly_core::Rng;

use crate::space::polynomial;

fn offset(curve: impl Into<Input>, distance: &str) -> Formula {
    let mut request = Implicitize::new(curve);
    request.offset = Some(distance.into());
    request.run().unwrap().report.chain.remove(0)
}

/// The degrees are Farouki and Neff's, for general polynomial and rational curves.
#[test]
fn a_map_and_its_equation_have_the_same_offset_of_the_known_degree() {
    let mut rng = Rng::new(4);
    for n in 2..=3 {
        let [x, y, z] = [(); 3].map(|()| polynomial(&mut rng, n));
        for (map, degree) in
            [(format!("({x}, {y})"), 4 * n - 2), (format!("({x}/{z}, {y}/{z})"), 6 * n - 4)]
        {
            let equation = Implicitize::new(&*map).run().unwrap().chain[0].expanded();
            let found = offset(&*map, "3/2");
            assert_eq!((found.degree(), &found), (degree, &offset(equation, "-3/2")), "{map}");
        }
    }
}

#[test]
fn lines_and_circles_have_their_own_kind() {
    for (curve, distance, expected) in [
        ("x = 3", "1", "(x - 2)*(x - 4)"),
        ("3x + 4y = 0", "1", "(3x + 4y)^2 - 25"),
        ("x^2 + y^2 = 4", "1", "(x^2 + y^2 - 1)*(x^2 + y^2 - 9)"),
        // One side is only the centre.
        ("(cos t, sin t)", "1", "x^2 + y^2 - 4"),
        // The crossing has no circle around it, and repeated factors count once.
        ("x^2*y = 0", "1", "(x^2 - 1)*(y^2 - 1)"),
        ("y*(y - 2) = 0", "1", "(y^2 - 1)*(y - 3)"),
        ("y = x^2", "0", "x^2 - y"),
    ] {
        let expected: Formula = expected.parse().unwrap();
        assert_eq!(offset(curve, distance).expanded(), expected.expanded(), "{curve}");
    }
}

#[test]
fn the_distance_may_be_a_constant() {
    let general = offset("x^2/a^2 + y^2/b^2 = 1", "d");
    assert_eq!((general.degree(), general.field().symbols()), (8, vec!["a", "b", "d"]));
    let special = Input::from(general.expanded() + " = 0").with_values("a=5,b=3,d=2");
    assert_eq!(Implicitize::new(special).run().unwrap().chain[0], offset("(5cos t, 3sin t)", "2"));
    assert_eq!(offset(Input::from("y = x^2").with_constants("d"), "d"), offset("y = x^2", "d"));
    assert_eq!(offset("y = sqrt(2)*x^2", "d*sqrt(3)").degree(), 6);
}

#[test]
fn offsets_have_their_genus() {
    for (curve, genus) in
        [("y = x^2", 0), ("x^2 + 4y^2 = 4", 1), ("y^2 = x^3", 0), ("r = 1 + cos θ", 0)]
    {
        let mut request = Genus::new(curve);
        request.offset = Some("1/3".into());
        assert!(request.run().unwrap().components.iter().map(|c| c.genus).eq([genus]), "{curve}");
    }
    let mut request = Parametrize::new("y = x^2");
    request.offset = Some("1".into());
    let map = request.run().unwrap().maps().next().unwrap().clone();
    assert_eq!(Implicitize::new(map).run().unwrap().chain[0], offset("y = x^2", "1"));
}

#[test]
fn a_picture_has_the_curve_and_its_offset() {
    for curve in ["x^2 + 4y^2 = 4", "bezier (0, 0) (1, 2) (3, 0)", "M 0 0 L 1 1 Q 2 0 3 1"] {
        let mut request = Plot::new(curve);
        request.offset = Some("1/2".into());
        let svg = request.run().unwrap().report.content;
        assert!(
            svg.contains("offset by 1/2") && svg.matches(r#"2.4" d="M"#).count() == 2,
            "{curve}"
        );
    }
    let mut request = Plot::new("y = x^2");
    request.offset = Some("d".into());
    assert!(request.run().unwrap_err().message().contains("values for the constants"));
}
