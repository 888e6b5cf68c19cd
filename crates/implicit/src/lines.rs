//! The lines on a surface.
//!
//! A line has one basis in echelon form. For each place of the two pivots, its other entries are
//! the unknowns of a system.

use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::numbers::{self, Orbit, unit};
use crate::space::GENERATOR;
use crate::surface::Surface;
use crate::zeros;

/// The variable that runs along a line.
const ALONG: usize = GENERATOR + 1;
/// The most lines on a cubic that has finitely many.
const LINES_ON_CUBIC: usize = 27;

/// The lines that move in no family, the simplest first.
pub(crate) fn lines_on<B: Backend>(
    surface: &Surface<B>,
    context: &Context,
) -> Result<Vec<Orbit<B>>> {
    context.stage("finding the lines")?;
    let mut lines = Vec::new();
    for pivots in [[3, 2], [3, 1], [3, 0], [2, 1], [2, 0], [1, 0]] {
        if surface.degree == 3 && lines.iter().map(Orbit::count).sum::<usize>() == LINES_ON_CUBIC {
            break;
        }
        lines.extend(with_pivots(surface, pivots, context)?);
    }
    lines.sort_by_cached_key(|line| (line.count(), numbers::size(&line.points.concat())));
    Ok(lines)
}

fn with_pivots<B: Backend>(
    surface: &Surface<B>,
    pivots: [usize; 2],
    context: &Context,
) -> Result<Vec<Orbit<B>>> {
    let mut unknowns = Vec::new();
    let mut moving = vec![MPoly::zero(); 4];
    for (row, pivot) in pivots.into_iter().enumerate() {
        let weight = MPoly::var(ALONG).pow(row as u64);
        for column in (0..pivot).filter(|column| !pivots.contains(column)) {
            moving[column] += MPoly::var(unknowns.len()) * &weight;
            unknowns.push((row, column));
        }
        moving[pivot] = weight;
    }
    let equations = surface.form.compose(&moving).to_poly(ALONG).into_coeffs();
    let (space, size, mut lines) = (&surface.space, unknowns.len(), Vec::new());
    for chain in zeros::components(space, &equations, size, context)? {
        if chain.polys.len() == size
            && let Some(solution) = zeros::point_of(space, &chain, size, 0, context)?
        {
            let mut points = pivots.map(unit).to_vec();
            for (&(row, column), value) in unknowns.iter().zip(&solution.points[0]) {
                points[row][column] = value.clone();
            }
            lines.push(Orbit { points, ..solution });
        }
    }
    Ok(lines)
}
