//! The fields over which curves and maps are given.
//!
//! Each is the field of fractions of Z[θ, c₁, …, cₖ] modulo one relation. So polynomials over it
//! are integer polynomials in more variables, up to a factor.

use luroth_poly_core::{Backend, Error, MPoly, Monomial, Poly, Result};

use super::{AlgebraicField, AlgebraicNumber, FunctionField, NumberField};
use crate::{Bivariate, RationalFunction};

/// The most coefficients, zeros included, of a [`Bivariate`] that is made from a sparse polynomial.
const MAX_COEFFICIENTS: u64 = 1 << 24;

mod sealed {
    pub trait Sealed {}
}

impl<B: Backend> sealed::Sealed for NumberField<B> {}
impl<B: Backend> sealed::Sealed for FunctionField<B> {}

/// A [`NumberField`] or a [`FunctionField`]: Q(c₁, …, cₖ) with one algebraic element θ adjoined.
///
/// In a polynomial that stands for an element, θ is variable 0 and the constants are the variables
/// 1 to k. In one that has n variables of its own, those come first, then θ, then the constants.
///
/// ```
/// use luroth_algebra::{FunctionField, GroundField, NumberField};
/// use luroth_poly_core::MPoly;
/// use luroth_poly_native::Native;
///
/// fn half<K: GroundField<Native>>(field: &K) -> [MPoly<Native>; 2] {
///     field.to_fraction(&field.inv(&field.int(2)).unwrap())
/// }
/// assert_eq!(half(&NumberField::rationals()), half(&FunctionField::rational(2)));
/// ```
pub trait GroundField<B: Backend>: AlgebraicField + Eq + sealed::Sealed + 'static {
    /// The number of constants.
    fn constant_count(&self) -> usize;
    /// The primitive minimal polynomial of θ.
    fn relation(&self) -> MPoly<B>;
    /// The value of a polynomial in θ and the constants, which must hold no other variable.
    fn value(&self, poly: &MPoly<B>) -> Self::Elem;
    /// The numerator and the denominator in lowest terms. The denominator is free of θ.
    fn to_fraction(&self, a: &Self::Elem) -> [MPoly<B>; 2];

    /// Reads a polynomial in x, y, θ and the constants. Fails on any other variable, and with
    /// [`Error::Limit`] if the dense form would have more than 2²⁴ coefficients.
    fn bivariate(&self, poly: &MPoly<B>) -> Result<Bivariate<Self::Elem>> {
        if poly.main_var().is_some_and(|var| var > 2 + self.constant_count()) {
            return Err(Error::invalid("the polynomial has more than two variables"));
        }
        poly.vars().into_iter().try_for_each(|var| poly.check_dense(var))?;
        let rows = poly.to_poly(1);
        let size: u64 = rows.coeffs().iter().map(|row| row.degree(0) as u64 + 1).sum();
        if size > MAX_COEFFICIENTS {
            return Err(Error::Limit(format!(
                "a polynomial in x and y is limited to {MAX_COEFFICIENTS} dense coefficients"
            )));
        }
        Ok(rows.map(|row| row.to_poly(0).map(|c| self.value(&c.rename(|var| var - 2)))))
    }

    /// The multiple of `poly` in x, y, θ and the constants that has no content free of x, y and θ,
    /// and a positive leading coefficient.
    fn to_mpoly(&self, poly: &Bivariate<Self::Elem>) -> MPoly<B> {
        self.to_mpolys(std::slice::from_ref(poly))[0].primitive()
    }

    /// [`to_mpoly`](Self::to_mpoly) with one factor for all, which keeps their ratios.
    fn to_mpolys(&self, polys: &[Bivariate<Self::Elem>]) -> Vec<MPoly<B>> {
        let entries = polys.iter().flat_map(Poly::coeffs).flat_map(Poly::coeffs);
        let mut numerators = self.numerators(&entries.cloned().collect::<Vec<_>>()).into_iter();
        let mut integral = |poly: &Bivariate<Self::Elem>| {
            let mut terms = Vec::new();
            for (j, row) in (0..).zip(poly.coeffs()) {
                for (i, c) in (0..row.len() as u32).zip(&mut numerators) {
                    let shifted = |m: Monomial| Monomial::new([&[i, j], m.exponents()].concat());
                    terms.extend(c.terms().map(|(m, c)| (shifted(m), c.clone())));
                }
            }
            MPoly::from_terms(terms)
        };
        polys.iter().map(&mut integral).collect()
    }

    /// The multiple of a vector whose entries are polynomials in θ and the constants, without a
    /// common factor that is free of θ.
    fn numerators(&self, vector: &[Self::Elem]) -> Vec<MPoly<B>> {
        let fractions = vector.iter().map(|c| {
            let [numerator, denominator] = self.to_fraction(c);
            RationalFunction::from_coprime(numerator, denominator)
        });
        let numerators = RationalFunction::clear_denominators(&fractions.collect::<Vec<_>>()).0;
        let content = MPoly::gcd_all(&numerators).content_in(0);
        numerators.into_iter().map(|c| c.div_exact(&content).unwrap_or(c)).collect()
    }
}

impl<B: Backend> GroundField<B> for NumberField<B> {
    fn constant_count(&self) -> usize {
        0
    }

    fn relation(&self) -> MPoly<B> {
        MPoly::from_univariate(self.minimal_polynomial(), 0)
    }

    fn value(&self, poly: &MPoly<B>) -> AlgebraicNumber<B> {
        self.integral(poly.to_univariate(0).expect("a number holds only the generator"))
    }

    fn to_fraction(&self, a: &AlgebraicNumber<B>) -> [MPoly<B>; 2] {
        [MPoly::from_univariate(a.numerator(), 0), a.denominator().clone().into()]
    }

    fn bivariate(&self, poly: &MPoly<B>) -> Result<Bivariate<AlgebraicNumber<B>>> {
        Self::bivariate(self, poly)
    }

    fn to_mpolys(&self, polys: &[Bivariate<AlgebraicNumber<B>>]) -> Vec<MPoly<B>> {
        Self::to_mpolys(self, polys)
    }
}
