//! Lattice reduction of very long numbers by their leading halves, as in the half-gcd.
//!
//! The leading bits decide the first steps. Those are found on short numbers, and applied to the
//! long ones in one product.

use super::{dot, float};
use crate::{Backend, Integer};

/// Shorter numbers gain nothing from being cut.
const SHORT: u64 = 600;

fn bits<B: Backend>(row: &[Integer<B>]) -> u64 {
    row.iter().map(Integer::bits).max().unwrap_or(0)
}

/// Nearly reduces independent rows, and always keeps their lattice.
pub(super) fn reduce<B: Backend>(rows: &mut Vec<Vec<Integer<B>>>) {
    let size = rows.len();
    loop {
        let lengths = || rows.iter().map(|row| bits(row));
        let (least, total) = (lengths().min().unwrap_or(0), lengths().sum::<u64>());
        if least < SHORT {
            break;
        }
        let lead = |(i, row): (usize, &Vec<Integer<B>>)| {
            let history = (0..size).map(|j| Integer::from(i64::from(i == j)));
            history.chain(row.iter().map(|c| c >> (least / 2))).collect()
        };
        let mut leading = rows.iter().enumerate().map(lead).collect();
        reduce(&mut leading);
        let columns: Vec<Vec<_>> =
            (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect();
        *rows = leading
            .iter()
            .map(|history| columns.iter().map(|column| dot(history, column)).collect())
            .collect();
        if rows.iter().map(|row| bits(row)).sum::<u64>() + SHORT / 8 > total {
            break;
        }
    }
    float::reduce(rows, 0.995);
}
