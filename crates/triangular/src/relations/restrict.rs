//! Independent parameters (Gao & Chou, Theorem 3.7). A map restricted to a subspace on which it
//! keeps its rank has the same image, since that is irreducible.

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Backend, MPoly, Matrix, Result, Rng};

use crate::probe::{Probe, unlucky};

/// A map whose dependent parameters were set to integers, and which has the same image.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Restriction<B: Backend> {
    /// The parameters that were set, and their values. None were if they are independent.
    pub fixed: Vec<(usize, i64)>,
    /// The other parameters, in ascending order.
    pub kept: Vec<usize>,
    /// The map whose parameter `i` is the original's `kept[i]`.
    pub map: RationalMap<B>,
}

/// Restrictions of the map to as many parameters as its rank, by growing values. It keeps the
/// parameter `first` if it can, and then prefers those below it, going round.
pub(crate) fn restrictions<B: Backend>(
    map: &RationalMap<B>,
    first: usize,
) -> impl Iterator<Item = Restriction<B>> {
    let (size, mut probe, mut rng) = (map.parameter_count(), Probe::<B>::of(map), Rng::new(0));
    let (jacobian, var) =
        (probe.jacobian(map.coordinates(), size), |i: usize| (first + size - i) % size);
    let columns = Matrix::from_fn(jacobian.col_count(), size, |f, i| jacobian[(var(i), f)]);
    let mut kept: Vec<usize> = columns.echelon(&probe.field).pivots.into_iter().map(var).collect();
    kept.sort_unstable();
    (0..1000u32).filter_map(move |attempt| {
        let mut value =
            || if attempt < 2 { attempt.into() } else { rng.signed(attempt * attempt / 2) };
        let (mut fixed, mut point) = (Vec::new(), Vec::new());
        for var in 0..size {
            point.push(kept.binary_search(&var).map(RationalFunction::var).unwrap_or_else(|_| {
                let value = value();
                fixed.push((var, value));
                MPoly::from(value).into()
            }));
        }
        let restricted = map.compose(&RationalMap::new(kept.len(), point).ok()?).ok()?;
        let rank = probe.independent(restricted.coordinates(), kept.len()).len();
        (rank == kept.len()).then(|| Restriction { fixed, kept: kept.clone(), map: restricted })
    })
}

/// The first of the [`restrictions`] that prefer the last parameters.
pub(crate) fn restrict<B: Backend>(map: &RationalMap<B>) -> Result<Restriction<B>> {
    restrictions(map, map.parameter_count().saturating_sub(1)).next().ok_or_else(unlucky)
}
