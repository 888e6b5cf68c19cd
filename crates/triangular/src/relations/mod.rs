//! The characteristic set of the relations among rational functions.
//!
//! Each function is independent of the earlier ones or has a relation of least degree over them.
//! One fibre of the independent functions modulo a prime bounds those degrees from below. So
//! relations of just these degrees that vanish exactly form an irreducible chain. They are
//! interpolated from fibres, which never see a base point.

mod fibre;

mod least;
mod restrict;
mod substitute;

pub(crate) use fibre::{Fibre, Fibres};

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, Context, Error, MPoly, Result};
pub use restrict::Restriction;
pub(crate) use restrict::{restrict, restrictions};
pub(crate) use substitute::vanishes;

use crate::chain::{check_degrees, class, primitive_in, rank};
use crate::decompose;
use crate::groebner::{Basis, Order};
use crate::interpolate::{Fractions, interpolate};
use crate::monomials::in_box;
use crate::probe::{Probe, retry, unlucky};

/// The proved members of the chain of the map's image. Those with a main variable below `first`
/// may be left out if all the others are linear, as nothing then rests on them.
pub(crate) fn chain<B: Backend>(
    map: &RationalMap<B>,
    first: usize,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    check_map(map)?;
    match by_fibres(map, first, context) {
        // Sparse maps of high degree are too large for dense methods, but easy to eliminate from.
        Err(Error::Limit(_)) => by_elimination(map, context),
        result => result,
    }
}

pub(crate) fn check_map<B: Backend>(map: &RationalMap<B>) -> Result<()> {
    check_degrees(map.coordinates().iter().flat_map(|f| [f.numerator(), f.denominator()]))
}

/// The equations of the graph and their common denominator. The coordinates come first among the
/// variables, and then the parameters.
pub(crate) fn graph<B: Backend>(map: &RationalMap<B>) -> (Vec<MPoly<B>>, MPoly<B>) {
    let shift = |poly: &MPoly<B>| poly.rename(|var| var + map.coordinates().len());
    let equation = |(i, f): (usize, &RationalFunction<B>)| {
        shift(f.denominator()) * MPoly::var(i) - shift(f.numerator())
    };
    let denominator = map.to_common_denominator().pop().unwrap_or_default();
    (map.coordinates().iter().enumerate().map(equation).collect(), shift(&denominator))
}

/// The reduced graded basis of the image's ideal, unless it takes more work than `budget`.
pub(crate) fn graded_ideal<B: Backend>(
    map: &RationalMap<B>,
    budget: u64,
    context: &Context,
) -> Result<Option<Vec<MPoly<B>>>> {
    let (size, (mut system, denominator)) = (map.coordinates().len(), graph(map));
    let last = size + map.parameter_count();
    system.push(denominator * MPoly::var(last) - 1);
    let order = Order::new(&[(size..=last).collect(), (0..size).collect()]);
    Ok(Basis::within(budget, &system, order, context)?.map(|basis| basis.below(size)))
}

/// The paper's method: the graph is irreducible, and the lower part of its chain is the image's.
fn by_elimination<B: Backend>(map: &RationalMap<B>, context: &Context) -> Result<Vec<MPoly<B>>> {
    let (equations, denominator) = graph(map);
    match &decompose::components(&equations, &[denominator], context)?[..] {
        [only] => only.split(map.coordinates().len()).0.normal_form(context),
        _ => Err(Error::internal("the graph of a map is not irreducible")),
    }
}

/// The coordinates of a map, sorted by a generic fibre.
struct Extension<B: Backend> {
    independent: Vec<usize>,
    algebraic: Vec<usize>,
    /// The degree of each algebraic coordinate over the earlier coordinates.
    degrees: Vec<usize>,
    /// The independent and the algebraic coordinates, in independent parameters.
    functions: [Vec<RationalFunction<B>>; 2],
}

fn by_fibres<B: Backend>(
    map: &RationalMap<B>,
    first: usize,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let mut probe = Probe::<B>::of(map);
    let extension = Extension::new(&restrict(map)?.map, &mut probe, context)?;
    let Extension { algebraic, degrees, .. } = &extension;
    let start = algebraic.partition_point(|&var| var < first);
    let start = if degrees[start..].iter().all(|&degree| degree == 1) { start } else { 0 };
    let (mut members, mut missing) = (Vec::new(), Vec::new());
    for index in start..algebraic.len() {
        match least::least_relation(map, &extension.caps(index), &mut probe, context)? {
            Some(relation) => members.push(relation),
            None => missing.push(index),
        }
    }
    if !missing.is_empty() {
        members.extend(extension.interpolate(map, &missing, context)?);
    }
    members.sort_by_key(class);
    let expected = algebraic.iter().copied().zip(degrees.iter().copied()).skip(start);
    if members.iter().map(rank).eq(expected) { Ok(members) } else { Err(unlucky()) }
}

impl<B: Backend> Extension<B> {
    fn new(map: &RationalMap<B>, probe: &mut Probe<B>, context: &Context) -> Result<Self> {
        let coordinates = map.coordinates();
        let independent = probe.independent(coordinates, map.parameter_count());
        let algebraic: Vec<_> =
            (0..coordinates.len()).filter(|i| !independent.contains(i)).collect();
        let functions = [&independent, &algebraic]
            .map(|list| list.iter().map(|&i| coordinates[i].clone()).collect::<Vec<_>>());
        let fibres = Fibres::new(probe, &functions[0], context)?.ok_or_else(unlucky)?;
        let degrees = retry(|| {
            let fibre = fibres.at(&probe.point(independent.len()))?;
            Ok(fibre.and_then(|fibre| fibre.points.degrees(&fibre.values(&functions[1])?)))
        })?;
        Ok(Self { degrees: degrees.ok_or_else(unlucky)?, independent, algebraic, functions })
    }

    /// The greatest exponents of the algebraic coordinates in one member.
    fn algebraic_caps(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..=index).map(move |i| (self.algebraic[i], self.degrees[i] - usize::from(i < index)))
    }

    /// The greatest exponent of each variable in one member.
    fn caps(&self, index: usize) -> Vec<usize> {
        let mut caps = vec![usize::MAX; self.algebraic[index] + 1];
        self.algebraic_caps(index).for_each(|(var, cap)| caps[var] = cap);
        caps
    }

    /// Some members, whose coefficients are polynomials in the independent coordinates.
    fn interpolate(
        &self,
        map: &RationalMap<B>,
        wanted: &[usize],
        context: &Context,
    ) -> Result<Vec<MPoly<B>>> {
        let end = wanted.last().map_or(0, |last| last + 1);
        let sampler = |probe: &mut Probe<B>| {
            Ok(Fibres::new(probe, &self.functions[0], context)?.map(|fibres| {
                move |point: &[u64]| {
                    Ok(fibres.at(point)?.and_then(|fibre| {
                        let values = fibre.values(&self.functions[1][..end])?;
                        let relations =
                            fibre.points.relations(&values, &self.degrees[..end], true)?;
                        Some(wanted.iter().map(|&index| relations[index].clone()).collect())
                    }))
                }
            }))
        };
        let prove = |groups: Vec<Fractions<B>>| {
            let mut members = Vec::new();
            for (&index, group) in wanted.iter().zip(groups) {
                let member = group.along(&in_box(self.algebraic_caps(index)), &self.independent);
                let member = primitive_in(&member, self.algebraic[index]);
                if !vanishes(&member, map, context)? {
                    return Ok(None);
                }
                members.push(member);
            }
            Ok(Some(members))
        };
        interpolate(self.independent.len(), sampler, prove, context)
    }
}
