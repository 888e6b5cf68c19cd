//! Dense matrices as plain data.

use std::ops::{Index, IndexMut};

use crate::Element;

/// A matrix, stored row after row and indexed by `(row, column)`. Either dimension may be 0.
///
/// As with slices, an index out of range or a mismatch of shapes panics.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Matrix<E> {
    rows: usize,
    cols: usize,
    entries: Vec<E>,
}

impl<E: Element> Matrix<E> {
    /// The zero matrix.
    pub fn zero(rows: usize, cols: usize) -> Self {
        Self::from_fn(rows, cols, |_, _| E::default())
    }

    /// The matrix with the entries `entry(row, column)`.
    pub fn from_fn(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> E) -> Self {
        let mut entries = Vec::with_capacity(rows * cols);
        for i in 0..rows {
            entries.extend((0..cols).map(|j| entry(i, j)));
        }
        Self { rows, cols, entries }
    }

    /// The matrix with these rows, each of length `cols`.
    pub fn from_rows(cols: usize, rows: impl IntoIterator<Item = Vec<E>>) -> Self {
        let mut matrix = Self::zero(0, cols);
        rows.into_iter().for_each(|row| matrix.push_row(row));
        matrix
    }

    /// Appends a row.
    pub fn push_row(&mut self, row: Vec<E>) {
        assert_eq!(row.len(), self.cols, "a row has the wrong length");
        self.entries.extend(row);
        self.rows += 1;
    }

    /// Keeps the first `rows` rows.
    pub fn truncate(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
        self.entries.truncate(self.rows * self.cols);
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn col_count(&self) -> usize {
        self.cols
    }

    /// All entries, row after row.
    pub fn entries(&self) -> &[E] {
        &self.entries
    }

    /// All entries, row after row.
    pub fn entries_mut(&mut self) -> &mut [E] {
        &mut self.entries
    }

    /// Row `i`.
    pub fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.cols..][..self.cols]
    }

    /// Row `i`.
    pub fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.cols..][..self.cols]
    }

    /// Two different rows at once.
    pub fn two_rows_mut(&mut self, i: usize, j: usize) -> [&mut [E]; 2] {
        let range = |i: usize| i * self.cols..(i + 1) * self.cols;
        let ranges = [range(i), range(j)];
        self.entries.get_disjoint_mut(ranges).expect("two different rows of the matrix")
    }

    /// The rows from the top down.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[E]> + ExactSizeIterator {
        (0..self.rows).map(|i| self.row(i))
    }

    /// The rows from the top down; none if there are no columns.
    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [E]> {
        self.entries.chunks_exact_mut(self.cols.max(1))
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let [a, b] = self.two_rows_mut(i, j);
            a.swap_with_slice(b);
        }
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.cols, self.rows, |i, j| self[(j, i)].clone())
    }

    /// Applies `f` to each entry.
    pub fn map<T>(&self, f: impl FnMut(&E) -> T) -> Matrix<T> {
        Matrix { rows: self.rows, cols: self.cols, entries: self.entries.iter().map(f).collect() }
    }
}

impl<E: Element> Index<(usize, usize)> for Matrix<E> {
    type Output = E;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &E {
        &self.row(i)[j]
    }
}

impl<E: Element> IndexMut<(usize, usize)> for Matrix<E> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut E {
        &mut self.row_mut(i)[j]
    }
}
