//! Curves from their equation. Between the real roots of the discriminant and of the leading
//! coefficient in y, the real roots of a squarefree `f(x, y)` are continuous functions of x that
//! never meet. So joining the k-th roots over neighbouring places gives the true shape.

use luroth_poly_core::{
    Backend, Context, Error, Integers, MPoly, Poly, Rational, Rationals, Result, Ring, ZPoly,
};

use crate::sample::{between, cells, follow};
use crate::table::{Table, check_size, table};
use crate::window::{Point, fraction, is_speck, snap_to_axes};
use crate::{ConjugatePoints, Mark, Picture, Stroke, Style, Window};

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
        let marks = Mark::all(&sweep, singular, context)?;
        let positions: Vec<_> = marks.iter().map(|mark| mark.position).collect();
        let landmarks = || landmarks(&sweep, positions, context);
        Self::compose(window, landmarks, marks, |window| sweep.draw(window, context))
    }
}

/// A curve prepared for a sweep by vertical lines.
pub(crate) struct Sweep<B: Backend> {
    /// The squarefree equation.
    pub(crate) equation: MPoly<B>,
    /// Its factor in x alone: the vertical lines.
    pub(crate) verticals: ZPoly<B>,
    /// The other factor.
    pub(crate) rest: MPoly<B>,
    /// The x at which branches of the rest meet or escape.
    pub(crate) critical: ZPoly<B>,
    /// The rest by powers of y, and by powers of x.
    tables: [Table<B>; 2],
}

impl<B: Backend> Sweep<B> {
    pub(crate) fn new(equation: &MPoly<B>, context: &Context) -> Result<Self> {
        if equation.main_var().is_none_or(|var| var > 1) {
            return Err(Error::invalid("a plane curve needs an equation in one or two variables"));
        }
        check_size([equation])?;
        context.stage("finding the critical points")?;
        let equation = equation.radical();
        let content = equation.content_in(1);
        let rest = equation.exact_quotient(&content)?;
        let critical = match rest.is_constant() {
            true => 1.into(),
            false => rest.resultant(&rest.derivative(1), 1, context)?.univariate_in(0)?.radical(),
        };
        let rows = table(&rest)?;
        let tables = [rows.clone(), rows.transpose()];
        Ok(Self { equation, verticals: content.univariate_in(0)?, rest, critical, tables })
    }

    /// The rest on the line where the variable `var` has this value.
    pub(crate) fn slice(&self, var: usize, value: &Rational<B>) -> ZPoly<B> {
        let (polys, degree) = (Integers::new().polys(), self.tables[1 - var].degree());
        self.tables[var].map(|c| polys.eval_form(c, degree, value.numerator(), value.denominator()))
    }

    fn draw(&self, window: &Window, context: &Context) -> Result<Vec<Stroke>> {
        context.stage("drawing")?;
        let [[left, right], [bottom, top]] = window.edges::<B>();
        let mut lines = Vec::new();
        for root in self.verticals.real_roots(context)? {
            if root.cmp_rational(&left).is_gt() && root.cmp_rational(&right).is_lt() {
                lines.push([&bottom, &top].map(|y| [root.to_f64(), y.to_f64()]).to_vec());
            }
        }
        let visible = |x: &Rational<B>| {
            let mut roots = self.slice(0, x).real_roots(context)?;
            roots.retain(|y| y.cmp_rational(&bottom).is_gt() && y.cmp_rational(&top).is_lt());
            Ok(roots.iter().map(|y| [x.to_f64(), y.to_f64()]).collect::<Vec<_>>())
        };
        let stops = [self.critical.clone(), self.slice(1, &bottom), self.slice(1, &top)];
        for cell in cells(&stops, [Some(&left), Some(&right)], context)? {
            if !visible(&between(&cell[0], &cell[1]))?.is_empty() {
                lines.extend(follow(&cell, visible, window, context)?);
            }
        }
        Ok(lines.into_iter().map(|points| Stroke { points, style: Style::Traced(1) }).collect())
    }

    /// The points where two branches seem to meet at the end of a cell. They only guide the window.
    fn turning_points(&self, context: &Context) -> Result<Vec<Point>> {
        let cells = cells(std::slice::from_ref(&self.critical), [None, None], context)?;
        let ends = cells.as_flattened();
        let mut points = Vec::new();
        for x in &ends[1..ends.len() - 1] {
            let ys: Vec<f64> =
                self.slice(0, x).real_roots(context)?.iter().map(|y| y.to_f64()).collect();
            let spread = x.to_f64().abs().clamp(1e-3, 1e3);
            let meeting =
                ys.windows(2).filter(|y| y[1] - y[0] < 1e-7 * spread.max(y[0].abs().min(1e6)));
            points.extend(meeting.map(|y| [x.to_f64(), (y[0] + y[1]) / 2.0]));
        }
        Ok(points)
    }
}

/// Points that the window should show.
fn landmarks<B: Backend>(
    sweep: &Sweep<B>,
    mut points: Vec<Point>,
    context: &Context,
) -> Result<Vec<Point>> {
    let sideways = Sweep::new(&sweep.equation.rename(|var| 1 - var), context)?;
    points.extend(sweep.turning_points(context)?);
    points.extend(sideways.turning_points(context)?.into_iter().map(|[y, x]| [x, y]));
    snap_to_axes(&mut points);
    if is_speck(&points) {
        let centre = points.first().copied().unwrap_or_default();
        for direction in [[1, 1], [1, -1], [1, 0], [0, 1]] {
            points.extend(line_section(&sweep.equation, centre, direction, context)?);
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
