//! Integer matrices, mostly by way of their images modulo primes.

#[cfg(test)]
mod tests;

use luroth_poly_core::kernel::{MatrixKernel, classical, echelon_from_images, lll};
use luroth_poly_core::{Integers, Matrix, Ring};

use crate::field::{Fp, Reduced};
use crate::integer::height;
use crate::residues::{Images, Reducer, combine, norm_bits};
use crate::{Native, Z};

impl MatrixKernel<Native> for Native {
    fn mul(a: &Matrix<Z>, b: &Matrix<Z>) -> Matrix<Z> {
        let bits = height(a.entries()) + height(b.entries()) + u64::from(a.col_count().ilog2()) + 2;
        let least = a.row_count().min(a.col_count()).min(b.col_count());
        if least < 16 || bits < 64 && least < 32 {
            classical::matrix_mul(&Integers::new(), a, b)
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
        let reduce = |(field, image): (Fp, Matrix<u64>)| {
            let reduced = Reduced::new(&field, image.entries(), a.col_count());
            let (pivots, rows): (Vec<usize>, Vec<&[u64]>) =
                reduced.sorted_rows().into_iter().unzip();
            (field, pivots, rows.concat())
        };
        echelon_from_images(a, images(a).map(reduce), combine)
            .expect("only finitely many primes are bad")
    }

    fn lll(a: &Matrix<Z>) -> Matrix<Z> {
        lll::reduce(a).expect("the rows are independent")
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

/// The product, whose entries have at most `bits` bits with their sign.
fn modular_product(a: &Matrix<Z>, b: &Matrix<Z>, bits: u64) -> Matrix<Z> {
    let mut products = Images::default();
    for ((field, x), (_, y)) in images(a).zip(images(b)).take(bits.div_ceil(49) as usize) {
        products.push(&field, field.matrix_mul(&x, &y).entries().to_vec());
    }
    let mut product = Matrix::zero(a.row_count(), b.col_count());
    product.entries_mut().swap_with_slice(&mut products.lift());
    product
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
