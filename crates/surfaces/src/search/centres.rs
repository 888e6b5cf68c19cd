//! Choosing the centres that a net leaves open.
//!
//! A general point has a large height on the simplified surface. The curves that the input contracts
//! are points of that surface too, often small ones, and as centres they lower the net's degree.

use luroth_poly_core::{Backend, Context, Result};

use super::{Net, Oracle};
use crate::model::{Model, Orbit};

/// How many nets are offered, to be compared by their coefficients.
const OFFERS: usize = 4;
/// How many nets are specialized, and how many ways each.
const NETS: usize = 64;
const WAYS: usize = 256;
/// How many of the results are tested.
const TESTS: usize = 40;

/// Nef nets of low degree among the specializations of `nets`, whose first is nef.
pub(super) fn specialize<B: Backend>(
    model: &Model,
    nets: &[Net],
    oracle: &mut Oracle<B>,
    context: &Context,
) -> Result<Vec<Net>> {
    let mut idle = Vec::from_iter(&model.idle);
    idle.sort_by_key(|orbit| -orbit.sum.degree / orbit.count);
    let mut candidates = Vec::new();
    for net in nets.iter().filter(|net| oracle.admits(&net.class)).take(NETS) {
        let mut ways = vec![net.clone()];
        for orbit in &idle {
            let more = Vec::from_iter(ways.iter().flat_map(|way| through(way, orbit)));
            ways.extend(more.into_iter().take(WAYS - ways.len()));
        }
        candidates.append(&mut ways);
    }
    candidates.sort_by_key(|net| (net.general.len(), net.class.degree));
    let (mut chosen, mut tests) = (Vec::<Net>::new(), 0);
    for net in candidates {
        if chosen.len() == OFFERS || tests == TESTS {
            break;
        }
        // The cost of a net grows quickly with its degree.
        let modest = chosen.first().is_none_or(|first| net.class.degree <= 2 * first.class.degree);
        if modest && oracle.admits(&net.class) {
            tests += 1;
            if oracle.is_nef(&net, context)? {
                chosen.push(net);
            }
        }
    }
    if chosen.is_empty() {
        chosen.push(nets[0].clone());
    }
    Ok(chosen)
}

/// The nets in which the orbit takes the place of general points of one multiplicity.
fn through<'a>(net: &'a Net, orbit: &'a Orbit) -> impl Iterator<Item = Net> + 'a {
    let count = orbit.count as usize;
    net.general.chunk_by(i64::eq).filter(move |run| run.len() >= count).map(move |run| {
        let at = net.general.partition_point(|&m| m > run[0]);
        let general = [&net.general[..at], &net.general[at + count..]].concat();
        Net { class: net.class.plus(-run[0], &orbit.sum), general }
    })
}
