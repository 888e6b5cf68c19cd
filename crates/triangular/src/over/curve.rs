//! The ideal of a rational curve over a ground field, degree by degree and within the bounds that
//! hold over Q. Ranks can only fall at a place, so one place can prove that a degree brings no new
//! generator, and exact elimination is needed only in the few degrees that do.

use std::collections::BTreeMap;

use luroth_algebra::{FunctionField, GroundPolys, RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Element, Error, MPoly, Matrix, Monomial, Poly, Result};

use crate::ground::Ground;
use crate::monomials::up_to;
use crate::probe::seed_of;
use crate::relations::graded_ideal;
use crate::space_curve::{BUDGET, SPARSE_DEGREE, restrictions};

/// Generators of the homogeneous ideal of the image of a nonconstant map in one parameter, with the
/// homogenizing variable set to 1.
pub(super) fn equations<B: Backend>(
    field: &FunctionField<B>,
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let (ground, size) = (Ground::of(field), map.coordinates().len());
    let (line, space) = (GroundPolys::new(field, 1), GroundPolys::new(field, size));
    let forms = ground.forms(map, context)?;
    let curve_degree = forms.iter().map(|form| form.degree(0)).max().unwrap_or(0);
    if curve_degree >= SPARSE_DEGREE
        && let Some(basis) = graded_ideal(ground, map, BUDGET, context)?
    {
        return Ok(basis.iter().map(|poly| ground.outward(poly, size)).collect());
    }
    let place = line.places(seed_of(map), context).next();
    let (residues, scalars) = place.ok_or_else(|| Error::internal("a field has no place"))?;
    let at = [&[0], &scalars[..]].concat();
    let image = |form: &MPoly<B>| form.to_poly(0).map(|c| c.eval_modulo(&residues, &at));
    let images = Vec::from_iter(forms.iter().map(image));
    let exact: Vec<Poly<_>> = forms.iter().map(|form| line.univariate(form)).collect();
    let (mut generators, mut last, mut degree) = (Vec::new(), curve_degree, 0);
    while degree < last {
        degree += 1;
        context.report("finding the equations", degree, Some(last))?;
        let mut monomials = up_to(size, degree);
        let rank = restrictions(&residues, &images, &monomials, degree).rank(&residues);
        if rank == curve_degree * degree + 1 {
            last = last.min(degree + 1);
        }
        // The generators are reduced and have no denominators.
        let residue = |c: &MPoly<B>| c.eval_modulo(&residues, &scalars);
        let known = multiples(&space, &generators, degree, |c| residue(c.numerator()));
        if rank + known.rank(&residues) == monomials.len() {
            continue;
        }
        monomials.reverse();
        let leads = multiples(&space, &generators, degree, Clone::clone).echelon(field).pivots;
        let others = (0..monomials.len()).rev().filter(|j| !leads.contains(j));
        let others = Vec::from_iter(others.map(|j| monomials[j].clone()));
        for row in restrictions(field, &exact, &others, degree).nullspace(field).rows() {
            let terms = others.iter().cloned().zip(row.iter().cloned());
            generators.extend(space.from_terms(&[terms.collect()], context)?);
        }
    }
    Ok(generators)
}

/// The coefficients of the multiples of the generators up to a degree, the highest monomial first.
fn multiples<B: Backend, E: Element>(
    space: &GroundPolys<B>,
    generators: &[MPoly<B>],
    degree: usize,
    embed: impl Fn(&RationalFunction<B>) -> E,
) -> Matrix<E> {
    let size = space.size();
    let columns = BTreeMap::from_iter(up_to(size, degree).into_iter().rev().zip(0..));
    let mut matrix = Matrix::zero(0, columns.len());
    for generator in generators {
        let terms = Vec::from_iter(space.terms(generator).into_iter().map(|(m, c)| (m, embed(&c))));
        for factor in up_to(size, degree - space.degree(generator)) {
            let mut row = vec![E::default(); columns.len()];
            for (m, c) in &terms {
                let product = Vec::from_iter((0..size).map(|var| m[var] + factor[var]));
                let column: usize = columns[&Monomial::new(product)];
                row[column] = c.clone();
            }
            matrix.push_row(row);
        }
    }
    matrix
}
