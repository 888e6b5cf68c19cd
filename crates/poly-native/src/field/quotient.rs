//! Arithmetic modulo a polynomial. Composition is mostly a matrix product (Brent and Kung).

use luroth_poly_core::{Poly, PrimeField, Ring};

use super::{Divisor, Fp};

/// The polynomials modulo one of positive degree.
pub(super) struct Quotient {
    field: Fp,
    degree: usize,
    divisor: Divisor,
}

/// The map a ↦ a(b) for a fixed b.
pub(super) struct Substitution<'a> {
    ring: &'a Quotient,
    /// The first powers of b, as rows.
    baby: Vec<u64>,
    /// The next power.
    giant: Poly<u64>,
}

impl Quotient {
    pub(super) fn new(field: &Fp, modulus: &Poly<u64>) -> Self {
        let degree = modulus.degree();
        Self { field: *field, degree, divisor: Divisor::new(field, modulus, degree) }
    }

    pub(super) fn reduce(&self, mut coeffs: Vec<u64>) -> Poly<u64> {
        self.divisor.divide(&mut coeffs);
        Poly::new(coeffs)
    }

    pub(super) fn mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        self.reduce(self.field.convolve(a.coeffs(), b.coeffs()))
    }

    /// For a positive exponent.
    pub(super) fn pow(&self, a: &Poly<u64>, exponent: u64) -> Poly<u64> {
        (0..exponent.ilog2()).rev().fold(self.reduce(a.coeffs().to_vec()), |power, bit| {
            let square = self.field.convolve(power.coeffs(), power.coeffs());
            match (exponent >> bit & 1, a.len()) {
                (0, _) => self.reduce(square),
                (_, ..=2) => self.reduce(self.field.convolve(&square, a.coeffs())),
                _ => self.mul(&self.reduce(square), a),
            }
        })
    }

    /// xᵖ.
    pub(super) fn frobenius(&self) -> Poly<u64> {
        self.pow(&Poly::monomial(1, 1), self.field.modulus())
    }

    /// The substitution of `b`, with a table that suits this many uses.
    pub(super) fn substitution(&self, b: &Poly<u64>, uses: usize) -> Substitution<'_> {
        let steps = (self.degree * uses).isqrt().clamp(1, self.degree.min(512));
        let (mut baby, mut giant) = (Vec::with_capacity(steps * self.degree), Poly::constant(1));
        for step in 1..=steps {
            baby.extend_from_slice(giant.coeffs());
            baby.resize(step * self.degree, 0);
            giant = self.mul(&giant, b);
        }
        Substitution { ring: self, baby, giant }
    }
}

impl Substitution<'_> {
    pub(super) fn apply(&self, a: &Poly<u64>) -> Poly<u64> {
        let (field, n) = (&self.ring.field, self.ring.degree);
        let steps = self.baby.len() / n;
        let rows = a.len().div_ceil(steps);
        let mut parts = vec![0; rows * n];
        field.add_matrix_product(&mut parts, &a.padded(rows * steps), &self.baby, n);
        parts.chunks_exact_mut(n).rev().fold(Poly::zero(), |value, part| {
            field.add_scaled(part, self.ring.mul(&value, &self.giant).coeffs(), &1);
            Poly::new(part.to_vec())
        })
    }
}
