//! The isolated points among zeros of positive dimension (after Gianni, Trager and Zacharias).
//!
//! Take a basis over the functions of some free variables. Where none of its initials vanishes, all
//! components have these variables free. So isolated points lie on an initial, and by repeating
//! that, among finitely many candidates. They are those off the closures of the parts left behind.

use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::groebner::Basis;
use crate::ideal::{block_basis, initial, over_functions};
use crate::solve::with_inverses;
use crate::{Points, solve, solve_where};

/// The zeros of `ideal` at which none of `initials` vanishes. They have no isolated point.
struct Stratum<B: Backend> {
    ideal: Vec<MPoly<B>>,
    initials: Vec<MPoly<B>>,
}

/// Sets whose union is all zeros. They may overlap.
struct Cover<B: Backend> {
    strata: Vec<Stratum<B>>,
    candidates: Vec<Points<B>>,
}

/// The isolated solutions of equations with this graded basis.
pub(crate) fn points<B: Backend>(
    equations: &[MPoly<B>],
    basis: Basis<B>,
    context: &Context,
) -> Result<Vec<Points<B>>> {
    let size = basis.skeleton.size();
    // By Krull's theorem a point takes as many equations as there are variables.
    if equations.len() < size {
        return Ok(Vec::new());
    }
    context.stage("looking for isolated solutions")?;
    let Cover { strata, mut candidates } = stratify(basis, context)?;
    let mut closures = Vec::new();
    for stratum in strata {
        if candidates.is_empty() {
            break;
        }
        let closure = stratum.closure(size, context)?;
        candidates = off(candidates, &closure)?;
        closures.push(closure);
    }
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    // Inverting functions that vanish on all the rest keeps the multiplicities.
    let guards = closures.iter().map(|closure| separating(closure, &candidates));
    let rest = solve_where(equations, &guards.collect::<Result<Vec<_>>>()?, size, context)?;
    if rest.dimension != Some(0) {
        return Err(Error::internal("isolated solutions do not form a finite set"));
    }
    Ok(rest.isolated)
}

fn stratify<B: Backend>(basis: Basis<B>, context: &Context) -> Result<Cover<B>> {
    let size = basis.skeleton.size();
    let (mut strata, mut candidates) = (Vec::new(), Vec::new());
    let (mut pending, mut seen) = (vec![basis], Vec::new());
    while let Some(basis) = pending.pop() {
        let ideal = basis.polys(context)?;
        if seen.contains(&ideal) {
            continue;
        }
        seen.push(ideal.clone());
        if basis.skeleton.is_finite() {
            candidates.extend(solve(&ideal, size, context)?.isolated);
            continue;
        }
        let free = basis.skeleton.free_variables();
        let bound = Vec::from_iter((0..size).filter(|var| !free.contains(var)));
        let mut initials = Vec::new();
        for member in over_functions(block_basis(&ideal, &[], &[&bound, &free], context)?, &bound) {
            initials.extend(initial(&member, &bound).factor(context)?.into_iter().map(|f| f.0));
        }
        initials.sort();
        initials.dedup();
        for factor in &initials {
            pending.push(Basis::graded(
                &[&ideal[..], std::slice::from_ref(factor)].concat(),
                size,
                context,
            )?);
        }
        strata.push(Stratum { ideal, initials });
    }
    Ok(Cover { strata, candidates })
}

impl<B: Backend> Stratum<B> {
    /// Equations of the closure, by ascending degree.
    fn closure(self, size: usize, context: &Context) -> Result<Vec<MPoly<B>>> {
        let (mut ideal, kept) = (self.ideal, Vec::from_iter(0..size));
        for factor in &self.initials {
            let basis =
                block_basis(&with_inverses(&ideal, [factor], size).0, &[size], &[&kept], context)?;
            ideal = basis.into_iter().map(|(_, poly)| poly).collect();
        }
        Ok(ideal)
    }
}

/// The points at which not all the equations hold.
fn off<B: Backend>(sets: Vec<Points<B>>, equations: &[MPoly<B>]) -> Result<Vec<Points<B>>> {
    let mut outside = Vec::new();
    for mut rest in sets {
        for equation in equations {
            let [on, off] = rest.split(equation)?;
            outside.extend(Some(off).filter(|points| !points.is_empty()));
            rest = on;
        }
    }
    Ok(outside)
}

/// A combination of the equations that vanishes at none of the points, which are [`off`] them. A
/// point rules out at most one weight for each equation.
fn separating<B: Backend>(equations: &[MPoly<B>], sets: &[Points<B>]) -> Result<MPoly<B>> {
    let zeros = |poly: &MPoly<B>| {
        sets.iter().map(|points| Ok(points.split(poly)?[0].count())).sum::<Result<usize>>()
    };
    let mut sum = MPoly::zero();
    for equation in equations {
        let (before, common) = (zeros(&sum)?, common_zeros([&sum, equation], sets)?);
        while common < before && zeros(&sum)? > common {
            sum += equation;
        }
    }
    Ok(sum)
}

fn common_zeros<B: Backend>([a, b]: [&MPoly<B>; 2], sets: &[Points<B>]) -> Result<usize> {
    sets.iter().map(|points| Ok(points.split(a)?[0].split(b)?[0].count())).sum()
}
