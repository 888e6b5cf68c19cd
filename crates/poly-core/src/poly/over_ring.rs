//! Polynomial arithmetic over any ring.

use crate::{Element, Error, Poly, Result, Ring};

/// The ring of polynomials in one variable over `R`, from [`Ring::polys`]. It is a [`Ring`]
/// itself, so `ring.polys().polys()` computes with polynomials in two variables.
#[derive(Clone, Copy, Debug)]
pub struct PolyRing<R>(R);

impl<R: Ring> PolyRing<R> {
    pub(crate) fn new(base: R) -> Self {
        Self(base)
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.0
    }

    /// The variable.
    pub fn var(&self) -> Poly<R::Elem> {
        Poly::monomial(self.0.one(), 1)
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn of_ints(&self, coeffs: &[i64]) -> Poly<R::Elem> {
        coeffs.iter().map(|&c| self.0.int(c)).collect()
    }

    /// `a * c`.
    pub fn scale(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        let mut coeffs = a.coeffs().to_vec();
        self.0.scale_all(&mut coeffs, c);
        Poly::new(coeffs)
    }

    /// `a / c`, or `None` if `c` is zero or does not divide every coefficient.
    pub fn div_scalar(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Option<Poly<R::Elem>> {
        (!c.is_zero()).then(|| a.coeffs().iter().map(|a| self.0.div_exact(a, c)).collect())?
    }

    /// The sum of `polys[i] * scalars[i]`, as far as the shorter slice goes.
    pub fn combine(&self, polys: &[Poly<R::Elem>], scalars: &[R::Elem]) -> Poly<R::Elem> {
        let mut sum = vec![self.0.zero(); polys.iter().map(Poly::len).max().unwrap_or(0)];
        for (poly, scalar) in polys.iter().zip(scalars).filter(|(_, scalar)| !scalar.is_zero()) {
            self.0.add_scaled(&mut sum, poly.coeffs(), scalar);
        }
        Poly::new(sum)
    }

    /// `a * b` modulo `x^len`.
    pub fn mul_truncated(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>, len: usize) -> Poly<R::Elem> {
        self.mul(&a.truncate(len), &b.truncate(len)).truncate(len)
    }

    /// The value of `a` at `x`.
    pub fn eval(&self, a: &Poly<R::Elem>, x: &R::Elem) -> R::Elem {
        a.coeffs()
            .iter()
            .rev()
            .fold(self.0.zero(), |value, c| self.0.add(&self.0.mul(&value, x), c))
    }

    /// The value at `(x, z)` of `a` as a binary form of the given degree: `z^degree * a(x / z)`.
    /// Terms of `a` beyond that degree are left out.
    pub fn eval_form(&self, a: &Poly<R::Elem>, degree: usize, x: &R::Elem, z: &R::Elem) -> R::Elem {
        let (mut value, mut power) = (a.coeff(degree), self.0.one());
        for i in (0..degree).rev() {
            power = self.0.mul(&power, z);
            value = self.0.mul(&value, x);
            self.0.add_mul(&mut value, &a.coeff(i), &power);
        }
        value
    }

    /// `a(b)`.
    pub fn compose(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.compose_form(a, a.degree(), b, &self.one())
    }

    /// `denominator^degree * a(numerator / denominator)`, for `a` of at most that degree.
    pub fn compose_form(
        &self,
        a: &Poly<R::Elem>,
        degree: usize,
        numerator: &Poly<R::Elem>,
        denominator: &Poly<R::Elem>,
    ) -> Poly<R::Elem> {
        let constants = a.map(|c| Poly::constant(c.clone()));
        self.polys().eval_form(&constants, degree, numerator, denominator)
    }

    /// `a(x + c)`.
    pub fn translate(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        if a.is_constant() || c.is_zero() { a.clone() } else { self.0.poly_translate(a, c) }
    }

    /// The derivative.
    pub fn derivative(&self, a: &Poly<R::Elem>) -> Poly<R::Elem> {
        (1..).zip(a.coeffs().iter().skip(1)).map(|(i, c)| self.0.mul(c, &self.0.int(i))).collect()
    }

    /// `[q, r]` with `lc(b)^e * a = q * b + r` and `deg r < deg b`, where `e` is
    /// `deg a - deg b + 1`, or 0 if that is negative.
    pub fn pseudo_div_rem(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
    ) -> Result<[Poly<R::Elem>; 2]> {
        let [tops, rest] = self.pseudo_steps(a, b)?;
        let powers = self.0.powers(&b.leading(), tops.len());
        Ok([
            tops.iter().rev().zip(&powers).map(|(c, power)| self.0.mul(c, power)).collect(),
            Poly::new(rest),
        ])
    }

    /// The remainder of [`pseudo_div_rem`](Self::pseudo_div_rem).
    pub fn pseudo_rem(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<Poly<R::Elem>> {
        self.pseudo_steps(a, b).map(|[_, rest]| Poly::new(rest))
    }

    /// The top coefficient at each step of a pseudo-division, and the remainder.
    fn pseudo_steps(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Result<[Vec<R::Elem>; 2]> {
        let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
        let leading = b.leading();
        let monic = leading == self.0.one();
        let (mut rest, mut tops) = (a.coeffs().to_vec(), Vec::new());
        // A coefficient gets the powers of lc(b) that it is owed when the division first meets it.
        let mut owed = self.0.one();
        for low in (0..a.len().saturating_sub(degree)).rev() {
            if !monic {
                rest[low] = self.0.mul(&rest[low], &owed);
                self.0.scale_all(&mut rest[low..low + degree], &leading);
                if low > 0 {
                    owed = self.0.mul(&owed, &leading);
                }
            }
            let top = rest.remove(low + degree);
            self.0.add_scaled(&mut rest[low..], b.coeffs(), &self.0.neg(&top));
            tops.push(top);
        }
        Ok([tops, rest])
    }

    /// The determinant of the Sylvester matrix; zero if either polynomial is zero.
    pub fn resultant(&self, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> R::Elem {
        match (a.len(), b.len()) {
            (0, _) | (_, 0) => self.0.zero(),
            (1, n) => self.0.pow(&a.leading(), n as u64 - 1),
            (n, 1) => self.0.pow(&b.leading(), n as u64 - 1),
            _ => self.0.poly_resultant(a, b),
        }
    }

    /// The discriminant: 1 for degree 1, and zero for a constant.
    pub fn discriminant(&self, a: &Poly<R::Elem>) -> R::Elem {
        if a.is_constant() {
            return self.0.zero();
        }
        let (n, derivative) = (a.degree(), self.derivative(a));
        // In positive characteristic the derivative may lose more than one degree.
        let lost = self.0.pow(&a.leading(), (n - derivative.len()) as u64);
        let resultant = self.0.mul(&self.resultant(a, &derivative), &lost);
        let value = self.0.div_exact(&resultant, &a.leading());
        let value = value.expect("the leading coefficient divides a column of Sylvester's matrix");
        if n % 4 >= 2 { self.0.neg(&value) } else { value }
    }

    fn zip(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        f: impl Fn(&R::Elem, &R::Elem) -> R::Elem,
    ) -> Poly<R::Elem> {
        let zero = self.0.zero();
        (0..a.len().max(b.len()))
            .map(|i| f(a.coeffs().get(i).unwrap_or(&zero), b.coeffs().get(i).unwrap_or(&zero)))
            .collect()
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Elem = Poly<R::Elem>;

    fn int(&self, n: i64) -> Self::Elem {
        Poly::constant(self.0.int(n))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.zip(a, b, |a, b| self.0.add(a, b))
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.zip(a, b, |a, b| self.0.sub(a, b))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match (a.coeffs(), b.coeffs()) {
            ([], _) | (_, []) => Poly::zero(),
            ([c], _) => self.scale(b, c),
            (_, [c]) => self.scale(a, c),
            _ => self.0.poly_mul(a, b),
        }
    }

    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        if b.is_zero() || a.len() < b.len() {
            return (a.is_zero() && !b.is_zero()).then(Poly::zero);
        }
        self.0.poly_div_exact(a, b)
    }
}
