//! Small bases of integer lattices, the same on every backend.
//!
//! A backend's own `Matrix::lll` is faster, but may return any reduced basis. What is printed must
//! come from here.

use luroth_poly_core::kernel::lll;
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
    context.check()?;
    lll::reduce(basis).ok_or_else(dependent)
}

/// A reduced basis of the integer vectors in the span of the rows, which must be independent.
pub fn small_basis<B: Backend>(
    rows: &Matrix<Rational<B>>,
    context: &Context,
) -> Result<ZMatrix<B>> {
    reduce(&saturate(rows, context)?, context)
}

/// The unimodular matrix whose rows are an LLL-reduced basis under a positive definite form.
pub fn reduce_gram<B: Backend>(gram: &ZMatrix<B>, context: &Context) -> Result<ZMatrix<B>> {
    context.check()?;
    lll::reduce_gram(gram).ok_or_else(|| Error::invalid("the form is not positive definite"))
}

fn dependent() -> Error {
    Error::invalid("the rows of a lattice basis must be independent")
}
