use luroth_plot::radical::{Radicals, RealPart, Root};
use luroth_plot::{Picture, Window};
use luroth_poly_core::{Context, MPoly};
use luroth_poly_native::Native;

/// The square |x + y| + |x − y| = 2 lies on four lines, two of them vertical.
#[test]
fn only_the_part_is_drawn_and_all_of_it() {
    let [x, y, sum, difference] = [0, 1, 2, 3].map(MPoly::<Native>::var);
    let roots = [&x + &y, &x - &y].map(|poly| Root::new(poly.pow(2).into(), 2));
    let radicals = Radicals::new(2, Vec::new(), roots.to_vec(), Vec::new());
    let part = RealPart::of_zeros(radicals, vec![sum + difference - 2]).unwrap();
    let (lines, window) =
        ((x.pow(2) - 1) * (y.pow(2) - 1), Window::new([-3.0, 3.0], [-3.0, 3.0]).ok());
    let picture =
        Picture::implicit_part(None, &lines, &part, &[], window, &Context::new()).unwrap();
    let segments = picture.strokes.iter().flat_map(|stroke| stroke.points.windows(2));
    let length: f64 =
        segments.map(|ends| (ends[0][0] - ends[1][0]).hypot(ends[0][1] - ends[1][1])).sum();
    assert!((length - 8.0).abs() < 1e-6, "{length}");
    assert!(
        picture
            .strokes
            .iter()
            .flat_map(|stroke| &stroke.points)
            .all(|p| p[0].abs().max(p[1].abs()) < 1.001)
    );
}
