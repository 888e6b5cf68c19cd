//! Exact linear algebra. Every answer is read off the reduced row echelon form, which is unique.

use crate::kernel::MatrixKernel;
use crate::{Backend, Element, Error, Field, Integer, Matrix, Rational, Result, Ring, modular};

/// A reduced row echelon form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Echelon<E> {
    /// The nonzero rows.
    pub rows: Matrix<E>,
    /// The column of each row's leading 1.
    pub pivots: Vec<usize>,
}

impl<E: Element> Matrix<E> {
    /// The identity matrix.
    pub fn identity(ring: &impl Ring<Elem = E>, size: usize) -> Self {
        Self::from_fn(size, size, |i, j| ring.int(i64::from(i == j)))
    }

    /// `self * other`.
    pub fn mul(&self, ring: &impl Ring<Elem = E>, other: &Self) -> Self {
        assert_eq!(self.col_count(), other.row_count(), "the shapes do not match");
        if self.entries().is_empty() || other.entries().is_empty() {
            return Self::zero(self.row_count(), other.col_count());
        }
        ring.matrix_mul(self, other)
    }

    /// `self * vector`.
    pub fn apply(&self, ring: &impl Ring<Elem = E>, vector: &[E]) -> Vec<E> {
        assert_eq!(self.col_count(), vector.len(), "the shapes do not match");
        self.rows().map(|row| ring.dot(row, vector)).collect()
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, ring: &impl Ring<Elem = E>) -> E {
        assert_eq!(self.row_count(), self.col_count(), "the matrix is not square");
        if self.row_count() == 0 { ring.one() } else { ring.matrix_determinant(self) }
    }

    /// The reduced row echelon form.
    pub fn echelon(mut self, field: &impl Field<Elem = E>) -> Echelon<E> {
        if !self.entries().is_empty() {
            field.matrix_echelon(&mut self);
        }
        let pivots: Vec<usize> =
            self.rows().map_while(|row| row.iter().position(|c| !c.is_zero())).collect();
        self.truncate(pivots.len());
        Echelon { rows: self, pivots }
    }

    /// The rank.
    pub fn rank(self, field: &impl Field<Elem = E>) -> usize {
        self.echelon(field).pivots.len()
    }

    /// A basis of the solutions of `self * v = 0`, as rows: one for each column without a pivot,
    /// in order, with 1 in that column and 0 in the other such columns.
    pub fn nullspace(self, field: &impl Field<Elem = E>) -> Self {
        let cols = self.col_count();
        let Echelon { rows, pivots } = self.echelon(field);
        let basis = (0..cols).filter(|j| pivots.binary_search(j).is_err()).map(|free| {
            let mut vector = vec![field.zero(); cols];
            vector[free] = field.one();
            for (row, &pivot) in rows.rows().zip(&pivots) {
                vector[pivot] = field.neg(&row[free]);
            }
            vector
        });
        Self::from_rows(cols, basis)
    }

    /// The solution of `self * x = right` whose free unknowns are zero, if there is a solution.
    pub fn solve(&self, field: &impl Field<Elem = E>, right: &Self) -> Option<Self> {
        assert_eq!(self.row_count(), right.row_count(), "the shapes do not match");
        let (unknowns, cols) = (self.col_count(), right.col_count());
        let joined = self.rows().zip(right.rows()).map(|(a, b)| [a, b].concat());
        let Echelon { rows, pivots } = Self::from_rows(unknowns + cols, joined).echelon(field);
        if pivots.last().is_some_and(|&pivot| pivot >= unknowns) {
            return None;
        }
        let mut solution = Self::zero(unknowns, cols);
        for (row, pivot) in rows.rows().zip(pivots) {
            solution.row_mut(pivot).clone_from_slice(&row[unknowns..]);
        }
        Some(solution)
    }

    /// The inverse, if the matrix is square and regular.
    pub fn inverse(&self, field: &impl Field<Elem = E>) -> Option<Self> {
        let size = self.row_count();
        (size == self.col_count()).then(|| self.solve(field, &Self::identity(field, size)))?
    }
}

impl<B: Backend> Matrix<Integer<B>> {
    /// The same matrix over the rationals.
    pub fn to_rational(&self) -> Matrix<Rational<B>> {
        self.map(|c| c.clone().into())
    }

    /// An LLL-reduced basis (δ = 0.99, η = 0.51) of the lattice of the rows, which must be
    /// independent.
    ///
    /// A lattice has many reduced bases, and this is the one operation in which backends may
    /// differ. Use it where the final answer does not depend on the choice.
    pub fn lll(&self) -> Result<Self> {
        let full_rank = |field: B::PrimeField| {
            let p = crate::PrimeField::modulus(&field);
            self.map(|c| c.rem_u64(p)).rank(&field) == self.row_count()
        };
        if !modular::fields::<B>().take(1).any(full_rank)
            && self.to_rational().rank(&crate::Rationals::new()) < self.row_count()
        {
            return Err(Error::invalid("the rows of a lattice basis must be independent"));
        }
        Ok(if self.row_count() == 0 { self.clone() } else { B::Matrices::lll(self) })
    }
}

/// The product of two matrices, row by row.
pub fn classical_mul<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Matrix<R::Elem> {
    let mut product = Matrix::zero(a.row_count(), b.col_count());
    for (sum, row) in product.rows_mut().zip(a.rows()) {
        for (c, other) in row.iter().zip(b.rows()).filter(|(c, _)| !c.is_zero()) {
            ring.add_scaled(sum, other, c);
        }
    }
    product
}

/// Fraction-free elimination: each entry is a minor, so each division is exact.
pub(crate) fn bareiss_determinant<R: Ring>(ring: &R, a: &Matrix<R::Elem>) -> R::Elem {
    let (mut a, size) = (a.clone(), a.row_count());
    let (mut previous, mut negated) = (ring.one(), false);
    for k in 0..size {
        let Some(pivot) = (k..size).find(|&i| !a[(i, k)].is_zero()) else { return ring.zero() };
        a.swap_rows(k, pivot);
        negated ^= pivot != k;
        for i in k + 1..size {
            for j in k + 1..size {
                let minor =
                    ring.sub(&ring.mul(&a[(i, j)], &a[(k, k)]), &ring.mul(&a[(i, k)], &a[(k, j)]));
                a[(i, j)] =
                    ring.div_exact(&minor, &previous).expect("minors divide exactly in a domain");
            }
        }
        previous = a[(k, k)].clone();
    }
    if negated { ring.neg(&previous) } else { previous }
}

/// Gauss and Jordan's elimination, to reduced row echelon form.
pub fn gauss_jordan<F: Field>(field: &F, a: &mut Matrix<F::Elem>) {
    let mut rank = 0;
    for col in 0..a.col_count() {
        let mut candidates = (rank..a.row_count()).filter(|&i| !a[(i, col)].is_zero());
        let Some((pivot, inverse)) =
            candidates.find_map(|i| Some((i, field.inv(&a[(i, col)]).ok()?)))
        else {
            continue;
        };
        a.swap_rows(rank, pivot);
        field.scale_all(&mut a.row_mut(rank)[col..], &inverse);
        for i in 0..a.row_count() {
            if i != rank && !a[(i, col)].is_zero() {
                let factor = field.neg(&a[(i, col)]);
                let [row, pivot_row] = a.two_rows_mut(i, rank);
                field.add_scaled(&mut row[col..], &pivot_row[col..], &factor);
            }
        }
        rank += 1;
    }
}
