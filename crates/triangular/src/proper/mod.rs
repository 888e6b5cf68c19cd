//! Proper reparametrization. The coordinates of a map generate a field, and the map is a proper
//! one in any independent generators of that field. Curves have them by Lüroth's theorem (Gao &
//! Chou, Theorem 3.10); beyond curves they need not exist, and are searched for.

mod generators;
mod invariants;

use luroth_algebra::{LurothDecomposition, RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, Result};

use crate::interpolate::{Fractions, interpolate};
use crate::invert;
use crate::invert::{relations_over, solve_linear};
use crate::probe::{Probe, unlucky};
use crate::relations::{check_map, restrictions};

/// A map as a proper one after a substitution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reparametrization<B: Backend> {
    /// The proper map, in independent parameters.
    pub map: RationalMap<B>,
    /// The new parameters as functions of the old. `map` after it is the original.
    pub substitution: RationalMap<B>,
    /// The new parameters as functions of the coordinates, which proves `map` proper.
    pub inverse: RationalMap<B>,
}

/// A proper parametrization of the image of `map`, through which `map` factors.
///
/// There always is one for a curve. In higher dimensions `None` means only that none was found.
///
/// ```
/// use luroth_algebra::RationalMap;
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// let [u, v] = [0, 1].map(MPoly::<Native>::var);
/// let cone = [u.pow(2) - v.pow(2), &u * &v * 2, u.pow(2) + v.pow(2)];
/// let cone = RationalMap::new(2, cone.map(Into::into).to_vec())?;
/// let proper = luroth_triangular::reparametrize(&cone, &Context::new())?.unwrap();
/// assert_eq!(proper.map.compose(&proper.substitution)?, cone);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn reparametrize<B: Backend>(
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Option<Reparametrization<B>>> {
    check_map(map)?;
    let independent = independent(map, context)?;
    let Some([outer, inner]) = factor(&independent, context)? else { return Ok(None) };
    let inverse = invert(&outer, context)?.inverse.ok_or_else(unlucky)?;
    let substitution = if independent.parameter_count() == map.parameter_count() {
        inner
    } else {
        substitution(map, &outer, &inverse, context)?
    };
    Ok(Some(Reparametrization { map: outer, substitution, inverse }))
}

/// Of a few restrictions to independent parameters, one that traces the image least often.
fn independent<B: Backend>(map: &RationalMap<B>, context: &Context) -> Result<RationalMap<B>> {
    let (size, mut probe) = (map.parameter_count(), Probe::<B>::of(map));
    if probe.independent(map.coordinates(), size).len() == size {
        return Ok(map.clone());
    }
    let mut best = None;
    for restriction in (0..size).flat_map(|first| restrictions(map, first).take(3)) {
        let degree = invariants::degree(
            restriction.map.coordinates(),
            restriction.kept.len(),
            &mut probe,
            context,
        )?;
        let degree = degree.unwrap_or(usize::MAX);
        if best.as_ref().is_none_or(|(least, _)| degree < *least) {
            best = Some((degree, restriction.map));
        }
    }
    best.map(|(_, map)| map).ok_or_else(unlucky)
}

/// A map in independent parameters as a proper outer map after an inner one.
fn factor<B: Backend>(
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Option<[RationalMap<B>; 2]>> {
    let size = map.parameter_count();
    let identity = RationalMap::new(size, (0..size).map(RationalFunction::var).collect())?;
    if size == 1 {
        let parts = LurothDecomposition::new(map, context)?;
        let parts = if parts.index() > 1 { parts.reduced(context)? } else { parts };
        return Ok(Some([parts.outer(), RationalMap::new(1, vec![parts.inner()])?]));
    }
    let degree = match invariants::degree(map.coordinates(), size, &mut Probe::of(map), context)? {
        Some(degree) => degree,
        None => invert(map, context)?.degree.ok_or_else(unlucky)?,
    };
    if degree == 1 {
        return Ok(Some([map.clone(), identity]));
    }
    // The search cannot count a huge fibre, and so would overlook coordinates that generate.
    let simplest = || {
        RationalMap::new(
            size,
            invariants::transcendence_basis(map.coordinates(), size, &mut Probe::of(map)),
        )
    };
    let inner = generators::search(map, degree, context)?.map_or_else(simplest, Ok)?;
    let relations = relations_over(&inner, map.coordinates(), context)?;
    Ok(solve_linear(size, map.coordinates().len(), &relations)?.map(|outer| [outer, inner]))
}

/// `inverse` after `map`, from its values: the direct composition is large until it cancels.
fn substitution<B: Backend>(
    map: &RationalMap<B>,
    outer: &RationalMap<B>,
    inverse: &RationalMap<B>,
    context: &Context,
) -> Result<RationalMap<B>> {
    let sampler = |probe: &mut Probe<B>| {
        let field = probe.field.clone();
        Ok(Some(move |point: &[u64]| {
            let values =
                map.eval_modulo(&field, point).and_then(|x| inverse.eval_modulo(&field, &x));
            Ok(values.map(|values| values.into_iter().map(|value| vec![value]).collect()))
        }))
    };
    let prove = |groups: Vec<Fractions<B>>| {
        let functions =
            groups.iter().map(|f| RationalFunction::new(&f.numerators[0], &f.denominator));
        let candidate = RationalMap::new(map.parameter_count(), functions.collect::<Result<_>>()?)?;
        Ok((outer.compose(&candidate).as_ref() == Ok(map)).then_some(candidate))
    };
    match interpolate(map.parameter_count(), sampler, prove, context) {
        Err(Error::Limit(_)) => inverse.compose(map),
        result => result,
    }
}
