//! Relations of least total degree, as the first linear dependence among monomials.

use luroth_algebra::{Image, RationalMap, lift};
use luroth_poly_core::{Backend, Context, MPoly, Matrix, Monomial, Rational, Result};

use super::vanishes;
use crate::monomials::{combine, of_degree, values};
use crate::probe::{Probe, unlucky};

/// The most monomials to search. Beyond them the coefficients, which are minors of that size,
/// tend to outweigh what the low degree saves.
const MAX_MONOMIALS: usize = 180;

/// The first relation among the coordinates with at most the exponents `caps`, if it comes early.
pub(super) fn least_relation<B: Backend>(
    map: &RationalMap<B>,
    caps: &[usize],
    probe: &mut Probe<B>,
    context: &Context,
) -> Result<Option<MPoly<B>>> {
    let all = (0..MAX_MONOMIALS).flat_map(|degree| of_degree(caps, degree));
    let monomials: Vec<_> = all.take(MAX_MONOMIALS).collect();
    let kernel = evaluations(map, &monomials, probe).ok_or_else(unlucky)?.nullspace(&probe.field);
    kernel.rows().next().map(|first| lift_relation(map, &monomials, first, context)).transpose()
}

/// The values of the monomials in the coordinates, at enough random points to show dependences.
fn evaluations<B: Backend>(
    map: &RationalMap<B>,
    monomials: &[Monomial],
    probe: &mut Probe<B>,
) -> Option<Matrix<u64>> {
    let row = |_| {
        let [_, image] = probe.sample(map.coordinates(), map.parameter_count())?;
        Some(values(&probe.field, monomials, &image))
    };
    let rows: Vec<_> = (0..monomials.len() + 2).map(row).collect::<Option<_>>()?;
    Some(Matrix::from_rows(monomials.len(), rows))
}

/// The proved relation that has the same terms as one modulo a prime, and is the only such.
fn lift_relation<B: Backend>(
    map: &RationalMap<B>,
    monomials: &[Monomial],
    model: &[u64],
    context: &Context,
) -> Result<MPoly<B>> {
    let terms = monomials.iter().zip(model).filter(|(_, c)| **c != 0);
    let support: Vec<_> = terms.map(|(monomial, _)| monomial.clone()).collect();
    let image = |field: &B::PrimeField| {
        let kernel = evaluations(map, &support, &mut Probe::over(field))?.nullspace(field);
        let only =
            kernel.rows().next().filter(|row| kernel.row_count() == 1 && row.last() == Some(&1))?;
        Some(Image { shape: (), values: only.to_vec() })
    };
    lift(
        context,
        "lifting a relation",
        |field| Ok(image(field)),
        |(), coeffs: &[Rational<B>]| {
            let relation = combine(&support, coeffs);
            Ok(vanishes(&relation, map, context)?.then_some(relation))
        },
    )
}
