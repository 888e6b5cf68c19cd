//! Orders of a number field, enlarged towards its ring of integers by Zassenhaus's Round 2.
//!
//! An order is maximal at a prime p just if it is the whole ring of multipliers of its p-radical,
//! and that radical is the kernel of a power of Frobenius.

use std::sync::Arc;

use luroth_poly_core::{
    Backend, Context, Integer, Integers, Matrix, Rational, Rationals, Result, Ring,
};

use super::basis::Basis;
use super::{AlgebraicField, AlgebraicNumber, NumberField};
use crate::integers::{self, Effort, Modulo, lower_bits};
use crate::lattice;

/// A lattice of full rank in a number field. The methods that multiply its members need an order.
#[derive(Clone, Debug)]
pub(crate) struct Module<B: Backend> {
    pub(crate) field: NumberField<B>,
    pub(crate) basis: Arc<Basis<B>>,
}

/// A basis of an order that holds the given algebraic integers, of which the first generates the
/// field. It is maximal at the primes of one word that quick factoring finds.
///
/// It also holds the multipliers of the lattice of 1 and the `ratios`. If those are small numbers
/// over one large denominator, that removes the denominator's primes without finding them.
pub(super) fn large_order<B: Backend>(
    field: &NumberField<B>,
    integers: &[AlgebraicNumber<B>],
    ratios: &[AlgebraicNumber<B>],
    context: &Context,
) -> Result<Vec<AlgebraicNumber<B>>> {
    let mut basis = vec![field.one()];
    let ratios = [&basis[..], ratios].concat();
    let rows = Matrix::from_rows(field.degree(), ratios.iter().map(|c| field.coordinates(c)));
    if rows.rank(&Rationals::new()) == field.degree() {
        basis = Module::span(field, &ratios, context)?.multipliers(context)?;
    }
    for integer in integers {
        let powers = field.powers(integer, field.degree());
        let products: Vec<_> =
            basis.iter().flat_map(|b| powers.iter().map(|power| field.mul(b, power))).collect();
        basis = Module::span(field, &products, context)?.members().to_vec();
    }
    let mut order = Module::span(field, &basis, context)?;
    for (prime, exponent) in
        integers::factor(&order.discriminant(), &[], Effort::Quick, context)?.primes
    {
        if exponent > 1 && prime.to_i64().is_some() {
            order.maximise(&prime, context)?;
        }
    }
    Ok(order.members().to_vec())
}

impl<B: Backend> Module<B> {
    /// The order of the numbers that keep the lattice of the monomials. That is the lattice itself
    /// if their generators are integers; for one generator it has the discriminant of its polynomial.
    pub(crate) fn evident_order(field: &NumberField<B>, context: &Context) -> Result<Self> {
        let monomials = Self::with_basis(field, field.monomials())?;
        let is_kept = |generator: &AlgebraicNumber<B>| {
            let mut products = monomials.members().iter().map(|c| field.mul(c, generator));
            products.all(|c| monomials.denominator(&c).is_one())
        };
        if field.monomial_generators().iter().all(is_kept) {
            return Ok(monomials);
        }
        Self::span(field, &monomials.multipliers(context)?, context)
    }

    fn with_basis(field: &NumberField<B>, members: Vec<AlgebraicNumber<B>>) -> Result<Self> {
        Ok(Self { field: field.clone(), basis: Arc::new(Basis::new(field, members)?) })
    }

    fn span(
        field: &NumberField<B>,
        generators: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Self> {
        let (numerators, denominator) = AlgebraicNumber::clear_denominators(generators);
        let rows =
            Matrix::from_rows(field.degree(), numerators.iter().map(|c| c.padded(field.degree())));
        let rows = lattice::hermite(&rows, context)?
            .to_rational()
            .map(|c| c / Rational::from(denominator.clone()));
        Self::with_basis(field, field.vector(rows.entries()))
    }

    pub(crate) fn members(&self) -> &[AlgebraicNumber<B>] {
        self.basis.members()
    }

    /// The least positive integer whose product with `a` is a member.
    pub(crate) fn denominator(&self, a: &AlgebraicNumber<B>) -> Integer<B> {
        Rational::clear_denominators(&self.basis.coordinates(a)).1
    }

    /// A basis of the order of the numbers that keep this module. It is the lattice dual to the
    /// linear forms that give the coordinates of a number's products with the basis.
    fn multipliers(&self, context: &Context) -> Result<Vec<AlgebraicNumber<B>>> {
        let field = &self.field;
        let forms: Vec<_> = self.members().iter().flat_map(|b| self.product_forms(b)).collect();
        Ok(Self::span(field, &forms, context)?.product_forms(&field.one()))
    }

    /// The linear forms that give the coordinates of a number times `factor`. Each is written as the
    /// number whose coefficients are its values at the powers of the generator.
    fn product_forms(&self, factor: &AlgebraicNumber<B>) -> Vec<AlgebraicNumber<B>> {
        let field = &self.field;
        let powers = field.powers(&field.generator(), field.degree());
        let values = powers.iter().map(|power| self.basis.coordinates(&field.mul(power, factor)));
        field.vector(Matrix::from_rows(field.degree(), values).transpose().entries())
    }

    /// The matrix of the product with `factor`, which keeps this module.
    pub(crate) fn action(&self, factor: &AlgebraicNumber<B>) -> Matrix<Integer<B>> {
        let products = self.members().iter().map(|b| self.field.mul(b, factor));
        Matrix::from_rows(self.field.degree(), products.map(|c| self.basis.integers(&c)))
    }

    /// The norm of a member.
    pub(crate) fn norm(&self, a: &AlgebraicNumber<B>) -> Integer<B> {
        self.action(a).determinant(&Integers::new())
    }

    pub(crate) fn discriminant(&self) -> Integer<B> {
        let (n, ring) = (self.field.degree(), Integers::new());
        let actions: Vec<_> = self.members().iter().map(|b| self.action(b)).collect();
        let traces: Vec<Integer<B>> =
            actions.iter().map(|action| (0..n).map(|i| action[(i, i)].clone()).sum()).collect();
        Matrix::from_rows(n, actions.iter().map(|action| action.apply(&ring, &traces)))
            .determinant(&ring)
    }

    /// The coordinates of a member modulo a prime.
    pub(super) fn residues(&self, a: &AlgebraicNumber<B>, p: &Integer<B>) -> Vec<Integer<B>> {
        self.basis.integers(a).iter().map(|c| c % p).collect()
    }

    /// The member with the least nonnegative coordinates that is `a * b` modulo a prime.
    pub(super) fn mul_mod(
        &self,
        a: &AlgebraicNumber<B>,
        b: &AlgebraicNumber<B>,
        p: &Integer<B>,
    ) -> AlgebraicNumber<B> {
        self.basis.element(&self.field, &self.residues(&self.field.mul(a, b), p))
    }

    /// A member that is `a` to a positive power modulo a prime.
    pub(super) fn pow_mod(
        &self,
        a: &AlgebraicNumber<B>,
        exponent: &Integer<B>,
        p: &Integer<B>,
    ) -> AlgebraicNumber<B> {
        lower_bits(exponent).fold(a.clone(), |power, bit| {
            let square = self.mul_mod(&power, &power, p);
            if bit { self.mul_mod(&square, a, p) } else { square }
        })
    }

    /// The matrix of the p-th power modulo p, and its least power that kills every nilpotent.
    pub(super) fn frobenius(&self, p: &Integer<B>) -> [Matrix<Integer<B>>; 2] {
        let images = self.members().iter().map(|b| self.residues(&self.pow_mod(b, p, p), p));
        let frobenius = Matrix::from_rows(self.field.degree(), images);
        let (mut power, mut exponent) = (frobenius.clone(), p.clone());
        while exponent < Integer::from(self.field.degree() as i64) {
            (power, exponent) = (power.mul(&Modulo(p.clone()), &frobenius), exponent * p);
        }
        [frobenius, power]
    }

    /// The members whose images under a linear map vanish modulo a prime, other than the prime's
    /// multiples. The rows are the images of the basis.
    pub(super) fn kernel(
        &self,
        images: &Matrix<Integer<B>>,
        p: &Integer<B>,
    ) -> Vec<AlgebraicNumber<B>> {
        let solutions = images.transpose().map(|c| c % p).nullspace(&Modulo(p.clone()));
        self.basis.vector(&self.field, solutions.entries())
    }

    /// Enlarges this order until it is maximal at a prime.
    pub(crate) fn maximise(&mut self, p: &Integer<B>, context: &Context) -> Result<()> {
        while let Some(larger) = self.enlarge(p, context)? {
            *self = larger;
        }
        Ok(())
    }

    /// The multipliers of this order's radical at a prime, if they are more than the order.
    fn enlarge(&self, p: &Integer<B>, context: &Context) -> Result<Option<Self>> {
        let (field, prime) = (&self.field, AlgebraicNumber::from(p.clone()));
        let mut radical = self.kernel(&self.frobenius(p)[1], p);
        if radical.is_empty() {
            return Ok(None);
        }
        radical.extend(self.members().iter().map(|b| field.mul(b, &prime)));
        let radical = Self::span(field, &radical, context)?;
        let actions = self.members().iter().map(|b| radical.action(b).entries().to_vec());
        let multipliers = self.kernel(&Matrix::from_rows(field.degree().pow(2), actions), p);
        let mut generators: Vec<_> =
            multipliers.iter().map(|c| field.exact_quotient(c, &prime)).collect::<Result<_>>()?;
        if generators.is_empty() {
            return Ok(None);
        }
        generators.extend_from_slice(self.members());
        Self::span(field, &generators, context).map(Some)
    }
}
