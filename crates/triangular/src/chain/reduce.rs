//! Polynomials seen in their main variable, and remainders up to a product of initials.

use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result};

/// Polynomials are held densely in one variable at a time, which bounds their degree.
const MAX_DEGREE: usize = 100_000;

pub(crate) fn check_degrees<'a, B: Backend>(
    polys: impl IntoIterator<Item = &'a MPoly<B>>,
) -> Result<()> {
    if polys.into_iter().any(|poly| poly.total_degree() > MAX_DEGREE) {
        return Err(Error::Limit(format!("a degree exceeds the limit of {MAX_DEGREE}")));
    }
    Ok(())
}

/// The main variable of a nonconstant polynomial.
pub(crate) fn class<B: Backend>(poly: &MPoly<B>) -> usize {
    poly.main_var().unwrap_or(0)
}

/// The main variable and the degree in it.
pub(crate) fn rank<B: Backend>(poly: &MPoly<B>) -> (usize, usize) {
    let var = class(poly);
    (var, poly.degree(var))
}

pub(crate) fn initial<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    let (var, degree) = rank(poly);
    poly.coeff_in(var, degree)
}

/// `poly` without its factors that are free of `var`, with a positive leading coefficient.
pub(crate) fn primitive_in<B: Backend>(poly: &MPoly<B>, var: usize) -> Result<MPoly<B>> {
    if poly.is_zero() {
        return Ok(MPoly::zero());
    }
    Ok(poly.exact_quotient(&poly.content_in(var))?.primitive())
}

pub(crate) fn irreducible_factors<B: Backend>(
    poly: &MPoly<B>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    Ok(poly.factor(context)?.into_iter().map(|(factor, _)| factor).collect())
}

/// The primitive pseudo-remainder, multiplied by the initial only where a step needs it.
pub(crate) fn remainder<B: Backend>(
    poly: &MPoly<B>,
    divisor: &MPoly<B>,
    context: &Context,
) -> Result<MPoly<B>> {
    let (var, degree) = rank(divisor);
    if poly.degree(var) < degree {
        return Ok(poly.primitive());
    }
    let divisor = divisor.to_poly(var);
    let lead = divisor.leading();
    let mut rest = poly.to_poly(var).into_coeffs();
    // A coefficient gets the multipliers of earlier steps when the division first meets it.
    let mut owed = MPoly::one();
    for low in (0..rest.len() - degree).rev() {
        context.check()?;
        rest[low] *= &owed;
        let top = rest.remove(low + degree);
        if top.is_zero() {
            continue;
        }
        let quotient = match top.div_exact(&lead) {
            Some(quotient) => quotient,
            None => {
                let common = MPoly::from(lead.content().gcd(&top.content()));
                let scale = lead.exact_quotient(&common)?;
                rest[low..].iter_mut().for_each(|c| *c *= &scale);
                owed *= scale;
                top.exact_quotient(&common)?
            }
        };
        for (c, d) in rest[low..].iter_mut().zip(divisor.coeffs()).filter(|(_, d)| !d.is_zero()) {
            *c -= &quotient * d;
        }
    }
    Ok(MPoly::from_poly(&Poly::new(rest), var).primitive())
}

/// The [`remainder`] by polynomials with ascending main variables, from the top down.
pub(crate) fn reduce<B: Backend>(
    poly: &MPoly<B>,
    members: &[MPoly<B>],
    context: &Context,
) -> Result<MPoly<B>> {
    members
        .iter()
        .rev()
        .try_fold(poly.primitive(), |rest, member| remainder(&rest, member, context))
}
