//! Prime fields of one word, with their polynomials and matrices.

mod div;
mod echelon;
mod euclid;
mod factor;
mod mul;
mod ntt;
mod points;
mod quotient;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};

use luroth_poly_core::kernel::classical;
use luroth_poly_core::{
    Context, FactorField, Factors, Field, Matrix, Poly, PrimeField, Result, Ring, modular,
};

pub(crate) use div::Divisor;
pub(crate) use echelon::Reduced;
pub(crate) use factor::{distinct_degrees, split_equal_degree};
pub(crate) use mul::integer_convolution;
pub(crate) use ntt::Ntt;
pub(crate) use points::Points;

use crate::simd::{self, Rows, Unit};

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy)]
pub struct Fp {
    unit: Unit,
    /// An element whose order is the largest power of two that divides `p - 1`.
    root: u64,
}

impl Fp {
    fn with_unit(unit: Unit) -> Self {
        let (field, p) = (Self { unit, root: 1 }, unit.modulus.p);
        let nonsquare = (2..p).find(|&a| jacobi_is_negative(a, p)).unwrap_or(1);
        Self { unit, root: field.pow(&nonsquare, (p - 1) >> (p - 1).trailing_zeros()) }
    }

    /// The fields of [`modular::primes`], each set up once.
    pub(crate) fn sequence() -> impl Iterator<Item = Self> {
        static KNOWN: Mutex<Vec<Fp>> = Mutex::new(Vec::new());
        modular::primes().enumerate().filter_map(|(index, p)| {
            let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
            if known.len() == index {
                known.push(Self::with_unit(Unit::available(p).next()?));
            }
            known.get(index).copied()
        })
    }

    /// The first three fields of the [sequence](Self::sequence).
    pub(crate) fn first_three() -> &'static [Self; 3] {
        static FIELDS: OnceLock<[Fp; 3]> = OnceLock::new();
        FIELDS.get_or_init(|| {
            let fields: Vec<Self> = Self::sequence().take(3).collect();
            [fields[0], fields[1], fields[2]]
        })
    }

    /// Whether sums of products run on the widest vector unit.
    pub(crate) fn is_wide(&self) -> bool {
        self.unit.speed() >= 8
    }

    /// The residue of any word.
    #[inline]
    pub(crate) fn reduce(&self, n: u64) -> u64 {
        self.unit.modulus.reduce(0, n)
    }

    /// The inverse of a nonzero element.
    pub(crate) fn invert(&self, a: u64) -> u64 {
        self.unit.modulus.invert(a)
    }

    /// `a[i] *= b[i]`.
    pub(crate) fn multiply(&self, a: &mut [u64], b: &[u64]) {
        self.unit.run(simd::Multiply(a, b));
    }

    /// `sum += a * b` for matrices stored row after row, where `sum` and `b` have `cols` columns.
    pub(crate) fn add_matrix_product(&self, sum: &mut [u64], a: &[u64], b: &[u64], cols: usize) {
        let depth = b.len().checked_div(cols).unwrap_or(0);
        let (a, b) = (Rows { data: a, stride: depth }, Rows { data: b, stride: cols });
        self.unit.run(simd::AddProduct { sum, cols, depth, a, b });
    }
}

/// Whether the Jacobi symbol of `a` over an odd `n` coprime to it is -1, by reciprocity.
fn jacobi_is_negative(mut a: u64, mut n: u64) -> bool {
    let mut negative = false;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= (twos % 2 == 1 && matches!(n % 8, 3 | 5)) ^ (a % 4 == 3 && n % 4 == 3);
        (a, n) = (n % a, a);
    }
    negative
}

impl fmt::Debug for Fp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fp({})", self.modulus())
    }
}

impl Ring for Fp {
    type Elem = u64;

    #[inline]
    fn int(&self, n: i64) -> u64 {
        let magnitude = n.unsigned_abs();
        let residue = if magnitude < self.modulus() { magnitude } else { self.reduce(magnitude) };
        if n < 0 { self.neg(&residue) } else { residue }
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.unit.modulus.sum(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.unit.modulus.difference(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.unit.modulus.product(*a, *b)
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.invert(*b)))
    }

    #[inline]
    fn add_mul(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn powers(&self, a: &u64, count: usize) -> Vec<u64> {
        let (mut powers, mut step) = (Vec::with_capacity(count), *a);
        powers.extend((count > 0).then_some(1));
        while powers.len() < count {
            let known = powers.len();
            let more = known.min(count - known);
            if more < 8 {
                (0..more).for_each(|i| powers.push(self.mul(&powers[i], &step)));
            } else {
                powers.extend_from_within(..more);
                self.scale_all(&mut powers[known..], &step);
            }
            step = self.mul(&step, &step);
        }
        powers
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.unit.run(simd::Dot(a, b))
    }

    fn add_scaled(&self, sum: &mut [u64], a: &[u64], c: &u64) {
        self.unit.run(simd::AddScaled(sum, a, *c));
    }

    fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        self.unit.run(simd::AddProducts(sum, [a, b]));
    }

    fn scale_all(&self, a: &mut [u64], c: &u64) {
        self.unit.run(simd::Scale(a, *c));
    }

    fn poly_mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        Poly::new(self.convolve(a.coeffs(), b.coeffs()))
    }

    fn poly_div_exact(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<Poly<u64>> {
        let [quotient, remainder] = div::div_rem(self, a, b);
        remainder.is_zero().then_some(quotient)
    }

    fn poly_resultant(&self, a: &Poly<u64>, b: &Poly<u64>) -> u64 {
        euclid::resultant(self, a, b)
    }

    fn poly_translate(&self, a: &Poly<u64>, c: &u64) -> Poly<u64> {
        if a.len() < 16 || a.len() as u64 >= self.modulus() {
            return classical::translate(self, a, c);
        }
        mul::translate(self, a, *c)
    }

    fn matrix_mul(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Matrix<u64> {
        let mut product = Matrix::zero(a.row_count(), b.col_count());
        self.add_matrix_product(product.entries_mut(), a.entries(), b.entries(), b.col_count());
        product
    }

    fn matrix_determinant(&self, a: &Matrix<u64>) -> u64 {
        Reduced::new(self, a.entries(), a.col_count()).determinant(self)
    }
}

impl Field for Fp {
    fn poly_div_rem(&self, a: &Poly<u64>, b: &Poly<u64>) -> [Poly<u64>; 2] {
        div::div_rem(self, a, b)
    }

    fn poly_gcd(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        euclid::gcd(self, a, b)
    }

    fn poly_inv_mod(&self, a: &Poly<u64>, m: &Poly<u64>) -> Option<Poly<u64>> {
        euclid::inv_mod(self, a, m)
    }

    fn poly_interpolate(&self, xs: &[u64], ys: &[u64]) -> Option<Poly<u64>> {
        Points::new(self, xs).map(|points| points.interpolate(ys))
    }

    fn matrix_echelon(&self, a: &mut Matrix<u64>) {
        Reduced::new(self, a.entries(), a.col_count()).write(a);
    }
}

impl FactorField for Fp {
    fn poly_factor(&self, a: &Poly<u64>, context: &Context) -> Result<Factors<Poly<u64>>> {
        factor::factor(self, a, context)
    }
}

impl PrimeField for Fp {
    fn new(p: u64) -> Option<Self> {
        (p >> 63 == 0 && modular::is_prime(p))
            .then(|| Unit::available(p).next())?
            .map(Self::with_unit)
    }

    #[inline]
    fn modulus(&self) -> u64 {
        self.unit.modulus.p
    }

    fn poly_roots(&self, a: &Poly<u64>) -> Vec<u64> {
        factor::roots(self, a)
    }
}
