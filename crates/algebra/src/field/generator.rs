//! Choosing a generator of a number field whose minimal polynomial reads well.

use luroth_poly_core::{
    Backend, Context, Error, Integer, Poly, Rational, Rationals, Result, Ring, ZPoly,
};

use super::{AlgebraicField, AlgebraicNumber, Embedding, NumberField};
use crate::integers::{self, Effort};

impl<B: Backend> NumberField<B> {
    /// The isomorphism onto the same field with a simpler generator: an algebraic integer made
    /// from one of the candidates or the old generator. A quadratic field comes out as Q(√D).
    pub fn simplify(
        &self,
        candidates: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Embedding<Self>> {
        let mut best: Option<(u64, ZPoly<B>, AlgebraicNumber<B>)> = None;
        for candidate in candidates.iter().chain([&self.generator()]) {
            let polynomial =
                self.norm(&Poly::new(vec![self.neg(candidate), self.one()]), context)?;
            if self.is_rational() || polynomial.to_primitive().radical().degree() < self.degree() {
                continue;
            }
            let trace = -polynomial.coeff(self.degree() - 1);
            for shift in [trace / self.degree() as i64, Rational::from(0)] {
                let moved = Rationals::new().polys().translate(&polynomial, &shift);
                let scale = integral_scale(&moved, context)?;
                let weights = Rationals::new().powers(&scale, moved.len());
                let minimal: Poly<_> =
                    moved.coeffs().iter().zip(weights.iter().rev()).map(|(c, w)| c * w).collect();
                let minimal = minimal.to_primitive();
                let size = minimal.coeffs().iter().map(Integer::bits).sum();
                if best.as_ref().is_none_or(|(least, ..)| size < *least) {
                    best = Some((
                        size,
                        minimal,
                        self.mul(&self.sub(candidate, &shift.into()), &scale.into()),
                    ));
                }
                if self.degree() == 2 {
                    break;
                }
            }
        }
        let Some((_, minimal, generator)) = best else { return Ok(Embedding::identity(self)) };
        let simpler = Self::from_irreducible(&Rationals::new(), &minimal.to_rational());
        let old = Embedding::new(&simpler, self, &generator)?.preimage(&self.generator());
        Embedding::new(
            self,
            &simpler,
            &old.ok_or_else(|| Error::internal("a generator generates too little"))?,
        )
    }
}

/// The least factor, as far as quick factoring shows, that makes the roots of a monic polynomial
/// algebraic integers.
fn integral_scale<B: Backend>(monic: &Poly<Rational<B>>, context: &Context) -> Result<Rational<B>> {
    let lower = &monic.coeffs()[..monic.degree()];
    let parts: Vec<_> =
        lower.iter().flat_map(|c| [c.numerator().clone(), c.denominator().clone()]).collect();
    let support = Integer::gcd_all(lower.iter().map(Rational::numerator))
        * Rational::clear_denominators(lower).1;
    let factors = integers::factor(&support, &parts, Effort::Quick, context)?;
    let mut scale = Rational::from(1);
    for (base, _) in factors.primes.iter().chain(&factors.composites) {
        let valuation = |n: &Integer<B>| integers::remove_factor(&mut n.clone(), base) as i64;
        let needs = lower.iter().rev().zip(1..).filter(|(c, _)| !c.is_zero());
        let needs = needs.map(|(c, weight)| {
            -(valuation(c.numerator()) - valuation(c.denominator())).div_euclid(weight)
        });
        let exponent = needs.max().unwrap_or(0);
        let power = Rational::from(base.pow(exponent.unsigned_abs()));
        scale = if exponent < 0 { scale / power } else { scale * power };
    }
    // An unsplit base may hide primes that need more.
    let weights = Rationals::new().powers(&scale, monic.len());
    let scaled: Vec<_> =
        monic.coeffs().iter().zip(weights.iter().rev()).map(|(c, w)| c * w).collect();
    Ok(scale * Rational::from(Rational::clear_denominators(&scaled).1))
}
