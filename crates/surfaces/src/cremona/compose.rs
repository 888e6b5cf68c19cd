//! Composing maps, to check them.

use luroth_algebra::AlgebraicNumber;
use luroth_poly_core::{Backend, Context, MPoly, Poly, Result, Ring};

use crate::Parametrization;
use crate::parametrization::Affine;

/// `outer(inner)` where the last parameter is 1, with the generator as variable 2.
fn substitute<B: Backend>(
    outer: &Parametrization<B>,
    inner: &Parametrization<B>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let values = [inner.dehomogenized(), vec![MPoly::var(2)]].concat();
    outer.forms().iter().map(|form| context.check().map(|()| form.compose(&values))).collect()
}

/// The forms of `outer(inner)`, with nothing cancelled.
pub(super) fn compose<B: Backend>(
    outer: &Parametrization<B>,
    inner: &Parametrization<B>,
    context: &Context,
) -> Result<Vec<Affine<B>>> {
    substitute(outer, inner, context)?.iter().map(|form| outer.field().bivariate(form)).collect()
}

/// Whether `outer(inner)` is `target` up to a nonzero common factor.
pub(super) fn composes_to<B: Backend>(
    outer: &Parametrization<B>,
    inner: &Parametrization<B>,
    target: &Parametrization<B>,
    context: &Context,
) -> Result<bool> {
    let (found, wanted) = (substitute(outer, inner, context)?, target.dehomogenized());
    let vanishes = |poly: &MPoly<B>| outer.field().bivariate(poly).map(|poly| poly.is_zero());
    let nonzero = (0..wanted.len()).filter(|&i| !wanted[i].is_zero());
    let Some(pivot) = nonzero.min_by_key(|&i| wanted[i].term_count()) else { return Ok(false) };
    for i in (0..wanted.len()).filter(|&i| i != pivot) {
        if !vanishes(&(&found[i] * &wanted[pivot] - &found[pivot] * &wanted[i]))? {
            return Ok(false);
        }
    }
    Ok(!vanishes(&found[pivot])?)
}

/// [`composes_to`] at far less cost, where `inner` is known to be a Cremona map and some map of the
/// degree k of `outer` is known to pass.
///
/// Two maps of degree k are the same if they agree on a curve of degree above 2k. A line that misses
/// the base points of `inner` goes onto a curve of its degree, so a few such lines decide.
pub(super) fn agrees_on_lines<B: Backend>(
    outer: &Parametrization<B>,
    inner: &Parametrization<B>,
    target: &Parametrization<B>,
    context: &Context,
) -> Result<bool> {
    let (field, polys) = (outer.field(), outer.field().polys());
    let restrict = |map: &Parametrization<B>, curve: &[Poly<AlgebraicNumber<B>>]| {
        let curve = [0, 1, 2].map(|i| curve[i].clone());
        let restrict = |form: &Affine<B>| field.substitute(form, map.degree(), &curve);
        map.affine().map(|forms| Vec::from_iter(forms.iter().map(restrict)))
    };
    let (mut covered, mut slope) = (0, 0);
    while covered <= 2 * outer.degree() {
        context.check()?;
        // These lines touch a parabola, so at most two pass through any point.
        let line = [&[0, 1][..], &[slope * slope, slope], &[1]].map(|ints| polys.of_ints(ints));
        slope = if slope > 0 { -slope } else { 1 - slope };
        let curve = restrict(inner, &line)?;
        let common = curve.iter().fold(Poly::zero(), |gcd, form| polys.gcd(&gcd, form));
        if common.len() != 1 || curve.iter().all(|form| form.degree() < inner.degree()) {
            continue;
        }
        let (found, wanted) = (restrict(outer, &curve)?, restrict(target, &line)?);
        let pivot = wanted.iter().position(|form| !form.is_zero()).unwrap_or(0);
        let differs = |(f, w)| polys.mul(f, &wanted[pivot]) != polys.mul(&found[pivot], w);
        if found.iter().zip(&wanted).any(differs) {
            return Ok(false);
        }
        covered += inner.degree();
    }
    Ok(true)
}
