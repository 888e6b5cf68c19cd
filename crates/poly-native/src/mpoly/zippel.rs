//! Sparse interpolation (Zippel): unknown polynomials from their images in two variables.
//!
//! The variables join one at a time. Fixing the others at random values almost surely hides no
//! monomial, so the next variable needs only as many images as a coefficient has terms so far. At
//! the powers of one point these images are power sums. Dense input makes this Brown's algorithm.

use std::collections::BTreeMap;

use luroth_poly_core::kernel::MPolyKernel;
use luroth_poly_core::{Context, Poly, PrimeField, Result, Ring, Rng};

use super::Sparse;
use crate::field::{Fp, Points};
use crate::integer::height;
use crate::residues::Images;
use crate::{MPoly, Z};

/// A polynomial in the main variable, whose coefficients are polynomials in one other.
pub(super) type Bivariate = Poly<Poly<u64>>;

/// The terms of one coefficient with respect to the main variable.
type Terms = Vec<(Vec<u32>, u64)>;

/// Polynomials modulo a prime, each as its coefficients with respect to the main variable.
pub(super) type Unknowns = Vec<Vec<Terms>>;

/// A point at which monomials are evaluated.
pub(super) struct Powers {
    field: Fp,
    tables: Vec<(usize, Vec<u64>)>,
}

impl Powers {
    /// The given variables get the given values, and the others 1.
    pub(super) fn new(
        field: &Fp,
        degrees: &[u32],
        values: impl Iterator<Item = (usize, u64)>,
    ) -> Self {
        let table =
            |(var, value): (usize, u64)| (var, field.powers(&value, degrees[var] as usize + 1));
        Self {
            field: *field,
            tables: values.filter(|(var, _)| degrees[*var] > 0).map(table).collect(),
        }
    }

    /// The value of a term.
    pub(super) fn term(&self, monomial: &[u32], coeff: u64) -> u64 {
        self.tables.iter().fold(coeff, |value, (var, powers)| {
            self.field.mul(&value, &powers[monomial[*var] as usize])
        })
    }
}

/// Sums of terms, grouped into cells, at the successive powers of a point.
struct Progression {
    cells: Vec<usize>,
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl Progression {
    /// From each term's cell, value and ratio.
    fn new(terms: impl Iterator<Item = (usize, u64, u64)>) -> Self {
        let (cells, values, ratios) = terms.collect();
        Self { cells, values, ratios }
    }

    fn next(&mut self, field: &Fp, len: usize) -> Vec<u64> {
        field.multiply(&mut self.values, &self.ratios);
        let mut sums = vec![0; len];
        self.cells
            .iter()
            .zip(&self.values)
            .for_each(|(&cell, value)| sums[cell] = field.add(&sums[cell], value));
        sums
    }
}

/// Known polynomials, from whose images those of the unknown ones follow.
pub(super) struct Problem<'a> {
    pub(super) inputs: Vec<&'a Sparse>,
    pub(super) main: usize,
    /// In each variable, at least the degree of every input and every unknown.
    pub(super) degrees: Vec<u32>,
    pub(super) context: &'a Context,
}

impl Problem<'_> {
    /// Lifts the unknowns to the integers, or gives up as soon as `solve` does for one prime. The
    /// answer is a guess to be proved.
    pub(super) fn over_integers(
        &self,
        fields: &mut impl Iterator<Item = Fp>,
        mut solve: impl FnMut(&Fp) -> Result<Option<Unknowns>>,
    ) -> Result<Option<Vec<MPoly>>> {
        let heights: u64 = self.inputs.iter().map(|input| height(&input.coeffs)).sum();
        let most_bits =
            2 * heights + 4 * self.degrees.iter().map(|&d| u64::from(d)).sum::<u64>() + 200;
        let (mut places, mut images) =
            (BTreeMap::<(usize, Vec<u32>), usize>::new(), Images::default());
        for field in fields.take(most_bits as usize / 49) {
            let Some(unknowns) = solve(&field)? else { break };
            let (count, mut image) = (unknowns.len(), vec![0; places.len()]);
            for (which, unknown) in unknowns.into_iter().enumerate() {
                for (monomial, c) in unknown.into_iter().flatten() {
                    let place = *places.entry((which, monomial)).or_insert(image.len());
                    image.resize(places.len(), 0);
                    image[place] = c;
                }
            }
            images.push(&field, image);
            if let Some(mut values) = images.settled() {
                let mut terms = vec![(Vec::new(), Vec::<Z>::new()); count];
                for ((which, monomial), place) in places {
                    terms[which].0.extend(monomial);
                    terms[which].1.push(std::mem::take(&mut values[place]));
                }
                let build = |(exponents, coeffs): (Vec<u32>, _)| {
                    MPoly::from_raw(Sparse::from_terms(self.degrees.len(), &exponents, coeffs))
                };
                return Ok(Some(terms.into_iter().map(build).collect()));
            }
        }
        Ok(None)
    }

    /// The unknowns modulo a prime, from their values `start` at `point`.
    ///
    /// `solve` gets a variable, the inputs in that and the main variable, and the unknowns where that
    /// variable is still at `point`. It returns the unknowns in both variables.
    pub(super) fn modulo(
        &self,
        field: &Fp,
        point: &[u64],
        start: &[Poly<u64>],
        rng: &mut Rng,
        mut solve: impl FnMut(usize, &[Bivariate], &[Poly<u64>]) -> Option<Vec<Bivariate>>,
    ) -> Result<Option<Unknowns>> {
        let (main, degrees) = (self.main, &self.degrees);
        let constant = |(e, &c): (usize, &u64)| {
            vec![(
                (0..degrees.len()).map(|var| if var == main { e as u32 } else { 0 }).collect(),
                c,
            )]
        };
        let mut unknowns: Unknowns = start
            .iter()
            .map(|poly| poly.coeffs().iter().enumerate().map(constant).collect())
            .collect();
        let reduce =
            |input: &&Sparse| input.coeffs.iter().map(|c| c.rem_u64(field.modulus())).collect();
        let residues: Vec<Vec<u64>> = self.inputs.iter().map(reduce).collect();
        let mut order: Vec<usize> =
            (0..degrees.len()).filter(|&var| var != main && degrees[var] > 0).collect();
        // The last variable is interpolated densely, so it had best have the highest degree.
        order.sort_by_key(|&var| degrees[var]);
        for (stage, &var) in order.iter().enumerate() {
            let base: Vec<(usize, u64)> =
                order[..stage].iter().map(|&v| (v, 1 + rng.below(field.modulus() - 1))).collect();
            let ratios = Powers::new(field, degrees, base.iter().copied());
            let inverses =
                Powers::new(field, degrees, base.iter().map(|&(v, c)| (v, field.invert(c))));
            let fixed =
                Powers::new(field, degrees, order[stage + 1..].iter().map(|&v| (v, point[v])));
            let stride = degrees[var] as usize + 1;
            let slice = |(input, residues): (&&Sparse, &Vec<u64>)| {
                let cell = |m: &[u32]| m[main] as usize * stride + m[var] as usize;
                Progression::new(
                    input
                        .monomials()
                        .zip(residues)
                        .map(|(m, &c)| (cell(m), fixed.term(m, c), ratios.term(m, 1))),
                )
            };
            let mut inputs: Vec<Progression> =
                self.inputs.iter().zip(&residues).map(slice).collect();
            let follow = |unknown: &Vec<Terms>| {
                Progression::new(
                    unknown
                        .iter()
                        .flatten()
                        .map(|(m, c)| (m[main] as usize, *c, ratios.term(m, 1))),
                )
            };
            let mut known: Vec<Progression> = unknowns.iter().map(follow).collect();

            // One image more than needed shows whether a monomial was hidden after all.
            let needed =
                unknowns.iter().flatten().map(Vec::len).max().unwrap_or(0) + usize::from(stage > 0);
            let mut images = Vec::with_capacity(needed);
            for _ in 0..needed {
                self.context.check()?;
                let len = degrees[main] as usize + 1;
                let next = |input: &mut Progression| {
                    input
                        .next(field, len * stride)
                        .chunks(stride)
                        .map(|row| Poly::new(row.to_vec()))
                        .collect()
                };
                let inputs: Vec<Bivariate> = inputs.iter_mut().map(next).collect();
                let known: Vec<Poly<u64>> =
                    known.iter_mut().map(|known| Poly::new(known.next(field, len))).collect();
                let Some(image) = solve(var, &inputs, &known) else { return Ok(None) };
                images.push(image);
            }
            for (which, unknown) in unknowns.iter_mut().enumerate() {
                for (e, terms) in unknown.iter_mut().enumerate() {
                    let values: Vec<Poly<u64>> = images
                        .iter()
                        .take(terms.len() + 1)
                        .map(|image| image[which].coeff(e))
                        .collect();
                    let Some(extended) = extend(field, terms, var, &values, [&ratios, &inverses])
                    else {
                        return Ok(None);
                    };
                    *terms = extended;
                }
            }
        }
        Ok(Some(unknowns))
    }
}

/// The terms with the old monomials times powers of `var` that take these values at the powers of
/// a point, if there are such.
fn extend(
    field: &Fp,
    old: &Terms,
    var: usize,
    values: &[Poly<u64>],
    [point, inverse]: [&Powers; 2],
) -> Option<Terms> {
    let with = |monomial: &[u32], e: usize| {
        let mut monomial = monomial.to_vec();
        monomial[var] = e as u32;
        monomial
    };
    if let ([(monomial, _)], [value]) = (old.as_slice(), values) {
        let terms = value.coeffs().iter().enumerate().filter(|(_, c)| **c != 0);
        return Some(terms.map(|(e, &c)| (with(monomial, e), c)).collect());
    } else if old.is_empty() {
        return values.iter().all(Poly::is_zero).then(Vec::new);
    }
    let nodes = Points::new(field, &old.iter().map(|(m, _)| point.term(m, 1)).collect::<Vec<_>>())?;
    let scales: Vec<u64> = old.iter().map(|(m, _)| inverse.term(m, 1)).collect();
    let mut terms = Vec::new();
    for e in 0..values.iter().map(Poly::len).max()? {
        let sums: Vec<u64> = values.iter().map(|value| value.coeff(e)).collect();
        if !nodes.are_power_sums(&sums) {
            return None;
        }
        let mut coeffs = nodes.weights_from_sums(&sums);
        field.multiply(&mut coeffs, &scales);
        terms.extend(
            old.iter().zip(coeffs).filter(|(_, c)| *c != 0).map(|((m, _), c)| (with(m, e), c)),
        );
    }
    Some(terms)
}
