//! Curves from their equation. Between the real roots of the discriminant and of the leading
//! coefficient in y, the real roots of a squarefree `f(x, y)` are continuous functions of x that
//! never meet. So joining the k-th roots over neighbouring places gives the true shape.

use luroth_algebra::{GroundPolys, RealField};
use luroth_poly_core::{
    Backend, Context, Error, Integers, MPoly, Poly, Rational, Rationals, RealRoot, Result, Ring,
    ZPoly,
};
use luroth_radical::RealPart;

use crate::part::Part;
use crate::real::{GENERATOR, rounded};
use crate::sample::{between, cells, follow};
use crate::table::{Table, check_size, table};
use crate::window::{Point, fraction, is_speck, snap_to_axes};
use crate::{ConjugatePoints, Mark, Picture, PointsOver, Stroke, Style, Window};

impl Picture {
    /// The real curve `equation = 0`, in the variables 0 and 1, with the real ones among its
    /// `singular` points marked.
    ///
    /// Without a window, one is chosen around the marks and the points with a vertical or
    /// horizontal tangent. Isolated points are singular, and show only as marks.
    pub fn implicit<B: Backend>(
        equation: &MPoly<B>,
        singular: &[ConjugatePoints<B>],
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let sweep = Sweep::new(equation, context)?;
        Self::swept(&sweep, Mark::all(&sweep, singular, context)?, window, context)
    }

    /// [`implicit`](Self::implicit) over a real number field, whose generator is variable 2.
    pub fn implicit_over<B: Backend>(
        real: &RealField<B>,
        equation: &MPoly<B>,
        singular: &[PointsOver<B>],
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let sweep = Sweep::over(real, equation, context)?;
        Self::swept(&sweep, Mark::all_over(&sweep, singular, context)?, window, context)
    }

    /// Only a `part` of the curve, over Q or a real number field. Over Q the singular points need no
    /// generator.
    pub fn implicit_part<B: Backend>(
        real: Option<&RealField<B>>,
        equation: &MPoly<B>,
        part: &RealPart<B>,
        singular: &[PointsOver<B>],
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let part = Some(Part::new(part.membership(context)?));
        let sweep = Sweep { part, ..Sweep::of(real, equation, context)? };
        Self::swept(&sweep, Mark::all_over(&sweep, singular, context)?, window, context)
    }

    fn swept<B: Backend>(
        sweep: &Sweep<B>,
        marks: Vec<Mark>,
        window: Option<Window>,
        context: &Context,
    ) -> Result<Self> {
        let positions: Vec<_> = marks.iter().map(|mark| mark.position).collect();
        let landmarks = || landmarks(sweep, positions, context);
        Self::compose(window, landmarks, marks, |window| sweep.draw(window, context))
    }
}

/// A curve prepared for a sweep by vertical lines. Over a number field the cuts come from norms,
/// and the points from those roots of a norm at which the curve itself changes sign.
pub(crate) struct Sweep<B: Backend> {
    /// The squarefree equation.
    pub(crate) equation: MPoly<B>,
    /// Its factor in x alone: the vertical lines.
    pub(crate) verticals: MPoly<B>,
    /// The other factor, or its norm.
    pub(crate) rest: MPoly<B>,
    /// The x at which branches of the rest meet or escape.
    pub(crate) critical: ZPoly<B>,
    /// The rest by powers of y, and by powers of x.
    tables: [Table<B>; 2],
    pub(crate) real: Option<RealField<B>>,
    /// The coefficients of the powers of θ in the other factor, if that holds θ.
    parts: Vec<Table<B>>,
    /// What is to be drawn, if not all.
    pub(crate) part: Option<Part<B>>,
}

impl<B: Backend> Sweep<B> {
    fn of(real: Option<&RealField<B>>, equation: &MPoly<B>, context: &Context) -> Result<Self> {
        match real {
            Some(real) => Self::over(real, equation, context),
            None => Self::new(equation, context),
        }
    }

    pub(crate) fn new(equation: &MPoly<B>, context: &Context) -> Result<Self> {
        if equation.main_var().is_none_or(|var| var > 1) {
            return Err(no_curve());
        }
        check_size([equation])?;
        context.stage("finding the critical points")?;
        let equation = equation.radical();
        let verticals = equation.content_in(1);
        let rest = equation.exact_quotient(&verticals)?;
        let critical = branch_polynomial(&rest, context)?;
        Self::assemble(equation, verticals, rest, &critical)
    }

    pub(crate) fn over(
        real: &RealField<B>,
        equation: &MPoly<B>,
        context: &Context,
    ) -> Result<Self> {
        check_size([equation])?;
        let plane = GroundPolys::new(real.field(), 2);
        let equation = plane.radical(equation, context)?;
        if plane.degree(&equation) == 0 {
            return Err(no_curve());
        }
        context.stage("finding the critical points")?;
        let verticals = plane.gcd_all(equation.to_poly(1).coeffs(), context)?;
        let rest = plane.quotient(&equation, &verticals, context)?;
        let critical = plane.radical(&branch_polynomial(&rest, context)?, context)?;
        let [norm, critical] = [&rest, &critical].map(|poly| real.norm(poly, GENERATOR, context));
        let mut sweep = Self::assemble(equation, verticals, norm?, &critical?)?;
        if rest.degree(GENERATOR) > 0 {
            sweep.parts =
                rest.to_poly(GENERATOR).coeffs().iter().map(table).collect::<Result<_>>()?;
        }
        Ok(Self { real: Some(real.clone()), ..sweep })
    }

    fn assemble(
        equation: MPoly<B>,
        verticals: MPoly<B>,
        rest: MPoly<B>,
        critical: &MPoly<B>,
    ) -> Result<Self> {
        check_size([&rest])?;
        let (rows, critical) = (table(&rest)?, critical.univariate_in(0)?.radical());
        let tables = [rows.clone(), rows.transpose()];
        Ok(Self {
            equation,
            verticals,
            rest,
            critical,
            tables,
            real: None,
            parts: Vec::new(),
            part: None,
        })
    }

    /// The same curve with x and y exchanged.
    fn sideways(&self, context: &Context) -> Result<Self> {
        let equation = self.equation.rename(|var| if var < GENERATOR { 1 - var } else { var });
        let part = self.part.as_ref().map(Part::sideways);
        Ok(Self { part, ..Self::of(self.real.as_ref(), &equation, context)? })
    }

    /// The rest on the line where the variable `var` has this value.
    pub(crate) fn slice(&self, var: usize, value: &Rational<B>) -> ZPoly<B> {
        self.restrict(&self.tables[var], var, value)
    }

    fn restrict(&self, table: &Table<B>, var: usize, value: &Rational<B>) -> ZPoly<B> {
        let (polys, degree) = (Integers::new().polys(), self.tables[1 - var].degree());
        table.map(|c| polys.eval_form(c, degree, value.numerator(), value.denominator()))
    }

    /// The y of the points of the rest over an x that is not critical.
    pub(crate) fn ordinates(&self, x: &Rational<B>, context: &Context) -> Result<Vec<RealRoot<B>>> {
        let roots = self.slice(0, x).real_roots(context)?;
        let Some(real) = self.real.as_ref().filter(|_| !self.parts.is_empty()) else {
            return Ok(roots);
        };
        let parts = Vec::from_iter(self.parts.iter().map(|part| self.restrict(part, 0, x)));
        Ok(real.select(&parts, roots))
    }

    /// The x of the vertical lines.
    fn abscissas(&self, context: &Context) -> Result<Vec<RealRoot<B>>> {
        match &self.real {
            Some(real) => real.real_roots(&self.verticals.rename(|var| var.min(1)), context),
            None => self.verticals.univariate_in(0)?.real_roots(context),
        }
    }

    /// The x at which the rest crosses the boundary of the part.
    fn cuts(&self, context: &Context) -> Result<Vec<ZPoly<B>>> {
        self.part.as_ref().map_or(Ok(Vec::new()), |part| part.cuts(&self.rest, 0, context))
    }

    /// Whether the part holds each of these points over x.
    fn are_meant(
        &self,
        x: &Rational<B>,
        ys: &[RealRoot<B>],
        context: &Context,
    ) -> Result<Vec<bool>> {
        let is_meant = |y| self.part.as_ref().map_or(Ok(true), |part| part.holds(1, y, x, context));
        ys.iter().map(is_meant).collect()
    }

    /// The stretches of a vertical line that are to be drawn.
    fn vertical(
        &self,
        x: &RealRoot<B>,
        [bottom, top]: [&Rational<B>; 2],
        context: &Context,
    ) -> Result<Vec<[Rational<B>; 2]>> {
        let Some(part) = &self.part else { return Ok(vec![[bottom.clone(), top.clone()]]) };
        let lines = MPoly::from_univariate(x.polynomial(), 0);
        let mut stops = part.cuts(&lines, 1, context)?;
        stops.push(lines.resultant(&self.rest, 0, context)?.univariate_in(1)?);
        let mut stretches = Vec::new();
        for cell in cells(&stops, [Some(bottom), Some(top)], context)? {
            if part.holds(0, x, &between(&cell[0], &cell[1]), context)? {
                stretches.push(cell);
            }
        }
        Ok(stretches)
    }

    fn draw(&self, window: &Window, context: &Context) -> Result<Vec<Stroke>> {
        context.stage("drawing")?;
        let [[left, right], [bottom, top]] = window.edges::<B>();
        let mut lines = Vec::new();
        for root in self.abscissas(context)? {
            if root.cmp_rational(&left).is_gt() && root.cmp_rational(&right).is_lt() {
                for ends in self.vertical(&root, [&bottom, &top], context)? {
                    lines.push(ends.map(|y| [root.to_f64(), y.to_f64()]).to_vec());
                }
            }
        }
        let visible = |x: &Rational<B>| -> Result<_> {
            let mut roots = self.ordinates(x, context)?;
            roots.retain(|y| y.cmp_rational(&bottom).is_gt() && y.cmp_rational(&top).is_lt());
            Ok(roots)
        };
        let mut stops = vec![self.critical.clone(), self.slice(1, &bottom), self.slice(1, &top)];
        stops.extend(self.cuts(context)?);
        for cell in cells(&stops, [Some(&left), Some(&right)], context)? {
            let middle = between(&cell[0], &cell[1]);
            let meant = self.are_meant(&middle, &visible(&middle)?, context)?;
            let points = |x: &Rational<B>| Ok(chosen(x, &visible(x)?, &meant));
            if meant.contains(&true) {
                lines.extend(follow(&cell, points, window, context)?);
            }
        }
        Ok(lines.into_iter().map(|points| Stroke { points, style: Style::Traced(1) }).collect())
    }

    /// The points where two branches seem to meet at the end of a cell, and those over an x at which
    /// the part may end. They only guide the window.
    fn turning_points(&self, context: &Context) -> Result<Vec<Point>> {
        let cuts = self.cuts(context)?;
        let cells = cells(
            &[&cuts[..], std::slice::from_ref(&self.critical)].concat(),
            [None, None],
            context,
        )?;
        let mut ends = Vec::new();
        for cell in &cells {
            let middle = between(&cell[0], &cell[1]);
            let meant = self.are_meant(&middle, &self.ordinates(&middle, context)?, context)?;
            ends.extend(cell.iter().map(|x| (x, meant.clone())));
        }
        let poles = self.rest.coeff_in(1, self.rest.degree(1)).univariate_in(0)?.radical();
        let mut points = Vec::new();
        for sides in ends[1..ends.len() - 1].chunks(2) {
            let vanishes = |poly: &ZPoly<B>| {
                poly.eval_rational(sides[0].0).signum() != poly.eval_rational(sides[1].0).signum()
            };
            let may_end = cuts.iter().any(vanishes) && !vanishes(&poles);
            for (x, meant) in sides {
                let side = chosen(x, &self.ordinates(x, context)?, meant);
                points.extend(side.windows(2).filter_map(|pair| meeting(pair[0], pair[1])));
                points.extend(side.into_iter().filter(|_| may_end));
            }
        }
        Ok(points)
    }
}

/// The middle of two points on a vertical line, if they nearly coincide.
fn meeting([x, low]: Point, [_, high]: Point) -> Option<Point> {
    let scale = x.abs().clamp(1e-3, 1e3).max(low.abs().min(1e6));
    (high - low < 1e-7 * scale).then_some([x, (low + high) / 2.0])
}

/// The points over x that are marked as meant.
fn chosen<B: Backend>(x: &Rational<B>, ys: &[RealRoot<B>], meant: &[bool]) -> Vec<Point> {
    let kept = ys.iter().zip(meant).filter(|(_, is_meant)| **is_meant);
    kept.map(|(y, _)| [x.to_f64(), y.to_f64()]).collect()
}

fn no_curve() -> Error {
    Error::invalid("a plane curve needs an equation in one or two variables")
}

/// The discriminant in y times the leading coefficient; 1 if y does not occur.
fn branch_polynomial<B: Backend>(poly: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
    if poly.degree(1) == 0 {
        Ok(MPoly::one())
    } else {
        poly.resultant(&poly.derivative(1), 1, context)
    }
}

/// Points that the window should show.
fn landmarks<B: Backend>(
    sweep: &Sweep<B>,
    mut points: Vec<Point>,
    context: &Context,
) -> Result<Vec<Point>> {
    let sideways = sweep.sideways(context)?;
    points.extend(sweep.turning_points(context)?);
    points.extend(sideways.turning_points(context)?.into_iter().map(|[y, x]| [x, y]));
    snap_to_axes(&mut points);
    if is_speck(&points) {
        let centre = points.first().copied().unwrap_or_default();
        let [equation] = match &sweep.real {
            Some(real) => rounded(real, [&sweep.equation], GENERATOR)?,
            None => [sweep.equation.clone()],
        };
        for direction in [[1, 1], [1, -1], [1, 0], [0, 1]] {
            points.extend(line_section(&equation, centre, direction, context)?);
        }
    }
    Ok(points)
}

/// The curve's points on a line through about `centre`, other than the centre.
fn line_section<B: Backend>(
    equation: &MPoly<B>,
    centre: Point,
    direction: [i64; 2],
    context: &Context,
) -> Result<Vec<Point>> {
    let rationals = Rationals::<B>::new().polys();
    let line = [0, 1].map(|i| Poly::new(vec![fraction(centre[i], 0.0), direction[i].into()]));
    let section = equation.eval_in(&rationals, &line, |c| Poly::constant(c.clone().into()));
    if section.is_zero() {
        return Ok(Vec::new());
    }
    let rounding = 1e-3 * centre[0].hypot(centre[1]);
    let steps = section.to_primitive().real_roots(context)?.into_iter().map(|root| root.to_f64());
    let point = |step: f64| [0, 1].map(|i| centre[i] + step * direction[i] as f64);
    Ok(steps.filter(|step| step.abs() > rounding).map(point).collect())
}
