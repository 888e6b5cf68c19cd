//! A modular first try at the echelon form of a matrix with long entries.
//!
//! FLINT's elimination is fraction-free, so its cost follows the size of the minors. In geometry the
//! answer is often far smaller, and then a few primes find it.

use luroth_poly_core::kernel::echelon_from_images;
use luroth_poly_core::modular::{self, Crt};
use luroth_poly_core::{Backend, Context, Integer, Matrix, PrimeField};

use crate::Flint;

type M = Matrix<Integer<Flint>>;
type Field = <Flint as Backend>::PrimeField;

/// Minors of fewer bits than this are cheap to eliminate with.
const SMALL_MINORS: u64 = 20_000;
/// The try ends when the primes have this fraction of the minors' bits.
const SHARE: u64 = 4;
/// The length of each prime.
const PRIME_BITS: u64 = 50;

/// The scaled echelon form, if it is much smaller than the minors.
pub(crate) fn of_small_answer(a: &M) -> Option<M> {
    let height = a.entries().iter().map(Integer::bits).max()?;
    let minors = height * a.row_count().min(a.col_count()) as u64;
    if minors < SMALL_MINORS || a.row_count() < 8 {
        return None;
    }
    let image = |field: Field| {
        let echelon = a.map(|c| c.rem_u64(field.modulus())).echelon(&field);
        let is_free = |j: &usize| echelon.pivots.binary_search(j).is_err();
        let free = Vec::from_iter((0..a.col_count()).filter(is_free));
        let entries = echelon.rows.rows().flat_map(|row| free.iter().map(|&j| row[j])).collect();
        (field, echelon.pivots, entries)
    };
    let combine = |fields: &[Field], images: Vec<Vec<u64>>| {
        let crt = Crt::<Flint>::from_images(fields, &images, &Context::new());
        crt.expect("the primes are distinct").into_residues()
    };
    let budget = (minors / SHARE / PRIME_BITS) as usize;
    echelon_from_images(a, modular::fields::<Flint>().take(budget).map(image), combine)
}
