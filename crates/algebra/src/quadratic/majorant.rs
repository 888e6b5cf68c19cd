//! Reduction of a lattice under the positive forms that bound a quadratic form in every embedding.
//!
//! Over C the form is a sum of squares Σ yᵢ², and Σ |yᵢ|² bounds it. So does the same sum after any
//! isometry, and with any weight for each embedding. All of this is approximate, which can cost
//! smallness but never membership.

use luroth_poly_core::{Backend, Context, Integer, Integers, Matrix, Result, Ring, Rng};

use super::Numbers;
use crate::field::minkowski::{self, Complex};
use crate::{AlgebraicField, AlgebraicNumber, NumberField, lattice};

type ZMatrix<B> = Matrix<Integer<B>>;

/// One pass of lattice reduction sees this many bits of the shortest row.
const WINDOW_BITS: u64 = 50;
/// Passes end when one takes fewer bits than this off all rows together.
const PROGRESS_BITS: u64 = 16;
/// A reduced basis keeps this many bits, enough for one pass after any distortion.
const KEPT_BITS: u64 = 3 * WINDOW_BITS;
/// A distortion stretches each embedding this often,
const STRETCHES: usize = 3;
/// each time by at most this factor,
const MAX_STRETCH: u64 = 32;
/// and weighs it by at most this power of 2.
const MAX_WEIGHT_BITS: u64 = 12;

/// The basis of a lattice in Euclidean space.
pub(super) struct Majorant<B: Backend> {
    /// For each vector, the real and imaginary part of each yᵢ in each embedding.
    rows: ZMatrix<B>,
    /// For each real embedding the signs of the squares, and zeros for a complex one.
    signs: Vec<Vec<i32>>,
}

impl<B: Backend> Majorant<B> {
    /// For the form Σ diagonal[i]·xᵢ², and the lattice whose basis has the rows for its xᵢ.
    pub(super) fn new(
        field: &NumberField<B>,
        diagonal: &[AlgebraicNumber<B>],
        basis: &Numbers<B>,
        context: &Context,
    ) -> Result<Self> {
        let bits = |c: &AlgebraicNumber<B>| c.numerator().height_bits() + c.denominator().bits();
        let height = diagonal.iter().chain(basis.entries()).map(bits).max().unwrap_or(0);
        // A conjugate can be as small as the others together are large.
        let range = field.degree() as u64 * (height + field.minimal_polynomial().height_bits());
        let precision = 2 * (range + KEPT_BITS);
        let (mut columns, mut signs) = (Matrix::zero(0, basis.row_count()), Vec::new());
        for root in minkowski::places(field, precision, context)? {
            let value = |c: &AlgebraicNumber<B>| {
                minkowski::eval(c.numerator(), &root, precision).map(|part| part / c.denominator())
            };
            let squares: Vec<_> = diagonal.iter().map(value).collect();
            signs.push(
                squares.iter().map(|c| c[0].signum() * i32::from(root[1].is_zero())).collect(),
            );
            for (i, square) in squares.iter().enumerate() {
                let scale = sqrt(square, precision);
                let y = basis.rows().map(|x| minkowski::mul(&value(&x[i]), &scale, precision));
                let (re, im) = y.map(|[re, im]| (re, im)).unzip();
                columns.push_row(re);
                columns.push_row(im);
            }
        }
        Ok(Self { rows: columns.transpose(), signs })
    }

    /// Reduces the basis, and returns the new one in terms of the old.
    pub(super) fn reduce(&mut self, context: &Context) -> Result<ZMatrix<B>> {
        let ring = Integers::new();
        let mut change = Matrix::identity(&ring, self.rows.row_count());
        loop {
            let before: u64 = row_bits(&self.rows).sum();
            let step = reduce_leading(&self.rows, context)?;
            (self.rows, change) = (step.mul(&ring, &self.rows), step.mul(&ring, &change));
            if row_bits(&self.rows).sum::<u64>() + PROGRESS_BITS > before {
                self.rows = leading(&self.rows, KEPT_BITS);
                return Ok(change);
            }
        }
    }

    /// A basis that is reduced under another majorant, at random, in terms of this one.
    pub(super) fn distorted(&self, rng: &mut Rng, context: &Context) -> Result<ZMatrix<B>> {
        let mut rows = self.rows.clone();
        for (place, signs) in self.signs.iter().enumerate() {
            let size = signs.len();
            let columns = 2 * size * place..2 * size * (place + 1);
            for _ in 0..STRETCHES {
                let i = rng.below(size as u64) as usize;
                // A definite plane has no real isometry but rotations, which change nothing.
                let partners: Vec<_> =
                    (0..size).filter(|&j| j != i && signs[i] * signs[j] <= 0).collect();
                let Some(&j) = partners.get(rng.below(partners.len() as u64) as usize) else {
                    continue;
                };
                let factor = 2 + rng.below(MAX_STRETCH - 1) as i64;
                rows.rows_mut().for_each(|row| stretch(&mut row[columns.clone()], [i, j], factor));
            }
            let weight =
                Integer::from_u64(1 + rng.below(MAX_STRETCH)) << rng.below(MAX_WEIGHT_BITS);
            rows.rows_mut()
                .for_each(|row| Integers::new().scale_all(&mut row[columns.clone()], &weight));
        }
        reduce_leading(&rows, context)
    }
}

/// The isometry that multiplies yᵢ + √-1·yⱼ by `factor` and divides yᵢ - √-1·yⱼ by it.
fn stretch<B: Backend>(y: &mut [Integer<B>], [i, j]: [usize; 2], factor: i64) {
    let (cosh, sinh) = (factor * factor + 1, factor * factor - 1);
    for (a, b, sinh) in [(2 * i, 2 * j + 1, -sinh), (2 * i + 1, 2 * j, sinh)] {
        let moved = [(a, b), (b, a)].map(|(a, b)| (&y[a] * cosh + &y[b] * sinh) / (2 * factor));
        [y[a], y[b]] = moved;
    }
}

fn sqrt<B: Backend>([re, im]: &Complex<B>, precision: u64) -> Complex<B> {
    let modulus = (re * re + im * im).root(2);
    let [x, y] = [&modulus + re, &modulus - re].map(|twice| (twice << (precision - 1)).root(2));
    [x, if im.is_negative() { -y } else { y }]
}

fn row_bits<B: Backend>(rows: &ZMatrix<B>) -> impl Iterator<Item = u64> {
    rows.rows().map(|row| row.iter().map(Integer::bits).max().unwrap_or(0))
}

/// The rows, cut so that the shortest has this many bits.
fn leading<B: Backend>(rows: &ZMatrix<B>, bits: u64) -> ZMatrix<B> {
    let shift = row_bits(rows).min().unwrap_or(0).saturating_sub(bits);
    rows.map(|c| c >> shift)
}

/// The change of basis that reduces the leading bits of the rows.
fn reduce_leading<B: Backend>(rows: &ZMatrix<B>, context: &Context) -> Result<ZMatrix<B>> {
    let (size, cut) = (rows.row_count(), leading(rows, WINDOW_BITS));
    let history = Matrix::identity(&Integers::new(), size);
    let joined = history.rows().zip(cut.rows()).map(|(history, row)| [history, row].concat());
    let reduced = lattice::reduce(&Matrix::from_rows(size + cut.col_count(), joined), context)?;
    Ok(Matrix::from_fn(size, size, |i, j| reduced[(i, j)].clone()))
}
