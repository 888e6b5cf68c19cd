//! The components of greatest dimension, by interpolation, for systems on which elimination swells.
//!
//! Each has some first set of independent variables, and shows in the general fibre over those.
//! Their degrees add up to at most the degree of the system, which the leading monomials give.
//! Whatever else there is remains when the system is saturated by their ideals.

use luroth_poly_core::{Backend, Context, MPoly, Poly, Result, Ring};

use super::finite::{MAX_ZEROS, simple_zeros};
use super::ideal;
use super::zeros::System;
use crate::groebner::{Basis, ExactBasis, saturate, vars_of};
use crate::points::Fibre;
use crate::probe::{Probe, retry};
use crate::setback::{Attempt, Setback};
use crate::tower::Tower;

/// Dense interpolation stops paying beyond this dimension.
pub(super) const MAX_DIMENSION: usize = 3;

/// Some components, and systems that hold all the others.
pub(super) type Peeled<B> = (Vec<Tower<B>>, Vec<Vec<MPoly<B>>>);

/// Peels a system of the given dimension whose components have at most the codimension `height`.
/// It finds at least one, unless their fibres are too large.
pub(super) fn peel<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    [dimension, height]: [usize; 2],
    context: &Context,
) -> Attempt<Peeled<B>> {
    let (vars, leads) = (vars_of(equations), basis.leads());
    let holds_no_lead = |set: &Vec<usize>| {
        leads.iter().all(|lead| vars.iter().any(|var| lead[*var] > 0 && !set.contains(var)))
    };
    // The dimension is only an upper bound if the search for it was cut short.
    if !basis.subsets(dimension).iter().any(holds_no_lead) {
        return Err(Setback::TooLarge);
    }
    let (mut towers, complete) = retry(MPoly::fingerprint(equations), context, |probe| {
        greatest_components(equations, basis, dimension, probe, context)
    })?;
    if complete && height + dimension == vars.len() {
        return Ok((towers, Vec::new()));
    }
    if height + dimension == vars.len() && towers.len() > 1 {
        // Some component is multiple. The largest, whose ideal costs most, may be simple, and is
        // then found again without it.
        towers.sort_by_cached_key(|tower| {
            tower.members().iter().map(MPoly::term_count).sum::<usize>()
        });
        towers.pop();
    }
    let mut rest = vec![basis.polys()];
    for tower in &towers {
        let generators = ideal(tower, &basis.polys(), context)?;
        rest = rest
            .into_iter()
            .map(|system| without(system, &generators, context))
            .collect::<Result<Vec<_>>>()?
            .concat();
    }
    Ok((towers, rest))
}

/// Some components of the greatest dimension, and whether they are proved to be all of those.
fn greatest_components<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    dimension: usize,
    probe: &mut Probe<B>,
    context: &Context,
) -> Attempt<(Vec<Tower<B>>, bool)> {
    let (vars, mut towers) = (vars_of(equations), Vec::new());
    for parameters in basis.subsets(dimension) {
        context.stage("interpolating components")?;
        let unknowns: Vec<_> =
            vars.iter().copied().filter(|var| !parameters.contains(var)).collect();
        let known: Vec<_> = towers.iter().map(Known::new).collect();
        let system = System { equations, parameters: &parameters, unknowns: &unknowns, context };
        let found = system.components(probe, |field| {
            let basis = basis.modulo(field).ok_or(Setback::Unlucky)?;
            let (known, System { parameters, unknowns, .. }) = (&known, &system);
            Ok(move |point: &[u64], form: &[u64]| {
                let section = basis.specialize(parameters, point, context)?;
                let Some(fibre) = distinct_zeros(&section, form, context)? else { return Ok(None) };
                let values =
                    parameters.iter().copied().zip(point.iter().map(|&c| Poly::constant(c)));
                Ok(outside(known, &fibre, unknowns, values)?)
            })
        })?;
        if !found.is_empty() {
            towers.extend(found);
            if has_full_degree(&towers, basis, &vars, dimension, probe, context)? {
                return Ok((towers, true));
            }
        }
    }
    if towers.is_empty() { Err(Setback::Unlucky) } else { Ok((towers, false)) }
}

/// Systems for the components of `system` on which not all the `generators` vanish.
fn without<B: Backend>(
    mut system: Vec<MPoly<B>>,
    generators: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<Vec<MPoly<B>>>> {
    let mut parts = Vec::new();
    for generator in generators {
        let larger =
            Basis::graded(&[&system[..], std::slice::from_ref(generator)].concat(), context)?
                .polys();
        if larger != system {
            parts.push(saturate(&system, [generator], context)?);
        }
        system = larger;
    }
    parts.retain(|part| !part.iter().any(MPoly::is_constant));
    Ok(parts)
}

/// Whether a random linear section meets the towers in as many points as the system's degree.
fn has_full_degree<B: Backend>(
    towers: &[Tower<B>],
    basis: &ExactBasis<B>,
    vars: &[usize],
    dimension: usize,
    probe: &mut Probe<B>,
    context: &Context,
) -> Result<bool> {
    let Some(basis) = basis.modulo(&probe.field) else { return Ok(false) };
    let planes: Vec<_> = (0..dimension).map(|_| probe.point(vars.len() + 1)).collect();
    let section =
        simple_zeros::<B>(&basis.cut(&planes, context)?, &probe.point(vars.len()), context)?;
    let Some(section) = section else { return Ok(false) };
    let known: Vec<_> = towers.iter().map(Known::new).collect();
    Ok(basis.degree(dimension, MAX_ZEROS) == Some(section.points.count())
        && outside(&known, &section, vars, [])?.is_none())
}

/// [`simple_zeros`] of the radical.
fn distinct_zeros<B: Backend>(
    basis: &Basis<B::PrimeField>,
    form: &[u64],
    context: &Context,
) -> Attempt<Option<Fibre<B>>> {
    match simple_zeros(basis, form, context)? {
        None if basis.is_finite() && basis.zero_count(MAX_ZEROS).is_none() => {
            Err(Setback::TooLarge)
        }
        None => Ok(simple_zeros(&basis.radical(MAX_ZEROS, context)?, form, context)?),
        zeros => Ok(zeros),
    }
}

/// A tower that threads can share.
struct Known<B: Backend> {
    members: Vec<MPoly<B>>,
    initials: Vec<MPoly<B>>,
}

impl<B: Backend> Known<B> {
    fn new(tower: &Tower<B>) -> Self {
        Self { members: tower.members(), initials: tower.initials().cloned().collect() }
    }
}

/// The points that are on none of the towers, if there are any. The fibre gives the `unknowns`,
/// and the other variables have `values`.
fn outside<B: Backend>(
    known: &[Known<B>],
    fibre: &Fibre<B>,
    unknowns: &[usize],
    values: impl IntoIterator<Item = (usize, Poly<u64>)>,
) -> Result<Option<Fibre<B>>> {
    let (field, mut at) = (&fibre.points.field, Vec::new());
    for (var, value) in unknowns.iter().copied().zip(fibre.parameters.clone()).chain(values) {
        at.resize(at.len().max(var + 1), Poly::zero());
        at[var] = value;
    }
    let (polys, mut modulus) = (field.polys(), fibre.points.modulus.clone());
    let zeros =
        |among: &Poly<u64>, poly: &MPoly<B>| polys.gcd(among, &fibre.points.eval(poly, &at));
    for Known { members, initials } in known {
        let mut on = members.iter().fold(modulus.clone(), |on, member| {
            if on.is_constant() { on } else { zeros(&on, member) }
        });
        for initial in initials {
            on = polys.exact_quotient(&on, &zeros(&on, initial))?;
        }
        modulus = polys.exact_quotient(&modulus, &on)?;
    }
    Ok(fibre.part(&modulus))
}
