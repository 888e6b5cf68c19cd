//! The genus of an absolutely irreducible curve.
//!
//! Modulo a prime that keeps the curve irreducible the genus can only fall. It stays the same if
//! the prime exceeds the degree and keeps the branch points of x apart, for then the covering of
//! the x-line is tame and has the same ramification (Fulton's good reduction).

use luroth_algebra::{AlgebraicField, Place};
use luroth_poly_core::{Backend, Context, Error, Result, Ring, ZPoly};

use crate::PlaneCurve;
use crate::modular::ModularCurve;
use crate::parametrize::{Goal, parametrize};

/// Above this degree a parametrization is a cheaper proof of genus 0 than the discriminant.
const DISCRIMINANT_UP_TO: usize = 7;
/// The discriminant stays cheap at any degree if one variable has at most this one.
const FEW_SHEETS: usize = 4;

pub(crate) fn genus<B: Backend>(curve: &PlaneCurve<B>, context: &Context) -> Result<usize> {
    if curve.degree() <= 2 || curve.evident_forms().is_some() {
        return Ok(0);
    }
    if curve.degree() > DISCRIMINANT_UP_TO
        && curve.poly.degree().min(curve.poly.transpose().degree()) > FEW_SHEETS
        && parametrize(curve, &Goal::AnyField, context)?.is_some()
    {
        return Ok(0);
    }
    by_good_reduction(curve, context)
}

/// For a degree of at least 3.
pub(crate) fn by_good_reduction<B: Backend>(
    curve: &PlaneCurve<B>,
    context: &Context,
) -> Result<usize> {
    context.stage("computing the genus")?;
    let swapped = PlaneCurve { field: curve.field.clone(), poly: curve.poly.transpose() };
    let curve = if swapped.poly.degree() < curve.poly.degree() { &swapped } else { curve };
    let mut branch_points = None;
    for place in curve.field.places_in(context) {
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
fn genus_at<B: Backend>(
    curve: &PlaneCurve<B>,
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

/// The squarefree polynomial of the finite branch points of x and all their conjugates.
fn branch_polynomial<B: Backend>(curve: &PlaneCurve<B>, context: &Context) -> Result<ZPoly<B>> {
    let field = &curve.field;
    let resultant =
        field.eliminate(&curve.poly, &field.polys().polys().derivative(&curve.poly), context)?;
    context.stage("proving the genus")?;
    Ok(field.norm(&resultant, context)?.to_primitive().radical())
}

fn keeps_apart<B: Backend>(points: &ZPoly<B>, curve: &PlaneCurve<B>, place: &Place<B>) -> bool {
    let (polys, image) = (place.residues().polys(), points.modulo(place.residues()));
    place.reduce_poly(&curve.poly.leading()).is_some_and(|leading| !leading.is_zero())
        && image.degree() == points.degree()
        && polys.gcd(&image, &polys.derivative(&image)).is_constant()
}
