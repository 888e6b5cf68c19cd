//! The dimension of a system, and its isolated solutions.

use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::groebner::{Basis, check_degree};
use crate::simple::{self, Verdict};
use crate::{Points, RealPoint, isolated, multiple, plane, real_points};

/// The solutions of a system in complex affine space.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// // A line, and a double point off it.
/// let [x, y] = [0, 1].map(MPoly::<Native>::var);
/// let system = [&y * x.pow(2), &y * (&y - 1)];
/// let solutions = luroth_solve::solve(&system, 2, &Context::new())?;
/// assert_eq!((solutions.dimension, solutions.count()), (Some(1), 1));
/// assert_eq!(solutions.isolated[0].multiplicity(), 2);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions<B: Backend> {
    /// The dimension of the set of all solutions; `None` if it is empty.
    pub dimension: Option<usize>,
    /// The isolated solutions in disjoint sets, none of them empty. The multiplicity is the
    /// dimension of the local ring. How the points are grouped and represented is not fixed.
    pub isolated: Vec<Points<B>>,
}

impl<B: Backend> Solutions<B> {
    pub(crate) fn finite(mut isolated: Vec<Points<B>>) -> Self {
        isolated.retain(|points| !points.is_empty());
        Self { dimension: (!isolated.is_empty()).then_some(0), isolated }
    }

    /// The number of distinct isolated solutions.
    pub fn count(&self) -> usize {
        self.isolated.iter().map(Points::count).sum()
    }

    /// The real isolated solutions, in the order of [`real_points`].
    pub fn real(&self, context: &Context) -> Result<Vec<RealPoint<B>>> {
        real_points(&self.isolated, context)
    }
}

/// The solutions of equations in the variables `0..size`.
pub fn solve<B: Backend>(
    equations: &[MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<Solutions<B>> {
    solve_where(equations, &[], size, context)
}

/// The [solutions](solve) at which none of `nonzero` vanishes.
pub fn solve_where<B: Backend>(
    equations: &[MPoly<B>],
    nonzero: &[MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<Solutions<B>> {
    check_system(equations.iter().chain(nonzero), size)?;
    let equations = Vec::from_iter(equations.iter().filter(|f| !f.is_zero()).map(MPoly::primitive));
    let nonzero = Vec::from_iter(nonzero.iter().filter(|f| f.is_zero() || !f.is_constant()));
    if equations.iter().any(MPoly::is_constant) || nonzero.iter().any(|f| f.is_zero()) {
        return Ok(Solutions::finite(Vec::new()));
    }
    match (size, &equations[..]) {
        (0, _) => {
            let origin = Points::new(MPoly::var(0).univariate_in(0)?, Vec::new(), 1.into())?;
            Ok(Solutions::finite(vec![origin]))
        }
        (_, []) => Ok(Solutions { dimension: Some(size), isolated: Vec::new() }),
        (1, _) => Ok(Solutions::finite(without(roots(&MPoly::gcd_all(&equations))?, nonzero)?)),
        (2, [f, g]) => two_curves([f, g], nonzero, context),
        _ => general(&equations, &nonzero, size, context),
    }
}

/// Fails if there is a further variable, or a degree that cannot be laid out.
pub(crate) fn check_system<'a, B: Backend>(
    polys: impl IntoIterator<Item = &'a MPoly<B>>,
    size: usize,
) -> Result<()> {
    for poly in polys {
        if poly.main_var() >= Some(size) {
            return Err(Error::invalid("a polynomial has a variable that the system lacks"));
        }
        check_degree(poly.total_degree())?;
    }
    Ok(())
}

fn roots<B: Backend>(poly: &MPoly<B>) -> Result<Vec<Points<B>>> {
    let x = MPoly::var(0).univariate_in(0)?;
    let set = |(part, multiplicity)| {
        Points::of_squarefree(part, vec![x.clone()], 1.into()).with_multiplicity(multiplicity)
    };
    Ok(poly.univariate_in(0)?.squarefree().into_iter().map(set).collect())
}

/// Off their common component, two curves meet as the remaining components do.
fn two_curves<B: Backend>(
    [f, g]: [&MPoly<B>; 2],
    nonzero: Vec<&MPoly<B>>,
    context: &Context,
) -> Result<Solutions<B>> {
    let (common, [f, g]) = f.gcd_and_cofactors(g);
    let visible = nonzero.iter().fold(common.radical(), |rest, poly| {
        let (_, [rest, _]) = rest.gcd_and_cofactors(poly);
        rest
    });
    let points = plane::common_points([&f, &g], context)?;
    let mut solutions = Solutions::finite(without(points, nonzero.into_iter().chain([&common]))?);
    if !visible.is_constant() {
        solutions.dimension = Some(1);
    }
    Ok(solutions)
}

fn general<B: Backend>(
    equations: &[MPoly<B>],
    nonzero: &[&MPoly<B>],
    size: usize,
    context: &Context,
) -> Result<Solutions<B>> {
    match simple::solve(equations, size, context)? {
        Verdict::Points(set) => Ok(Solutions::finite(without(set, nonzero.iter().copied())?)),
        _ if !nonzero.is_empty() => {
            let (equations, wider) = with_inverses(equations, nonzero.iter().copied(), size);
            let Solutions { dimension, isolated } = general(&equations, &[], wider, context)?;
            let isolated = isolated.iter().map(|points| points.select(0..size)).collect();
            Ok(Solutions { dimension, isolated })
        }
        Verdict::CompleteIntersection => {
            Ok(Solutions { dimension: Some(size - equations.len()), isolated: Vec::new() })
        }
        Verdict::Undecided => {
            let basis = Basis::graded(equations, size, context)?;
            let dimension = basis.skeleton.dimension();
            let isolated = match dimension {
                None => Vec::new(),
                Some(0) => multiple::solve(equations, basis, context)?,
                Some(_) => isolated::points(equations, basis, context)?,
            };
            Ok(Solutions { dimension, isolated })
        }
    }
}

/// The system with a new variable for the inverse of each of `nonzero`, and its size.
pub(crate) fn with_inverses<'a, B: Backend>(
    equations: &[MPoly<B>],
    nonzero: impl IntoIterator<Item = &'a MPoly<B>>,
    size: usize,
) -> (Vec<MPoly<B>>, usize) {
    let inverses = nonzero.into_iter().zip(size..).map(|(poly, var)| poly * MPoly::var(var) - 1);
    let all = Vec::from_iter(equations.iter().cloned().chain(inverses));
    let size = size + all.len() - equations.len();
    (all, size)
}

fn without<'a, B: Backend>(
    mut sets: Vec<Points<B>>,
    nonzero: impl IntoIterator<Item = &'a MPoly<B>>,
) -> Result<Vec<Points<B>>> {
    for poly in nonzero {
        for points in &mut sets {
            [_, *points] = points.split(poly)?;
        }
    }
    Ok(sets)
}
