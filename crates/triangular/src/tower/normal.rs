//! Initials in the parameters alone (Gao & Chou, Theorem 4.5). Modulo a member, the resultant of
//! an initial with it is a multiple of that initial, and is free of the member's main variable.

use luroth_poly_core::{Backend, Context, Error, MPoly, MPolyRing, Poly, Result, Ring};

use super::modular::monic_gcd;
use crate::chain::{class, initial, primitive_in, rank, reduce};

/// The reduced primitive multiple of `poly` whose initial holds no main variable of `members`,
/// which are in normal form themselves. The initial of `poly` must not vanish on them.
pub(super) fn normalize<B: Backend>(
    poly: &MPoly<B>,
    members: &[MPoly<B>],
    context: &Context,
) -> Result<MPoly<B>> {
    let ((var, degree), lead) = (rank(poly), initial(poly));
    if members.iter().any(|member| lead.degree(class(member)) > 0) {
        let prove = |candidate: &MPoly<B>| {
            Ok(reduce(&(poly * initial(candidate) - candidate * &lead), members, context)?
                .is_zero())
        };
        if let Some(found) = monic_gcd(&[poly], degree, members, prove, context)? {
            return Ok(found);
        }
    }
    let mut poly = primitive_in(&reduce(poly, members, context)?, var)?;
    for member in members.iter().rev() {
        let lead = initial(&poly);
        if lead.degree(class(member)) > 0 {
            let product = poly * cofactor(&lead, member, context)?;
            poly = primitive_in(&reduce(&product, members, context)?, var)?;
        }
    }
    Ok(poly)
}

/// A polynomial whose product with `a` is free of the member's main variable modulo the member,
/// from the subresultant sequence.
fn cofactor<B: Backend>(a: &MPoly<B>, member: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
    let (polys, var) = (MPolyRing::<B>::new().polys(), class(member));
    let inexact = || Error::internal("a subresultant does not divide exactly");
    let mut upper = [member.to_poly(var), Poly::zero()];
    let mut lower = [a.to_poly(var), polys.one()];
    let (mut lead, mut principal) = (MPoly::one(), MPoly::one());
    while !lower[0].is_constant() {
        context.check()?;
        let gap = (upper[0].degree() - lower[0].degree()) as u64;
        let [quotient, rest] = polys.pseudo_div_rem(&upper[0], &lower[0])?;
        let scaled = polys.scale(&upper[1], &lower[0].leading().pow(gap + 1));
        let cofactor = polys.sub(&scaled, &polys.mul(&quotient, &lower[1]));
        let divisor = lead * principal.pow(gap);
        let [rest, cofactor] = [rest, cofactor].map(|poly| polys.div_scalar(&poly, &divisor));
        lead = lower[0].leading();
        principal = lead.pow(gap).exact_quotient(&principal.pow(gap - 1))?;
        upper = lower;
        lower = [rest.ok_or_else(inexact)?, cofactor.ok_or_else(inexact)?];
    }
    primitive_in(&MPoly::from_poly(&lower[1], var), var)
}
