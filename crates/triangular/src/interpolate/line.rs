//! Rational functions on a line. The polynomial through the values is congruent to the fraction,
//! which therefore turns up in Euclid's algorithm, just before a large quotient.

use std::collections::BTreeSet;

use luroth_algebra::Image;
use luroth_poly_core::{Backend, Field, Poly, Result, Ring};

use super::{Layout, SPARE, Sample, mixture};
use crate::monomials::count;
use crate::probe::Probe;
use crate::setback::{Attempt, Setback};

/// Enough samples on a line to determine every group of functions.
pub(super) struct Line {
    places: Vec<u64>,
    samples: Vec<Sample>,
    /// The greatest degree of each group's numerators, and its monic denominator.
    fits: Vec<(usize, Poly<u64>)>,
}

impl Line {
    /// Samples a random line in `size` variables, or the axis if there is one variable.
    pub(super) fn sample<B: Backend>(
        size: usize,
        limit: usize,
        probe: &mut Probe<B>,
        sample: impl Fn(&[u64]) -> Attempt<Sample>,
    ) -> Attempt<Self> {
        let field = probe.field.clone();
        let [start, direction] =
            if size == 1 { [vec![0], vec![1]] } else { [0; 2].map(|_| probe.point(size)) };
        let (mut places, mut samples) = (Vec::new(), Vec::<Sample>::new());
        let mut seen = BTreeSet::new();
        loop {
            for _ in 0..4 + places.len() / 4 {
                let (place, mut point) = (probe.element(), start.clone());
                if !seen.insert(place) {
                    return Err(Setback::Unlucky);
                }
                field.add_scaled(&mut point, &direction, &place);
                places.push(place);
                samples.push(sample(&point)?);
            }
            let fit = |group: usize| fit(&field, &places, &mixture(probe, &samples, group));
            let fits = (0..samples[0].len()).map(fit).collect::<Result<Option<Vec<_>>>>()?;
            let unknowns = |(above, below): &(usize, Poly<u64>)| {
                count(size, *above).saturating_add(count(size, below.degree()))
            };
            let least = count(size, places.len() / 2 - 1);
            if fits.as_ref().map_or(Some(least), |fits| fits.iter().map(unknowns).max())
                > Some(limit)
            {
                return Err(Setback::TooLarge);
            }
            if let Some(fits) = fits {
                return Ok(Self { places, samples, fits });
            }
        }
    }

    /// The greatest degree of each group's numerators, and the degree of its denominator.
    pub(super) fn degrees(&self) -> Vec<[usize; 2]> {
        self.fits.iter().map(|(above, below)| [*above, below.degree()]).collect()
    }

    /// The functions on the line.
    pub(super) fn functions(&self, field: &impl Field<Elem = u64>) -> Attempt<Image<Vec<Layout>>> {
        let (polys, mut image) = (field.polys(), Image { shape: Vec::new(), values: Vec::new() });
        for (group, (above, below)) in self.fits.iter().enumerate() {
            let (places, functions) = (&self.places[..above + SPARE], self.samples[0][group].len());
            let scales: Vec<_> = places.iter().map(|place| polys.eval(below, place)).collect();
            image.shape.push(Layout {
                degrees: [*above, below.degree()],
                denominator: below.len(),
                functions,
            });
            image.values.extend(below.coeffs());
            for function in 0..functions {
                let values = self
                    .samples
                    .iter()
                    .zip(&scales)
                    .map(|(s, c)| field.mul(&s[group][function], c));
                let numerator = polys.interpolate(places, &values.collect::<Vec<_>>())?;
                if numerator.degree() > *above {
                    return Err(Setback::Unlucky);
                }
                image.values.extend(numerator.padded(above + 1));
            }
        }
        Ok(image)
    }
}

/// The numerator's degree and the denominator of a fraction that has values to spare.
fn fit<F: Field>(
    field: &F,
    places: &[F::Elem],
    values: &[F::Elem],
) -> Result<Option<(usize, Poly<F::Elem>)>> {
    let polys = field.polys();
    let roots = places.iter().map(|place| Poly::new(vec![field.neg(place), field.one()]));
    let mut upper =
        [roots.fold(polys.one(), |product, root| polys.mul(&product, &root)), Poly::zero()];
    let mut lower = [polys.interpolate(places, values)?, polys.one()];
    while upper[0].degree() <= lower[0].degree() + SPARE {
        if lower[0].is_zero() {
            return Ok(None);
        }
        let [quotient, rest] = polys.div_rem(&upper[0], &lower[0])?;
        let next = [rest, polys.sub(&upper[1], &polys.mul(&quotient, &lower[1]))];
        upper = std::mem::replace(&mut lower, next);
    }
    Ok(Some((lower[0].degree(), polys.monic(&lower[1]))))
}
