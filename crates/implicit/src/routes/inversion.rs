//! Surfaces with a multiple conic, such as cyclides.
//!
//! For the conic W = q(X, Y, Z) = 0, the inversion (WX : WY : WZ : q) about the last vertex is its
//! own inverse. It takes a surface of degree d, with the multiplicities m along the conic and n at
//! the centre, to one of degree 2d - 2m - n. So a quartic with a double conic becomes a cubic.

use luroth_poly_core::{Backend, MPoly, Result};

use crate::Structure;
use crate::numbers::{Orbit, apply, independent};
use crate::outcome::Outcome;
use crate::search::{Budget, Survey, decide_model};
use crate::small::{point_over_extension, small_points};
use crate::space::{self, Vector, W};
use crate::surface::Surface;

/// The greatest height of a simple point that is searched for as the centre, and how many are
/// found in the hope that one lies off the conic's plane.
const SEARCH_HEIGHT: i64 = 16;
const CENTRES: usize = 8;

pub(crate) fn in_multiple_conic<B: Backend>(
    survey: &Survey<B>,
    budget: Budget,
) -> Result<Outcome<B>> {
    let (surface, context) = (survey.surface, budget.context);
    let locus = survey.locus(2, context)?;
    let mut best = Outcome::Unknown;
    for plane in locus.flats(3) {
        let is_outside =
            |centre: &Orbit<B>| independent(centre.field(), &frame(plane, centre)).len() == 4;
        let rational = |point| Orbit::rational(surface.field(), point);
        // A singular centre lowers the degree most, and a simple one may do for lack of that.
        let singular = locus.points.iter().filter(|point| point.count() <= 2).cloned();
        let mut centres = Vec::from_iter(singular);
        centres.retain(is_outside);
        let simple = small_points(surface, CENTRES, SEARCH_HEIGHT, context)?.into_iter();
        centres.extend(match simple.map(rational).find(is_outside) {
            Some(centre) => Some(centre),
            None => point_over_extension(surface, 1..=surface.degree, &is_outside, context)?,
        });
        centres.sort_by_key(Orbit::count);
        for centre in centres {
            let centre = centre.simplified(context)?;
            let larger = surface.over(&centre.inclusion);
            let found = about(&larger, &frame(plane, &centre), budget)?;
            best.improve(found.below(&centre.inclusion, None), context)?;
            if best.is_final() {
                return Ok(best);
            }
        }
    }
    Ok(best)
}

fn frame<B: Backend>(plane: &[Vector<B>], centre: &Orbit<B>) -> Vec<Vector<B>> {
    let plane = plane.iter().map(|point| apply(&centre.inclusion, point));
    plane.chain(centre.points.iter().cloned()).collect()
}

/// For a frame of three points of the conic's plane, and the centre.
fn about<B: Backend>(
    surface: &Surface<B>,
    frame: &[Vector<B>],
    budget: Budget,
) -> Result<Outcome<B>> {
    let (space, context) = (&surface.space, budget.context);
    let (moved, back) = surface.moved(frame)?;
    let factors = space.factors(&moved.form.coeff_in(W, 0), context)?;
    let is_conic = |(factor, power): &(MPoly<B>, usize)| space::degree(factor) == 2 && *power > 1;
    let Some((conic, _)) = factors.into_iter().find(is_conic) else { return Ok(Outcome::Unknown) };
    let inversion =
        Vec::from_iter((0..W).map(|var| MPoly::var(var) * MPoly::var(W)).chain([conic]));

    // The plane and the cone over the conic are contracted, and split off.
    let mut image = space::dehomogenize(&moved.at(&inversion)?, W);
    loop {
        let common = space.polys.gcd_all(&[image.clone(), inversion[W].clone()], context)?;
        if space::degree(&common) == 0 {
            break;
        }
        image = space.polys.quotient(&image, &common, context)?;
    }
    let image = Surface::affine(space, &image)?;
    if image.degree >= surface.degree {
        return Ok(Outcome::Unknown);
    }
    let found = decide_model(&image, budget)?.named(Structure::Inversion);
    found.mapped(&inversion, context)?.mapped(&back, context)
}
