//! Integer matrices, mostly by way of their images modulo primes.

mod echelon;
#[cfg(test)]
mod tests;

use luroth_poly_core::kernel::{MatrixKernel, lll};
use luroth_poly_core::{Integers, Matrix, Ring};

use crate::field::Fp;
use crate::integer::height;
use crate::residues::{Images, Reducer, norm_bits};
use crate::{Native, Z};

impl MatrixKernel<Native> for Native {
    fn mul(a: &Matrix<Z>, b: &Matrix<Z>) -> Matrix<Z> {
        let bits = height(a.entries()) + height(b.entries()) + u64::from(a.col_count().ilog2()) + 2;
        let least = a.row_count().min(a.col_count()).min(b.col_count());
        if least < 16 || bits < 64 && least < 32 {
            schoolbook(a, b)
        } else {
            modular_product(a, b, bits)
        }
    }

    fn determinant(a: &Matrix<Z>) -> Z {
        let n = a.row_count();
        if n <= 4 {
            return expand(a, &(0..n).collect::<Vec<_>>());
        }
        let hadamard = |a: &Matrix<Z>| a.rows().map(norm_bits).sum::<f64>();
        let values = images(a).map(|(field, image)| (field, image.determinant(&field)));
        Images::bounded(hadamard(a).min(hadamard(&a.transpose())), values)
    }

    fn echelon(a: &Matrix<Z>) -> Matrix<Z> {
        echelon::echelon(a)
    }

    fn lll(a: &Matrix<Z>) -> Matrix<Z> {
        lll::reduce(a).unwrap_or_else(|| a.clone())
    }
}

/// The fields of the sequence, with the image in each.
fn images(a: &Matrix<Z>) -> impl Iterator<Item = (Fp, Matrix<u64>)> {
    let mut reducer = Reducer::new(a.entries());
    Fp::sequence().map(move |field| {
        let mut image = Matrix::zero(a.row_count(), a.col_count());
        image.entries_mut().copy_from_slice(&reducer.modulo(&field));
        (field, image)
    })
}

fn schoolbook(a: &Matrix<Z>, b: &Matrix<Z>) -> Matrix<Z> {
    let mut product = Matrix::zero(a.row_count(), b.col_count());
    for (sum, row) in product.rows_mut().zip(a.rows()) {
        for (c, other) in row.iter().zip(b.rows()).filter(|(c, _)| !c.is_zero()) {
            Integers::new().add_scaled(sum, other, c);
        }
    }
    product
}

/// The product, whose entries have at most `bits` bits with their sign.
fn modular_product(a: &Matrix<Z>, b: &Matrix<Z>, bits: u64) -> Matrix<Z> {
    let mut products = Images::default();
    for ((field, x), (_, y)) in images(a).zip(images(b)).take(bits.div_ceil(49) as usize) {
        products.push(&field, field.matrix_mul(&x, &y).entries().to_vec());
    }
    let mut entries = products.lift().into_iter();
    Matrix::from_fn(a.row_count(), b.col_count(), |_, _| entries.next().unwrap_or_default())
}

/// Laplace's expansion of the minor in the last rows and the given columns.
fn expand(a: &Matrix<Z>, cols: &[usize]) -> Z {
    let row = a.row(a.row_count() - cols.len());
    if let [col] = cols {
        return row[*col].clone();
    }
    let term = |i: usize| &row[cols[i]] * expand(a, &[&cols[..i], &cols[i + 1..]].concat());
    (0..cols.len()).rev().fold(Z::zero(), |later, i| term(i) - later)
}
