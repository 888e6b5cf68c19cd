//! The reduced echelon form by halving the rows, so that matrix products do the work.
//!
//! Pivot columns are unit vectors, so each half keeps and passes on only its other columns.

use luroth_poly_core::{Matrix, Ring};

use super::Fp;

/// Up to this many rows are reduced one pivot at a time.
const PLAIN_ROWS: usize = 8;

/// A reduced echelon form whose rows are in the order in which they were found.
pub(crate) struct Reduced {
    /// The pivot column of each row.
    pub(crate) pivots: Vec<usize>,
    /// The other columns, ascending.
    pub(crate) free: Vec<usize>,
    /// The entries in the free columns, row after row.
    pub(crate) entries: Vec<u64>,
    /// The product of the pivots before they were scaled to 1.
    scale: u64,
}

impl Reduced {
    /// Reduces the matrix with these entries, row after row.
    pub(crate) fn new(field: &Fp, entries: &[u64], cols: usize) -> Self {
        let rows = entries.len().checked_div(cols).unwrap_or(0);
        if rows <= PLAIN_ROWS {
            return Self::plain(field, entries, cols);
        }
        let (upper, lower) = entries.split_at((rows / 2).next_multiple_of(4) * cols);
        let upper = Self::new(field, upper, cols);
        let lower = Self::new(field, &upper.eliminate_from(field, lower), upper.free.len());
        let mut entries = lower.eliminate_from(field, &upper.entries);
        entries.extend(lower.entries);
        let original = |&j: &usize| upper.free[j];
        Self {
            pivots: upper.pivots.iter().copied().chain(lower.pivots.iter().map(original)).collect(),
            free: lower.free.iter().map(original).collect(),
            entries,
            scale: field.mul(&upper.scale, &lower.scale),
        }
    }

    fn plain(field: &Fp, entries: &[u64], cols: usize) -> Self {
        let (mut done, mut pivots, mut scale) = (Vec::with_capacity(entries.len()), Vec::new(), 1);
        for row in entries.chunks_exact(cols.max(1)) {
            let start = done.len();
            done.extend_from_slice(row);
            let (above, new) = done.split_at_mut(start);
            for (other, &pivot) in above.chunks_exact(cols).zip(&pivots) {
                field.add_scaled(new, other, &field.neg(&row[pivot]));
            }
            let Some(pivot) = new.iter().position(|&c| c != 0) else {
                done.truncate(start);
                continue;
            };
            scale = field.mul(&scale, &new[pivot]);
            field.scale_all(new, &field.invert(new[pivot]));
            for other in above.chunks_exact_mut(cols) {
                field.add_scaled(other, new, &field.neg(&other[pivot]));
            }
            pivots.push(pivot);
        }
        let free: Vec<usize> = (0..cols).filter(|j| !pivots.contains(j)).collect();
        Self { entries: select(&done, cols, &free), pivots, free, scale }
    }

    /// The free columns of other rows, once their pivot columns have been cleared.
    fn eliminate_from(&self, field: &Fp, rows: &[u64]) -> Vec<u64> {
        let cols = self.pivots.len() + self.free.len();
        let (mut rest, mut factors) =
            (select(rows, cols, &self.free), select(rows, cols, &self.pivots));
        field.scale_all(&mut factors, &field.int(-1));
        field.add_matrix_product(&mut rest, &factors, &self.entries, self.free.len());
        rest
    }

    /// The determinant, if the matrix was square.
    pub(super) fn determinant(mut self, field: &Fp) -> u64 {
        if !self.free.is_empty() {
            return 0;
        }
        for i in 0..self.pivots.len() {
            while self.pivots[i] != i {
                let j = self.pivots[i];
                self.pivots.swap(i, j);
                self.scale = field.neg(&self.scale);
            }
        }
        self.scale
    }

    /// Each row's pivot and free entries, by ascending pivot.
    pub(crate) fn sorted_rows(&self) -> Vec<(usize, &[u64])> {
        let width = self.free.len();
        let row = |(i, &pivot)| (pivot, &self.entries[i * width..][..width]);
        let mut rows: Vec<(usize, &[u64])> = self.pivots.iter().enumerate().map(row).collect();
        rows.sort_unstable_by_key(|row| row.0);
        rows
    }

    /// Writes the echelon form in full.
    pub(super) fn write(&self, matrix: &mut Matrix<u64>) {
        matrix.entries_mut().fill(0);
        for (row, (pivot, entries)) in matrix.rows_mut().zip(self.sorted_rows()) {
            row[pivot] = 1;
            self.free.iter().zip(entries).for_each(|(&j, &c)| row[j] = c);
        }
    }
}

/// The chosen columns of a matrix, copied run by run.
fn select(entries: &[u64], cols: usize, chosen: &[usize]) -> Vec<u64> {
    let runs: Vec<&[usize]> = chosen.chunk_by(|a, b| a + 1 == *b).collect();
    let rows = entries.chunks_exact(cols.max(1));
    let mut selected = Vec::with_capacity(rows.len() * chosen.len());
    for row in rows {
        runs.iter().for_each(|run| selected.extend_from_slice(&row[run[0]..][..run.len()]));
    }
    selected
}
