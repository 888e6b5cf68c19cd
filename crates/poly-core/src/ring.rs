//! Rings as objects: a ring knows how to compute, and its elements are plain data.
//!
//! Each trait has few required methods. The rest are bulk operations on vectors, polynomials and
//! matrices with a classical default, which a backend replaces by its fast routine. Call those
//! through [`PolyRing`] and [`Matrix`], which check their preconditions.

use std::fmt::Debug;
use std::hash::Hash;

use crate::poly::classical;
use crate::{Context, Error, Factors, Matrix, Poly, PolyRing, Result, exact, linear};

/// A ring element. Equal elements have equal data, and the default value is zero in every ring.
/// The order is arbitrary but the same on every backend; normal forms sort by it.
pub trait Element: Clone + Debug + Default + Ord + Hash + Send + Sync {
    /// Whether this is zero.
    fn is_zero(&self) -> bool;
}

impl Element for u64 {
    #[inline]
    fn is_zero(&self) -> bool {
        *self == 0
    }
}

/// An integral domain. Cloning one is cheap.
pub trait Ring: Clone + Debug + Send + Sync {
    /// The type of the elements.
    type Elem: Element;

    /// The image of an integer.
    fn int(&self, n: i64) -> Self::Elem;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a / b`, or `None` if `b` is zero or does not divide `a`.
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// `a / b` where that must be exact; [`Error::Internal`] if it is not.
    fn exact_quotient(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.div_exact(a, b).ok_or_else(exact::inexact)
    }

    /// Zero.
    fn zero(&self) -> Self::Elem {
        Self::Elem::default()
    }

    /// One.
    fn one(&self) -> Self::Elem {
        self.int(1)
    }

    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// `sum += a * b`.
    fn add_mul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        if !a.is_zero() && !b.is_zero() {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    /// `a` to the power `exponent`, where 0⁰ is 1.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The first `count` powers of `a`, from a⁰ on.
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers: Vec<Self::Elem> = Vec::with_capacity(count);
        for _ in 0..count {
            powers.push(powers.last().map_or_else(|| self.one(), |last| self.mul(last, a)));
        }
        powers
    }

    /// The polynomials in one variable over this ring.
    fn polys(&self) -> PolyRing<Self> {
        PolyRing::new(self.clone())
    }

    /// The sum of `a[i] * b[i]`, as far as the shorter slice goes.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// `sum[i] += a[i] * c`, as far as the shorter slice goes.
    fn add_scaled(&self, sum: &mut [Self::Elem], a: &[Self::Elem], c: &Self::Elem) {
        sum.iter_mut().zip(a).for_each(|(sum, a)| self.add_mul(sum, a, c));
    }

    /// `sum[i] += a[i] * b[i]`, as far as the shortest slice goes.
    fn add_products(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem]) {
        sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| self.add_mul(sum, a, b));
    }

    /// `a[i] *= c`.
    fn scale_all(&self, a: &mut [Self::Elem], c: &Self::Elem) {
        a.iter_mut().for_each(|a| *a = self.mul(a, c));
    }

    /// The product of two nonzero polynomials.
    fn poly_mul(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        classical::mul(self, a, b)
    }

    /// `a / b` for nonzero polynomials, or `None` if `b` does not divide `a`.
    fn poly_div_exact(
        &self,
        a: &Poly<Self::Elem>,
        b: &Poly<Self::Elem>,
    ) -> Option<Poly<Self::Elem>> {
        classical::div_exact(self, a, b)
    }

    /// The resultant of two polynomials of positive degree.
    fn poly_resultant(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Self::Elem {
        classical::resultant(self, a, b)
    }

    /// `a(x + c)`.
    fn poly_translate(&self, a: &Poly<Self::Elem>, c: &Self::Elem) -> Poly<Self::Elem> {
        classical::translate(self, a, c)
    }

    /// The product of two matrices of matching shapes, neither of them empty.
    fn matrix_mul(&self, a: &Matrix<Self::Elem>, b: &Matrix<Self::Elem>) -> Matrix<Self::Elem> {
        linear::classical_mul(self, a, b)
    }

    /// The determinant of a nonempty square matrix.
    fn matrix_determinant(&self, a: &Matrix<Self::Elem>) -> Self::Elem {
        linear::bareiss_determinant(self, a)
    }
}

/// A field.
pub trait Field: Ring {
    /// `a / b`.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.div_exact(a, b).ok_or(Error::DivisionByZero)
    }

    /// `1 / a`.
    fn inv(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.div(&self.one(), a)
    }

    /// Quotient and remainder, where `b` is nonzero and of no higher degree than `a`.
    fn poly_div_rem(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> [Poly<Self::Elem>; 2] {
        classical::div_rem(self, a, b)
    }

    /// A greatest common divisor of two polynomials of positive degree, in any scaling.
    fn poly_gcd(&self, a: &Poly<Self::Elem>, b: &Poly<Self::Elem>) -> Poly<Self::Elem> {
        classical::gcd(self, a, b)
    }

    /// The inverse of a nonzero `a` modulo an `m` of higher degree, if they are coprime.
    fn poly_inv_mod(&self, a: &Poly<Self::Elem>, m: &Poly<Self::Elem>) -> Option<Poly<Self::Elem>> {
        classical::inv_mod(self, a, m)
    }

    /// The polynomial of least degree through the points, or `None` if two of `xs` are equal.
    /// The slices have the same positive length.
    fn poly_interpolate(&self, xs: &[Self::Elem], ys: &[Self::Elem]) -> Option<Poly<Self::Elem>> {
        classical::interpolate(self, xs, ys)
    }

    /// Brings a nonempty matrix to reduced row echelon form, with its zero rows last.
    fn matrix_echelon(&self, a: &mut Matrix<Self::Elem>) {
        linear::gauss_jordan(self, a);
    }
}

/// A field over which polynomials can be factored.
pub trait FactorField: Field {
    /// The irreducible factors of a monic polynomial of positive degree, in any order and scaling.
    fn poly_factor(
        &self,
        a: &Poly<Self::Elem>,
        context: &Context,
    ) -> Result<Factors<Poly<Self::Elem>>>;
}

/// The integers modulo a prime below 2⁶³. An element is its residue in `0..p`.
pub trait PrimeField: FactorField<Elem = u64> + 'static {
    /// The field with `p` elements, or `None` unless `p` is a prime below 2⁶³.
    fn new(p: u64) -> Option<Self>;

    /// The number of elements.
    fn modulus(&self) -> u64;

    /// The distinct roots of a monic polynomial of positive degree, in any order.
    fn poly_roots(&self, a: &Poly<u64>) -> Vec<u64>;
}
