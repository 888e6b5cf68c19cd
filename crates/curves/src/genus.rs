//! The genus of an absolutely irreducible curve.
//!
//! Modulo a prime that keeps the curve irreducible the genus can only fall. It stays the same if
//! the prime exceeds the degree and keeps the branch points of x apart, for then the covering of
//! the x-line is tame and has the same ramification (Fulton's good reduction). The same holds
//! for values of the constants.

use luroth_algebra::Place;
use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result, Ring};

use crate::modular::ModularCurve;
use crate::parametrize::{Goal, parametrize};
use crate::{CurveField, PlaneCurve};

/// Above this degree a parametrization is a cheaper proof of genus 0 than the discriminant.
const DISCRIMINANT_UP_TO: usize = 7;
/// The discriminant stays cheap at any degree if one variable has at most this one.
const FEW_SHEETS: usize = 4;
/// With constants it also stays cheap only up to this many terms in the equation.
const FEW_TERMS: usize = 60;

pub(crate) fn genus<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    context: &Context,
) -> Result<usize> {
    if curve.degree() <= 2 || curve.evident_forms().is_some() {
        return Ok(0);
    }
    let sheets = curve.poly.degree().min(curve.poly.transpose().degree());
    let is_large = curve.degree() > DISCRIMINANT_UP_TO && sheets > FEW_SHEETS;
    let is_long =
        curve.field.constant_count() > 0 && sheets > 2 && curve.equation().term_count() > FEW_TERMS;
    if is_large || is_long {
        match parametrize(curve, &Goal::AnyField, context) {
            Ok(Some(_)) => return Ok(0),
            Ok(None) => {}
            // Too many constants to interpolate may still leave the discriminant sparse.
            Err(Error::Limit(_)) if !is_large => {}
            Err(error) => return Err(error),
        }
    }
    by_good_reduction(curve, context)
}

/// For a degree of at least 3.
pub(crate) fn by_good_reduction<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    context: &Context,
) -> Result<usize> {
    context.stage("computing the genus")?;
    let swapped = PlaneCurve::unscaled(&curve.field, curve.poly.transpose());
    let curve = if swapped.poly.degree() < curve.poly.degree() { &swapped } else { curve };
    let mut branch_points = None;
    for place in curve.places(context) {
        if branch_points.as_ref().is_some_and(|points| !keeps_apart(points, curve, &place)) {
            continue;
        }
        let Some(genus) = genus_at(curve, &place, context)? else { continue };
        if genus == curve.arithmetic_genus() {
            return Ok(genus);
        }
        let points = branch_points.take().map_or_else(|| branch_polynomial(curve, context), Ok)?;
        if keeps_apart(&points, curve, &place) {
            return Ok(genus);
        }
        branch_points = Some(points);
    }
    Err(Error::internal("the curve has no good prime"))
}

/// The genus of the reduction, if that is proved irreducible.
fn genus_at<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    place: &Place<B>,
    context: &Context,
) -> Result<Option<usize>> {
    let Some(reduction) = ModularCurve::at(curve, place, context) else { return Ok(None) };
    if !reduction.proves_irreducible(context)? {
        return Ok(None);
    }
    let Some(conductor) = reduction.conductor(context)? else { return Ok(None) };
    let genus = curve.arithmetic_genus().checked_sub(conductor.delta());
    genus.map(Some).ok_or_else(|| Error::internal("an irreducible curve has a negative genus"))
}

/// The squarefree polynomial of the finite branch points of x and all their conjugates. Its
/// coefficients are polynomials in the constants.
fn branch_polynomial<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    context: &Context,
) -> Result<Poly<MPoly<B>>> {
    let field = &curve.field;
    let resultant =
        field.eliminate(&curve.poly, &field.polys().polys().derivative(&curve.poly), context)?;
    context.stage("proving the genus")?;
    let norm = field.norm_in(&field.to_mpoly(&Poly::constant(resultant)), 2, context)?;
    let radical = match norm.to_univariate(0) {
        Some(dense) => MPoly::from_univariate(&dense.radical(), 0),
        None => norm.exact_quotient(&norm.gcd(&norm.derivative(0)))?,
    };
    Ok(radical.to_poly(0).map(|c| c.rename(|var| var - 3)))
}

fn keeps_apart<B: Backend, K: CurveField<B>>(
    points: &Poly<MPoly<B>>,
    curve: &PlaneCurve<B, K>,
    place: &Place<B>,
) -> bool {
    let polys = place.residues().polys();
    let image = points.map(|c| c.eval_modulo(place.residues(), place.constants()));
    curve.field.poly_at(place, &curve.poly.leading()).is_some_and(|leading| !leading.is_zero())
        && image.degree() == points.degree()
        && polys.gcd(&image, &polys.derivative(&image)).is_constant()
}
