//! Contents, greatest common divisors and factors.

use std::collections::BTreeMap;

use crate::kernel::MPolyKernel;
use crate::{Backend, Context, Error, Factors, Integer, MPoly, Result};

/// Factoring makes a polynomial dense, so a few terms of huge degree could exhaust the memory.
const MAX_FACTOR_DEGREE: usize = 1 << 20;

impl<B: Backend> MPoly<B> {
    /// The gcd of the coefficients, with the sign of the leading one; 0 for zero.
    pub fn content(&self) -> Integer<B> {
        Integer::gcd_all(self.coeffs()) * i64::from(self.leading_coeff().signum())
    }

    /// `self` divided by its [content](Self::content); zero for zero.
    pub fn primitive(&self) -> Self {
        let content = self.content();
        if content.is_one() { self.clone() } else { self.without_divisor(&content.into()) }
    }

    /// The [gcd](Self::gcd) of the coefficients of the powers of `var`.
    pub fn content_in(&self, var: usize) -> Self {
        Self::gcd_all(self.to_poly(var).coeffs())
    }

    /// The greatest common divisor, content included, with a positive leading coefficient; zero if
    /// both are zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let gcd = if self.is_zero() || other.is_zero() {
            self + other
        } else if self.is_constant() || other.is_constant() {
            Integer::gcd_all(self.coeffs().chain(other.coeffs())).into()
        } else {
            Self(self.aligned(other, B::MPoly::gcd))
        };
        if gcd.leading_coeff().is_negative() { -gcd } else { gcd }
    }

    /// The [gcd](Self::gcd) of all the polynomials; zero if there are none.
    pub fn gcd_all<'a>(polys: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut polys: Vec<&Self> = polys.into_iter().collect();
        polys.sort_by_key(|poly| poly.term_count());
        polys.into_iter().fold(Self::zero(), |gcd, poly| gcd.gcd(poly))
    }

    /// The [primitive](Self::primitive) product of the factors of each multiplicity, by ascending
    /// multiplicity; none for a constant.
    pub fn squarefree(&self) -> Factors<Self> {
        let mut parts = BTreeMap::<usize, Self>::new();
        let mut content = self.primitive();
        while let Some(var) = content.main_var() {
            // Yun's algorithm sees the factors that hold `var`; the others are in the content.
            let whole = std::mem::take(&mut content);
            content = whole.content_in(var);
            let mut rest = whole.without_divisor(&content);
            let mut slope = rest.derivative(var);
            let mut multiplicity = 0;
            while !rest.is_constant() {
                let part = rest.gcd(&slope);
                rest = rest.without_divisor(&part);
                slope = slope.without_divisor(&part) - rest.derivative(var);
                if multiplicity > 0 && !part.is_constant() {
                    *parts.entry(multiplicity).or_insert_with(Self::one) *= part;
                }
                multiplicity += 1;
            }
        }
        parts.into_iter().map(|(multiplicity, part)| (part, multiplicity)).collect()
    }

    /// The [primitive](Self::primitive) product of the distinct factors; zero for zero.
    pub fn radical(&self) -> Self {
        if self.is_zero() {
            return Self::zero();
        }
        self.squarefree().into_iter().map(|(part, _)| part).product()
    }

    /// The [primitive](Self::primitive) irreducible factors, by ascending total degree and then
    /// in ascending order; none for a constant. Their product is `self` divided by its
    /// [content](Self::content). A total degree above 2²⁰ is an [`Error::Limit`].
    pub fn factor(&self, context: &Context) -> Result<Factors<Self>> {
        context.check()?;
        let factors = match self.total_degree() {
            0 => Vec::new(),
            1 => vec![(self.0.clone(), 1)],
            2..=MAX_FACTOR_DEGREE => self.primitive().0.factor(context)?,
            _ => {
                let limit = format!("cannot factor beyond the degree {MAX_FACTOR_DEGREE}");
                return Err(Error::Limit(limit));
            }
        };
        let mut factors: Factors<Self> =
            factors.into_iter().map(|(f, power)| (Self(f).primitive(), power)).collect();
        factors.sort_by_cached_key(|(factor, _)| (factor.total_degree(), factor.clone()));
        Ok(factors)
    }
}
