//! Extensions of word-size prime fields.

use std::sync::Arc;

use luroth_poly_core::{
    Context, FactorField, Factors, Field, Poly, PolyRing, PrimeField, Result, Ring, modular,
};

use super::{AlgebraicField, trager};
use crate::Bivariate;

/// The polynomials over a prime field modulo an irreducible one.
///
/// It is meant for large primes: factoring fails where the prime is below the square of a norm's
/// degree and no shift separates the roots.
#[derive(Clone, Debug)]
pub struct FiniteField<F> {
    polys: PolyRing<F>,
    modulus: Arc<Poly<u64>>,
}

impl<F: PrimeField> FiniteField<F> {
    /// The prime field as an extension of itself.
    pub fn prime(field: &F) -> Self {
        Self::from_irreducible(field, &field.polys().var())
    }
}

impl<F: PrimeField> PartialEq for FiniteField<F> {
    fn eq(&self, other: &Self) -> bool {
        self.prime_field().modulus() == other.prime_field().modulus()
            && self.modulus == other.modulus
    }
}

impl<F: PrimeField> Ring for FiniteField<F> {
    type Elem = Poly<u64>;

    fn int(&self, n: i64) -> Poly<u64> {
        self.polys.int(n)
    }

    fn add(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.polys.add(a, b)
    }

    fn sub(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.polys.sub(a, b)
    }

    fn mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        let product = self.polys.mul(a, b);
        if product.len() < self.modulus.len() { product } else { self.element(&product) }
    }

    fn div_exact(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<Poly<u64>> {
        Some(self.mul(a, &self.polys.inv_mod(b, &self.modulus)?))
    }
}

impl<F: PrimeField> Field for FiniteField<F> {}

impl<F: PrimeField> FactorField for FiniteField<F> {
    fn poly_factor(
        &self,
        a: &Bivariate<u64>,
        context: &Context,
    ) -> Result<Factors<Bivariate<u64>>> {
        trager::factor(self, a, context)
    }
}

impl<F: PrimeField> AlgebraicField for FiniteField<F> {
    type Prime = F;

    fn from_irreducible(prime: &F, modulus: &Poly<u64>) -> Self {
        Self { polys: prime.polys(), modulus: Arc::new(prime.polys().monic(modulus)) }
    }

    fn prime_field(&self) -> &F {
        self.polys.base()
    }

    fn modulus(&self) -> &Poly<u64> {
        &self.modulus
    }

    fn element(&self, poly: &Poly<u64>) -> Poly<u64> {
        self.polys.rem(poly, &self.modulus).expect("a modulus is not zero")
    }

    fn to_poly(&self, a: &Poly<u64>) -> Poly<u64> {
        a.clone()
    }

    fn eliminate(
        &self,
        a: &Bivariate<Poly<u64>>,
        b: &Bivariate<Poly<u64>>,
        context: &Context,
    ) -> Result<Poly<Poly<u64>>> {
        context.check()?;
        if self.degree() > 1 || a.is_constant() || b.is_constant() {
            return Ok(self.polys().polys().resultant(a, b));
        }
        let [a, b] = [a, b].map(|poly| poly.map(|row| row.map(|c| c.coeff(0))));
        let chain = modular::bivariate_subresultants(self.prime_field(), &a, &b, 1)?;
        Ok(chain[0].coeff(0).map(|&c| Poly::constant(c)))
    }
}
