//! Systems with finitely many zeros. The quotient's dimension counts the zeros with their
//! multiplicities, so components whose degrees add up to that of a radical leave none out.

use luroth_algebra::{Image, lift};
use luroth_poly_core::{Backend, Context, MPoly, Poly, Rational, Result};

use super::zeros::System;
use crate::groebner::{Basis, ExactBasis, vars_of};
use crate::points::{Fibre, Points};
use crate::probe::retry;
use crate::setback::{Attempt, Setback};
use crate::tower::Tower;

/// The most zeros, with multiplicities, for which dense linear algebra is used.
pub(super) const MAX_ZEROS: usize = 2000;

/// The components of `equations`, whose graded basis is given.
pub(super) fn solve<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    context: &Context,
) -> Attempt<Vec<Tower<B>>> {
    let vars = vars_of(equations);
    let system = System { equations, parameters: &[], unknowns: &vars, context };
    let mut without_multiplicities = None;
    retry(MPoly::fingerprint(equations), context, |probe| {
        let current = without_multiplicities.as_ref().unwrap_or(basis);
        let towers = system.components(probe, |field| {
            let image = current.modulo(field).ok_or(Setback::Unlucky)?;
            Ok(move |_: &[u64], form: &[u64]| Ok(simple_zeros(&image, form, context)?))
        })?;
        if current.zero_count(MAX_ZEROS) == Some(towers.iter().map(Tower::degree).sum()) {
            return Ok(towers);
        }
        // Either some zero is multiple, or it only seemed so to this probe.
        if without_multiplicities.is_none() {
            without_multiplicities = Some(radical(basis.clone(), &vars, context)?);
        }
        Err(Setback::Unlucky)
    })
}

/// The zeros of a basis as functions of a form, if they are simple and it separates them.
pub(super) fn simple_zeros<B: Backend>(
    basis: &Basis<B::PrimeField>,
    form: &[u64],
    context: &Context,
) -> Result<Option<Fibre<B>>> {
    Ok(basis.shape(form, MAX_ZEROS, context)?.and_then(|shape| {
        Some(Fibre {
            points: Points::new(basis.field(), &shape.minimal)?,
            parameters: shape.coordinates?,
        })
    }))
}

/// An ideal that holds a squarefree polynomial in each variable is radical (Seidenberg).
fn radical<B: Backend>(
    mut basis: ExactBasis<B>,
    vars: &[usize],
    context: &Context,
) -> Result<ExactBasis<B>> {
    for &var in vars {
        let form: Vec<u64> = vars.iter().map(|&other| u64::from(other == var)).collect();
        let image = |field: &B::PrimeField| {
            let Some(basis) = basis.modulo(field) else { return Ok(None) };
            let minimal = basis.shape(&form, MAX_ZEROS, context)?.map(|shape| shape.minimal);
            Ok(minimal.map(|poly| Image { shape: poly.len(), values: poly.into_coeffs() }))
        };
        let prove = |_: &usize, coeffs: &[Rational<B>]| {
            let minimal = Poly::new(coeffs.to_vec()).to_primitive();
            Ok(basis.evaluate(&minimal, var, context)?.is_zero().then_some(minimal))
        };
        let simple = lift(context, "removing multiplicities", image, prove)?.radical();
        let missing = basis.evaluate(&simple, var, context)?;
        if !missing.is_zero() {
            basis = ExactBasis::graded(&[basis.polys(), vec![missing]].concat(), context)?;
        }
    }
    Ok(basis)
}
