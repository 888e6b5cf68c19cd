//! The integers modulo a power of a large prime, as if they were a field.
//!
//! An algorithm for fields gives the reduction of its answer here as long as it divides only by
//! units. Another divisor shows that the prime is bad, and spoils the ring.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use luroth_poly_core::{Backend, Field, Integer, Integers, Poly, Ring, ZPoly};

#[derive(Clone, Debug)]
pub(super) struct PrimePower<B: Backend> {
    modulus: Arc<Integer<B>>,
    is_spoiled: Arc<AtomicBool>,
}

impl<B: Backend> PrimePower<B> {
    pub(super) fn new(prime: u64, digits: u64) -> Self {
        Self { modulus: Integer::from_u64(prime).pow(digits).into(), is_spoiled: Arc::default() }
    }

    pub(super) fn modulus(&self) -> &Integer<B> {
        &self.modulus
    }

    /// Whether a result so far may be meaningless.
    pub(super) fn is_spoiled(&self) -> bool {
        self.is_spoiled.load(Ordering::Relaxed)
    }

    pub(super) fn residue(&self, n: &Integer<B>) -> Integer<B> {
        n % self.modulus()
    }

    pub(super) fn poly(&self, poly: &ZPoly<B>) -> ZPoly<B> {
        poly.map(|c| self.residue(c))
    }

    /// One step of Newton's iteration, which doubles the digits of a simple root.
    pub(super) fn improve_root(&self, poly: &ZPoly<B>, root: &Integer<B>) -> Integer<B> {
        // Horner's rule on blocks of terms, for few reductions (Paterson and Stockmeyer).
        let steps = poly.len().isqrt().max(1);
        let powers = self.powers(root, steps + 1);
        let [value, slope] = [poly, &poly.derivative()].map(|f| {
            f.coeffs().chunks(steps).rev().fold(Integer::zero(), |value, block| {
                self.residue(&(value * &powers[steps] + Integers::new().dot(block, &powers)))
            })
        });
        self.sub(root, &self.ratio(&value, &slope))
    }

    /// `a / b`, where a divisor that is no unit spoils the ring.
    pub(super) fn ratio(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        let inverse = b.inv_mod(self.modulus()).unwrap_or_else(|| {
            self.is_spoiled.store(true, Ordering::Relaxed);
            Integer::one()
        });
        self.mul(a, &inverse)
    }
}

impl<B: Backend> Ring for PrimePower<B> {
    type Elem = Integer<B>;

    fn int(&self, n: i64) -> Integer<B> {
        self.residue(&n.into())
    }

    fn add(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        let sum = a + b;
        if sum < *self.modulus { sum } else { sum - self.modulus() }
    }

    fn sub(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        let difference = a - b;
        if difference.is_negative() { difference + self.modulus() } else { difference }
    }

    fn mul(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        self.residue(&(a * b))
    }

    fn div_exact(&self, a: &Integer<B>, b: &Integer<B>) -> Option<Integer<B>> {
        (!b.is_zero()).then(|| self.ratio(a, b))
    }

    fn dot(&self, a: &[Integer<B>], b: &[Integer<B>]) -> Integer<B> {
        self.residue(&Integers::new().dot(a, b))
    }

    fn poly_mul(&self, a: &Poly<Integer<B>>, b: &Poly<Integer<B>>) -> Poly<Integer<B>> {
        self.poly(&(a * b))
    }

    /// By Euclid's algorithm, which unlike the subresultants inverts once for each step.
    fn poly_resultant(&self, a: &ZPoly<B>, b: &ZPoly<B>) -> Integer<B> {
        let (mut a, mut b, mut factor) = (a.clone(), b.clone(), self.one());
        while !b.is_constant() {
            let rest = self.polys().rem(&a, &b).unwrap_or_default();
            factor =
                self.mul(&factor, &self.pow(&b.leading(), (a.degree() - rest.degree()) as u64));
            if a.degree() * b.degree() % 2 == 1 {
                factor = self.neg(&factor);
            }
            (a, b) = (b, rest);
        }
        self.mul(&factor, &self.pow(&b.leading(), a.degree() as u64))
    }
}

impl<B: Backend> Field for PrimePower<B> {
    /// Long division that reduces each coefficient only once.
    fn poly_div_rem(&self, a: &ZPoly<B>, b: &ZPoly<B>) -> [ZPoly<B>; 2] {
        let (degree, inverse) = (b.degree(), self.ratio(&self.one(), &b.leading()));
        let mut rest = a.coeffs().to_vec();
        for i in (degree..rest.len()).rev() {
            rest[i] = self.mul(&rest[i], &inverse);
            let factor = -&rest[i];
            Integers::new().add_scaled(&mut rest[i - degree..i], b.coeffs(), &factor);
        }
        let quotient = rest.split_off(degree);
        [Poly::new(quotient), self.poly(&Poly::new(rest))]
    }
}
