//! Functions of the parameters that lie in the field of the coordinates.
//!
//! The fibre through a point depends only on that point's image. So the coefficients of the
//! fibre's reduced equations, in any order of monomials, are such functions, and together they
//! generate the field. Lexicographic orders give the relations of Gao & Chou's Example 3.13.

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, Monomial, Result};

use crate::interpolate::{Fractions, interpolate};
use crate::monomials::{divides, values};
use crate::probe::{Probe, retry, unlucky};
use crate::relations::{Fibre, Fibres};

/// The number of points in a general fibre, unless the functions are dependent or it is huge.
pub(super) fn degree<B: Backend>(
    functions: &[RationalFunction<B>],
    size: usize,
    probe: &mut Probe<B>,
    context: &Context,
) -> Result<Option<usize>> {
    let basis = transcendence_basis(functions, size, probe);
    if basis.len() < size {
        return Ok(None);
    }
    let fibre = Fibres::new(probe, &basis, context).and_then(|fibres| {
        let Some(fibres) = fibres else { return Ok(None) };
        retry(|| fibres.through(&probe.point(size), functions))
    });
    match fibre {
        Err(Error::Limit(_)) => Ok(None),
        fibre => Ok(fibre?.map(|fibre| fibre.points.count())),
    }
}

/// The simplest functions that are algebraically independent.
pub(super) fn transcendence_basis<B: Backend>(
    functions: &[RationalFunction<B>],
    size: usize,
    probe: &mut Probe<B>,
) -> Vec<RationalFunction<B>> {
    let mut functions = functions.to_vec();
    functions
        .sort_by_cached_key(|f| f.numerator().total_degree().max(f.denominator().total_degree()));
    probe.independent(&functions, size).into_iter().map(|i| functions[i].clone()).collect()
}

/// The coefficients of the reduced equations of the fibre among `monomials`, which ascend in some
/// order, for those equations that lead with one of `monomials[first..]`. They are confirmed modulo
/// one further prime only, as what is built from them gets proved.
pub(super) fn coefficients<B: Backend>(
    map: &RationalMap<B>,
    monomials: &[Monomial],
    first: usize,
    context: &Context,
) -> Result<Vec<Fractions<B>>> {
    let (size, functions, mut probe) =
        (map.parameter_count(), map.coordinates(), Probe::<B>::of(map));
    let basis = transcendence_basis(functions, size, &mut probe);
    let fibres = Fibres::new(&mut probe, &basis, context)?.ok_or_else(unlucky)?;
    let point = probe.point(size);
    let fibre = fibres.through(&point, functions)?.ok_or_else(unlucky)?;
    let (pivots, expected) = equations(&fibre, monomials, first);
    if expected.is_empty() {
        return Ok(Vec::new());
    }
    let sampler = |probe: &mut Probe<B>| {
        let pivots = &pivots;
        Ok(Fibres::new(probe, &basis, context)?.map(|fibres| {
            move |point: &[u64]| {
                let found =
                    fibres.through(point, functions)?.map(|f| equations(&f, monomials, first));
                Ok(found.filter(|(found, _)| found == pivots).map(|(_, sample)| sample))
            }
        }))
    };
    let confirm = |groups: Vec<Fractions<B>>| {
        let agrees = groups
            .iter()
            .zip(&expected)
            .all(|(group, values)| group.takes(&probe.field, &point, values));
        Ok(agrees.then_some(groups))
    };
    interpolate(size, sampler, confirm, context)
}

/// The monomials that are independent on a fibre, and each least other one in terms of them.
fn equations<B: Backend>(
    fibre: &Fibre<B>,
    monomials: &[Monomial],
    first: usize,
) -> (Vec<usize>, Vec<Vec<u64>>) {
    let points = &fibre.points;
    let echelon =
        points.columns(&values(points, monomials, &fibre.parameters)).echelon(&points.field);
    let mut leads: Vec<usize> = Vec::new();
    for j in (0..monomials.len()).filter(|j| !echelon.pivots.contains(j)) {
        if !leads.iter().any(|&lead| divides(&monomials[lead], &monomials[j])) {
            leads.push(j);
        }
    }
    let column = |&j: &usize| echelon.rows.rows().map(|row| row[j]).collect();
    let columns = leads.iter().filter(|&&j| j >= first).map(column).collect();
    (echelon.pivots, columns)
}
