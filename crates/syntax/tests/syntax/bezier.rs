use luroth_poly_core::{Error, Result, Rng};
use luroth_syntax::{InputKind, Limits, Map, Printer, Reader, Style};

use crate::maps::{printed, read};
use crate::{B, assert_refused};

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

/// The map of each piece.
pub(crate) fn pieces(text: &str) -> Result<Vec<String>> {
    let pieces = Reader::new().with_constants(&[""; 0]).pieces::<B>(text)?;
    Ok(pieces.iter().map(|piece| shown(&piece.map)).collect())
}

pub(crate) fn shown(map: &Map<B>) -> String {
    let names = Vec::from_iter(map.parameters.iter().chain(map.letters.iter().map(|l| &l.name)));
    let printer = Printer::new(Style::Plain, &names);
    let values =
        map.map.coordinates().iter().map(|f| printer.fraction(f.numerator(), f.denominator()));
    Vec::from_iter(values).join(", ")
}

/// Asserts that two texts have the same pieces.
#[track_caller]
pub(crate) fn assert_same(text: &str, expected: &str) {
    let expected = pieces(expected).unwrap();
    assert!(!expected.is_empty());
    assert_eq!(pieces(text), Ok(expected), "{text}");
}

#[test]
fn several_curves_are_pieces() {
    let two = "bezier (0, 0) (1, 1) (2, 0)  # t from 0 to 1\nBézier (2, 0) (3, -1) (4, 0)";
    assert_eq!(pieces(two).unwrap(), ["2*t, -2*t^2 + 2*t", "2*t + 2, 2*t^2 - 2*t"]);
    assert_same("bezier degree 2 (0, 0) (1, 1) (2, 0) (3, -1) (4, 0)", two);
    assert_refused(two, read(two), "2 pieces");
    assert_eq!(pieces("(t, t^2)"), Ok(Vec::new()));
}

#[test]
fn a_kind_stands_for_the_keyword() {
    let reader = Reader::new().with_kind(InputKind::Bezier);
    for (text, expected) in [
        ("(0, 0), (1, 2)", "t, 2*t"),
        ("0,0\n1,2", "t, 2*t"),
        ("x;y\n0;0\n1;2", "t, 2*t"),
        ("M0,0L1,2", "t, 2*t"),
        (r#"{"points": [[0, 0], [1, 2]]}"#, "t, 2*t"),
        ("[[[0,0,0], [0,1,0]], [[1,0,0], [1,1,1]]]", "u, v, u*v"),
    ] {
        assert_eq!(shown(&reader.map(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn only_what_is_no_data_is_read_as_formulas() {
    for text in ["M0,0L1,2", "x;y\n0;0\n1;2", "x, y\n0, 0\n1, 2"] {
        assert_eq!(printed(text), "x = t, y = 2*t");
    }
    assert_eq!(printed("nurbs := (t, t^2)"), "x = t, y = t^2");
    assert_eq!(pieces("x y\n- 1 = 0"), Ok(Vec::new()));
}

#[test]
fn the_limits_hold_for_all_forms() {
    let mut limits = Limits::default();
    (limits.degree, limits.expansion, limits.nesting) = (2, 20_000, 4);
    for (text, flag) in [
        ("M 0 0 C 1 1 2 0 3 3".to_owned(), "degree"),
        ("bspline (0,0) (1,1) (2,0) (3,3)".into(), "degree"),
        ("M 0 0 L 1e999999 1".into(), "exponent"),
        ("x,y\n0,0\n1e-999999,1".into(), "exponent"),
        (format!("M 0 0 l{}", " 1 2".repeat(100)), "expansion"),
        (format!("m 1e-9000 0{}", " m 1 1".repeat(100)), "expansion"),
        (format!("<svg>{}", "<g>".repeat(5)), "nesting"),
        ("points: [[[[[0]]]]]".into(), "nesting"),
    ] {
        let result = Reader::new().with_limits(limits).pieces::<B>(&text);
        assert!(
            matches!(&result, Err(Error::Limit(cause)) if cause.contains(flag)),
            "{text}: {result:?}"
        );
    }
}

#[test]
fn damaged_data_is_read_or_refused() {
    let samples = [
        "Bézier (0, 0) (1, 2) weights 1, sqrt(2)\nB-spline patch 2x2 degree 1 knots [0,0,1,1] (0,0) (1,1) (2,0) (3,3)",
        "nurbs degree 1\n\"é\";i;j;x;y;w\nA;0;0;1,5;0;1\nB;0;1;2;1;2\nknots 0 0 1 1",
        r#"{"degree": 1, "knots": [0,0,1,1], 'é': "\"", ctrlptsw: [{"x":1,"y":2,"w":1}, [1,2,3]]}"#,
        "BSplineSurface[{{{0,0},{1,1}},{{2,0},{3,3}}}, SplineWeights -> {{1,2},{1/2,1.}}]",
        r#"<svg><!--é--><g transform="skewX(45)"><path d="M0 0a2 1 90 011 1t.5.5z"/><rect width='1' height='2' rx='3'/></g></svg>"#,
        "d='m1 2 h3 c1 1 2-2 3 3e1 S1 1 2 2'",
    ];
    let (mut rng, mut answered) = (Rng::new(3), 0);
    for round in 0..1200 {
        let mut text = Vec::from_iter(samples[round % samples.len()].chars());
        for _ in 0..=round % 3 {
            let [i, j] = [(); 2].map(|()| rng.below(text.len() as u64) as usize);
            match rng.below(3) {
                0 => text[i] = text[j],
                1 => text.insert(i, text[j]),
                _ => drop(text.drain(i..j.clamp(i, i + 9))),
            }
        }
        let text = String::from_iter(text);
        match pieces(&text) {
            Ok(_) => answered += 1,
            Err(error) => assert!(!matches!(error, Error::Internal(_)), "{text}"),
        }
    }
    assert!((100..1100).contains(&answered), "{answered}");
}
