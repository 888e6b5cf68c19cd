//! Word-size prime fields, with FLINT's `nmod_poly` and `nmod_mat` routines on borrowed arrays.

use std::fmt;
use std::ops::Range;

use flint3_sys as sys;
use luroth_poly_core::kernel::classical;
use luroth_poly_core::{
    Context, FactorField, Factors, Field, Matrix, Poly, PrimeField, Result, Ring, modular,
};

use crate::lanes::Lanes;
use crate::runtime::{Owned, array, call};
use crate::word::{self, Modulus};

type P = Poly<u64>;

/// Vectors shorter than this are not worth the vector unit.
const SHORT: usize = 8;

/// Below these sizes, schoolbook algorithms on the vector unit beat FLINT's scalar ones.
const FAST_PRODUCT: usize = 128;
const FAST_DIVISION: usize = 700;
const FAST_MATRICES: usize = 1000;
/// The same for Euclid's algorithm, whose steps have a fixed cost too.
const LANES_GCD: Range<usize> = 200..20_000;

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy)]
pub struct Nmod {
    p: Modulus,
    lanes: Option<Lanes>,
}

/// What `write` leaves in `len` zeros.
fn build<T>(len: i64, write: impl FnOnce(*mut u64) -> T) -> (Vec<u64>, T) {
    let mut words = vec![0; len as usize];
    let status = call(|| write(words.as_mut_ptr()));
    (words, status)
}

impl Nmod {
    /// The array and the length of nonempty residues. FLINT would abort on inverting a stray `p`.
    fn parts(&self, words: &[u64]) -> (*const u64, i64) {
        assert!(words.iter().max().is_some_and(|&max| max < self.p.n), "empty, or not reduced");
        (words.as_ptr(), words.len() as i64)
    }

    /// The parts of two nonzero polynomials, with the longer first, as FLINT wants them.
    fn sorted(&self, a: &P, b: &P) -> [(*const u64, i64); 2] {
        if a.len() >= b.len() { [a, b] } else { [b, a] }.map(|poly| self.parts(poly.coeffs()))
    }

    /// A nonempty matrix, for FLINT to read while it is borrowed.
    fn view(&self, a: &Matrix<u64>) -> sys::nmod_mat_struct {
        let (entries, r, c) =
            (self.parts(a.entries()).0, a.row_count() as i64, a.col_count() as i64);
        sys::nmod_mat_struct { entries: entries.cast_mut(), r, c, stride: c, mod_: self.p.raw() }
    }

    /// The factors that `find` lists for a nonzero polynomial, which it may only read.
    fn factors(
        &self,
        a: &P,
        find: impl FnOnce(*mut sys::nmod_poly_factor_struct, *const sys::nmod_poly_struct),
    ) -> Factors<P> {
        let (coeffs, length) = self.parts(a.coeffs());
        let view = sys::nmod_poly_struct {
            coeffs: coeffs.cast_mut(),
            alloc: length,
            length,
            mod_: self.p.raw(),
        };
        // SAFETY: the list holds `num` polynomials and exponents, and is cleared after they are read.
        unsafe {
            let mut list =
                Owned::new(|list| sys::nmod_poly_factor_init(list), sys::nmod_poly_factor_clear);
            find(&mut list.raw, &view);
            let sys::nmod_poly_factor_struct { p, exp, num, .. } = list.raw;
            let found = array(p, num).iter().zip(array(exp, num));
            found.map(|(f, e)| (P::new(array(f.coeffs, f.length).to_vec()), *e as usize)).collect()
        }
    }

    /// Whether to make `passes` passes over vectors of length `len`, and not call FLINT.
    fn prefers_schoolbook(&self, passes: usize, len: usize, limit: usize) -> bool {
        self.lanes.is_some() && len >= 32 && passes.min(len) < limit
    }

    #[inline]
    fn lanes(&self, len: usize) -> Option<Lanes> {
        self.lanes.filter(|_| len >= SHORT)
    }
}

impl Ring for Nmod {
    type Elem = u64;

    #[inline]
    fn int(&self, n: i64) -> u64 {
        let magnitude = word::reduce(n.unsigned_abs().into(), &self.p);
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let sum = a.wrapping_add(*b);
        sum.min(sum.wrapping_sub(self.p.n))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.p.n))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        word::add_mul(0, *a, *b, &self.p)
    }

    #[inline]
    fn add_mul(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = word::add_mul(*sum, *a, *b, &self.p);
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        let b = b % self.p.n;
        // SAFETY: a nonzero residue modulo a prime has an inverse.
        (b != 0).then(|| self.mul(a, &unsafe { sys::n_invmod(b, self.p.n) }))
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        word::dot(a, b, &self.p)
    }

    fn add_scaled(&self, sum: &mut [u64], a: &[u64], c: &u64) {
        match self.lanes(sum.len().min(a.len())) {
            Some(lanes) => lanes.add_scaled(sum, a, *c),
            None => sum.iter_mut().zip(a).for_each(|(sum, a)| self.add_mul(sum, a, c)),
        }
    }

    fn add_products(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        match self.lanes(sum.len()) {
            Some(lanes) => lanes.add_products(sum, a, b),
            None => sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| self.add_mul(sum, a, b)),
        }
    }

    fn scale_all(&self, a: &mut [u64], c: &u64) {
        match self.lanes(a.len()) {
            Some(lanes) => lanes.scale_all(a, *c),
            None => a.iter_mut().for_each(|a| *a = self.mul(a, c)),
        }
    }

    fn poly_mul(&self, a: &P, b: &P) -> P {
        if self.prefers_schoolbook(a.len().min(b.len()), a.len().max(b.len()), FAST_PRODUCT) {
            return classical::mul(self, a, b);
        }
        let [(a, m), (b, n)] = self.sorted(a, b);
        // SAFETY: m >= n > 0, and the output has the product's length.
        P::new(
            build(m + n - 1, |out| unsafe { sys::_nmod_poly_mul(out, a, m, b, n, self.p.raw()) }).0,
        )
    }

    fn poly_div_exact(&self, a: &P, b: &P) -> Option<P> {
        let [quotient, remainder] = (a.len() >= b.len()).then(|| self.poly_div_rem(a, b))?;
        remainder.is_zero().then_some(quotient)
    }

    fn poly_resultant(&self, a: &P, b: &P) -> u64 {
        let negated = a.len() < b.len() && a.degree() % 2 == 1 && b.degree() % 2 == 1;
        let [(a, m), (b, n)] = self.sorted(a, b);
        // SAFETY: m >= n > 0, over a field.
        let value = call(|| unsafe { sys::_nmod_poly_resultant(a, m, b, n, self.p.raw()) });
        if negated { self.neg(&value) } else { value }
    }

    fn poly_translate(&self, a: &P, c: &u64) -> P {
        // FLINT's convolution divides by factorials.
        if a.is_zero() || a.len() as u64 >= self.p.n {
            return classical::translate(self, a, c);
        }
        let (len, mut coeffs) = (self.parts(a.coeffs()).1, a.coeffs().to_vec());
        // SAFETY: the array has the stated length, which is below the characteristic.
        call(|| unsafe {
            sys::_nmod_poly_taylor_shift(coeffs.as_mut_ptr(), c % self.p.n, len, self.p.raw())
        });
        P::new(coeffs)
    }

    fn matrix_mul(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Matrix<u64> {
        assert_eq!(a.col_count(), b.row_count(), "the shapes do not match");
        if self.prefers_schoolbook(a.row_count().min(a.col_count()), b.col_count(), FAST_MATRICES) {
            return classical::matrix_mul(self, a, b);
        }
        let mut product = Matrix::zero(a.row_count(), b.col_count());
        let (a, b, mut out) = (self.view(a), self.view(b), self.view(&product));
        out.entries = product.entries_mut().as_mut_ptr();
        // SAFETY: the shapes match, and FLINT writes to the entries of an output without moving them.
        call(|| unsafe { sys::nmod_mat_mul(&mut out, &a, &b) });
        product
    }

    fn matrix_determinant(&self, a: &Matrix<u64>) -> u64 {
        let a = self.view(a);
        assert_eq!(a.r, a.c, "the matrix is not square");
        // SAFETY: a square matrix over a field.
        call(|| unsafe { sys::nmod_mat_det(&a) })
    }
}

impl Field for Nmod {
    fn poly_div_rem(&self, a: &P, b: &P) -> [P; 2] {
        if self.prefers_schoolbook(a.len().saturating_sub(b.len()), b.len(), FAST_DIVISION) {
            return classical::div_rem(self, a, b);
        }
        let [(a, m), (b, n)] = [a, b].map(|poly| self.parts(poly.coeffs()));
        assert!(m >= n, "the divisor has the higher degree");
        let (quotient, (remainder, ())) = build(m - n + 1, |q| {
            // SAFETY: m >= n > 0 over a field, and the outputs have the lengths that FLINT writes.
            build(n - 1, |r| unsafe { sys::_nmod_poly_divrem(q, r, a, m, b, n, self.p.raw()) })
        });
        [quotient, remainder].map(P::new)
    }

    fn poly_gcd(&self, a: &P, b: &P) -> P {
        if self.lanes.is_some() && LANES_GCD.contains(&a.len().min(b.len())) {
            return classical::gcd(self, a, b);
        }
        let [(a, m), (b, n)] = self.sorted(a, b);
        // SAFETY: m >= n > 0 over a field, and the output has the shorter length.
        let (mut gcd, len) =
            build(n, |out| unsafe { sys::_nmod_poly_gcd(out, a, m, b, n, self.p.raw()) });
        gcd.truncate(len as usize);
        P::new(gcd)
    }

    fn poly_inv_mod(&self, a: &P, m: &P) -> Option<P> {
        assert!(a.len() < m.len(), "the polynomial is not reduced");
        if a.is_constant() {
            return self.inv(&a.leading()).ok().map(P::constant);
        }
        let [(m, len), (a, n)] = self.sorted(a, m);
        // SAFETY: len > n > 1 over a field, and the output has the length of a remainder.
        let (inverse, found) = build(len - 1, |out| unsafe {
            sys::_nmod_poly_invmod(out, a, n, m, len, self.p.raw())
        });
        (found != 0).then(|| P::new(inverse))
    }

    fn poly_interpolate(&self, xs: &[u64], ys: &[u64]) -> Option<P> {
        let mut places = xs.to_vec();
        places.sort_unstable();
        if places.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let [(xs, n), (ys, values)] = [xs, ys].map(|words| self.parts(words));
        assert_eq!(n, values, "each place needs a value");
        // SAFETY: three arrays of one positive length, and distinct places in a field.
        let write =
            |out| unsafe { sys::_nmod_poly_interpolate_nmod_vec(out, xs, ys, n, self.p.raw()) };
        Some(P::new(build(n, write).0))
    }

    fn matrix_echelon(&self, a: &mut Matrix<u64>) {
        if self.prefers_schoolbook(a.row_count(), a.col_count(), FAST_MATRICES) {
            return classical::matrix_echelon(self, a);
        }
        let mut view = self.view(a);
        view.entries = a.entries_mut().as_mut_ptr();
        // SAFETY: a matrix over a field, whose entries FLINT overwrites without moving them.
        call(|| unsafe { sys::nmod_mat_rref(&mut view) });
    }
}

impl FactorField for Nmod {
    fn poly_factor(&self, a: &P, context: &Context) -> Result<Factors<P>> {
        context.check()?;
        // SAFETY: an initialised list, and a nonzero polynomial over a field.
        let factors = self.factors(a, |list, a| unsafe {
            sys::nmod_poly_factor(list, a);
        });
        context.check().map(|()| factors)
    }
}

impl PrimeField for Nmod {
    fn new(n: u64) -> Option<Self> {
        (n < 1 << 63 && modular::is_prime(n))
            .then(|| Self { p: Modulus::new(n), lanes: Lanes::new(n) })
    }

    #[inline]
    fn modulus(&self) -> u64 {
        self.p.n
    }

    fn poly_roots(&self, a: &P) -> Vec<u64> {
        // SAFETY: an initialised list, and a nonzero polynomial over a field.
        let linear = self.factors(a, |list, a| unsafe { sys::nmod_poly_roots(list, a, 0) });
        linear.iter().map(|(factor, _)| self.neg(&factor.coeff(0))).collect()
    }
}

impl fmt::Debug for Nmod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Nmod").field(&self.p.n).finish()
    }
}
