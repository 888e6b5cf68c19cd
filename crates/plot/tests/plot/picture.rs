use std::f64::consts::{PI, SQRT_2};

use luroth_plot::{Arc, ConjugatePoints, Labels, MarkKind, Picture, Piece, Stroke, Style, Window};

use super::*;

fn implicit(equation: &P) -> Picture {
    Picture::implicit(equation, &[], None, &context()).unwrap()
}

fn segments(picture: &Picture) -> impl Iterator<Item = &[[f64; 2]]> {
    picture.strokes.iter().flat_map(|stroke| stroke.points.windows(2))
}

fn assert_length(picture: &Picture, expected: f64) {
    let length: f64 = segments(picture).map(|s| (s[0][0] - s[1][0]).hypot(s[0][1] - s[1][1])).sum();
    assert!((length / expected - 1.0).abs() < 2e-3, "{length} is not {expected}");
}

#[test]
fn closed_curves_are_drawn_whole_and_once() {
    let [x2, y2] = [0, 1].map(|var| P::var(var).pow(2));
    assert_length(&implicit(&(&x2 + &y2 - 1).pow(2)), 2.0 * PI);
    assert_length(&implicit(&((&x2 + &y2 - 1).pow(3) + &x2 * &y2 * 27)), 6.0);
    assert_length(&implicit(&((&x2 + &y2).pow(2) - &x2 + &y2)), 5.244_115);
    let round = Picture::parametric(&circle(), &[Arc::whole()], None, None, &context()).unwrap();
    assert_length(&round, 2.0 * PI);
}

#[test]
fn the_window_finds_small_and_distant_curves() {
    let [x, y] = [0, 1].map(P::var);
    assert_length(&implicit(&((&x - 5000).pow(2) + (&y + 70).pow(2) - 1)), 2.0 * PI);
    for exponent in [-30i32, -9, 9, 30] {
        let scale = P::from(10).pow(2 * u64::from(exponent.unsigned_abs()));
        let norm = x.pow(2) + y.pow(2);
        let circle = if exponent < 0 { norm * scale - 1 } else { norm - scale };
        assert_length(&implicit(&circle), 2.0 * PI * 10f64.powi(exponent));
    }
}

#[test]
fn the_speed_of_the_parameter_does_not_matter() {
    let (t, huge) = (P::var(0), P::from(10).pow(40));
    for [above, below] in
        [[&t * &huge, P::one()], [t.clone(), huge.clone()], [&t + &huge, P::one()]]
    {
        let change = Map::from_common_denominator(1, &[above, below]).unwrap();
        let map = circle().compose(&change).unwrap();
        assert_length(
            &Picture::parametric(&map, &[Arc::whole()], None, None, &context()).unwrap(),
            2.0 * PI,
        );
    }
}

#[test]
fn lines_of_every_direction_are_drawn() {
    let [x, y] = [0, 1].map(P::var);
    let window = Window::new([-1.0, 1.0], [-1.0, 1.0]).ok();
    let star = Picture::implicit(&(&x * &y * (&x - &y)), &[], window, &context()).unwrap();
    assert_length(&star, 1.002 * (4.0 + 2.0 * SQRT_2));
}

#[test]
fn no_segment_crosses_a_pole() {
    // Poles so weak that sampling alone would step over them.
    let big = 1_000_000;
    let map = curve(&[&[0, -2 * big, 0, big], &[1], &[-2 * big, 0, big]]);
    let [x, y] = [0, 1].map(P::var);
    let window = Window::new([-2.0, 2.0], [-1.0, 1.0]).ok();
    for picture in [
        Picture::parametric(&map, &[Arc::whole()], None, window, &context()).unwrap(),
        Picture::implicit(&((x.pow(2) - 2) * y * big - 1), &[], window, &context()).unwrap(),
    ] {
        assert!(segments(&picture).all(|s| (s[0][0].abs() < SQRT_2) == (s[1][0].abs() < SQRT_2)));
        assert_length(&picture, 1.002 * 8.0);
    }
}

#[test]
fn isolated_points_are_told_from_crossings() {
    let [x, y] = [0, 1].map(P::var);
    let (shifted, huge) = (x.pow(2) - 2, P::from(10).pow(40));
    let points = ConjugatePoints {
        field: ZPoly::from_ints(&[-2, 0, 1]),
        coordinates: [&[0, 1][..], &[], &[1]].map(ZPoly::from_ints),
    };
    for (equation, kind) in [
        (y.pow(2) + shifted.pow(2), MarkKind::Isolated),
        (y.pow(2) - shifted.pow(2), MarkKind::Singular),
        (y.pow(2) + shifted.pow(4), MarkKind::Isolated),
        (y.pow(2) - shifted.pow(3), MarkKind::Singular),
        ((y.pow(2) + shifted.pow(4)) * (&y * huge - 1), MarkKind::Isolated),
        ((y.pow(2) + shifted.pow(2)) * &shifted, MarkKind::Singular),
    ] {
        let picture = Picture::implicit(&equation, std::slice::from_ref(&points), None, &context());
        let marks = picture.unwrap().marks;
        assert_eq!(
            marks.iter().map(|mark| mark.kind).collect::<Vec<_>>(),
            [kind; 2],
            "{equation:?}"
        );
        assert!((marks[1].position[0] - SQRT_2).abs() < 1e-15 && marks[1].position[1] == 0.0);
    }
}

#[test]
fn arcs_keep_their_counts_and_the_rest_is_faint() {
    let arc = Arc { from: Some(0.into()), to: Some(1.into()), count: 3 };
    let mut picture = Picture::parametric(&circle(), &[arc], None, None, &context()).unwrap();
    let svg = picture.to_svg(&Labels::new(""));
    assert!(svg.contains("traced 3 times") && svg.contains("not traced"));
    picture.strokes.retain(|stroke| stroke.style == Style::Traced(3));
    assert_length(&picture, PI / 2.0);
}

#[test]
fn an_improper_map_is_drawn_once_and_only_where_it_reaches() {
    // The circle at t², for which t and -t reach the upper half.
    let half = curve(&[&[1, 0, 0, 0, -1], &[0, 0, 2], &[1, 0, 0, 0, 1]]);
    let arcs = [Arc { count: 2, ..Arc::whole() }];
    let mut picture = Picture::parametric(&half, &arcs, None, None, &context()).unwrap();
    assert_length(&picture, 2.0 * PI);
    picture.strokes.retain(|stroke| stroke.style == Style::Traced(2));
    assert_length(&picture, PI);
    assert!(segments(&picture).all(|segment| segment[0][1] >= 0.0));
}

#[test]
fn text_is_escaped() {
    let mut labels = Labels::new("<script>\"a\" & b\u{0}</script>");
    labels.axes[0] = "<b>".into();
    let svg = implicit(&P::var(1)).to_svg(&labels);
    assert!(svg.contains("&lt;script&gt;&quot;a&quot; &amp; b &lt;/script&gt;"));
    assert!(!svg.contains("<script") && !svg.contains("<b>"));
}

#[test]
fn bad_windows_and_equations_are_refused() {
    for range in [[1.0, 1.0], [2.0, 1.0], [0.0, f64::NAN], [0.0, f64::INFINITY], [1.0, 1.0 + 1e-14]]
    {
        assert!(Window::new(range, [0.0, 1.0]).is_err());
    }
    for equation in [P::zero(), P::one(), P::var(2)] {
        assert!(Picture::implicit(&equation, &[], None, &context()).is_err());
    }
}

/// The width and the height of a stroke, as shares of the window's.
fn extent(picture: &Picture, stroke: &Stroke) -> [f64; 2] {
    [0, 1].map(|i| {
        let values = || stroke.points.iter().map(|point| point[i]);
        let [low, high] = picture.window.ranges()[i];
        (values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)) / (high - low)
    })
}

#[test]
fn parts_far_apart_are_not_squeezed_into_strokes() {
    let [x, y] = [0, 1].map(P::var);
    let cubic = implicit(&(x.pow(3) - x.pow(2) - &x * 384 - 2772 - y.pow(2)));
    assert!(cubic.strokes.iter().any(|stroke| extent(&cubic, stroke)[0] > 0.2));
    assert!(cubic.strokes.iter().any(|stroke| stroke.points[0][0] < 0.0));

    let circles = implicit(&((x.pow(2) + y.pow(2) - 1) * (x.pow(2) + (&y - 100).pow(2) - 1)));
    assert!(circles.strokes.iter().all(|stroke| extent(&circles, stroke)[0] < 0.2));
    // A flat curve needs its own scale.
    let hyperbola = implicit(&(x.pow(2) - y.pow(2) * 10_000 - 10_000));
    assert!(hyperbola.window.ranges()[0][1] < 500.0);
    let flat = implicit(&(x.pow(3) - &x - &y * 1000));
    assert!(flat.window.ranges()[1][1] < 0.01);
}

#[test]
fn a_tiny_oval_stays_as_a_dot() {
    let [x, y] = [0, 1].map(P::var);
    let window = Window::new([-1e6, 1e6], [-1e6, 1e6]).ok();
    let picture = Picture::implicit(&(x.pow(2) + y.pow(2) - 1), &[], window, &context()).unwrap();
    assert_eq!(picture.strokes.len(), 1);
}

#[test]
fn pieces_are_drawn_without_the_rest_of_their_curves() {
    let quarter = Piece::new(&circle(), [0.into(), 1.into()]).unwrap();
    let line = Piece::new(&curve(&[&[0, 1], &[3], &[1]]), [2.into(), 4.into()]).unwrap();
    assert_length(&Picture::piecewise(&[quarter, line], None, &context()).unwrap(), PI / 2.0 + 2.0);
}
