//! Bases of a number field over Q, and coordinates in them.

use luroth_poly_core::{
    Backend, Error, Integer, Integers, Matrix, Poly, Rational, Rationals, Result,
};

use super::{AlgebraicField, AlgebraicNumber, NumberField};

/// An integer matrix over a positive denominator.
type Scaled<B> = (Matrix<Integer<B>>, Integer<B>);

/// A basis of a number field over Q.
#[derive(Clone, Debug)]
pub(crate) struct Basis<B: Backend> {
    members: Vec<AlgebraicNumber<B>>,
    to_powers: Scaled<B>,
    from_powers: Scaled<B>,
}

impl<B: Backend> Basis<B> {
    pub(crate) fn new(field: &NumberField<B>, members: Vec<AlgebraicNumber<B>>) -> Result<Self> {
        let n = field.degree();
        let columns =
            Matrix::from_rows(n, members.iter().map(|c| field.coordinates(c))).transpose();
        let inverse = columns
            .inverse(&Rationals::new())
            .ok_or_else(|| Error::internal("a module is not of full rank"))?;
        let [to_powers, from_powers] = [columns, inverse].map(|matrix| {
            let (entries, denominator) = Rational::clear_denominators(matrix.entries());
            (Matrix::from_rows(n, entries.chunks(n).map(<[_]>::to_vec)), denominator)
        });
        Ok(Self { members, to_powers, from_powers })
    }

    pub(crate) fn members(&self) -> &[AlgebraicNumber<B>] {
        &self.members
    }

    /// The coordinates of `a` as numerators over one denominator, not in lowest terms.
    fn fraction(&self, a: &AlgebraicNumber<B>) -> (Vec<Integer<B>>, Integer<B>) {
        let (matrix, denominator) = &self.from_powers;
        let numerators = matrix.apply(&Integers::new(), &a.numerator().padded(self.members.len()));
        (numerators, denominator * a.denominator())
    }

    pub(crate) fn coordinates(&self, a: &AlgebraicNumber<B>) -> Vec<Rational<B>> {
        let (numerators, denominator) = self.fraction(a);
        let denominator = Rational::from(denominator);
        numerators.into_iter().map(|c| Rational::from(c) / &denominator).collect()
    }

    /// The coordinates of a number that is known to be an integer combination of the members.
    pub(crate) fn integers(&self, a: &AlgebraicNumber<B>) -> Vec<Integer<B>> {
        let (numerators, denominator) = self.fraction(a);
        let exact = |c: &Integer<B>| c.div_exact(&denominator).expect("a member of the module");
        numerators.iter().map(exact).collect()
    }

    /// The number with these coordinates.
    pub(crate) fn element(
        &self,
        field: &NumberField<B>,
        coordinates: &[Integer<B>],
    ) -> AlgebraicNumber<B> {
        let (matrix, denominator) = &self.to_powers;
        field.fraction(Poly::new(matrix.apply(&Integers::new(), coordinates)), denominator.clone())
    }

    /// The vector whose entries have these coordinates, one entry after the other.
    pub(crate) fn vector(
        &self,
        field: &NumberField<B>,
        coordinates: &[Integer<B>],
    ) -> Vec<AlgebraicNumber<B>> {
        coordinates.chunks(self.members.len()).map(|c| self.element(field, c)).collect()
    }
}
