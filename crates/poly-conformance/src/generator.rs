//! Seeded inputs.

use std::marker::PhantomData;

use luroth_poly_core::{
    Backend, Integer, MPoly, Matrix, Monomial, Poly, PrimeField, Rational, Rng, ZPoly,
};

use crate::families;

/// Random values that depend only on the seed and the calls made, not on the backend.
///
/// A size in bits is that of the largest integer allowed.
#[derive(Clone, Debug)]
pub struct Generator<B> {
    rng: Rng,
    backend: PhantomData<B>,
}

impl<B: Backend> Generator<B> {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::new(seed), backend: PhantomData }
    }

    /// A number in `0..bound`, or 0 if that range is empty.
    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.below(bound as u64) as usize
    }

    /// One of the choices, of which there must be one.
    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// An integer of either sign.
    pub fn integer(&mut self, bits: u64) -> Integer<B> {
        self.rng.integer(bits)
    }

    /// An integer other than zero.
    pub fn nonzero(&mut self, bits: u64) -> Integer<B> {
        Some(self.integer(bits)).filter(|n| !n.is_zero()).unwrap_or_else(Integer::one)
    }

    /// An integer of a kind that breaks code: tiny, next to the size of a word, or a multiple of
    /// the first primes that modular algorithms use.
    pub fn awkward(&mut self) -> Integer<B> {
        let (small, bits) =
            (self.integer(2), self.pick(&[31, 32, 50, 61, 62, 63, 64, 127, 128, 300]));
        match self.below(5) {
            0 | 1 => small,
            2 => (Integer::one() << bits) * self.pick(&[-1i64, 1]) + small,
            3 => families::unlucky(1 + self.below(3)) * small,
            _ => self.integer(bits),
        }
    }

    /// A fraction.
    pub fn rational(&mut self, bits: u64) -> Rational<B> {
        Rational::from(self.integer(bits)) / Rational::from(self.nonzero(bits))
    }

    /// A dense polynomial of exactly this degree.
    pub fn poly(&mut self, degree: usize, bits: u64) -> ZPoly<B> {
        (0..=degree)
            .map(|i| if i == degree { self.nonzero(bits) } else { self.integer(bits) })
            .collect()
    }

    /// A polynomial of at most this degree with [awkward](Self::awkward) coefficients. It may be zero.
    pub fn awkward_poly(&mut self, degree: usize) -> ZPoly<B> {
        (0..self.below(degree + 2)).map(|_| self.awkward()).collect()
    }

    /// A polynomial with a coefficient for each monomial up to the total degree.
    pub fn dense(&mut self, vars: usize, degree: usize, bits: u64) -> MPoly<B> {
        let monomials = (0..vars).fold(vec![Monomial::default()], |monomials, var| {
            let raised = monomials.iter().flat_map(|m| {
                (0..=degree - m.degree()).map(move |e| m.clone().with(var, e as u32))
            });
            raised.collect()
        });
        MPoly::from_terms(monomials.into_iter().map(|m| (m, self.nonzero(bits))))
    }

    /// A sum of `terms` terms, of at most this degree in each variable.
    pub fn sparse(&mut self, vars: usize, degree: usize, terms: usize, bits: u64) -> MPoly<B> {
        MPoly::from_terms((0..terms).map(|_| (self.monomial(vars, degree), self.nonzero(bits))))
    }

    /// A sum of at most `terms` terms with [awkward](Self::awkward) coefficients. It may be zero.
    pub fn awkward_mpoly(&mut self, vars: usize, degree: usize, terms: usize) -> MPoly<B> {
        let terms = 0..=self.below(terms);
        MPoly::from_terms(terms.map(|_| (self.monomial(vars, degree), self.awkward())))
    }

    /// A monomial of at most this degree in each variable.
    pub fn monomial(&mut self, vars: usize, degree: usize) -> Monomial {
        Monomial::new(Vec::from_iter((0..vars).map(|_| self.below(degree + 1) as u32)))
    }

    /// A dense matrix.
    pub fn matrix(&mut self, rows: usize, cols: usize, bits: u64) -> Matrix<Integer<B>> {
        Matrix::from_fn(rows, cols, |_, _| self.integer(bits))
    }

    /// Elements of a prime field.
    pub fn residues(&mut self, field: &B::PrimeField, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.rng.below(field.modulus())).collect()
    }

    /// A monic polynomial over a prime field.
    pub fn monic(&mut self, field: &B::PrimeField, degree: usize) -> Poly<u64> {
        self.residues(field, degree).into_iter().chain([1]).collect()
    }
}
