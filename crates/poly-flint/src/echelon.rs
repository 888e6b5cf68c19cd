//! A modular first try at the echelon form of a matrix with long entries.
//!
//! FLINT's elimination is fraction-free, so its cost follows the size of the minors. In geometry the
//! answer is often far smaller, and then a few primes find it. The rank modulo a prime is a lower
//! bound, so a candidate of that rank whose rows span the matrix is the answer.

use luroth_poly_core::modular::{self, Crt};
use luroth_poly_core::{Integer, Integers, Matrix, PrimeField, Rational};

use crate::Flint;

type M = Matrix<Integer<Flint>>;

/// Minors of fewer bits than this are cheap to eliminate with.
const SMALL_MINORS: u64 = 20_000;
/// The try ends when the primes have this fraction of the minors' bits.
const SHARE: u64 = 4;

/// The scaled echelon form, if it is much smaller than the minors and the first prime is lucky.
pub(crate) fn of_small_answer(a: &M) -> Option<M> {
    let height = a.entries().iter().map(Integer::bits).max()?;
    let minors = height * a.row_count().min(a.col_count()) as u64;
    if minors < SMALL_MINORS || a.row_count() < 8 {
        return None;
    }
    let (mut crt, mut pivots) = (Crt::<Flint>::new(), None);
    for (used, field) in (1u64..=minors / SHARE / 50).zip(modular::fields::<Flint>()) {
        let image = a.map(|c| c.rem_u64(field.modulus())).echelon(&field);
        if *pivots.get_or_insert_with(|| image.pivots.clone()) != image.pivots {
            return None;
        }
        crt.push(&field, image.rows.entries()).ok()?;
        let candidate = used.is_power_of_two().then(|| crt.rationals()).flatten();
        if let Some(answer) = candidate.and_then(|entries| prove(a, &image.pivots, &entries)) {
            return Some(answer);
        }
    }
    None
}

fn prove(a: &M, pivots: &[usize], entries: &[Rational<Flint>]) -> Option<M> {
    let (numerators, denominator) = Rational::clear_denominators(entries);
    let mut rows = M::from_rows(a.col_count(), numerators.chunks(a.col_count()).map(<[_]>::to_vec));
    let at_pivots = M::from_fn(a.row_count(), pivots.len(), |i, j| a[(i, pivots[j])].clone());
    if at_pivots.mul(&Integers::new(), &rows) != a.map(|c| c * &denominator) {
        return None;
    }
    (pivots.len()..a.row_count()).for_each(|_| rows.push_row(vec![Integer::zero(); a.col_count()]));
    Some(rows)
}
