//! Random primes and points. A rank modulo a prime at a point never exceeds the generic rank, so a
//! probe proves lower bounds; upper bounds are proved by exact identities elsewhere.

use std::hash::{DefaultHasher, Hash, Hasher};

use luroth_algebra::RationalFunction;
use luroth_poly_core::modular::is_prime;
use luroth_poly_core::{Backend, Error, MPoly, Matrix, PrimeField, Result, Ring, Rng};

/// Random choices that may fail in a row before that counts as no accident.
const TRIES: usize = 8;

/// A prime field and a source of random elements.
#[derive(Clone, Debug)]
pub(crate) struct Probe<B: Backend> {
    pub(crate) field: B::PrimeField,
    rng: Rng,
}

impl<B: Backend> Probe<B> {
    /// A prime that depends on the input, so that no input can be made to suit it.
    pub(crate) fn of(input: &(impl Hash + ?Sized)) -> Self {
        let mut hasher = DefaultHasher::new();
        input.hash(&mut hasher);
        let mut rng = Rng::new(hasher.finish());
        loop {
            let candidate = 1 << 49 | rng.below(1 << 49) | 1;
            if let Some(field) =
                is_prime(candidate).then(|| B::PrimeField::new(candidate)).flatten()
            {
                return Self { field, rng };
            }
        }
    }

    pub(crate) fn over(field: &B::PrimeField) -> Self {
        Self { field: field.clone(), rng: Rng::new(field.modulus()) }
    }

    pub(crate) fn element(&mut self) -> u64 {
        self.rng.below(self.field.modulus())
    }

    pub(crate) fn point(&mut self, size: usize) -> Vec<u64> {
        (0..size).map(|_| self.element()).collect()
    }

    /// A random point in `size` variables and the values of the functions there.
    pub(crate) fn sample(
        &mut self,
        functions: &[RationalFunction<B>],
        size: usize,
    ) -> Option<[Vec<u64>; 2]> {
        let point = self.point(size);
        let values = functions.iter().map(|f| f.eval_modulo(&self.field, &point));
        Some([point.clone(), values.collect::<Option<_>>()?])
    }

    /// The Jacobian matrix at a random point, with a column for each function, up to a factor each.
    pub(crate) fn jacobian(
        &mut self,
        functions: &[RationalFunction<B>],
        size: usize,
    ) -> Matrix<u64> {
        let (point, field) = (self.point(size), &self.field);
        let at = |poly: &MPoly<B>| poly.eval_modulo(field, &point);
        Matrix::from_fn(size, functions.len(), |var, i| {
            let (p, q) = (functions[i].numerator(), functions[i].denominator());
            let terms = [(p, q), (q, p)].map(|(a, b)| field.mul(&at(&a.derivative(var)), &at(b)));
            field.sub(&terms[0], &terms[1])
        })
    }

    /// The functions that are algebraically independent of the earlier ones.
    pub(crate) fn independent(
        &mut self,
        functions: &[RationalFunction<B>],
        size: usize,
    ) -> Vec<usize> {
        self.jacobian(functions, size).echelon(&self.field).pivots
    }
}

/// The error for a probe that met a special point or prime.
pub(crate) fn unlucky() -> Error {
    Error::internal("a random point modulo a prime was not generic")
}

/// The first success of a random experiment.
pub(crate) fn retry<T>(mut experiment: impl FnMut() -> Result<Option<T>>) -> Result<Option<T>> {
    (0..TRIES).find_map(|_| experiment().transpose()).transpose()
}
