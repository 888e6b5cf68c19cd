//! Quotients of integer polynomials.

pub(crate) mod bulk;

use luroth_poly_core::{
    Backend, Context, Element, Error, FactorField, Factors, Field, MPoly, Matrix, Poly, Rational,
    Result, Ring,
};

/// A rational function over Q in lowest terms, integer content included. The denominator has a
/// positive leading coefficient. [`RationalFunctions`] computes with it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RationalFunction<B: Backend> {
    numerator: MPoly<B>,
    denominator: MPoly<B>,
}

impl<B: Backend> RationalFunction<B> {
    /// `numerator / denominator`.
    pub fn new(numerator: &MPoly<B>, denominator: &MPoly<B>) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let gcd = numerator.checked_gcd(denominator)?;
        Ok(Self::from_coprime(numerator.exact_quotient(&gcd)?, denominator.exact_quotient(&gcd)?))
    }

    /// For a denominator that is not zero.
    pub(crate) fn cancel(numerator: MPoly<B>, denominator: &MPoly<B>) -> Self {
        if is_one(denominator) {
            return numerator.into();
        }
        let (_, [numerator, denominator]) = numerator.gcd_and_cofactors(denominator);
        Self::from_coprime(numerator, denominator)
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn clear_denominators(functions: &[Self]) -> (Vec<MPoly<B>>, MPoly<B>) {
        let mut common = MPoly::one();
        for Self { denominator, .. } in functions {
            if !is_one(denominator) && *denominator != common {
                let (_, [_, missing]) = common.gcd_and_cofactors(denominator);
                common *= missing;
            }
        }
        let numerator = |f: &Self| {
            if f.denominator == common {
                return f.numerator.clone();
            }
            &f.numerator * common.div_exact(&f.denominator).expect("a denominator divides the lcm")
        };
        (functions.iter().map(numerator).collect(), common)
    }

    pub(crate) fn from_coprime(numerator: MPoly<B>, denominator: MPoly<B>) -> Self {
        if denominator.leading_coeff().is_negative() {
            Self { numerator: -numerator, denominator: -denominator }
        } else {
            Self { numerator, denominator }
        }
    }

    /// The variable with this index.
    pub fn var(index: usize) -> Self {
        MPoly::var(index).into()
    }

    /// The numerator.
    pub fn numerator(&self) -> &MPoly<B> {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &MPoly<B> {
        &self.denominator
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.numerator.is_constant() && self.denominator.is_constant()
    }

    /// The greater of the numerator's and the denominator's degree in `var`.
    pub fn degree(&self, var: usize) -> usize {
        self.numerator.degree(var).max(self.denominator.degree(var))
    }

    /// The variables that occur, in ascending order.
    pub fn vars(&self) -> Vec<usize> {
        let mut vars = [self.numerator.vars(), self.denominator.vars()].concat();
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// Replaces each variable `i` by `values[i]`, all at once. Variables beyond the slice stay.
    /// Fails if that makes the denominator zero.
    pub fn compose(&self, values: &[Self]) -> Result<Self> {
        // Variable i becomes the ratio of the variables 2i + 1 and 2i, so that only polynomials
        // are substituted and a single gcd is taken at the end.
        let width = self.vars().last().map_or(0, |last| last + 1);
        let degrees: Vec<u32> = (0..width).map(|var| self.degree(var) as u32).collect();
        let point: Vec<MPoly<B>> = (0..width)
            .map(|var| values.get(var).cloned().unwrap_or_else(|| Self::var(var)))
            .flat_map(|value| [value.denominator, value.numerator])
            .collect();
        let [numerator, denominator] = [&self.numerator, &self.denominator].map(|poly| {
            let terms = poly.terms().map(|(m, c)| {
                let exponents: Vec<u32> =
                    (0..width).flat_map(|i| [degrees[i] - m[i], m[i]]).collect();
                (luroth_poly_core::Monomial::new(exponents), c.clone())
            });
            MPoly::from_terms(terms).compose(&point)
        });
        Self::new(&numerator, &denominator)
    }

    /// The value at a point over a prime field, unless the denominator vanishes there.
    pub fn eval_modulo(&self, field: &B::PrimeField, point: &[u64]) -> Option<u64> {
        field.div_exact(
            &self.numerator.eval_modulo(field, point),
            &self.denominator.eval_modulo(field, point),
        )
    }

    fn times(&self, numerator: &MPoly<B>, denominator: &MPoly<B>) -> Self {
        if self.is_zero() || numerator.is_zero() {
            return Self::default();
        }
        if is_one(denominator) && is_one(&self.denominator) {
            return (&self.numerator * numerator).into();
        }
        let (_, [a, d]) = self.numerator.gcd_and_cofactors(denominator);
        let (_, [c, b]) = numerator.gcd_and_cofactors(&self.denominator);
        Self::from_coprime(a * c, b * d)
    }
}

fn is_one<B: Backend>(poly: &MPoly<B>) -> bool {
    poly.term_count() == 1 && poly.coeffs().all(|c| c.is_one()) && poly.is_constant()
}

impl<B: Backend> From<MPoly<B>> for RationalFunction<B> {
    fn from(numerator: MPoly<B>) -> Self {
        Self { numerator, denominator: MPoly::one() }
    }
}

impl<B: Backend> From<Rational<B>> for RationalFunction<B> {
    fn from(value: Rational<B>) -> Self {
        Self::from_coprime(value.numerator().clone().into(), value.denominator().clone().into())
    }
}

impl<B: Backend> Default for RationalFunction<B> {
    fn default() -> Self {
        MPoly::zero().into()
    }
}

impl<B: Backend> Element for RationalFunction<B> {
    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

/// The field of all [`RationalFunction`]s.
#[derive(Clone, Copy, Debug, Default)]
pub struct RationalFunctions<B> {
    backend: std::marker::PhantomData<B>,
    /// As the prime field of a function field, it tells its extensions how many constants there are.
    pub(crate) constant_count: usize,
}

impl<B: Backend> RationalFunctions<B> {
    /// The field.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<B: Backend> Ring for RationalFunctions<B> {
    type Elem = RationalFunction<B>;

    fn int(&self, n: i64) -> Self::Elem {
        MPoly::from(n).into()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() { b.clone() } else { a.clone() };
        }
        if a.denominator == b.denominator {
            return RationalFunction::cancel(&a.numerator + &b.numerator, &a.denominator);
        }
        // Only factors of the denominators' gcd can cancel.
        let (gcd, [left, right]) = a.denominator.gcd_and_cofactors(&b.denominator);
        let sum = &a.numerator * &right + &b.numerator * &left;
        let (_, [numerator, rest]) = sum.gcd_and_cofactors(&gcd);
        RationalFunction::from_coprime(numerator, rest * left * right)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        RationalFunction::from_coprime(-&a.numerator, a.denominator.clone())
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        a.times(&b.numerator, &b.denominator)
    }

    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        (!b.is_zero()).then(|| a.times(&b.denominator, &b.numerator))
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        RationalFunction::from_coprime(a.numerator.pow(exponent), a.denominator.pow(exponent))
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let [sum, denominator] = bulk::dot(a, b);
        RationalFunction::cancel(sum, &denominator)
    }

    fn poly_mul(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        let (product, denominator) = bulk::mul(a, b);
        product.map(|c| RationalFunction::cancel(c.clone(), &denominator))
    }

    fn poly_div_exact(
        &self,
        a: &Poly<Self::Elem>,
        b: &Poly<Self::Elem>,
    ) -> Option<Poly<Self::Elem>> {
        bulk::div_exact(a, b)
    }

    fn matrix_determinant(&self, a: &Matrix<Self::Elem>) -> Self::Elem {
        let [determinant, denominator] = bulk::determinant(a);
        RationalFunction::cancel(determinant, &denominator)
    }
}

impl<B: Backend> Field for RationalFunctions<B> {
    fn poly_div_rem(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> [Poly<Self::Elem>; 2] {
        bulk::div_rem(a, b)
    }

    fn poly_gcd(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        bulk::gcd(a, b)
    }

    fn matrix_echelon(&self, a: &mut Matrix<Self::Elem>) {
        bulk::echelon(a);
    }
}

impl<B: Backend> FactorField for RationalFunctions<B> {
    fn poly_factor(
        &self,
        a: &Poly<Self::Elem>,
        context: &Context,
    ) -> Result<Factors<Poly<Self::Elem>>> {
        bulk::factor(a, context)
    }
}
