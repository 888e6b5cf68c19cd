//! Wu's principle. A remainder is reduced with respect to the least chain in a set, so adding it
//! lowers that chain, and chains cannot descend for ever.

use luroth_poly_core::{Backend, Context, MPoly, Result};

use super::{AscendingChain, check_degrees, may_follow, rank, reduce};

/// An ascending chain in the ideal of `polys` by which they all have the remainder zero, or `None`
/// if a constant turns up in that ideal.
///
/// The zeros of the chain at which no initial vanishes are zeros of `polys`. The chain may be
/// reducible, and there may be no such zeros; [`decompose`](crate::decompose) settles both.
pub fn characteristic_set<B: Backend>(
    polys: &[MPoly<B>],
    context: &Context,
) -> Result<Option<AscendingChain<B>>> {
    check_degrees(polys)?;
    let polys: Vec<_> = polys.iter().filter(|poly| !poly.is_zero()).map(MPoly::primitive).collect();
    let mut pool = polys.clone();
    while !pool.iter().any(MPoly::is_constant) {
        let chain = basic_set(&mut pool);
        let mut remainders = nonzero_remainders(&pool, &chain, context)?;
        if remainders.is_empty() {
            remainders = nonzero_remainders(&polys, &chain, context)?;
        }
        if remainders.is_empty() {
            return Ok(Some(AscendingChain(chain)));
        }
        pool = [chain, remainders].concat();
    }
    Ok(None)
}

/// A chain of least rank among the polynomials.
fn basic_set<B: Backend>(pool: &mut [MPoly<B>]) -> Vec<MPoly<B>> {
    pool.sort_by_cached_key(|poly| (rank(poly), poly.term_count()));
    let mut chain = Vec::new();
    for poly in pool.iter() {
        if chain.iter().all(|earlier| may_follow(poly, earlier)) {
            chain.push(poly.clone());
        }
    }
    chain
}

fn nonzero_remainders<B: Backend>(
    polys: &[MPoly<B>],
    chain: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let remainders = polys.iter().map(|poly| reduce(poly, chain, context));
    remainders.filter(|rest| !rest.as_ref().is_ok_and(MPoly::is_zero)).collect()
}
