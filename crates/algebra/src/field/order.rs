//! Orders of a number field, enlarged towards its ring of integers by Zassenhaus's Round 2.
//!
//! An order is maximal at a prime p just if it is the whole ring of multipliers of its p-radical,
//! and that radical is the kernel of a power of Frobenius.

use luroth_poly_core::{
    Backend, Context, Error, Integer, Integers, Matrix, PrimeField, Rational, Rationals, Result,
    Ring,
};

use super::{AlgebraicField, AlgebraicNumber, NumberField};
use crate::integers::{self, Effort};
use crate::lattice;

/// A lattice of full rank in a number field.
struct Module<'a, B: Backend> {
    field: &'a NumberField<B>,
    basis: Vec<AlgebraicNumber<B>>,
    /// Takes the field's coordinates to those in the basis.
    to_basis: Matrix<Rational<B>>,
}

/// A basis of an order that holds the given algebraic integers, of which the first generates the
/// field. It is maximal at the primes that quick factoring finds.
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
        basis = Module::span(field, &products, context)?.basis;
    }
    let mut order = Module::span(field, &basis, context)?;
    for (prime, exponent) in
        integers::factor(&order.discriminant(), &[], Effort::Quick, context)?.primes
    {
        let residues =
            prime.to_i64().filter(|_| exponent > 1).and_then(|p| B::PrimeField::new(p as u64));
        let Some(residues) = residues else { continue };
        while let Some(larger) = order.enlarge(&residues, context)? {
            order = larger;
        }
    }
    Ok(order.basis)
}

impl<'a, B: Backend> Module<'a, B> {
    fn span(
        field: &'a NumberField<B>,
        generators: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Self> {
        let (numerators, denominator) = AlgebraicNumber::clear_denominators(generators);
        let rows =
            Matrix::from_rows(field.degree(), numerators.iter().map(|c| c.padded(field.degree())));
        let rows = lattice::hermite(&rows, context)?
            .to_rational()
            .map(|c| c / Rational::from(denominator.clone()));
        let to_basis = rows
            .transpose()
            .inverse(&Rationals::new())
            .ok_or_else(|| Error::internal("a module is not of full rank"))?;
        Ok(Self { field, basis: field.vector(rows.entries()), to_basis })
    }

    /// A basis of the order of the numbers that keep this module. It is the lattice dual to the
    /// linear forms that give the coordinates of a number's products with the basis.
    fn multipliers(&self, context: &Context) -> Result<Vec<AlgebraicNumber<B>>> {
        let (field, mut forms) = (self.field, Vec::new());
        for member in &self.basis {
            let products = field.restrict_scalars(&Matrix::from_rows(1, [vec![member.clone()]]));
            let rows = self.to_basis.mul(&Rationals::new(), &products.transpose());
            forms.extend(field.vector(rows.entries()));
        }
        Ok(field.vector(Self::span(field, &forms, context)?.to_basis.entries()))
    }

    fn coordinates(&self, member: &AlgebraicNumber<B>) -> Vec<Integer<B>> {
        self.to_basis
            .apply(&Rationals::new(), &self.field.coordinates(member))
            .iter()
            .map(Rational::floor)
            .collect()
    }

    /// The matrix of the product with `factor`, which keeps this module.
    fn action(&self, factor: &AlgebraicNumber<B>) -> Matrix<Integer<B>> {
        Matrix::from_rows(
            self.basis.len(),
            self.basis.iter().map(|b| self.coordinates(&self.field.mul(b, factor))),
        )
    }

    fn discriminant(&self) -> Integer<B> {
        let (n, ring) = (self.basis.len(), Integers::new());
        let actions: Vec<_> = self.basis.iter().map(|b| self.action(b)).collect();
        let traces: Vec<Integer<B>> =
            actions.iter().map(|action| (0..n).map(|i| action[(i, i)].clone()).sum()).collect();
        Matrix::from_rows(n, actions.iter().map(|action| action.apply(&ring, &traces)))
            .determinant(&ring)
    }

    /// The members whose images under a linear map vanish modulo a prime, other than the prime's
    /// multiples. The map is given on the basis.
    fn kernel(&self, residues: &B::PrimeField, images: Vec<Vec<u64>>) -> Vec<AlgebraicNumber<B>> {
        let solutions = Matrix::from_rows(images[0].len(), images).transpose().nullspace(residues);
        solutions
            .map(|&c| AlgebraicNumber::from(Integer::from_u64(c)))
            .apply(self.field, &self.basis)
    }

    /// The multipliers of this order's radical at a prime, if they are more than the order.
    fn enlarge(&self, residues: &B::PrimeField, context: &Context) -> Result<Option<Self>> {
        let (field, p) = (self.field, residues.modulus());
        let prime = AlgebraicNumber::from(Integer::from_u64(p));
        let modulo = |matrix: Matrix<Integer<B>>| matrix.map(|c| c.rem_u64(p));
        let exponent = std::iter::successors(Some(p), |q| q.checked_mul(p))
            .find(|&q| q >= field.degree() as u64)
            .unwrap_or(p);
        let frobenius = |b: &AlgebraicNumber<B>| {
            let action = modulo(self.action(b));
            let power = (0..exponent.ilog2()).rev().fold(action.clone(), |power, bit| {
                let square = power.mul(residues, &power);
                if exponent >> bit & 1 == 1 { square.mul(residues, &action) } else { square }
            });
            power.entries().to_vec()
        };
        let mut radical = self.kernel(residues, self.basis.iter().map(frobenius).collect());
        radical.extend(self.basis.iter().map(|b| field.mul(b, &prime)));
        let radical = Self::span(field, &radical, context)?;
        let multipliers = self.kernel(
            residues,
            self.basis.iter().map(|b| modulo(radical.action(b)).entries().to_vec()).collect(),
        );
        let mut generators: Vec<_> =
            multipliers.iter().map(|c| field.exact_quotient(c, &prime)).collect::<Result<_>>()?;
        if generators.is_empty() {
            return Ok(None);
        }
        generators.extend_from_slice(&self.basis);
        Self::span(field, &generators, context).map(Some)
    }
}
