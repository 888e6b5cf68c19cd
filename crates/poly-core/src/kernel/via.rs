//! Kernels taken from another backend, so that a new backend need write only what it changes.

use std::fmt;
use std::marker::PhantomData;
use std::sync::OnceLock;

use super::{MPolyKernel, MatrixKernel, PolyKernel};
use crate::{Backend, Context, Factors, Integer, MPoly, Matrix, Result, ZPoly};

/// The polynomial and matrix kernels of the backend `A`, for any backend. Each call copies its
/// arguments and its result.
#[derive(Debug)]
pub struct Via<A>(PhantomData<A>);

fn poly<A: Backend, B: Backend>(a: &ZPoly<A>) -> ZPoly<B> {
    a.map(Integer::to_backend)
}

fn matrix<A: Backend, B: Backend>(a: &Matrix<Integer<A>>) -> Matrix<Integer<B>> {
    a.map(Integer::to_backend)
}

impl<A: Backend, B: Backend> PolyKernel<B> for Via<A> {
    fn mul(a: &ZPoly<B>, b: &ZPoly<B>) -> ZPoly<B> {
        poly(&A::Polys::mul(&poly(a), &poly(b)))
    }

    fn div_exact(a: &ZPoly<B>, b: &ZPoly<B>) -> Option<ZPoly<B>> {
        A::Polys::div_exact(&poly(a), &poly(b)).as_ref().map(poly)
    }

    fn translate(a: &ZPoly<B>, c: &Integer<B>) -> ZPoly<B> {
        poly(&A::Polys::translate(&poly(a), &c.to_backend()))
    }

    fn gcd(a: &ZPoly<B>, b: &ZPoly<B>) -> ZPoly<B> {
        poly(&A::Polys::gcd(&poly(a), &poly(b)))
    }

    fn resultant(a: &ZPoly<B>, b: &ZPoly<B>) -> Integer<B> {
        A::Polys::resultant(&poly(a), &poly(b)).to_backend()
    }

    fn factor(a: &ZPoly<B>, context: &Context) -> Result<Vec<ZPoly<B>>> {
        Ok(A::Polys::factor(&poly(a), context)?.iter().map(poly).collect())
    }
}

impl<A: Backend, B: Backend> MatrixKernel<B> for Via<A> {
    fn mul(a: &Matrix<Integer<B>>, b: &Matrix<Integer<B>>) -> Matrix<Integer<B>> {
        matrix(&A::Matrices::mul(&matrix(a), &matrix(b)))
    }

    fn determinant(a: &Matrix<Integer<B>>) -> Integer<B> {
        A::Matrices::determinant(&matrix(a)).to_backend()
    }

    fn echelon(a: &Matrix<Integer<B>>) -> Matrix<Integer<B>> {
        matrix(&A::Matrices::echelon(&matrix(a)))
    }

    fn lll(a: &Matrix<Integer<B>>) -> Matrix<Integer<B>> {
        matrix(&A::Matrices::lll(&matrix(a)))
    }
}

/// The polynomials in several variables of the backend `A`, for the backend `B`. The coefficients
/// are copied when they are first read.
#[derive(Clone)]
pub struct MPolyVia<A: Backend, B: Backend> {
    inner: A::MPoly,
    coeffs: OnceLock<Vec<Integer<B>>>,
}

impl<A: Backend, B: Backend> MPolyVia<A, B> {
    fn new(inner: A::MPoly) -> Self {
        Self { inner, coeffs: OnceLock::new() }
    }
}

impl<A: Backend, B: Backend> PartialEq for MPolyVia<A, B> {
    fn eq(&self, other: &Self) -> bool {
        self.inner == other.inner
    }
}

impl<A: Backend, B: Backend> fmt::Debug for MPolyVia<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        MPoly::<A>::from_raw(self.inner.clone()).fmt(f)
    }
}

impl<A: Backend, B: Backend> MPolyKernel<B> for MPolyVia<A, B> {
    fn from_terms(width: usize, exponents: &[u32], coeffs: Vec<Integer<B>>) -> Self {
        let coeffs = coeffs.iter().map(Integer::to_backend).collect();
        Self::new(A::MPoly::from_terms(width, exponents, coeffs))
    }

    fn width(&self) -> usize {
        self.inner.width()
    }

    fn term_count(&self) -> usize {
        self.inner.term_count()
    }

    fn coeff(&self, term: usize) -> &Integer<B> {
        let copy = || (0..self.term_count()).map(|i| self.inner.coeff(i).to_backend()).collect();
        &self.coeffs.get_or_init(copy)[term]
    }

    fn exponents(&self, term: usize, exponents: &mut [u32]) {
        self.inner.exponents(term, exponents);
    }

    fn degrees(&self) -> Vec<u32> {
        self.inner.degrees()
    }

    fn add(&self, other: &Self) -> Self {
        Self::new(self.inner.add(&other.inner))
    }

    fn sub(&self, other: &Self) -> Self {
        Self::new(self.inner.sub(&other.inner))
    }

    fn mul(&self, other: &Self) -> Self {
        Self::new(self.inner.mul(&other.inner))
    }

    fn scale(&self, c: &Integer<B>) -> Self {
        Self::new(self.inner.scale(&c.to_backend()))
    }

    fn div_exact(&self, divisor: &Self) -> Option<Self> {
        self.inner.div_exact(&divisor.inner).map(Self::new)
    }

    fn gcd(&self, other: &Self) -> Self {
        Self::new(self.inner.gcd(&other.inner))
    }

    fn factor(&self, context: &Context) -> Result<Factors<Self>> {
        Ok(self.inner.factor(context)?.into_iter().map(|(f, e)| (Self::new(f), e)).collect())
    }
}
