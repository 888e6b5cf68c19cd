use luroth_poly_core::Rng;

use crate::assert_refused;
use crate::maps::{printed, read};

#[test]
fn every_layout_gives_the_quarter_circle() {
    for text in [
        "bezier (1, 0) (1, 1) (0, 1) weights 1, 1, 2",
        "Bezier: [[1,0],[1,1],[0,1]], weights = [0.5,0.5,1]",
        "bezier {{1., 0}, {1, 1}, {0, 1}} weights {1/3, 1/3, 2/3}",
        "bezier\n1.0 0\n1 1e0\n-0 1\nweights 1 1 2\n",
        "bezier 1, 0; 1, 1; 0, 1; weights 1; 1; 2",
        "```csv\nbezier;\n1.0;0\n1;1\n0;1\nweights;1;1;2\n```",
    ] {
        assert_eq!(printed(text), "x = (-t^2 + 1)/(t^2 + 1), y = 2*t/(t^2 + 1)", "{text}");
    }
}

#[test]
fn every_layout_gives_the_saddle() {
    for text in [
        "patch (0,0,0) (0,1,0); (1,0,0) (1,1,-1)",
        "bezier patch\n(0,0,0), (0,1,0)\n(1,0,0), (1,1,-1)\nweights 2 2\n2 2",
        "patch [[[0,0,0], [0,1,0]],\n [[1,0,0], [1,1,-1]]]",
        "patch 2x2\n0 0 0\n0 1 0\n1 0 0\n1 1 -1",
        "patch 2 × 2 (0,0,0) (0,1,0) (1,0,0) (1,1,-1)",
    ] {
        assert_eq!(printed(text), "x = u, y = v, z = -u*v", "{text}");
    }
}

#[test]
fn a_patch_is_the_weighted_sum_of_bernstein_products() {
    let mut rng = Rng::new(1);
    let rows = ["(1-u)^2", "2u(1-u)", "u^2"];
    let columns = ["(1-v)^3", "3v(1-v)^2", "3v^2(1-v)", "v^3"];
    let (mut points, mut weights, mut above, mut below) = Default::default();
    for basis in rows.iter().flat_map(|row| columns.map(|column| format!("{row}*{column}"))) {
        let (x, weight) = (format!("{}.25", rng.signed(9)), 1 + rng.below(5));
        String::push_str(&mut points, &format!("({x}, 1)"));
        String::push_str(&mut weights, &format!(" {weight}"));
        String::push_str(&mut above, &format!("+ {x}*{weight}*{basis}"));
        String::push_str(&mut below, &format!("+ {weight}*{basis}"));
    }
    let expected = printed(&format!("(({above})/({below}), 1)"));
    assert_eq!(printed(&format!("patch 3x4 {points} weights {weights}")), expected);
}

#[test]
fn uneven_data_is_refused() {
    for (text, cause) in [
        ("bezier (0, 0) (1, 2, 3)", "2 coordinates"),
        ("bezier (0, 0) (1, 2) weights 1", "2 control points, but 1 weights"),
        ("bezier (0, 0) (1, 2) weights 0 0", "all be zero"),
        ("bezier (0, 0) (1, a)", "rational number"),
        ("bezier\n0,5 1,5\n2,5 3,5", "decimal comma"),
        ("bezier (0,5, 1) (2,5, 3)", "decimal comma"),
        ("bezier", "two or more"),
        ("bezier\n1,0;0,5\n1,0;1,5", "decimal comma"),
        ("bezier 0 0; 1 1\n2 2; 3 3", "one point or several"),
        ("bezier\n0,0\n#N/A,1\n1,1", "spreadsheet"),
        ("patch (0,0) (0,1) (1,0) (1,1)", "patch 4x4"),
        ("patch 2x3 (0,0) (0,1) (1,0) (1,1)", "has 4 control points"),
    ] {
        assert_refused(text, read(text), cause);
    }
}
