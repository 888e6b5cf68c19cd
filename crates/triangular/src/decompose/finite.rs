//! Systems with finitely many zeros. The quotient's dimension counts the zeros with their
//! multiplicities, so components whose degrees add up to that of a radical leave none out.

use luroth_algebra::{Image, lift};
use luroth_poly_core::{Backend, Context, MPoly, Poly, Rational, Result};

use super::zeros::System;
use crate::groebner::{Basis, ExactBasis, vars_of};
use crate::points::Points;
use crate::probe::unlucky;
use crate::relations::Fibre;
use crate::tower::Tower;

/// The most zeros, with multiplicities, for which dense linear algebra is used.
pub(super) const MAX_ZEROS: usize = 2000;

/// The components of `equations`, whose graded basis is given.
pub(super) fn solve<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    context: &Context,
) -> Result<Vec<Tower<B>>> {
    let vars = vars_of(equations);
    let system = System { equations, parameters: &[], unknowns: &vars, context };
    let attempt = |basis: &ExactBasis<B>| {
        let towers = system.components(|field| {
            let basis = basis.modulo(field)?;
            Some(move |_: &[u64], form: &[u64]| simple_zeros(&basis, form, context))
        })?;
        Ok((basis.zero_count(MAX_ZEROS) == Some(towers.iter().map(Tower::degree).sum()))
            .then_some(towers))
    };
    match attempt(basis)? {
        Some(towers) => Ok(towers),
        None => attempt(&radical(basis.clone(), &vars, context)?)?.ok_or_else(unlucky),
    }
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
