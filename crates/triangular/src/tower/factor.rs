//! Factoring over a tower, after Trager. Once a shift of the variable makes a polynomial's norm
//! squarefree, its factors are its gcds with the factors of that norm over Q.

use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use super::modular::monic_gcd;
use super::normal::normalize;
use super::{Tower, witness};
use crate::chain::{class, initial, irreducible_factors, primitive_in, rank, reduce};

impl<B: Backend> Tower<B> {
    /// The distinct irreducible factors of a polynomial in a variable above the tower, on which
    /// its initial must not vanish.
    pub(crate) fn factor(&self, poly: &MPoly<B>, context: &Context) -> Result<Vec<MPoly<B>>> {
        let (var, degree) = rank(poly);
        if degree == 1 || witness::proves_irreducible(self, poly, context)? {
            return Ok(vec![poly.clone()]);
        }
        let members = self.normal_form(context)?;
        let reduced = primitive_in(&reduce(poly, &members, context)?, var)?;
        let parts = irreducible_factors(&reduced, context)?;
        let mut factors = Vec::new();
        for part in &parts {
            if self.degree() == 1 {
                factors.push(part.clone());
            } else if rank(part).1 < degree {
                factors.extend(self.factor(part, context)?);
            } else {
                let simple = self.squarefree_part(&normalize(part, &members, context)?, context)?;
                factors.extend(self.split_by_norm(&simple, context)?);
            }
        }
        if matches!(&factors[..], [only] if rank(only).1 == degree) {
            // The normal form may have a larger initial, and so miss more points.
            return Ok(vec![poly.clone()]);
        }
        let mut factors: Vec<_> =
            factors.iter().map(|f| normalize(f, &members, context)).collect::<Result<_>>()?;
        factors.sort();
        factors.dedup();
        Ok(factors)
    }

    fn squarefree_part(&self, poly: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        if self.witness(context).is_some_and(|point| point.specialize(poly).is_some()) {
            return Ok(poly.clone());
        }
        let repeated = self.gcd(poly, &poly.derivative(class(poly)), context)?;
        self.quotient(poly, &repeated, context)
    }

    fn split_by_norm(&self, poly: &MPoly<B>, context: &Context) -> Result<Vec<MPoly<B>>> {
        let (var, degree) = rank(poly);
        if degree == 1 {
            return Ok(vec![poly.clone()]);
        }
        let members = self.normal_form(context)?;
        let generators: Vec<_> = members.iter().filter(|m| rank(m).1 > 1).map(class).collect();
        let (mut rng, mut bound) = (context.rng(0), 0);
        let (shift, mut shifted, norms) = loop {
            let shift: MPoly<B> =
                generators.iter().map(|&y| MPoly::var(y) * rng.signed(bound)).sum();
            let shifted = poly.substitute(var, &(MPoly::var(var) + &shift));
            let shifted = reduce(&shifted, &members, context)?;
            if let Some(norms) = factors_of_norm(&shifted, &members, context)? {
                break (shift, shifted, norms);
            }
            bound += 1;
        };
        let mut factors = Vec::new();
        for norm in &norms[..norms.len() - 1] {
            let share = norm.degree(var) / self.degree();
            let divides = |a, by: &MPoly<B>| {
                Ok::<_, Error>(remainder_over(a, by, &members, context)?.is_zero())
            };
            let prove =
                |factor: &MPoly<B>| Ok(divides(&shifted, factor)? && divides(norm, factor)?);
            let factor = match monic_gcd(&[&shifted, norm], share, &members, prove, context)? {
                Some(factor) => factor,
                None => self.gcd(&shifted, norm, context)?,
            };
            shifted = self.quotient(&shifted, &factor, context)?;
            factors.push(factor);
        }
        factors.push(shifted);
        Ok(factors.iter().map(|f| f.substitute(var, &(MPoly::var(var) - &shift))).collect())
    }

    /// The gcd in normal form, or 1. The initial of `a` must be in the parameters.
    fn gcd(&self, a: &MPoly<B>, b: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let (var, members) = (class(a), self.normal_form(context)?);
        let rest = remainder_over(b, a, &members, context)?;
        let mut candidates = a.subresultants(&rest, var, context)?;
        candidates.push(rest);
        match self.first_nonzero(&candidates, var, context)? {
            None => Ok(a.clone()),
            Some(gcd) if gcd.degree(var) == 0 => Ok(MPoly::one()),
            Some(gcd) => normalize(&gcd, &members, context),
        }
    }

    fn quotient(&self, a: &MPoly<B>, b: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let [quotient, _] = a.pseudo_div_rem(b, class(a))?;
        normalize(&quotient, &self.normal_form(context)?, context)
    }
}

/// The remainder by a polynomial with its initial in the parameters. It is reduced at each step,
/// so that the degrees in the generators stay bounded.
fn remainder_over<B: Backend>(
    poly: &MPoly<B>,
    by: &MPoly<B>,
    members: &[MPoly<B>],
    context: &Context,
) -> Result<MPoly<B>> {
    let ((var, degree), mut rest) = (rank(by), reduce(poly, members, context)?);
    while let Some(gap) = rest.degree(var).checked_sub(degree) {
        let step = &rest * initial(by) - by * initial(&rest) * MPoly::var(var).pow(gap as u64);
        rest = reduce(&step, members, context)?;
    }
    Ok(rest)
}

/// The irreducible factors of the norm down to the parameters, unless one is repeated.
fn factors_of_norm<B: Backend>(
    poly: &MPoly<B>,
    members: &[MPoly<B>],
    context: &Context,
) -> Result<Option<Vec<MPoly<B>>>> {
    let var = class(poly);
    let mut norm = poly.clone();
    for member in members.iter().rev().filter(|member| rank(member).1 > 1) {
        if norm.degree(class(member)) == 0 {
            return Ok(None);
        }
        let resultant = member.resultant(&norm, class(member), context)?;
        norm = primitive_in(&reduce(&resultant, members, context)?, var)?;
    }
    let factors = norm.factor(context)?.into_iter();
    Ok(factors.map(|(factor, power)| (power == 1).then_some(factor)).collect())
}
