//! Curves from a parametrization. Between the real poles and the stationary points of its two
//! coordinates a curve is continuous and monotone in both, so it stays in the box of any two of
//! its points, and no segment can skip a loop or bridge a pole.

use luroth_algebra::real_line::{approximation, vanishing_at};
use luroth_algebra::{LurothDecomposition, RationalMap};
use luroth_poly_core::{Backend, Context, Error, Integer, MPoly, Rational, Result, ZPoly};

use crate::implicit::Sweep;
use crate::sample::{between, cells, distance, follow};
use crate::window::{Point, is_speck};
use crate::{ConjugatePoints, Mark, Picture, Stroke, Style, Window};

/// An interval of parameters to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arc<B: Backend> {
    /// The left end, or `None` for -∞.
    pub from: Option<Rational<B>>,
    /// The right end, or `None` for +∞.
    pub to: Option<Rational<B>>,
    /// How often its image is traced, which sets its colour.
    pub count: usize,
}

impl<B: Backend> Arc<B> {
    /// The whole parameter line, traced once.
    pub fn whole() -> Self {
        Self { from: None, to: None, count: 1 }
    }

    fn ends(&self) -> [Option<&Rational<B>>; 2] {
        [self.from.as_ref(), self.to.as_ref()]
    }
}

impl Picture {
    /// The image of some arcs under a map from the line to the plane. What they miss of the curve
    /// is drawn faintly. `singular` is the curve's equation with the singular points to mark.
    ///
    /// Without a window, one is chosen around the ends of the arcs and their points with a vertical
    /// or horizontal tangent, and around the marks if the arcs span the whole line.
    pub fn parametric<B: Backend>(
        map: &RationalMap<B>,
        arcs: &[Arc<B>],
        singular: Option<(&MPoly<B>, &[ConjugatePoints<B>])>,
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let parts = LurothDecomposition::new(map, context)?;
        let (path, proper) = (Path::new(map)?, Path::new(&parts.outer())?);
        if arcs.iter().any(|arc| matches!(arc.ends(), [Some(from), Some(to)] if from > to)) {
            return Err(Error::invalid("an interval's first end must be less than its second"));
        }
        let marks = match singular {
            Some((equation, families)) if !families.is_empty() => {
                Mark::all(&Sweep::new(equation, context)?, families, context)?
            }
            _ => Vec::new(),
        };
        let whole = (0..2).all(|side| arcs.iter().any(|arc| arc.ends()[side].is_none()));
        let positions = marks.iter().filter(|_| whole).map(|mark| mark.position).collect();
        let draw = |window: &Window| {
            context.stage("drawing")?;
            let mut strokes = path.draw(arcs, window, context)?;
            let mut rest = proper.draw(&[Arc::whole()], window, context)?;
            rest.retain(|stroke| !is_covered(stroke, &strokes, window));
            strokes
                .extend(rest.into_iter().map(|stroke| Stroke { style: Style::Untraced, ..stroke }));
            Ok(strokes)
        };
        Self::compose(window, || path.landmarks(arcs, positions, context), marks, draw)
    }
}

/// The numerator and denominator of each coordinate.
struct Path<B: Backend>([[ZPoly<B>; 2]; 2]);

impl<B: Backend> Path<B> {
    fn new(map: &RationalMap<B>) -> Result<Self> {
        let [x, y] = map.coordinates() else {
            return Err(Error::invalid("a picture shows a curve with two coordinates"));
        };
        let dense = |poly: &MPoly<B>| poly.to_univariate(0).unwrap_or_default();
        Ok(Self([x, y].map(|f| [f.numerator(), f.denominator()].map(dense))))
    }

    /// The point of a parameter, unless that is a pole.
    fn at(&self, t: &Rational<B>) -> Option<[Rational<B>; 2]> {
        let [x, y] = self.0.each_ref().map(|[above, below]| {
            let below = Some(below.eval_rational(t)).filter(|below| !below.is_zero())?;
            Some(above.eval_rational(t) / below)
        });
        Some([x?, y?])
    }

    fn rounded(&self, t: &Rational<B>) -> Option<Point> {
        self.at(t).map(|point| point.map(|c| c.to_f64()))
    }

    /// The numerators of the coordinates' derivatives.
    fn slopes(&self) -> [ZPoly<B>; 2] {
        self.0.each_ref().map(|[a, b]| a.derivative() * b - a * b.derivative())
    }

    fn draw(&self, arcs: &[Arc<B>], window: &Window, context: &Context) -> Result<Vec<Stroke>> {
        let edges = window.edges::<B>();
        let mut stops = self.slopes().to_vec();
        for ([above, below], edges) in self.0.iter().zip(&edges) {
            let crossing =
                |e: &Rational<B>| above.scale(e.denominator()) - below.scale(e.numerator());
            stops.extend([below.clone(), crossing(&edges[0]), crossing(&edges[1])]);
        }
        stops.extend(arcs.iter().flat_map(Arc::ends).flatten().map(vanishing_at));
        let mut strokes = Vec::new();
        for cell in cells(&stops, [None, None], context)? {
            let middle = between(&cell[0], &cell[1]);
            let Some(arc) = arcs.iter().find(|arc| holds(arc, &middle)) else { continue };
            let visible =
                |p: [Rational<B>; 2]| (0..2).all(|i| edges[i][0] < p[i] && p[i] < edges[i][1]);
            if self.at(&middle).is_some_and(visible) {
                let lines =
                    follow(&cell, |t| Ok(self.rounded(t).into_iter().collect()), window, context)?;
                let style = Style::Traced(arc.count);
                strokes.extend(lines.into_iter().map(|points| Stroke { points, style }));
            }
        }
        Ok(strokes)
    }

    /// Points that the window should show.
    fn landmarks(
        &self,
        arcs: &[Arc<B>],
        mut points: Vec<Point>,
        context: &Context,
    ) -> Result<Vec<Point>> {
        let poles = &self.0[0][1] * &self.0[1][1];
        let mut places = Vec::new();
        for slope in self.slopes().iter().filter(|slope| !slope.is_zero()) {
            let roots =
                slope.real_roots(context)?.into_iter().filter(|root| root.sign_of(&poles) != 0);
            places.extend(roots.map(|root| approximation(&root, 64)));
        }
        // An arc's end may be a rounded pole.
        let poles: Vec<f64> = poles.real_roots(context)?.iter().map(|pole| pole.to_f64()).collect();
        let regular =
            |t: &&Rational<B>| poles.iter().all(|p| (t.to_f64() - p).abs() > 1e-12 * p.abs());
        places.extend(arcs.iter().flat_map(Arc::ends).flatten().filter(regular).cloned());
        if self.0.iter().all(|[above, below]| above.degree() <= below.degree()) {
            let far = Rational::from(Integer::one() << 256);
            places.extend([-&far, far]);
        }
        let drawn =
            |t: &Rational<B>| arcs.iter().any(|arc| holds(arc, t)).then(|| self.rounded(t))?;
        points.extend(places.iter().filter_map(drawn));
        points.iter_mut().flatten().filter(|c| c.abs() < 1e-14).for_each(|c| *c = 0.0);
        for reach in [1, 2, 3] {
            if is_speck(&points) {
                let centre = places.first().filter(|t| t.to_f64().abs() < 1e9).map(Rational::floor);
                let centre = Rational::from(centre.unwrap_or_default());
                points.extend([&centre - reach, &centre + reach].iter().filter_map(drawn));
            }
        }
        Ok(points)
    }
}

fn holds<B: Backend>(arc: &Arc<B>, t: &Rational<B>) -> bool {
    arc.from.as_ref().is_none_or(|from| from <= t) && arc.to.as_ref().is_none_or(|to| t <= to)
}

/// Whether a stroke would be hidden below the others.
fn is_covered(stroke: &Stroke, others: &[Stroke], window: &Window) -> bool {
    let segments = || others.iter().flat_map(|other| other.points.windows(2));
    stroke.points.iter().all(|point| {
        let p = window.pixel(*point);
        segments().any(|ends| {
            let [a, b] = [ends[0], ends[1]].map(|end| window.pixel(end));
            distance(a, p) + distance(p, b) < distance(a, b) + 0.1
        })
    })
}
