//! Curves from a parametrization. Between the real poles and the stationary points of its two
//! coordinates a curve is continuous and monotone in both, so it stays in the box of any two of
//! its points, and no segment can skip a loop or bridge a pole.
//!
//! An improper map is drawn along a proper one, once, and each part takes its colour from the
//! parameters that reach it.

use luroth_algebra::real_line::{approximation, level, merged_roots, vanishing_at, wronskian};
use luroth_algebra::{
    GroundPolys, LurothDecomposition, LurothDecompositionOver, RationalMap, RealField,
};
use luroth_poly_core::{
    Backend, Context, Error, Integer, MPoly, Rational, RealRoot, Result, ZPoly,
};

use crate::implicit::Sweep;
use crate::real::{rounded, rounded_curve};
use crate::sample::{between, cells, follow};
use crate::window::{Point, is_speck, snap_to_axes};
use crate::{ConjugatePoints, Mark, Picture, PointsOver, Stroke, Style, Window};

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

    fn holds(&self, t: &Rational<B>) -> bool {
        self.from.as_ref().is_none_or(|from| from <= t) && self.to.as_ref().is_none_or(|to| t <= to)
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
    /// or horizontal tangent, and around those of the whole curve and the marks if the arcs span
    /// the whole line.
    pub fn parametric<B: Backend>(
        map: &RationalMap<B>,
        arcs: &[Arc<B>],
        singular: Option<(&MPoly<B>, &[ConjugatePoints<B>])>,
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let drawing = Drawing::new(map, arcs, context)?;
        let marks = match singular {
            Some((equation, families)) if !families.is_empty() => {
                Mark::all(&Sweep::new(equation, context)?, families, context)?
            }
            _ => Vec::new(),
        };
        Self::along(&drawing, marks, window, context)
    }

    /// [`parametric`](Self::parametric) over a real number field, whose generator follows the
    /// variables of the map and of the equation.
    ///
    /// The marks, the common factors and the proper map are exact. That map is then drawn with its
    /// coefficients rounded to 256 bits.
    pub fn parametric_over<B: Backend>(
        real: &RealField<B>,
        map: &RationalMap<B>,
        arcs: &[Arc<B>],
        singular: Option<(&MPoly<B>, &[PointsOver<B>])>,
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let parts = LurothDecompositionOver::new(real.field(), map, context)?;
        let given = GroundPolys::new(real.field(), 1).lowest_terms(map, context)?;
        let [above, below] = rounded(real, parts.inner_forms().each_ref(), 1)?;
        let inner = [above.univariate_in(0)?, below.univariate_in(0)?];
        let maps = [&rounded_curve(real, &given)?, &rounded_curve(real, &parts.outer())?];
        let drawing = Drawing::of(maps, inner, arcs, context)?;
        let marks = match singular {
            Some((equation, families)) if !families.is_empty() => {
                Mark::all_over(&Sweep::over(real, equation, context)?, families, context)?
            }
            _ => Vec::new(),
        };
        Self::along(&drawing, marks, window, context)
    }

    fn along<B: Backend>(
        drawing: &Drawing<B>,
        marks: Vec<Mark>,
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let whole = (0..2).all(|side| drawing.arcs.iter().any(|arc| arc.ends()[side].is_none()));
        let positions = marks.iter().filter(|_| whole).map(|mark| mark.position).collect();
        let landmarks = || drawing.landmarks(positions, whole, context);
        Self::compose(window, landmarks, marks, |window| drawing.draw(window, context))
    }
}

/// The arcs of a map, carried over to a proper parametrization.
struct Drawing<'a, B: Backend> {
    arcs: &'a [Arc<B>],
    given: Path<B>,
    proper: Path<B>,
    /// The proper parameter as a function of the given one.
    inner: [ZPoly<B>; 2],
    /// The given parameters at which the colour may change: ends of arcs, and turns of `inner`.
    turns: Vec<Rational<B>>,
}

impl<'a, B: Backend> Drawing<'a, B> {
    fn new(map: &RationalMap<B>, arcs: &'a [Arc<B>], context: &Context) -> Result<Self> {
        let mut parts = LurothDecomposition::new(map, context)?;
        if parts.index() > 1 {
            parts = parts.reduced(context)?;
        }
        Self::of([map, &parts.outer()], parts.inner_forms().clone(), arcs, context)
    }

    fn of(
        [given, proper]: [&RationalMap<B>; 2],
        inner: [ZPoly<B>; 2],
        arcs: &'a [Arc<B>],
        context: &Context,
    ) -> Result<Self> {
        if arcs.iter().any(|arc| matches!(arc.ends(), [Some(from), Some(to)] if from > to)) {
            return Err(Error::invalid("an interval's first end must be less than its second"));
        }
        let mut turns: Vec<_> = arcs.iter().flat_map(Arc::ends).flatten().cloned().collect();
        turns.extend(wronskian(&inner).real_roots(context)?.iter().map(|t| approximation(t, 64)));
        Ok(Self { arcs, given: Path::new(given)?, proper: Path::new(proper)?, inner, turns })
    }

    /// The style at a value of the proper parameter.
    fn style(&self, value: &Rational<B>, context: &Context) -> Result<Style> {
        let roots = level(&self.inner, value).real_roots(context)?;
        let holds = |arc: &Arc<B>, root: &RealRoot<B>| {
            arc.from.as_ref().is_none_or(|from| root.cmp_rational(from).is_ge())
                && arc.to.as_ref().is_none_or(|to| root.cmp_rational(to).is_le())
        };
        let arc = self.arcs.iter().find(|arc| roots.iter().any(|root| holds(arc, root)));
        Ok(arc.map_or(Style::Untraced, |arc| Style::Traced(arc.count)))
    }

    fn draw(&self, window: &Window, context: &Context) -> Result<Vec<Stroke>> {
        context.stage("drawing")?;
        let turns = self.turns.iter().cloned().chain([far()]);
        let stops = turns.filter_map(|t| value(&self.inner, &t)).map(|u| vanishing_at(&u));
        self.proper.draw(stops.collect(), [None, None], |u| self.style(u, context), window, context)
    }

    /// Adds points that the window should show: of the `whole` curve, or else of the arcs.
    fn landmarks(
        &self,
        mut points: Vec<Point>,
        whole: bool,
        context: &Context,
    ) -> Result<Vec<Point>> {
        let on_arc = |t: &&Rational<B>| self.arcs.iter().any(|arc| arc.holds(t));
        points
            .extend(self.turns.iter().filter(on_arc).filter_map(|t| self.given.away_from_poles(t)));
        points.extend(
            [-far::<B>(), far()]
                .iter()
                .filter(on_arc)
                .filter_map(|t| self.given.away_from_poles(t)),
        );

        let slopes = self.proper.0.each_ref().map(wronskian);
        let places: Vec<_> =
            merged_roots(&slopes, context)?.iter().map(|u| approximation(u, 64)).collect();
        let centre = Rational::from(places.first().map(Rational::floor).unwrap_or_default());
        let fallbacks = (1..4).map(|reach| vec![&centre - reach, &centre + reach]);
        for (round, places) in
            [[places, vec![far()]].concat()].into_iter().chain(fallbacks).enumerate()
        {
            if round > 0 && !is_speck(&points) {
                break;
            }
            for u in places {
                if whole || self.style(&u, context)? != Style::Untraced {
                    points.extend(self.proper.away_from_poles(&u));
                }
            }
            snap_to_axes(&mut points);
        }
        Ok(points)
    }
}

/// The numerator and denominator of each coordinate.
#[derive(Clone, Debug)]
pub(crate) struct Path<B: Backend>(pub [[ZPoly<B>; 2]; 2]);

impl<B: Backend> Path<B> {
    pub(crate) fn new(map: &RationalMap<B>) -> Result<Self> {
        let [x, y] = map.coordinates() else {
            return Err(Error::invalid("a picture shows a curve with two coordinates"));
        };
        let [x, y] = [x, y].map(|f| -> Result<_> {
            Ok([f.numerator().univariate_in(0)?, f.denominator().univariate_in(0)?])
        });
        Ok(Self([x?, y?]))
    }

    /// The visible parts between two ends. The style may change only at the roots of `changes`.
    pub(crate) fn draw(
        &self,
        changes: Vec<ZPoly<B>>,
        ends: [Option<&Rational<B>>; 2],
        style: impl Fn(&Rational<B>) -> Result<Style>,
        window: &Window,
        context: &Context,
    ) -> Result<Vec<Stroke>> {
        let (edges, mut stops) = (window.edges::<B>(), Vec::new());
        for (fraction, [low, high]) in self.0.iter().zip(&edges) {
            let poles = fraction[1].clone();
            stops.extend([poles, wronskian(fraction), level(fraction, low), level(fraction, high)]);
        }
        stops.extend(changes);

        let visible =
            |p: [Rational<B>; 2]| (0..2).all(|i| edges[i][0] < p[i] && p[i] < edges[i][1]);
        let mut strokes = Vec::new();
        for cell in cells(&stops, ends, context)? {
            let middle = between(&cell[0], &cell[1]);
            if self.at(&middle).is_some_and(visible) {
                let style = style(&middle)?;
                let lines =
                    follow(&cell, |u| Ok(Vec::from_iter(self.rounded(u))), window, context)?;
                strokes.extend(lines.into_iter().map(|points| Stroke { points, style }));
            }
        }
        Ok(strokes)
    }

    /// The point of a parameter, unless that is a pole.
    pub(crate) fn at(&self, t: &Rational<B>) -> Option<[Rational<B>; 2]> {
        let [x, y] = self.0.each_ref().map(|fraction| value(fraction, t));
        Some([x?, y?])
    }

    fn rounded(&self, t: &Rational<B>) -> Option<Point> {
        self.at(t).map(|point| point.map(|c| c.to_f64()))
    }

    /// [`rounded`](Self::rounded), unless `t` is only a rounded pole, or stands for a pole at ∞.
    /// That shows in a coordinate that falls steeply on both sides, or still grows so far out.
    pub(crate) fn away_from_poles(&self, t: &Rational<B>) -> Option<Point> {
        if t.abs() == far() && self.0.iter().any(|[above, below]| above.degree() > below.degree()) {
            return None;
        }
        let (point, step) = (self.rounded(t)?, t / (1 << 48));
        let (before, after) = (self.rounded(&(t - &step))?, self.rounded(&(t + step))?);
        let peak = |i: usize| {
            point[i].abs() >= 2.0 * before[i].abs().max(after[i].abs()) && point[i] != 0.0
        };
        (!peak(0) && !peak(1)).then_some(point)
    }
}

/// A parameter that stands in for ∞.
fn far<B: Backend>() -> Rational<B> {
    (Integer::one() << 256).into()
}

fn value<B: Backend>([above, below]: &[ZPoly<B>; 2], t: &Rational<B>) -> Option<Rational<B>> {
    let below = Some(below.eval_rational(t)).filter(|below| !below.is_zero())?;
    Some(above.eval_rational(t) / below)
}
