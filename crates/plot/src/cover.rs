//! A real rational curve inside a rectangle, as Bézier arcs with positive weights.
//!
//! The parameters at which the curve meets the lines of the rectangle's edges cut the projective
//! line into cells that lie wholly inside or outside. Those inside hold no pole, and on a short
//! enough interval without a root a polynomial's Bernstein coefficients all have its sign.

use luroth_algebra::real_line::{level, merged_roots, simplest, vanishing_at};
use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, MPoly, Rational, RealRoot, Result, ZPoly};
use luroth_radical::RealPart;

use crate::Bezier;
use crate::bezier::{Ends, Forms, forward};
use crate::parametric::Path;
use crate::part::Part;

/// An arc leaves the rectangle by at most one part in this many of its sides.
const OVERSHOOT: i64 = 50;
/// It passes the end of a part by about one part in this many.
const PART_SLACK: i64 = 10_000;
/// Roots are refined this far, so that no simple fraction hides in their intervals.
const ROOT_BITS: u64 = 64;

/// Bézier arcs with positive weights, which together hold every real branch of a curve in a window.
///
/// ```
/// use luroth_algebra::{RationalFunction, RationalMap};
/// use luroth_plot::Cover;
/// use luroth_poly_core::{Context, MPoly};
///
/// let t = MPoly::<luroth_poly_native::Native>::var(0);
/// let hyperbola = RationalMap::from_common_denominator(1, &[t.pow(2), MPoly::one(), t])?;
/// let window = [[-2, 2], [-2, 2]].map(|range| range.map(Into::into));
/// let cover = Cover::new(&hyperbola, &[None, None], Some(&window), None, &Context::new())?;
/// assert_eq!((cover.arcs.len(), cover.overshoots), (2, false));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cover<B: Backend> {
    /// Each arc, after the parameters at its start and end. `None` is ∞. The parameter always
    /// grows, so an arc whose start is the greater passes through ∞.
    pub arcs: Vec<(Ends<B>, Bezier<B>)>,
    /// Whether an arc ends outside the window or the part, since it leaves at an irrational
    /// parameter. It then runs on by at most 2% of the window's sides.
    pub overshoots: bool,
}

impl<B: Backend> Cover<B> {
    /// Covers the image of an ascending `interval`, in which `None` is an infinite end.
    ///
    /// `window` has the ranges of x and y. Without it the map may have any number of coordinates,
    /// and the interval must hold no pole. The arcs have the map's degree, or else `degree`.
    pub fn new(
        map: &RationalMap<B>,
        interval: &[Option<Rational<B>>; 2],
        window: Option<&[[Rational<B>; 2]; 2]>,
        degree: Option<usize>,
        context: &Context,
    ) -> Result<Self> {
        Self::restricted(map, interval, window, None, degree, context)
    }

    /// Covers what lies in a window of the `part` of the curve with this `equation`. The map is a
    /// proper one of the curve or of a component.
    pub fn of_part(
        map: &RationalMap<B>,
        equation: &MPoly<B>,
        part: &RealPart<B>,
        window: &[[Rational<B>; 2]; 2],
        degree: Option<usize>,
        context: &Context,
    ) -> Result<Self> {
        let membership = part.membership(context)?;
        // At a singular point, another branch may be the one that belongs.
        let gradient = [0, 1].map(|var| equation.derivative(var));
        let mut stops = Vec::new();
        for wall in membership.boundary().iter().chain(&gradient) {
            let along = RationalFunction::from(wall.clone()).compose(map.coordinates())?;
            stops.push(along.numerator().univariate_in(0)?);
        }
        let part = Restriction { part: Part::new(membership), stops };
        Self::restricted(map, &[None, None], Some(window), Some(&part), degree, context)
    }

    fn restricted(
        map: &RationalMap<B>,
        interval: &Ends<B>,
        window: Option<&[[Rational<B>; 2]; 2]>,
        part: Option<&Restriction<B>>,
        degree: Option<usize>,
        context: &Context,
    ) -> Result<Self> {
        let forms = Forms::new(map)?;
        let mut cover = Self { arcs: Vec::new(), overshoots: false };
        let is_backward = matches!(interval, [Some(from), Some(to)] if from >= to);
        if is_backward || window.into_iter().flatten().any(|[low, high]| low >= high) {
            let cause = "each range of the interval and the window must ascend";
            return Err(Error::invalid(cause));
        }
        let runs = match window {
            Some(window) => cover.runs(&Path::new(map)?, interval, window, part, context)?,
            None => forms.check_poles(interval, context).map(|()| vec![interval.clone()])?,
        };
        let chains = runs.into_iter().map(|run| cuts(&forms, run, context));
        let mut chains = chains.collect::<Result<Vec<_>>>()?;
        if let [first, .., last] = &mut chains[..]
            && first[0].is_none()
            && last.last() == Some(&None)
        {
            last.extend(first.drain(1..));
            chains.remove(0);
        }
        for ends in chains.iter().flat_map(|cuts| merged(&forms, cuts)) {
            let arc = forms.arc(forward(&ends), degree, context)?;
            cover.arcs.push((ends, arc));
        }
        Ok(cover)
    }

    /// The longest intervals whose image lies in the window and the part, widened to rational ends.
    fn runs(
        &mut self,
        path: &Path<B>,
        interval: &Ends<B>,
        window: &[[Rational<B>; 2]; 2],
        part: Option<&Restriction<B>>,
        context: &Context,
    ) -> Result<Vec<Ends<B>>> {
        let mut crossings = part.map_or(Vec::new(), |part| part.stops.clone());
        let mut margins = Vec::new();
        for (fraction, [low, high]) in path.0.iter().zip(window) {
            crossings.extend([low, high].map(|edge| level(fraction, edge)));
            let margin = (high - low) / OVERSHOOT;
            margins.extend([low - &margin, high + margin].map(|edge| level(fraction, &edge)));
        }
        // With the factors apart, a rational crossing is the root of a linear polynomial.
        let mut stops = Vec::from_iter(interval.iter().flatten().map(vanishing_at));
        for poly in crossings.iter().filter(|poly| !poly.is_constant()) {
            stops.extend(poly.factor(context)?.into_iter().map(|(factor, _)| factor));
        }
        let mut roots = merged_roots(stops.iter().chain(&margins), context)?;
        roots.iter_mut().for_each(|root| root.refine(ROOT_BITS));

        // Cell i lies before root i.
        let mut places = Vec::new();
        for t in samples(&roots) {
            let [from, to] = interval.each_ref().map(Option::as_ref);
            let is_in_range = from.is_none_or(|from| *from < t) && to.is_none_or(|to| t < *to);
            let is_visible =
                |p: &[Rational<B>; 2]| (0..2).all(|i| window[i][0] <= p[i] && p[i] <= window[i][1]);
            places.push(match (path.at(&t).filter(|p| is_in_range && is_visible(p)), part) {
                (None, _) => Place::Outside,
                (Some(point), Some(part)) if !part.holds(&point, context)? => Place::Untyped,
                _ => Place::Inside,
            });
        }
        let mut end = |root: usize, outer_cell: usize| {
            rational(roots[root].polynomial()).unwrap_or_else(|| {
                self.overshoots = true;
                let mut cell = cell(&roots, outer_cell);
                if places[outer_cell] == Place::Untyped {
                    shorten(&mut cell, usize::from(outer_cell == root), path, window);
                }
                simplest(cell)
            })
        };
        let (mut runs, mut first) = (Vec::new(), 0_usize);
        for cells in places.chunk_by(|a, b| a == b) {
            let last = first + cells.len() - 1;
            if cells[0] == Place::Inside {
                let from = first.checked_sub(1).map(|root| end(root, root));
                runs.push([from, (last < roots.len()).then(|| end(last, last + 1))]);
            }
            first = last + 1;
        }
        Ok(runs)
    }
}

/// Where the image of a cell lies.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inside,
    /// In the window, but not in the part.
    Untyped,
    Outside,
}

/// A part of a curve, as seen from a map.
struct Restriction<B: Backend> {
    part: Part<B>,
    /// The map enters and leaves the part only at their roots.
    stops: Vec<ZPoly<B>>,
}

impl<B: Backend> Restriction<B> {
    fn holds(&self, [x, y]: &[Rational<B>; 2], context: &Context) -> Result<bool> {
        self.part.holds(0, &vanishing_at(x).real_roots(context)?[0], y, context)
    }
}

/// The interval between a root and the one before it.
fn cell<B: Backend>(roots: &[RealRoot<B>], place: usize) -> Ends<B> {
    let low = place.checked_sub(1).map(|before| roots[before].upper().clone());
    [low, roots.get(place).map(|root| root.lower().clone())]
}

/// A short fraction in each cell.
fn samples<B: Backend>(roots: &[RealRoot<B>]) -> Vec<Rational<B>> {
    (0..=roots.len()).map(|place| middle(cell(roots, place))).collect()
}

/// Moves the far end of a cell so close to the `near` one that their points hardly differ.
fn shorten<B: Backend>(
    cell: &mut Ends<B>,
    near: usize,
    path: &Path<B>,
    window: &[[Rational<B>; 2]; 2],
) {
    let Some(start) = cell[near].clone() else { return };
    let Some(origin) = path.at(&start) else { return };
    let is_close = |point: [Rational<B>; 2]| {
        (0..2).all(|i| (&point[i] - &origin[i]).abs() * PART_SLACK < &window[i][1] - &window[i][0])
    };
    let mut step = match &cell[1 - near] {
        Some(far) => far - &start,
        None => Rational::from(if near == 0 { 1 } else { -1 }),
    };
    // Two points are tried, since a closed curve comes back to its start.
    while ![&start + &step, &start + &step / 2].iter().all(|t| path.at(t).is_some_and(is_close)) {
        step = step / 2;
    }
    cell[1 - near] = Some(start + step);
}

/// The root of a linear polynomial.
fn rational<B: Backend>(poly: &ZPoly<B>) -> Option<Rational<B>> {
    let [constant, slope] = poly.coeffs() else { return None };
    Rational::new(-constant, slope.clone()).ok()
}

/// The ends of a run, and between them enough cuts for positive weights.
fn cuts<B: Backend>(
    forms: &Forms<B>,
    [from, to]: Ends<B>,
    context: &Context,
) -> Result<Vec<Option<Rational<B>>>> {
    let (mut cuts, mut ahead) = (vec![from], vec![to]);
    while let Some(next) = ahead.pop() {
        context.check()?;
        let ends = [cuts[cuts.len() - 1].clone(), next.clone()];
        if forms.has_positive_weights(&ends) {
            cuts.push(next);
        } else {
            ahead.extend([next, Some(middle(ends))]);
        }
    }
    Ok(cuts)
}

/// The arcs that remain when every cut is dropped that positive weights do not need.
fn merged<B: Backend>(forms: &Forms<B>, cuts: &[Option<Rational<B>>]) -> Vec<Ends<B>> {
    let mut arcs = Vec::<Ends<B>>::new();
    for pair in cuts.windows(2) {
        match arcs.last_mut() {
            Some([from, to]) if forms.has_positive_weights(&[from.clone(), pair[1].clone()]) => {
                to.clone_from(&pair[1]);
            }
            _ => arcs.push([pair[0].clone(), pair[1].clone()]),
        }
    }
    arcs
}

/// A simple fraction well inside an interval. Toward an infinite end, steps double.
fn middle<B: Backend>(ends: Ends<B>) -> Rational<B> {
    let beyond = |t: Rational<B>| {
        if t.signum() < 0 { 0.into() } else { Rational::from((t * 2).floor() + 1) }
    };
    match ends {
        [Some(from), Some(to)] => {
            let quarter = (&to - &from) / 4;
            simplest([Some(from + &quarter), Some(to - quarter)])
        }
        [Some(from), None] => beyond(from),
        [None, Some(to)] => -beyond(-to),
        [None, None] => 0.into(),
    }
}
