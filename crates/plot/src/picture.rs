//! What a picture consists of, before it is written out.

use luroth_poly_core::Result;

use crate::sample::distance;
use crate::window::Point;
use crate::{Mark, Window};

/// The margin around a curve that runs off the picture, and around one that does not.
const WIDE_MARGIN: f64 = 0.9;
const TIGHT_MARGIN: f64 = 0.09;

/// A real plane curve as polylines and marked points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The part of the plane that is shown.
    pub window: Window,
    /// The polylines. None passes through a pole, or leaves the window by more than a few pixels.
    pub strokes: Vec<Stroke>,
    /// The marked points in the window.
    pub marks: Vec<Mark>,
}

/// A connected piece of a curve.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stroke {
    /// The vertices, each a rounded point of the curve.
    pub points: Vec<[f64; 2]>,
    /// What the stroke stands for.
    pub style: Style,
}

/// What a stroke stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Style {
    /// A part of the curve that the arcs of a parametrization miss. It is drawn faintly.
    Untraced,
    /// A curve given by its equation, or an arc that is traced this many times.
    Traced(usize),
}

/// The text of a picture. Any characters may occur in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Labels {
    /// The line above the picture, shortened there if it is too long.
    pub title: String,
    /// A line of small print below the title.
    pub note: String,
    /// The names of the horizontal and the vertical axis.
    pub axes: [String; 2],
}

impl Labels {
    /// This title, with no note and the axes x and y.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), note: String::new(), axes: ["x".into(), "y".into()] }
    }
}

impl Picture {
    /// Draws in the given window, or else around the landmarks: closely if that shows all of the
    /// traced curve, and with room for its open branches if not.
    pub(crate) fn compose(
        window: Option<Window>,
        landmarks: impl FnOnce() -> Result<Vec<Point>>,
        mut marks: Vec<Mark>,
        draw: impl Fn(&Window) -> Result<Vec<Stroke>>,
    ) -> Result<Self> {
        let (window, strokes) = match window {
            Some(window) => (window, draw(&window)?),
            None => {
                let landmarks = landmarks()?;
                let tight = Window::around(&landmarks, TIGHT_MARGIN)?;
                let strokes = draw(&tight)?;
                let traced = strokes.iter().filter(|stroke| stroke.style != Style::Untraced);
                if traced.flat_map(|stroke| &stroke.points).all(|point| tight.contains(*point)) {
                    (tight, strokes)
                } else {
                    let wide = Window::around(&landmarks, WIDE_MARGIN)?;
                    let strokes = draw(&wide)?;
                    let vertices = strokes.iter().flat_map(|stroke| &stroke.points);
                    let shown: Vec<Point> = vertices.chain(&landmarks).copied().collect();
                    (wide.cropped(&Window::around(&shown, TIGHT_MARGIN)?)?, strokes)
                }
            }
        };
        marks.retain(|mark| window.contains(mark.position));
        Ok(Self { window, strokes: joined(strokes, &window), marks })
    }
}

/// Joins strokes of one style that meet end to start, and drops vertices that cannot be seen.
fn joined(mut strokes: Vec<Stroke>, window: &Window) -> Vec<Stroke> {
    let near = |a: Point, b: Point| distance(window.pixel(a), window.pixel(b)) < 0.05;
    strokes.sort_by_key(|stroke| stroke.style);
    let mut joined = Vec::<Stroke>::new();
    for stroke in strokes {
        let continued = |other: &&mut Stroke| {
            let ends = other.points.last().zip(stroke.points.first());
            other.style == stroke.style && ends.is_some_and(|(a, b)| near(*a, *b))
        };
        match joined.iter_mut().rev().find(continued) {
            Some(other) => other.points.extend(stroke.points),
            None => joined.push(stroke),
        }
    }
    joined.iter_mut().for_each(|stroke| stroke.points.dedup_by(|a, b| near(*a, *b)));
    joined.retain(|stroke| stroke.points.len() > 1);
    joined
}
