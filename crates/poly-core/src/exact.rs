//! Divisions and conversions that a theorem says must succeed. If one fails, that is a bug, and it
//! must not pass for a zero.

use crate::{Backend, Error, Integer, MPoly, Result, ZPoly};

pub(crate) fn inexact() -> Error {
    Error::internal("a division that must be exact is not")
}

impl<B: Backend> Integer<B> {
    /// `self / divisor` where that must be exact; [`Error::Internal`] if it is not.
    pub fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        self.div_exact(divisor).ok_or_else(inexact)
    }
}

impl<B: Backend> ZPoly<B> {
    /// `self / divisor` where that must be exact; [`Error::Internal`] if it is not.
    pub fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        self.div_exact(divisor).ok_or_else(inexact)
    }
}

impl<B: Backend> MPoly<B> {
    /// `self / divisor` where that must be exact; [`Error::Internal`] if it is not.
    pub fn exact_quotient(&self, divisor: &Self) -> Result<Self> {
        self.div_exact(divisor).ok_or_else(inexact)
    }

    /// [`to_univariate`](Self::to_univariate) where no other variable can occur;
    /// [`Error::Internal`] if one does. The degree is [checked](Self::check_dense).
    pub fn univariate_in(&self, var: usize) -> Result<ZPoly<B>> {
        self.check_dense(var)?;
        let stray = || Error::internal("a variable that must have gone still occurs");
        self.to_univariate(var).ok_or_else(stray)
    }

    /// The polynomials, each divided by the [gcd of all](Self::gcd_all). Zeros stay zeros.
    pub fn cofactors<'a>(polys: impl IntoIterator<Item = &'a Self> + Clone) -> Vec<Self> {
        let gcd = Self::gcd_all(polys.clone());
        polys.into_iter().map(|poly| poly.without_divisor(&gcd)).collect()
    }

    /// The [gcd](Self::gcd), and both polynomials divided by it. Zeros stay zeros.
    pub fn gcd_and_cofactors(&self, other: &Self) -> (Self, [Self; 2]) {
        let gcd = self.gcd(other);
        let cofactors = [self, other].map(|poly| poly.without_divisor(&gcd));
        (gcd, cofactors)
    }

    /// `self / divisor` for a divisor that the backend found as a gcd or content of `self`.
    pub(crate) fn without_divisor(&self, divisor: &Self) -> Self {
        if self.is_zero() {
            return Self::zero();
        }
        self.div_exact(divisor).expect("a backend's gcd divides its arguments")
    }
}
