//! LLL with exact rows and floating-point Gram-Schmidt data (Schnorr and Euchner).
//!
//! Each row has a binary exponent of its own, so entries may have any size. Rounding errors can
//! spoil how well the basis is reduced, but never the lattice that it spans.

use crate::{Backend, Integer, Integers, Ring};

/// A projection that is this small a part of its row may be noise, and is left alone.
const NOISE: f64 = 1.0 / (1u64 << 26) as f64;

/// A row, with floating-point data about it divided by 2^exponent.
struct Row<B: Backend> {
    exact: Vec<Integer<B>>,
    exponent: i64,
    scaled: Vec<f64>,
    /// The inner products with the first orthogonalised rows, as far as they are up to date.
    products: Vec<f64>,
    /// Those divided by the squared lengths of the orthogonalised rows.
    mu: Vec<f64>,
    /// The squared length after orthogonalisation.
    length: f64,
}

/// 2^exponent, kept within the range of normal numbers.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1000, 1000) + 1023) as u64) << 52)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..len].as_chunks::<8>(), b[..len].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|i| sums[i] += a[i] * b[i]);
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    (0..4).map(|i| sums[i] + sums[i + 4]).sum::<f64>() + rest
}

impl<B: Backend> Row<B> {
    fn new(exact: Vec<Integer<B>>) -> Self {
        let mut row = Self {
            exact,
            exponent: 0,
            scaled: Vec::new(),
            products: Vec::new(),
            mu: Vec::new(),
            length: 0.0,
        };
        row.refresh();
        row
    }

    fn refresh(&mut self) {
        self.exponent = self.exact.iter().map(Integer::bits).max().unwrap_or(0) as i64;
        self.scaled.clear();
        self.scaled.extend(self.exact.iter().map(|c| {
            let (mantissa, exponent) = c.leading_bits();
            // Flushing what is negligible keeps slow subnormal numbers out of the products.
            if exponent - self.exponent < -300 {
                0.0
            } else {
                mantissa * power_of_two(exponent - self.exponent)
            }
        }));
        self.forget(0);
    }

    /// Discards what depends on the rows from `position` on.
    fn forget(&mut self, position: usize) {
        self.products.truncate(position);
        self.mu.truncate(position);
    }

    /// Subtracts multiples of the rows above until its projections on them are small.
    fn size_reduce(&mut self, above: &[Self]) -> bool {
        let mut stalls = 0;
        while stalls < 8 {
            for other in &above[self.mu.len()..] {
                let product = dot(&self.scaled, &other.scaled) - dot(&other.mu, &self.products);
                self.products.push(product);
                self.mu.push(product / other.length);
            }
            let mut changed = false;
            for (j, other) in above.iter().enumerate().rev() {
                let (mu, gap) = (self.mu[j], self.exponent - other.exponent);
                if mu.abs() < NOISE || mu.abs() * power_of_two(gap) <= 0.505 {
                    continue;
                } else if !mu.is_finite() {
                    return false;
                }
                // The multiplier is a word times 2^shift.
                let shift = (gap + (mu.to_bits() >> 52 & 0x7ff) as i64 - 1023 - 52).max(0);
                let word = (mu * power_of_two(gap - shift)).round();
                let factor = Integer::from(-word as i64);
                if shift == 0 {
                    Integers::new().add_scaled(&mut self.exact, &other.exact, &factor);
                } else {
                    self.exact
                        .iter_mut()
                        .zip(&other.exact)
                        .for_each(|(c, d)| *c += (d * &factor) << shift as u64);
                }
                let multiplier = word * power_of_two(shift - gap);
                self.mu.iter_mut().zip(&other.mu).for_each(|(mu, other)| *mu -= multiplier * other);
                changed = true;
            }
            if !changed {
                return true;
            }
            let before = self.exponent;
            self.refresh();
            stalls += usize::from(self.exponent > before - 4);
        }
        false
    }
}

/// Reduces independent rows with this δ, and tells whether the precision sufficed.
pub(super) fn reduce<B: Backend>(basis: &mut Vec<Vec<Integer<B>>>, delta: f64) -> bool {
    let mut rows: Vec<Row<B>> = basis.drain(..).map(Row::new).collect();
    let finished = reduce_rows(&mut rows, delta);
    basis.extend(rows.into_iter().map(|row| row.exact));
    finished
}

fn reduce_rows<B: Backend>(rows: &mut [Row<B>], delta: f64) -> bool {
    // Each true swap shrinks the product of the Gram determinants, so more than this is a cycle.
    let bits: i64 = rows.iter().map(|row| row.exponent + 16).sum();
    let mut swaps_left = (2.0 * bits as f64 * rows.len() as f64 / -delta.log2()) as i64;
    let (mut k, mut lengths) = (0, Vec::new());
    while k < rows.len() {
        let (above, below) = rows.split_at_mut(k);
        let row = &mut below[0];
        if swaps_left < 0 || !row.size_reduce(above) {
            return false;
        }
        // `lengths[j]` is the squared length that the row would have in position `j`.
        lengths.clear();
        lengths.push(dot(&row.scaled, &row.scaled));
        (0..k).for_each(|j| lengths.push(lengths[j] - row.mu[j] * row.products[j]));
        let stays_ahead = |j: &usize| {
            delta * above[*j].length
                <= lengths[*j] * power_of_two(2 * (row.exponent - above[*j].exponent))
        };
        let position = (0..k).rfind(stays_ahead).map_or(0, |j| j + 1);
        row.length = lengths[position];
        if row.length <= 0.0 {
            return false;
        }
        if position < k {
            rows[position..=k].rotate_right(1);
            rows[position..].iter_mut().for_each(|row| row.forget(position));
            swaps_left -= (k - position) as i64;
        }
        k = position + 1;
    }
    true
}

/// Proved lower bounds on the squared lengths of the orthogonalised rows, if floating point has any.
///
/// The diagonal of the Gram matrix is lowered by more than all rounding errors can add to the
/// quadratic form, so the form of the computed Cholesky factor lies below the true one (Rump).
pub(super) fn orthogonal_lengths<B: Backend>(basis: &[Vec<Integer<B>>]) -> Option<Vec<f64>> {
    let float = |c: &Integer<B>| c.to_i64().map_or_else(|| c.to_f64(), |c| c as f64);
    let rows: Vec<Vec<f64>> = basis.iter().map(|row| row.iter().map(float).collect()).collect();
    let mut factor: Vec<Vec<f64>> = Vec::with_capacity(rows.len());
    let mut lengths = Vec::with_capacity(rows.len());
    for row in &rows {
        let margin = (rows.len() * (rows.len() + row.len() + 16)) as f64 * f64::EPSILON;
        let mut entries = Vec::with_capacity(factor.len() + 1);
        for (j, other) in factor.iter().enumerate() {
            entries.push((dot(row, &rows[j]) - dot(&entries, other)) / other[j]);
        }
        let length = dot(row, row) * (1.0 - margin) - dot(&entries, &entries);
        if !length.is_normal() || length < 0.0 {
            return None;
        }
        entries.push(length.sqrt());
        factor.push(entries);
        lengths.push(length * (1.0 - margin));
    }
    Some(lengths)
}
