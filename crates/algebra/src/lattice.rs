//! Small bases of integer lattices, the same on every backend.
//!
//! A backend's own `Matrix::lll` is faster, but may return any reduced basis. What is printed must
//! come from here.

use luroth_poly_core::{
    Backend, Context, Error, Integer, Integers, Matrix, Rational, Result, Ring,
};

type ZMatrix<B> = Matrix<Integer<B>>;

/// The Hermite normal form of the lattice that the rows generate, without zero rows.
pub fn hermite<B: Backend>(generators: &ZMatrix<B>, context: &Context) -> Result<ZMatrix<B>> {
    let ring = Integers::new();
    let mut basis: Vec<Option<Vec<Integer<B>>>> = vec![None; generators.col_count()];
    for row in generators.rows() {
        context.check()?;
        let (mut row, mut changed) = (row.to_vec(), false);
        while let Some(col) = row.iter().position(|c| !c.is_zero()) {
            let pivot_row = basis[col].get_or_insert_with(|| vec![Integer::zero(); row.len()]);
            if let Some(quotient) = row[col].div_exact(&pivot_row[col]) {
                ring.add_scaled(&mut row, pivot_row, &-quotient);
                continue;
            }
            let [gcd, u, v] = pivot_row[col].xgcd(&row[col]);
            let (a, b) = (&pivot_row[col] / &gcd, &row[col] / &gcd);
            for (p, r) in pivot_row.iter_mut().zip(&mut row) {
                (*p, *r) = (&u * &*p + &v * &*r, &a * &*r - &b * &*p);
            }
            changed = true;
        }
        // Reducing above the pivots after every change is what keeps the entries from exploding.
        for col in (0..basis.len()).filter(|_| changed) {
            let (above, [Some(pivot_row), ..]) = basis.split_at_mut(col) else { continue };
            for upper in above.iter_mut().flatten() {
                let quotient = &upper[col] / &pivot_row[col];
                ring.add_scaled(upper, pivot_row, &-quotient);
            }
        }
    }
    Ok(Matrix::from_rows(generators.col_count(), basis.into_iter().flatten()))
}

/// A basis of the integer vectors in the span of the rows, which must be independent.
pub fn saturate<B: Backend>(rows: &Matrix<Rational<B>>, context: &Context) -> Result<ZMatrix<B>> {
    let integral = rows.rows().map(|row| Rational::clear_denominators(row).0);
    let mut basis = Matrix::from_rows(rows.col_count(), integral);
    // Written in a basis of the lattice of its columns, a matrix has coprime maximal minors.
    let columns = hermite(&basis.transpose(), context)?;
    if columns.row_count() < basis.row_count() {
        return Err(dependent());
    }
    for i in 0..basis.row_count() {
        for above in 0..i {
            let [row, upper] = basis.two_rows_mut(i, above);
            Integers::new().add_scaled(row, upper, &-&columns[(above, i)]);
        }
        basis.row_mut(i).iter_mut().for_each(|c| *c /= &columns[(i, i)]);
    }
    Ok(basis)
}

/// An LLL-reduced basis of the lattice of the rows, which must be independent.
pub fn reduce<B: Backend>(basis: &ZMatrix<B>, context: &Context) -> Result<ZMatrix<B>> {
    let ring = Integers::new();
    Ok(reduce_gram(&basis.mul(&ring, &basis.transpose()), context)?.mul(&ring, basis))
}

/// A reduced basis of the integer vectors in the span of the rows, which must be independent.
pub fn small_basis<B: Backend>(
    rows: &Matrix<Rational<B>>,
    context: &Context,
) -> Result<ZMatrix<B>> {
    reduce(&saturate(rows, context)?, context)
}

/// The unimodular matrix whose rows are an LLL-reduced basis under a positive definite form.
///
/// This is de Weger's variant, which keeps the Gram-Schmidt data as integers.
pub fn reduce_gram<B: Backend>(gram: &ZMatrix<B>, context: &Context) -> Result<ZMatrix<B>> {
    let mut state = GramSchmidt::new(gram)?;
    // Swaps that gain little are cheaper once the numbers are small.
    for percent in [50, 99] {
        let mut k = 1;
        while k < gram.row_count() {
            context.check()?;
            state.size_reduce(k, k - 1);
            if state.swap_if_shorter(k, percent) {
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| state.size_reduce(k, j));
                k += 1;
            }
        }
    }
    Ok(state.basis)
}

fn dependent() -> Error {
    Error::invalid("the rows of a lattice basis must be independent")
}

struct GramSchmidt<B: Backend> {
    basis: ZMatrix<B>,
    /// `minors[i]` is the Gram determinant of the first `i` vectors.
    minors: Vec<Integer<B>>,
    /// Entry `(i, j)`, for `j < i`, is the Gram-Schmidt coefficient times `minors[j + 1]`.
    scaled: ZMatrix<B>,
}

impl<B: Backend> GramSchmidt<B> {
    fn new(gram: &ZMatrix<B>) -> Result<Self> {
        let size = gram.row_count();
        let (mut minors, mut scaled) = (vec![Integer::one()], ZMatrix::zero(size, size));
        for i in 0..size {
            for j in 0..=i {
                scaled[(i, j)] = (0..j).fold(gram[(i, j)].clone(), |value, k| {
                    (&minors[k + 1] * value - &scaled[(i, k)] * &scaled[(j, k)]) / &minors[k]
                });
            }
            if scaled[(i, i)].signum() <= 0 {
                return Err(dependent());
            }
            minors.push(scaled[(i, i)].clone());
        }
        Ok(Self { basis: Matrix::identity(&Integers::new(), size), minors, scaled })
    }

    fn size_reduce(&mut self, k: usize, j: usize) {
        let quotient = -self.scaled[(k, j)].div_round(&self.minors[j + 1]);
        if !quotient.is_zero() {
            let [row, other] = self.basis.two_rows_mut(k, j);
            Integers::new().add_scaled(row, other, &quotient);
            let [row, other] = self.scaled.two_rows_mut(k, j);
            Integers::new().add_scaled(&mut row[..j], other, &quotient);
            row[j].add_mul(&quotient, &self.minors[j + 1]);
        }
    }

    /// Swaps the vectors `k - 1` and `k` if they break Lovász's condition with δ in percent.
    fn swap_if_shorter(&mut self, k: usize, percent: i64) -> bool {
        let (d, lambda) = (&self.minors, self.scaled[(k, k - 1)].clone());
        let new = (&d[k - 1] * &d[k + 1] + &lambda * &lambda) / &d[k];
        if &new * 100 >= &d[k] * percent {
            return false;
        }
        self.basis.swap_rows(k, k - 1);
        let [row, other] = self.scaled.two_rows_mut(k, k - 1);
        row[..k - 1].swap_with_slice(&mut other[..k - 1]);
        for row in self.scaled.rows_mut().skip(k + 1) {
            let old = row[k].clone();
            row[k] = (&d[k + 1] * &row[k - 1] - &lambda * &old) / &d[k];
            row[k - 1] = (&new * old + &lambda * &row[k]) / &d[k + 1];
        }
        self.minors[k] = new;
        true
    }
}
