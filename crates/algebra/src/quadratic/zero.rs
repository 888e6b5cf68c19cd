//! A zero of a quadratic form over a number field that has one at every place.
//!
//! On the lattice where the form is minimal at every prime, the norm of its value at a short vector
//! is bounded in terms of the field alone. Over Q that value must be 0. Over a field of discriminant
//! D it is 0 about once in √D times, so the short vectors of many majorants are tried.

use luroth_poly_core::{
    Backend, Context, Element, Error, Field, Integer, Integers, Matrix, PrimeField, Rational,
    Rationals, Result, Ring, Rng,
};

use super::Numbers;
use super::majorant::Majorant;
use crate::field::Module;
use crate::{AlgebraicField, AlgebraicNumber, NumberField, lattice};

/// How many vectors are tried for one majorant, at most.
const VECTORS: usize = 300_000;
/// The number of majorants, times the cube of the lattice's rank, to which the cost of each is close.
const WORK: usize = 400_000;

/// Looks for a zero in the lattice of the vectors over the order at which the `conditions` are integral.
pub(super) fn find<B: Backend>(
    order: &Module<B>,
    gram: &Numbers<B>,
    conditions: &Numbers<B>,
    context: &Context,
) -> Result<Option<Vec<AlgebraicNumber<B>>>> {
    let (field, ring) = (&order.field, Integers::new());
    let Squares { diagonal, forms } = match squares(field, gram)? {
        Ok(squares) => squares,
        Err(zero) => return Ok(Some(zero)),
    };
    let vectors = |rows: &Matrix<Integer<B>>| {
        Matrix::from_rows(gram.row_count(), rows.rows().map(|row| order.basis.vector(field, row)))
    };
    let lattice = integral_vectors(order, conditions, context)?;
    let coordinates = vectors(&lattice).mul(field, &forms.transpose());
    let mut majorant = Majorant::new(field, &diagonal, &coordinates, context)?;
    let basis = vectors(&majorant.reduce(context)?.mul(&ring, &lattice));

    let (residues, pairings) = pairings_at_a_place(field, gram, &basis, context)?;
    let rank = basis.row_count();
    // The majorants decide which zero is found, so they do not come from the context.
    let (mut change, mut rng) = (Matrix::identity(&ring, rank), Rng::new(0));
    for _ in 0..WORK.div_ceil(rank.pow(3)) {
        let moved = change.map(|c| c.rem_u64(residues.modulus()));
        let pairings = moved.mul(&residues, &pairings).mul(&residues, &moved.transpose());
        for signs in short_zeros(&residues, &pairings) {
            let combination =
                change.transpose().apply(&ring, &Vec::from_iter(signs.into_iter().map(Into::into)));
            let vector = basis
                .transpose()
                .apply(field, &Vec::from_iter(combination.into_iter().map(Into::into)));
            if field.dot(&vector, &gram.apply(field, &vector)).is_zero() {
                return Ok(Some(vector));
            }
        }
        change = majorant.distorted(&mut rng, context)?;
    }
    Ok(None)
}

/// A form as Σ diagonal[i]·(forms[i]·v)².
pub(super) struct Squares<B: Backend> {
    pub(super) diagonal: Vec<AlgebraicNumber<B>>,
    forms: Numbers<B>,
}

/// Completes squares in the order of the variables, unless that runs into a zero.
pub(super) fn squares<B: Backend>(
    field: &NumberField<B>,
    gram: &Numbers<B>,
) -> Result<std::result::Result<Squares<B>, Vec<AlgebraicNumber<B>>>> {
    let size = gram.row_count();
    let (mut forms, mut orthogonal) = (gram.clone(), Matrix::identity(field, size));
    let mut diagonal = Vec::new();
    for i in 0..size {
        if forms[(i, i)].is_zero() {
            return Ok(Err(orthogonal.row(i).to_vec()));
        }
        diagonal.push(forms[(i, i)].clone());
        let inverse = field.inv(&diagonal[i])?;
        for below in i + 1..size {
            let factor = field.neg(&field.mul(&forms[(below, i)], &inverse));
            for matrix in [&mut forms, &mut orthogonal] {
                let [row, pivot_row] = matrix.two_rows_mut(below, i);
                field.add_scaled(row, pivot_row, &factor);
            }
        }
        field.scale_all(forms.row_mut(i), &inverse);
    }
    Ok(Ok(Squares { diagonal, forms }))
}

/// A basis over Z of the vectors over the order at which the linear forms are integral, in the
/// order's coordinates. It is dual to the lattice of the coordinates of the vector and of the forms.
fn integral_vectors<B: Backend>(
    order: &Module<B>,
    forms: &Numbers<B>,
    context: &Context,
) -> Result<Matrix<Integer<B>>> {
    let (field, n) = (&order.field, order.field.degree());
    let rank = n * forms.col_count();
    let mut entries = Matrix::identity(&Rationals::new(), rank).entries().to_vec();
    for form in forms.rows() {
        let values = form.iter().flat_map(|c| order.members().iter().map(|b| field.mul(b, c)));
        let coordinates = Matrix::from_rows(n, values.map(|c| order.basis.coordinates(&c)));
        entries.extend(
            coordinates.transpose().entries().iter().map(|c| c - Rational::from(c.floor())),
        );
    }
    let (entries, denominator) = Rational::clear_denominators(&entries);
    let dual = lattice::hermite(
        &Matrix::from_rows(rank, entries.chunks(rank).map(<[_]>::to_vec)),
        context,
    )?;
    let denominator = Rational::from(denominator);
    let inverse = dual.to_rational().map(|c| c / &denominator).inverse(&Rationals::new());
    let inverse = inverse.ok_or_else(|| Error::internal("a lattice is not of full rank"))?;
    Ok(inverse.transpose().map(Rational::floor))
}

/// The Gram matrix of the vectors modulo a prime so large that few values vanish by chance.
fn pairings_at_a_place<B: Backend>(
    field: &NumberField<B>,
    gram: &Numbers<B>,
    vectors: &Numbers<B>,
    context: &Context,
) -> Result<(B::PrimeField, Matrix<u64>)> {
    for place in field.places_in(context).filter(|place| place.is_large()) {
        let residues = place.residues();
        if let (Some(gram), Some(vectors)) =
            (place.reduce_matrix(gram), place.reduce_matrix(vectors))
            && gram.determinant(residues) != 0
        {
            let pairings = vectors.mul(residues, &gram).mul(residues, &vectors.transpose());
            return Ok((residues.clone(), pairings));
        }
    }
    Err(Error::internal("the primes gave out"))
}

/// The sums and differences of a few basis vectors at which a form vanishes, the shortest first.
fn short_zeros<F: PrimeField>(field: &F, gram: &Matrix<u64>) -> Vec<Vec<i64>> {
    let rank = gram.row_count();
    // There are binomial(rank, k)·2^(k-1) vectors with k terms, up to sign.
    let (mut terms, mut count) = (1, rank);
    while terms < rank && count * 2 * (rank - terms) / (terms + 1) <= VECTORS {
        (terms, count) = (terms + 1, count * 2 * (rank - terms) / (terms + 1));
    }
    let mut walk = Walk {
        field,
        gram,
        signs: vec![0; rank],
        slopes: Matrix::zero(terms, rank),
        zeros: Vec::new(),
    };
    walk.extend(0, 0, 0);
    walk.zeros.sort_by_key(|signs| signs.iter().filter(|&&sign| sign != 0).count());
    walk.zeros
}

/// A walk through the vectors with entries 0 and ±1, which costs two additions for most of them.
struct Walk<'a, F> {
    field: &'a F,
    gram: &'a Matrix<u64>,
    signs: Vec<i64>,
    /// Row k holds twice the pairings of the basis with the sum of the first k terms.
    slopes: Matrix<u64>,
    zeros: Vec<Vec<i64>>,
}

impl<F: PrimeField> Walk<'_, F> {
    /// Adds further terms, from index `start` on, to a vector with this many terms and this value.
    fn extend(&mut self, terms: usize, start: usize, value: u64) {
        let (field, gram) = (self.field, self.gram);
        for i in start..self.signs.len() {
            let (even, odd) = (field.add(&value, &gram[(i, i)]), self.slopes[(terms, i)]);
            let both = [(1, field.add(&even, &odd)), (-1, field.sub(&even, &odd))];
            for &(sign, value) in &both[..if terms == 0 { 1 } else { 2 }] {
                self.signs[i] = sign;
                if value == 0 {
                    self.zeros.push(self.signs.clone());
                }
                if terms + 1 < self.slopes.row_count() {
                    let [next, last] = self.slopes.two_rows_mut(terms + 1, terms);
                    next[i..].copy_from_slice(&last[i..]);
                    field.add_scaled(&mut next[i..], &gram.row(i)[i..], &field.int(2 * sign));
                    self.extend(terms + 1, i + 1, value);
                }
            }
            self.signs[i] = 0;
        }
    }
}
