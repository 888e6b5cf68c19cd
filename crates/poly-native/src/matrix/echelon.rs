//! The echelon form over the rationals, from as many primes as the answer needs.
//!
//! The rank modulo a prime is a lower bound. So an echelon form of that rank is the true one as soon
//! as its rows span those of the matrix, which one product shows.

use std::cmp::Reverse;

use luroth_poly_core::modular::rational_reconstruction;
use luroth_poly_core::{Integers, Matrix};

use super::images;
use crate::Z;
use crate::field::Reduced;
use crate::residues::Images;

pub(super) fn echelon(a: &Matrix<Z>) -> Matrix<Z> {
    let (mut pivots, mut known, mut next_try) = (Vec::new(), Images::default(), 1);
    for (field, image) in images(a) {
        let reduced = Reduced::new(&field, image.entries(), a.col_count());
        let (found, rows): (Vec<usize>, Vec<&[u64]>) = reduced.sorted_rows().into_iter().unzip();
        // A bad prime loses pivots or moves them to the right.
        if (found.len(), Reverse(&found)) > (pivots.len(), Reverse(&pivots)) {
            (pivots, known, next_try) = (found, Images::default(), 1);
        } else if found != pivots {
            continue;
        }
        known.push(&field, rows.concat());
        if known.count() == next_try {
            next_try += next_try.div_ceil(4);
            if let Some(answer) = reconstruct(a, &pivots, &reduced.free, &known) {
                return answer;
            }
        }
    }
    unreachable!("only finitely many primes are bad")
}

/// The echelon form, if the images suffice.
fn reconstruct(
    a: &Matrix<Z>,
    pivots: &[usize],
    free: &[usize],
    known: &Images,
) -> Option<Matrix<Z>> {
    let modulus = known.modulus();
    let bound = (modulus >> 20).root(2);
    // One number fails as surely as all of them do, and its denominator serves for nearly all.
    let mut denominator =
        rational_reconstruction(known.witness(), modulus, &bound)?.denominator().clone();
    let mut numerators = known.lift_scaled(&denominator);
    let mut next = 0;
    while let Some(skipped) = numerators[next..].iter().position(|c| c.bits() + 20 > modulus.bits())
    {
        next += skipped;
        let missing =
            rational_reconstruction(&numerators[next], modulus, &bound)?.denominator().clone();
        denominator *= &missing;
        if denominator > bound {
            return None;
        }
        numerators.iter_mut().for_each(|c| *c = (&*c * &missing).symmetric_rem(modulus));
    }
    let mut numerators = numerators.into_iter();
    let solved =
        Matrix::from_fn(pivots.len(), free.len(), |_, _| numerators.next().unwrap_or_default());
    let columns = |chosen: &[usize]| {
        Matrix::from_fn(a.row_count(), chosen.len(), |i, j| a[(i, chosen[j])].clone())
    };
    if columns(pivots).mul(&Integers::new(), &solved) != columns(free).map(|c| c * &denominator) {
        return None;
    }
    let mut answer = Matrix::zero(a.row_count(), a.col_count());
    for ((row, &pivot), entries) in answer.rows_mut().zip(pivots).zip(solved.rows()) {
        row[pivot] = denominator.clone();
        free.iter().zip(entries).for_each(|(&j, c)| row[j] = c.clone());
    }
    Some(answer)
}
