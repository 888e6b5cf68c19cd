//! Polynomial arithmetic over a field.

use crate::{
    Context, Error, FactorField, Factors, Field, Poly, PolyRing, PrimeField, Result, Ring,
};

impl<F: Field> PolyRing<F> {
    /// `a` divided by its leading coefficient; zero for zero.
    pub fn monic(&self, a: &Poly<F::Elem>) -> Poly<F::Elem> {
        if a.is_zero() || a.leading() == self.base().one() {
            return a.clone();
        }
        self.scale(a, &self.base().inv(&a.leading()).expect("a field inverts what is not zero"))
    }

    /// Quotient and remainder.
    pub fn div_rem(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Result<[Poly<F::Elem>; 2]> {
        if b.is_zero() {
            Err(Error::DivisionByZero)
        } else if a.len() < b.len() {
            Ok([Poly::zero(), a.clone()])
        } else {
            Ok(self.base().poly_div_rem(a, b))
        }
    }

    /// The quotient, without the remainder.
    pub fn quo(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Result<Poly<F::Elem>> {
        self.div_rem(a, b).map(|[quotient, _]| quotient)
    }

    /// The remainder.
    pub fn rem(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Result<Poly<F::Elem>> {
        self.div_rem(a, b).map(|[_, remainder]| remainder)
    }

    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        match (a.len(), b.len()) {
            (0, _) => self.monic(b),
            (_, 0) => self.monic(a),
            (1, _) | (_, 1) => self.one(),
            _ => self.monic(&self.base().poly_gcd(a, b)),
        }
    }

    /// The inverse of `a` modulo `m`, or `None` if `m` is constant or shares a factor with `a`.
    pub fn inv_mod(&self, a: &Poly<F::Elem>, m: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
        let a = self.rem(a, m).ok().filter(|a| !a.is_zero())?;
        self.base().poly_inv_mod(&a, m)
    }

    /// `a * b` modulo `m`.
    pub fn mul_mod(
        &self,
        a: &Poly<F::Elem>,
        b: &Poly<F::Elem>,
        m: &Poly<F::Elem>,
    ) -> Result<Poly<F::Elem>> {
        self.rem(&self.mul(a, b), m)
    }

    /// The power series `1 / a` modulo `x^len`, by Newton's iteration.
    pub fn inv_series(&self, a: &Poly<F::Elem>, len: usize) -> Result<Poly<F::Elem>> {
        if len <= 1 {
            return Ok(Poly::constant(self.base().inv(&a.coeff(0))?).truncate(len));
        }
        let half = self.inv_series(a, len.div_ceil(2))?;
        let correction = self.sub(&self.int(2), &self.mul_truncated(a, &half, len));
        Ok(self.mul_truncated(&half, &correction, len))
    }

    /// The polynomial of least degree with the values `ys` at the distinct places `xs`.
    pub fn interpolate(&self, xs: &[F::Elem], ys: &[F::Elem]) -> Result<Poly<F::Elem>> {
        if xs.len() != ys.len() {
            return Err(Error::invalid("interpolation needs one value for each place"));
        }
        if xs.is_empty() {
            return Ok(Poly::zero());
        }
        self.base()
            .poly_interpolate(xs, ys)
            .ok_or_else(|| Error::invalid("interpolation needs distinct places"))
    }

    /// The monic product of the factors of each multiplicity, by ascending multiplicity.
    ///
    /// Fails if the characteristic divides a multiplicity or is exceeded by one;
    /// [`factor`](Self::factor) has no such limit.
    pub fn squarefree(&self, a: &Poly<F::Elem>) -> Result<Factors<Poly<F::Elem>>> {
        let parts = yun(self, &self.monic(a), |a, b| self.gcd(a, b));
        parts.ok_or_else(|| Error::invalid("a multiplicity reaches the characteristic"))
    }
}

/// Yun's squarefree decomposition, for a ring whose polynomials have the normalised gcd `gcd`.
pub(crate) fn yun<R: Ring>(
    polys: &PolyRing<R>,
    a: &Poly<R::Elem>,
    gcd: impl Fn(&Poly<R::Elem>, &Poly<R::Elem>) -> Poly<R::Elem>,
) -> Option<Factors<Poly<R::Elem>>> {
    let mut parts = Vec::new();
    let (mut rest, mut slope) = (a.clone(), polys.derivative(a));
    for multiplicity in 0..=a.degree() {
        if rest.is_constant() {
            break;
        }
        let part = gcd(&rest, &slope);
        rest = polys.div_exact(&rest, &part)?;
        slope = polys.sub(&polys.div_exact(&slope, &part)?, &polys.derivative(&rest));
        if multiplicity > 0 && !part.is_constant() {
            parts.push((part, multiplicity));
        }
    }
    let degree: usize = parts.iter().map(|(part, multiplicity)| part.degree() * multiplicity).sum();
    (degree == a.degree()).then_some(parts)
}

impl<F: FactorField> PolyRing<F> {
    /// The monic irreducible factors in ascending order; none for a constant.
    pub fn factor(&self, a: &Poly<F::Elem>, context: &Context) -> Result<Factors<Poly<F::Elem>>> {
        context.check()?;
        let mut factors = match a.degree() {
            0 => Vec::new(),
            1 => vec![(a.clone(), 1)],
            _ => self.base().poly_factor(&self.monic(a), context)?,
        };
        factors.iter_mut().for_each(|(factor, _)| *factor = self.monic(factor));
        factors.sort();
        Ok(factors)
    }
}

impl<F: PrimeField> PolyRing<F> {
    /// The distinct roots in ascending order; none for a constant.
    pub fn roots(&self, a: &Poly<u64>) -> Vec<u64> {
        let mut roots =
            if a.is_constant() { Vec::new() } else { self.base().poly_roots(&self.monic(a)) };
        roots.sort_unstable();
        roots
    }
}
