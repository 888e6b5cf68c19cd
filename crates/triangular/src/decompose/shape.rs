//! Systems in general position, by interpolation.
//!
//! If no leading monomial of the graded basis holds the first few variables and the system is
//! finite over them, every component has them as its parameters. If the next variable separates
//! the zeros, it has a squarefree minimal polynomial `m`, and each further variable is `g / m'`.
//! Both `m` and `g` are small. Zeros of that form, as many as there are, leave none out.

use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result};

use super::finite::representation;
use crate::chain::{primitive_in, reduce};
use crate::groebner::{ExactBasis, vars_of};
use crate::interpolate::{Fractions, interpolate};
use crate::probe::Probe;
use crate::tower::Tower;

/// Dense interpolation stops paying beyond this many parameters.
const MAX_PARAMETERS: usize = 3;

/// The components of `equations`, whose graded basis is given, if they are in general position.
pub(super) fn solve<B: Backend>(
    equations: &[MPoly<B>],
    basis: &ExactBasis<B>,
    context: &Context,
) -> Result<Option<Vec<Tower<B>>>> {
    let (vars, leads) = (vars_of(equations), basis.leads());
    let size = vars.iter().take_while(|&&var| leads.iter().all(|m| m[var] == 0)).count();
    let (parameters, unknowns) = vars.split_at(size);
    // One resultant solves two equations, and brings no extraneous factor.
    if size > MAX_PARAMETERS || (size > 0 && unknowns.len() < 3) {
        return Ok(None);
    }
    let form: Vec<i64> = (0..unknowns.len()).map(|i| i64::from(i == 0)).collect();
    let sampler = |probe: &mut Probe<B>| {
        let (field, form) = (probe.field.clone(), &form);
        Ok(basis.modulo(&field).map(|basis| {
            move |point: &[u64]| {
                let zeros = representation::<B>(&basis.specialize(point), form, &field, context)?;
                Ok(zeros.map(|zeros| vec![zeros.values]))
            }
        }))
    };
    let mut probe = Probe::<B>::of(equations);
    let point = probe.point(size);
    let Some(Ok(Some(_))) = sampler(&mut probe)?.map(|sample| sample(&point)) else {
        return context.check().map(|()| None);
    };
    let prove = |groups: Vec<Fractions<B>>| {
        let coeffs = &groups[0].numerators;
        let polys = coeffs.chunks(coeffs.len() / (unknowns.len() + 1)).map(|coeffs| {
            let coeffs = coeffs.iter().map(|c| c.rename(|i| parameters[i]));
            MPoly::from_poly(&coeffs.collect::<Poly<_>>(), unknowns[0])
        });
        let mut members: Vec<_> = polys.collect();
        members.remove(1);
        let slope = members[0].derivative(unknowns[0]);
        for (member, &var) in members.iter_mut().zip(unknowns).skip(1) {
            *member = &slope * MPoly::var(var) - &*member;
        }
        for equation in equations {
            if !reduce(equation, &members, context)?.is_zero() {
                return Ok(None);
            }
        }
        let factors = primitive_in(&members[0], unknowns[0]).factor(context)?;
        let count: usize = factors.iter().map(|(factor, _)| factor.degree(unknowns[0])).sum();
        Ok((count + 1 == coeffs.len() / (unknowns.len() + 1)).then_some((factors, members)))
    };
    let (factors, members) = match interpolate(size, sampler, prove, context) {
        Err(Error::Limit(_)) => return Ok(None),
        found => found?,
    };
    let tower = |(factor, _): &(MPoly<B>, usize)| {
        let mut members = [factor].into_iter().chain(&members[1..]);
        members.try_fold(Tower::default(), |tower, member| tower.with(member, context))
    };
    factors.iter().map(tower).collect::<Result<_>>().map(Some)
}
