//! Rational numbers. Their polynomials and matrices clear denominators and use the integer kernels.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::kernel::MatrixKernel;
use crate::operators::{operator, ring_from_operators, ring_operators};
use crate::{
    Backend, Context, Element, Error, FactorField, Factors, Field, Integer, Integers, Matrix, Poly,
    PrimeField, Result, Ring, ZPoly,
};

/// A fraction in lowest terms with a positive denominator. `/` panics on a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational<B: Backend> {
    numerator: Integer<B>,
    denominator: Integer<B>,
}

impl<B: Backend> Rational<B> {
    /// `numerator / denominator`.
    pub fn new(numerator: Integer<B>, denominator: Integer<B>) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::reduce(numerator, denominator))
    }

    /// For a nonzero denominator.
    pub(crate) fn reduce(numerator: Integer<B>, denominator: Integer<B>) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let gcd = numerator.gcd(&denominator);
        let gcd = if denominator.is_negative() { -gcd } else { gcd };
        if gcd.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator / &gcd, denominator: denominator / &gcd }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer<B> {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer<B> {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numerator.signum()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The greatest integer that is not larger.
    pub fn floor(&self) -> Integer<B> {
        &self.numerator / &self.denominator
    }

    /// The nearest `f64`; infinite if the value is too large.
    pub fn to_f64(&self) -> f64 {
        let shift = 59 + self.denominator.bits() as i64 - self.numerator.bits() as i64;
        let numerator = self.numerator.abs() << shift.max(0) as u64;
        let denominator = &self.denominator << (-shift).max(0) as u64;
        let (quotient, rest) = numerator.divide(&denominator);
        // A last bit for the remainder keeps the conversion from seeing a false tie.
        let top = (quotient << 1) + i64::from(!rest.is_zero());
        top.to_f64_shifted(shift + 1) * f64::from(self.signum())
    }

    /// The image in a prime field, unless the prime divides the denominator.
    pub fn modulo(&self, field: &B::PrimeField) -> Option<u64> {
        let p = field.modulus();
        field.div_exact(&self.numerator.rem_u64(p), &self.denominator.rem_u64(p))
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn clear_denominators(values: &[Self]) -> (Vec<Integer<B>>, Integer<B>) {
        let common = values.iter().fold(Integer::one(), |common, value| {
            let known = value.denominator.is_one() || (&common % &value.denominator).is_zero();
            if known { common } else { common.lcm(&value.denominator) }
        });
        let numerators = values.iter().map(|v| &v.numerator * (&common / &v.denominator)).collect();
        (numerators, common)
    }

    fn plus(&self, other: &Self) -> Self {
        if self.denominator == other.denominator {
            return Self::reduce(&self.numerator + &other.numerator, self.denominator.clone());
        }
        // Only the primes of the denominators' gcd can cancel.
        let gcd = self.denominator.gcd(&other.denominator);
        let (left, right) = (&self.denominator / &gcd, &other.denominator / &gcd);
        let part = Self::reduce(&self.numerator * &right + &other.numerator * &left, gcd);
        Self { numerator: part.numerator, denominator: part.denominator * left * right }
    }

    /// `self * (numerator / denominator)` for a coprime pair.
    fn times(&self, numerator: &Integer<B>, denominator: &Integer<B>) -> Self {
        assert!(!denominator.is_zero(), "division by zero");
        let a = Self::reduce(self.numerator.clone(), denominator.clone());
        let b = Self::reduce(numerator.clone(), self.denominator.clone());
        Self { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator }
    }
}

ring_operators!(
    Rational<B>,
    |a, b| a.plus(b),
    a.plus(&-b),
    a.times(&b.numerator, &b.denominator),
    Rational { numerator: -&a.numerator, denominator: a.denominator.clone() }
);
operator!(Rational<B>, Div, div, DivAssign, div_assign, |a, b| a
    .times(&b.denominator, &b.numerator));

impl<B: Backend> From<Integer<B>> for Rational<B> {
    fn from(numerator: Integer<B>) -> Self {
        Self { numerator, denominator: Integer::one() }
    }
}

impl<B: Backend> From<i64> for Rational<B> {
    fn from(n: i64) -> Self {
        Integer::from(n).into()
    }
}

impl<B: Backend> FromStr for Rational<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Self::new(numerator.parse()?, denominator.parse()?)
    }
}

impl<B: Backend> Default for Rational<B> {
    fn default() -> Self {
        Self::from(0)
    }
}

impl<B: Backend> Ord for Rational<B> {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl<B: Backend> PartialOrd for Rational<B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<B: Backend> fmt::Display for Rational<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl<B: Backend> fmt::Debug for Rational<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<B: Backend> Element for Rational<B> {
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

type QPoly<B> = Poly<Rational<B>>;

impl<B: Backend> QPoly<B> {
    /// An integer polynomial and the least positive denominator that give this one.
    pub fn clear_denominators(&self) -> (ZPoly<B>, Integer<B>) {
        let (numerators, denominator) = Rational::clear_denominators(self.coeffs());
        (Poly::new(numerators), denominator)
    }

    /// The primitive integer multiple with a positive leading coefficient.
    pub fn to_primitive(&self) -> ZPoly<B> {
        self.clear_denominators().0.primitive()
    }
}

fn over<B: Backend>(numerator: &ZPoly<B>, denominator: &Integer<B>) -> QPoly<B> {
    numerator.map(|c| Rational::reduce(c.clone(), denominator.clone()))
}

/// The field of rational numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rationals<B>(B);

impl<B: Backend> Rationals<B> {
    /// The field.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<B: Backend> Ring for Rationals<B> {
    type Elem = Rational<B>;

    ring_from_operators!();

    fn div_exact(&self, a: &Rational<B>, b: &Rational<B>) -> Option<Rational<B>> {
        (!b.is_zero()).then(|| a / b)
    }

    fn poly_mul(&self, a: &QPoly<B>, b: &QPoly<B>) -> QPoly<B> {
        let ((a, m), (b, n)) = (a.clear_denominators(), b.clear_denominators());
        over(&(a * b), &(m * n))
    }

    fn poly_div_exact(&self, a: &QPoly<B>, b: &QPoly<B>) -> Option<QPoly<B>> {
        let quotient = a.to_primitive().div_exact(&b.to_primitive())?.to_rational();
        Some(self.polys().scale(&quotient, &(a.leading() / b.leading() / quotient.leading())))
    }

    fn poly_resultant(&self, a: &QPoly<B>, b: &QPoly<B>) -> Rational<B> {
        let ((a, m), (b, n)) = (a.clear_denominators(), b.clear_denominators());
        Rational::reduce(a.resultant(&b), m.pow(b.degree() as u64) * n.pow(a.degree() as u64))
    }
}

impl<B: Backend> Field for Rationals<B> {
    fn poly_div_rem(&self, a: &QPoly<B>, b: &QPoly<B>) -> [QPoly<B>; 2] {
        let ((a, m), (b, n)) = (a.clear_denominators(), b.clear_denominators());
        let [quotient, remainder] =
            Integers::new().polys().pseudo_div_rem(&a, &b).expect("the divisor is not zero");
        let scale = b.leading().pow((a.len() + 1).saturating_sub(b.len()) as u64) * m;
        [over(&quotient.scale(&n), &scale), over(&remainder, &scale)]
    }

    fn poly_gcd(&self, a: &QPoly<B>, b: &QPoly<B>) -> QPoly<B> {
        a.to_primitive().gcd(&b.to_primitive()).to_rational()
    }

    fn matrix_echelon(&self, a: &mut Matrix<Rational<B>>) {
        let rows = a.rows().map(|row| Rational::clear_denominators(row).0);
        let echelon = B::Matrices::echelon(&Matrix::from_rows(a.col_count(), rows));
        for (row, scaled) in a.rows_mut().zip(echelon.rows()) {
            let pivot = scaled.iter().find(|c| !c.is_zero()).cloned().unwrap_or_else(Integer::one);
            for (entry, c) in row.iter_mut().zip(scaled) {
                *entry = Rational::reduce(c.clone(), pivot.clone());
            }
        }
    }
}

impl<B: Backend> FactorField for Rationals<B> {
    fn poly_factor(&self, a: &QPoly<B>, context: &Context) -> Result<Factors<QPoly<B>>> {
        let factors = a.to_primitive().factor(context)?;
        Ok(factors.into_iter().map(|(factor, power)| (factor.to_rational(), power)).collect())
    }
}
