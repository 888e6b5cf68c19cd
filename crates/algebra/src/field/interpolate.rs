//! Answers over a function field, from their images at values of the constants modulo primes.
//!
//! On the lines through one point, functions with a common denominator are fractions in one
//! variable, and a denominator of 1 at that point scales all lines alike. The coefficient of sʲ is
//! then a form of degree j in the line's direction. Where the generator's polynomial splits, the
//! images at its roots give the coordinates over the prime field.

use std::collections::BTreeMap;

use luroth_poly_core::{
    Backend, Context, Error, Field, MPoly, Matrix, Monomial, Poly, PrimeField, Rational, Result,
    Ring, Rng,
};

use super::{AlgebraicField, FunctionField, GroundField, NumberField, Place};
use crate::{Image, RationalFunction, monomials, try_lift_over};

/// The values beyond those that determine a fraction, which confirm it.
const SPARE: usize = 2;
/// The most points on a line.
const MAX_POINTS: usize = 2000;
/// The most lines. Time grows with their cube.
const MAX_LINES: usize = 3000;
/// Images in a row that may fail before the prime counts as bad.
const MAX_FAILURES: usize = 4;
/// The most points in a row at which the generator's polynomial may fail to split.
const MAX_UNSPLIT: usize = 1 << 14;

type ImageFn<'a, B, S, E> = dyn Fn(&Place<B>) -> Result<Option<Image<S>>, E> + Sync + 'a;

/// The greatest total degree, and the index of the denominator's leading monomial. A bad prime
/// lowers them.
type Layout = (usize, usize);

/// See [`GroundField::try_lift`].
pub(super) fn try_lift<B: Backend, S: Ord + Send, T, E: From<Error> + Send>(
    field: &FunctionField<B>,
    context: &Context,
    stage: &'static str,
    image: &ImageFn<B, S, E>,
    mut prove: impl FnMut(&S, &[RationalFunction<B>]) -> Result<Option<T>, E>,
) -> Result<T, E> {
    let patience = patience(field);
    let modular = |prime: &Place<B>| {
        if !prime.is_large() {
            return Ok(None);
        }
        let (mut shape, mut reason) = (None, None);
        let mut sample = |place: &Place<B>| match image(place) {
            Ok(Some(found)) => match shape.as_ref().map(|known: &S| found.shape.cmp(known)) {
                Some(std::cmp::Ordering::Less) => Ok(None),
                Some(std::cmp::Ordering::Greater) => Err(Stop::Unlucky),
                _ => {
                    shape = Some(found.shape);
                    Ok(Some(found.values))
                }
            },
            Ok(None) => Ok(None),
            Err(error) => {
                reason = Some(error);
                Err(Stop::Unlucky)
            }
        };
        let residues = prime.residues();
        let rng = context.rng(residues.modulus());
        let found =
            Sampler { field, residues, context, rng, patience, sample: &mut sample }.interpolate();
        match (found, reason) {
            (_, Some(reason)) => Err(reason),
            (Err(Stop::Failed(error)), _) => Err(error.into()),
            (Err(Stop::Unlucky), _) => Ok(None),
            (Ok(Image { shape: layout, values }), _) => {
                Ok(shape.map(|shape| Image { shape: (shape, layout), values }))
            }
        }
    };
    try_lift_over(&NumberField::rationals(), context, stage, modular, |(shape, layout), values| {
        let values: Vec<_> = values.iter().filter_map(|c| c.to_rational()).collect();
        prove(shape, &elements(field, layout.0, &values)?)
    })
}

/// The elements with these dense coefficients: the denominator's, then each coordinate's.
fn elements<B: Backend>(
    field: &FunctionField<B>,
    degree: usize,
    values: &[Rational<B>],
) -> Result<Vec<RationalFunction<B>>> {
    let monomials = monomials::up_to(field.constant_count(), degree);
    let integers = Rational::clear_denominators(values).0;
    let mut polys = integers.chunks(monomials.len()).map(|coeffs| {
        let in_constants = monomials.iter().map(|m| Monomial::new([&[0], m.exponents()].concat()));
        MPoly::from_terms(in_constants.zip(coeffs.iter().cloned()))
    });
    let denominator = polys.next().unwrap_or_default();
    let coordinates = polys.map(|numerator| RationalFunction::new(&numerator, &denominator));
    Ok(field.vector(&coordinates.collect::<Result<Vec<_>>>()?))
}

/// How many points in a row may fail to give an image.
fn patience<B: Backend>(field: &FunctionField<B>) -> usize {
    if field.relation().main_var() == Some(0) {
        return MAX_FAILURES;
    }
    // The generator's polynomial splits at one point in n! or more, if the prime lets it at all.
    (1..=field.degree()).fold(16usize, |n, i| (n * i).min(MAX_UNSPLIT))
}

/// Why a prime gives no image.
enum Stop {
    Unlucky,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type SampleFn<'a, B> = dyn FnMut(&Place<B>) -> Result<Option<Vec<u64>>, Stop> + 'a;

struct Sampler<'a, B: Backend> {
    field: &'a FunctionField<B>,
    residues: &'a B::PrimeField,
    context: &'a Context,
    rng: Rng,
    patience: usize,
    sample: &'a mut SampleFn<'a, B>,
}

impl<B: Backend> Sampler<'_, B> {
    /// The dense coefficients of the denominator, whose leading one is 1, and of the numerators.
    fn interpolate(&mut self) -> Result<Image<Layout>, Stop> {
        let (residues, count) = (self.residues, self.field.constant_count());
        let (centre, first) = (self.point(), self.direction());
        let mut lines = vec![self.on_line(&centre, &first, 0)?];
        let degrees = |line: &[Poly<u64>]| line.iter().map(Poly::degree).max().unwrap_or(0);
        let degree = degrees(&lines[0]);
        let line_count = monomials::count(count.saturating_sub(1), degree);
        if line_count > MAX_LINES {
            return Err(too_large());
        }
        let mut directions = vec![first];
        while lines.len() < line_count {
            let direction = self.direction();
            let line = self.on_line(&centre, &direction, degree + lines[0][0].degree())?;
            if degrees(&line) > degree {
                return Err(Stop::Unlucky);
            }
            lines.push(line);
            directions.push(direction);
        }
        let monomials = monomials::up_to(count, degree);
        let mut polys =
            from_lines(residues, &monomials, &directions, &lines).ok_or(Stop::Unlucky)?;
        move_origin(residues, &monomials, &centre, &mut polys);
        self.confirm(&monomials, &polys)?;
        let leading = polys.row(0).iter().rposition(|&c| c != 0).ok_or(Stop::Unlucky)?;
        let scale = residues.inv(&polys[(0, leading)])?;
        residues.scale_all(polys.entries_mut(), &scale);
        Ok(Image { shape: (degree, leading), values: polys.entries().to_vec() })
    }

    fn point(&mut self) -> Vec<u64> {
        self.field.random_constants(self.residues, &mut self.rng)
    }

    /// Its first coordinate is 1.
    fn direction(&mut self) -> Vec<u64> {
        let mut direction = self.point();
        direction.iter_mut().take(1).for_each(|c| *c = 1);
        direction
    }

    /// Compares the functions with the image at a fresh point.
    fn confirm(&mut self, monomials: &[Monomial], polys: &Matrix<u64>) -> Result<(), Stop> {
        let (residues, start, direction) = (self.residues, self.point(), self.direction());
        let (step, mut values) = self.next_on_line(&start, &direction, 0)?;
        let point = along(residues, &start, &direction, step);
        let powers: Vec<_> = monomials.iter().map(|m| power(residues, &point, m)).collect();
        let found = polys.apply(residues, &powers);
        residues.scale_all(&mut values, &found[0]);
        if found[0] != 0 && found[1..] == values { Ok(()) } else { Err(Stop::Unlucky) }
    }

    /// The denominator, which is 1 at the centre, and the numerators. Their degrees are expected to
    /// add up to `degrees`.
    fn on_line(
        &mut self,
        centre: &[u64],
        direction: &[u64],
        degrees: usize,
    ) -> Result<Vec<Poly<u64>>, Stop> {
        let (residues, polys) = (self.residues, self.residues.polys());
        let (mut steps, mut samples) = (Vec::new(), Vec::<Vec<u64>>::new());
        let mut wanted = degrees + SPARE;
        let denominator = loop {
            while steps.len() < wanted {
                let last = steps.last().copied().unwrap_or(0);
                let (step, values) = self.next_on_line(centre, direction, last)?;
                steps.push(step);
                samples.push(values);
            }
            // A random combination has the common denominator.
            let weights: Vec<_> =
                samples[0].iter().map(|_| self.rng.below(residues.modulus())).collect();
            let mixture: Vec<_> =
                samples.iter().map(|values| residues.dot(values, &weights)).collect();
            if let Some(denominator) = denominator(residues, &steps, &mixture)? {
                break denominator;
            }
            wanted += 1 + wanted / 4;
            if wanted > MAX_POINTS {
                return Err(too_large());
            }
        };
        let denominator =
            polys.div_scalar(&denominator, &denominator.coeff(0)).ok_or(Stop::Unlucky)?;
        let scales: Vec<_> = steps.iter().map(|step| polys.eval(&denominator, step)).collect();
        let mut line = vec![denominator];
        for index in 0..samples[0].len() {
            let values =
                samples.iter().zip(&scales).map(|(values, c)| residues.mul(&values[index], c));
            line.push(polys.interpolate(&steps, &values.collect::<Vec<_>>())?);
        }
        Ok(line)
    }

    /// The first step beyond `last` that has an image, and the coordinates there.
    fn next_on_line(
        &mut self,
        start: &[u64],
        direction: &[u64],
        last: u64,
    ) -> Result<(u64, Vec<u64>), Stop> {
        let degree = self.field.degree();
        let mut failures = 0;
        for step in (last + 1..).take(self.patience) {
            self.context.check()?;
            let places =
                self.field.places_at(self.residues, &along(self.residues, start, direction, step));
            if places.len() < degree {
                continue;
            }
            if let Some(coordinates) = self.coordinates(&places)? {
                return Ok((step, coordinates));
            }
            failures += 1;
            if failures == MAX_FAILURES {
                break;
            }
        }
        Err(Stop::Unlucky)
    }

    /// The coordinates of the values, from the images at all the roots.
    fn coordinates(&mut self, places: &[Place<B>]) -> Result<Option<Vec<u64>>, Stop> {
        let images = places.iter().map(|place| (self.sample)(place));
        let Some(mut images) = images.collect::<Result<Option<Vec<_>>, Stop>>()? else {
            return Ok(None);
        };
        if images.len() == 1 {
            return Ok(images.pop());
        }
        let roots: Vec<_> = places.iter().map(Place::generator).collect();
        let mut coordinates = Vec::new();
        for index in 0..images[0].len() {
            let values: Vec<_> = images.iter().map(|image| image[index]).collect();
            coordinates
                .extend(self.residues.polys().interpolate(&roots, &values)?.padded(roots.len()));
        }
        Ok(Some(coordinates))
    }
}

fn too_large() -> Stop {
    Stop::Failed(Error::Limit(format!(
        "interpolation in the constants is limited to {MAX_LINES} lines of {MAX_POINTS} points"
    )))
}

fn along<F: PrimeField>(field: &F, start: &[u64], direction: &[u64], step: u64) -> Vec<u64> {
    let mut point = start.to_vec();
    field.add_scaled(&mut point, direction, &step);
    point
}

fn power<F: PrimeField>(field: &F, point: &[u64], monomial: &Monomial) -> u64 {
    let factors = point.iter().zip(monomial.exponents()).map(|(c, &e)| field.pow(c, e.into()));
    factors.fold(1, |product, factor| field.mul(&product, &factor))
}

/// The denominator of a fraction that has values to spare. It turns up in Euclid's algorithm on
/// the polynomial through the values, just before a large quotient.
fn denominator<F: PrimeField>(
    field: &F,
    steps: &[u64],
    values: &[u64],
) -> Result<Option<Poly<u64>>> {
    let polys = field.polys();
    let roots = steps.iter().map(|step| Poly::new(vec![field.neg(step), 1]));
    let mut upper = [roots.fold(polys.one(), |all, root| polys.mul(&all, &root)), Poly::zero()];
    let mut lower = [polys.interpolate(steps, values)?, polys.one()];
    while upper[0].degree() < lower[0].degree() + SPARE {
        if lower[0].is_zero() {
            return Ok(None);
        }
        let [quotient, rest] = polys.div_rem(&upper[0], &lower[0])?;
        let cofactor = polys.sub(&upper[1], &polys.mul(&quotient, &lower[1]));
        upper = std::mem::replace(&mut lower, [rest, cofactor]);
    }
    let [_, denominator] = lower;
    Ok(Some(denominator))
}

/// The polynomials, as rows of coefficients, with these restrictions to lines through the origin.
fn from_lines<F: PrimeField>(
    field: &F,
    monomials: &[Monomial],
    directions: &[Vec<u64>],
    lines: &[Vec<Poly<u64>>],
) -> Option<Matrix<u64>> {
    let mut polys = Matrix::zero(lines[0].len(), monomials.len());
    let mut start = 0;
    for (degree, forms) in monomials.chunk_by(|a, b| a.degree() == b.degree()).enumerate() {
        let size = forms.len();
        let powers = Matrix::from_fn(size, size, |i, j| power(field, &directions[i], &forms[j]));
        let values = Matrix::from_fn(size, polys.row_count(), |i, j| lines[i][j].coeff(degree));
        let coeffs = powers.solve(field, &values)?.transpose();
        for (poly, coeffs) in polys.rows_mut().zip(coeffs.rows()) {
            poly[start..start + size].copy_from_slice(coeffs);
        }
        start += size;
    }
    Some(polys)
}

/// Rewrites polynomials in the offsets from `centre` in the coordinates, by Horner's rule in each.
fn move_origin<F: PrimeField>(
    field: &F,
    monomials: &[Monomial],
    centre: &[u64],
    polys: &mut Matrix<u64>,
) {
    let indices: BTreeMap<&Monomial, usize> = monomials.iter().zip(0..).collect();
    let mut coeffs = polys.transpose();
    for (var, shift) in centre.iter().map(|c| field.neg(c)).enumerate() {
        let below =
            |m: &Monomial| indices.get(&m.clone().with(var, m[var].checked_sub(1)?)).copied();
        let lower: Vec<_> = monomials.iter().map(below).collect();
        for round in 0..monomials.iter().map(|m| m[var]).max().unwrap_or(0) {
            for index in (0..monomials.len()).rev().filter(|&i| monomials[i][var] > round) {
                let Some(lower) = lower[index] else { continue };
                let [target, source] = coeffs.two_rows_mut(lower, index);
                field.add_scaled(target, source, &shift);
            }
        }
    }
    *polys = coeffs.transpose();
}
