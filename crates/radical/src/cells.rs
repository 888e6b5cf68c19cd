//! A point in each region where some polynomials have no zero. Over such a region of the leading
//! coefficients, discriminants and resultants in one variable, the real roots in that variable are
//! continuous and never meet (an open cylindrical decomposition).

use std::collections::BTreeSet;

use luroth_algebra::real_line::merged_roots;
use luroth_poly_core::{Backend, Context, MPoly, Rational, Result};

use crate::point::RealPoint;

/// Irreducible polynomials over Q.
pub(crate) type Walls<B> = BTreeSet<MPoly<B>>;

/// The factors of the polynomials.
pub(crate) fn walls<B: Backend>(
    polys: impl IntoIterator<Item = MPoly<B>>,
    context: &Context,
) -> Result<Walls<B>> {
    let mut walls = Walls::new();
    for poly in polys {
        walls.extend(poly.factor(context)?.into_iter().map(|(factor, _)| factor));
    }
    Ok(walls)
}

/// The walls, free of `var`, between which the roots of the `sections` in it are continuous and meet
/// neither each other nor those of the `others`.
pub(crate) fn project<B: Backend>(
    sections: &Walls<B>,
    others: &Walls<B>,
    var: usize,
    context: &Context,
) -> Result<Walls<B>> {
    let (raised, mut flat): (Vec<_>, Vec<_>) =
        sections.union(others).cloned().partition(|wall| wall.degree(var) > 0);
    for section in raised.iter().filter(|wall| sections.contains(wall)) {
        flat.push(section.resultant(&section.derivative(var), var, context)?);
        for other in raised.iter().filter(|wall| !sections.contains(wall) || *wall < section) {
            flat.push(section.resultant(other, var, context)?);
        }
    }
    walls(flat, context)
}

/// The `base` with rational values for `vars`, in each region between walls in those variables.
/// Each `attempt` gives other values.
pub(crate) fn samples<B: Backend>(
    base: &RealPoint<B>,
    walls: &Walls<B>,
    vars: &[usize],
    attempt: usize,
    context: &Context,
) -> Result<Vec<RealPoint<B>>> {
    let Some((&var, lower)) = vars.split_last() else { return Ok(vec![base.clone()]) };
    let below = if lower.is_empty() { Walls::new() } else { project(walls, walls, var, context)? };
    // A fraction that is unlike the special values of most formulas, and differs between variables.
    let step = (attempt * vars.len() + vars.len()) as i64;
    let share = Rational::from(step + 2) / (2 * step + 5);
    let mut points = Vec::new();
    for point in samples(base, &below, lower, attempt, context)? {
        let mut slices = Vec::new();
        for wall in walls {
            slices.push(point.norm(wall, context)?.univariate_in(var)?);
        }
        let roots = merged_roots(&slices, context)?;
        let (mut values, whole) = (Vec::new(), |x: &Rational<B>| Rational::from(x.floor()));
        values.extend(roots.first().map(|root| whole(root.lower()) - &share));
        for pair in roots.windows(2) {
            values.push(pair[0].upper() + (pair[1].lower() - pair[0].upper()) * &share);
        }
        values.push(roots.last().map_or(0.into(), |root| whole(root.upper()) + 1) + &share);
        points.extend(values.iter().map(|value| point.with_rational(var, value)));
    }
    Ok(points)
}
