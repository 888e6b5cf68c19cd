//! The polynomials of a representation, from their images modulo primes. Their coefficients share
//! one denominator. A lattice finds it from k random combinations of them, once the primes are
//! 1 + 1/k times as long as the answer, where one fraction alone would need twice that.
//!
//! The primes are random ones, so that a failed attempt can start afresh.

use luroth_poly_core::modular::Crt;
use luroth_poly_core::{
    Backend, Context, Integer, Matrix, Poly, PrimeField, Rational, Result, Ring, Rng, ZPoly,
};
use rayon::prelude::*;

/// By so many the primes that fail may outnumber the others, before the fault is taken to lie with
/// what they are compared to.
const PATIENCE: usize = 16;

/// Bits that a reconstruction leaves unused, so that chance rarely passes for an answer.
const SPARE_BITS: u64 = 24;

/// The number of random combinations.
const WITNESSES: usize = 4;

/// The largest weight of a value in one.
const MAX_WEIGHT: u64 = 255;

/// Between two reconstructions, the number of primes grows by at most one part in so many.
const GROWTH: usize = 16;

/// The lower coefficients of a monic polynomial, and as many of each of some others.
type ImageFn<'a, F> = dyn Fn(&F) -> Result<Option<Vec<u64>>> + Sync + 'a;

pub(crate) struct Lifting<'a, B: Backend> {
    /// The degree of the first polynomial.
    count: usize,
    image: &'a ImageFn<'a, B::PrimeField>,
    primes: Box<dyn Iterator<Item = B::PrimeField>>,
    fields: Vec<B::PrimeField>,
    images: Vec<Vec<u64>>,
    witnesses: Crt<B>,
    /// The seed of their weights.
    draw: u64,
    failures: usize,
    context: &'a Context,
}

impl<'a, B: Backend> Lifting<'a, B> {
    pub(crate) fn new(
        count: usize,
        seed: u64,
        image: &'a ImageFn<'a, B::PrimeField>,
        context: &'a Context,
    ) -> Self {
        let (primes, witnesses) = (Box::new(context.random_fields::<B>(seed)), Crt::new());
        let (fields, images) = (Vec::new(), Vec::new());
        Self { count, image, primes, fields, images, witnesses, draw: 0, failures: 0, context }
    }

    /// The length of the product of the primes so far.
    pub(crate) fn bits(&self) -> u64 {
        self.witnesses.modulus().bits()
    }

    /// Adds some images, and tells whether most primes still give one.
    fn extend(&mut self) -> Result<bool> {
        self.context.report("solving modulo primes", self.fields.len(), None)?;
        let wanted =
            (1 + self.fields.len() / GROWTH).next_multiple_of(rayon::current_num_threads());
        let batch = Vec::from_iter(self.primes.by_ref().take(wanted));
        let found = batch.par_iter().map(self.image).collect::<Result<Vec<_>>>()?;
        for (field, values) in batch.into_iter().zip(found) {
            let Some(values) = values else {
                self.failures += 1;
                continue;
            };
            self.witnesses.push(&field, &combinations(&field, &values, self.draw))?;
            self.fields.push(field);
            self.images.push(values);
        }
        Ok(self.failures <= self.fields.len() + PATIENCE)
    }

    /// Integer polynomials with the ratios of all images so far, unless most primes give none.
    pub(crate) fn guess(&mut self) -> Result<Option<Vec<ZPoly<B>>>> {
        while self.extend()? {
            let Some(denominator) = self.denominator()? else { continue };
            let mut scaled = self.images.clone();
            for (values, field) in scaled.iter_mut().zip(&self.fields) {
                field.scale_all(values, &denominator.rem_u64(field.modulus()));
            }
            if let Some(values) =
                Crt::<B>::from_images(&self.fields, &scaled, self.context)?.rationals()
            {
                let (values, scale) = Rational::clear_denominators(&values);
                let mut polys =
                    Vec::from_iter(values.chunks(self.count).map(|c| Poly::new(c.to_vec())));
                polys[0] += Poly::monomial(denominator * scale, self.count);
                return Ok(Some(polys));
            }
            // A small factor of the denominator has cancelled in all the combinations.
            self.draw += 1;
            let images = self.fields.iter().zip(&self.images);
            let images = Vec::from_iter(images.map(|(field, values)| combinations(field, values, self.draw)));
            self.witnesses = Crt::from_images(&self.fields, &images, self.context)?;
        }
        Ok(None)
    }

    /// The multiplier that makes all the witnesses far smaller than chance would.
    fn denominator(&self) -> Result<Option<Integer<B>>> {
        let (residues, modulus) = (self.witnesses.residues(), self.witnesses.modulus());
        if residues.is_empty() {
            return Ok(None);
        }
        let lattice = Matrix::from_fn(WITNESSES + 1, WITNESSES + 1, |i, j| match (i, j) {
            (0, 0) => Integer::one(),
            (0, _) => residues[j - 1].clone(),
            _ => modulus * i64::from(i == j),
        });
        let reduced = lattice.lll()?;
        let bits = reduced.row(0).iter().map(Integer::bits).max().unwrap_or(0);
        let by_chance = modulus.bits() * WITNESSES as u64 / (WITNESSES as u64 + 1);
        Ok((bits + SPARE_BITS < by_chance).then(|| reduced[(0, 0)].abs()))
    }

    /// Whether the guess agrees with further images, until the primes have more than so many bits.
    pub(crate) fn confirms(&mut self, polys: &[ZPoly<B>], bits: u64) -> Result<bool> {
        let known = self.fields.len();
        while self.bits() <= bits {
            if !self.extend()? {
                return Ok(false);
            }
        }
        let agrees = |(field, values): (&B::PrimeField, &Vec<u64>)| {
            let mut expected = values.clone();
            field.scale_all(&mut expected, &polys[0].leading().rem_u64(field.modulus()));
            polys.iter().flat_map(|poly| poly.modulo(field).padded(self.count)).eq(expected)
        };
        Ok(self.fields[known..].par_iter().zip(&self.images[known..]).all(agrees))
    }
}

fn combinations(field: &impl PrimeField, values: &[u64], seed: u64) -> Vec<u64> {
    let mut rng = Rng::new(seed);
    let combination = |_| {
        let weights = values.iter().map(|_| field.int(rng.below(MAX_WEIGHT) as i64));
        field.dot(values, &Vec::from_iter(weights))
    };
    (0..WITNESSES).map(combination).collect()
}
