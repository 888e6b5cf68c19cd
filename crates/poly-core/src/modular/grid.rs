//! Interpolation in several variables with one point for each unknown coefficient.
//!
//! Bounds on each degree and on the total degree leave a set of exponents that is closed under
//! lowering one. Read as indices of places, the same set is enough to interpolate on: Newton's
//! method runs along each axis in turn, and never looks beyond the set.

use super::geometric::Geometric;
use crate::PrimeField;

/// A set of exponents, each of which also names a point.
pub(super) struct Grid {
    pub(super) points: Vec<Vec<u32>>,
    sums: Vec<usize>,
    /// For each axis, the lines along it, as indices of points in ascending order.
    lines: Vec<Vec<Vec<usize>>>,
}

impl Grid {
    pub(super) fn new(degrees: &[usize], total: usize) -> Self {
        let sum = |point: &Vec<u32>| point.iter().map(|&e| e as usize).sum::<usize>();
        let points = degrees.iter().fold(vec![Vec::new()], |points, &degree| {
            let extended = points.iter().flat_map(|point| {
                (0..=degree.min(total - sum(point))).map(|e| [&point[..], &[e as u32]].concat())
            });
            extended.collect()
        });
        let lines_along = |axis: usize| {
            let others = |i: usize| (&points[i][..axis], &points[i][axis + 1..]);
            let mut order: Vec<usize> = (0..points.len()).collect();
            order.sort_by_key(|&i| others(i));
            order.chunk_by(|&i, &j| others(i) == others(j)).map(<[usize]>::to_vec).collect()
        };
        let lines = (0..degrees.len()).map(lines_along).collect();
        Self { sums: points.iter().map(sum).collect(), points, lines }
    }

    /// At least the number of points: those in the box, or those in the simplex.
    pub(super) fn size(degrees: &[usize], total: usize) -> f64 {
        let in_box: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        in_box.min((1..=degrees.len()).map(|i| total as f64 / i as f64 + 1.0).product())
    }

    /// The points whose total degree is below `limit`.
    pub(super) fn below(&self, limit: usize) -> impl Iterator<Item = usize> {
        (0..self.points.len()).filter(move |&i| self.sums[i] < limit)
    }

    /// Turns the values of a polynomial of total degree below `limit` into its coefficients, at the
    /// points [`below`](Self::below) that limit.
    pub(super) fn interpolate<F: PrimeField>(
        &self,
        field: &F,
        axes: &[Geometric],
        values: &mut [u64],
        limit: usize,
    ) {
        for transform in [Geometric::to_newton, Geometric::to_monomial] {
            for (axis, lines) in axes.iter().zip(&self.lines) {
                for line in lines {
                    let line = &line[..line.len().min(limit.saturating_sub(self.sums[line[0]]))];
                    if line.len() > 1 {
                        let old: Vec<u64> = line.iter().map(|&i| values[i]).collect();
                        line.iter()
                            .zip(transform(axis, field, &old))
                            .for_each(|(&i, c)| values[i] = c);
                    }
                }
            }
        }
    }
}
