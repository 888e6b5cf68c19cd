//! How high the degrees of subresultants can be.
//!
//! Suppose that the coefficient of `y^i` in `a` has degree at most `A - w i`, and likewise for `b`.
//! Then each entry of the Sylvester matrix is bounded by a number for its row plus one for its
//! column, and a determinant by the sum of all of those. The weight `w = 0` gives the bound from
//! the bidegrees, and `w = 1` Bézout's.

use std::ops::RangeInclusive;

use crate::Monomial;
use crate::modular::grid::Grid;

const WEIGHTS: RangeInclusive<i128> = -4..=4;

/// The terms of a polynomial: the power of the eliminated variable, and the rest of the monomial.
pub(crate) type Support = Vec<(usize, Monomial)>;

/// The degree in the eliminated variable.
pub(super) fn degree(support: &Support) -> usize {
    support.iter().map(|(power, _)| *power).max().unwrap_or(0)
}

/// Bounds on the exponents in the coefficients of the first subresultants.
pub(crate) struct Bounds {
    pub(super) count: usize,
    /// The degree in each variable that is interpolated.
    pub(super) degrees: Vec<usize>,
    /// For each coefficient of each subresultant, a number above its total degree.
    pub(super) limits: Vec<usize>,
    /// Whether each coefficient is a form of the highest degree allowed. Then the last variable is
    /// set to 1, and its exponent follows from the others.
    pub(super) homogeneous: bool,
}

impl Bounds {
    /// For supports in `width` further variables, and a count from 1 to their lesser degree.
    pub(crate) fn new(supports: &[Support; 2], width: usize, count: usize) -> Self {
        let clamp = |n: i128| n.clamp(0, usize::MAX as i128) as usize;
        let highest = maxima(supports, count, |monomial| monomial.degree() as i128);
        let lowest = maxima(supports, count, |monomial| -(monomial.degree() as i128));
        let homogeneous = width > 0 && highest.iter().zip(lowest).all(|(&high, low)| high <= -low);
        let limits = highest.iter().map(|bound| clamp(bound + 1)).collect();
        let degree_in = |var: usize| {
            let bounds = maxima(supports, count, |monomial| monomial[var].into());
            bounds.into_iter().zip(&highest).map(|(a, &b)| clamp(a.min(b))).max().unwrap_or(0)
        };
        let degrees = (0..width - usize::from(homogeneous)).map(degree_in).collect();
        Self { count, degrees, limits, homogeneous }
    }

    /// The highest total degree.
    pub(crate) fn total(&self) -> usize {
        self.limits.iter().max().map_or(0, |limit| limit.saturating_sub(1))
    }

    /// At least the number of points to evaluate at.
    pub(crate) fn points(&self) -> f64 {
        Grid::size(&self.degrees, self.total())
    }
}

/// For each coefficient of each subresultant, a bound on a linear function of its exponents.
fn maxima(supports: &[Support; 2], count: usize, measure: impl Fn(&Monomial) -> i128) -> Vec<i128> {
    let [m, n] = supports.each_ref().map(|support| degree(support) as i128);
    let top = |support: &Support, w: i128| {
        support.iter().map(|(i, monomial)| measure(monomial) + w * *i as i128).max().unwrap_or(0)
    };
    let tops: Vec<_> = WEIGHTS.map(|w| (w, top(&supports[0], w), top(&supports[1], w))).collect();
    let sum_below = |r: i128| r * (r - 1) / 2;
    let bound = |j: i128, k: i128| {
        let rows = sum_below(n - j) + sum_below(m - j);
        let columns = sum_below(m + n - j) - sum_below(j + 1) + k;
        let bounds = tops.iter().map(|(w, a, b)| (n - j) * a + (m - j) * b + w * (rows - columns));
        bounds.min().unwrap_or(0)
    };
    (0..count as i128).flat_map(|j| (0..=j).map(move |k| bound(j, k))).collect()
}
