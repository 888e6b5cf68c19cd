//! Finding which modular factors belong together, by lattice reduction (van Hoeij).
//!
//! The map g ↦ f·g′/g turns products into sums, and gives a true factor small coefficients. So the
//! 0-1 vectors of the true factors stay short in a knapsack lattice that is fed those coefficients
//! a few bits at a time (Hart, van Hoeij and Novocin), while all others grow long and are dropped.

use std::collections::BTreeMap;

use luroth_poly_core::kernel::lll::reduce_and_drop;
use luroth_poly_core::{Context, Integers, Poly, Result, Ring};

use super::hensel::{Lifting, reduce};

use crate::{Z, ZPoly};

/// Bits of one column of the lattice.
const WINDOW: u64 = 40;

/// The irreducible factors of `f`, whose constant term is a unit for the lifting.
pub(super) fn recombine(f: &ZPoly, mut lifting: Lifting, context: &Context) -> Result<Vec<ZPoly>> {
    let count = lifting.factors().len();
    let mut knapsack = Knapsack::new(count);
    let mut depth = 3 + count / 8;
    let mut bits = coefficient_bound(f, 0).min(coefficient_bound(f, f.degree() - 2))
        + 2 * WINDOW
        + 3 * count as u64;
    loop {
        lifting.raise(f, bits, context)?;
        let (factors, modulus) = (lifting.factors(), &lifting.modulus);
        let mut tried = Vec::new();
        let mut attempt = |knapsack: &Knapsack| {
            let classes = knapsack.classes().filter(|classes| *classes != tried)?;
            tried = classes;
            true_factors(f, &factors, modulus, &tried)
        };
        if let Some(found) = attempt(&knapsack) {
            return Ok(found);
        }
        for (index, values) in outer_coefficients(f, &factors, modulus, depth) {
            for column in windows(&values, modulus, coefficient_bound(f, index)) {
                context.check()?;
                if knapsack.feed(&column)
                    && let Some(found) = attempt(&knapsack)
                {
                    return Ok(found);
                }
            }
        }
        // With a partition in sight, what is likely missing is the precision to read off its factors.
        let readable = f.height_bits() + WINDOW;
        if bits < readable && knapsack.classes().is_some() {
            bits = readable.clamp(bits + WINDOW, 2 * bits);
        } else {
            (bits, depth) = (bits + bits / 2, (4 * depth).min(f.len()));
        }
    }
}

/// A bound in bits on coefficient `j` of f·g′/g, for any factor g.
///
/// That is a sum over roots α of coefficients of f/(x − α), each of which is Σ fᵢ·α^(i−j−1) over
/// i > j, and also minus that sum over i ≤ j. One bound rises with |α| and the other falls, so the
/// larger of the two at any radius holds for every root.
fn coefficient_bound(f: &ZPoly, j: usize) -> u64 {
    let side = |range: std::ops::Range<usize>, log_radius: f64| {
        let terms = range.filter(|&i| !f.coeffs()[i].is_zero());
        terms
            .map(|i| f.coeffs()[i].bits() as f64 + (i as f64 - j as f64 - 1.0) * log_radius)
            .fold(0.0, f64::max)
    };
    let (mut log_radius, mut step, mut best) = (0.0, f.height_bits() as f64 + 1.0, f64::MAX);
    while step * f.len() as f64 > 0.5 {
        let (falling, rising) = (side(0..j + 1, log_radius), side(j + 1..f.len(), log_radius));
        best = best.min(falling.max(rising));
        step /= 2.0;
        log_radius += if falling > rising { step } else { -step };
    }
    (best + 2.0 * (f.len() as f64).log2()) as u64 + 2
}

/// The `depth` highest and lowest coefficients of f·g′/g for each modular factor g, with their
/// indices, from the outside in.
fn outer_coefficients(
    f: &ZPoly,
    factors: &[&ZPoly],
    modulus: &Z,
    depth: usize,
) -> Vec<(usize, Vec<Z>)> {
    let (n, polys) = (f.degree(), Integers::new().polys());
    let depth = depth.min(n.div_ceil(2));
    let series = |f: &ZPoly, slope: &ZPoly, g: &ZPoly| {
        let inverse = g.coeff(0).inv_mod(modulus).expect("the constant terms are units");
        let mut terms = polys.mul_truncated(f, slope, depth).padded(depth);
        for i in 0..depth {
            terms[i] = &terms[i] % modulus * &inverse % modulus;
            let factor = -&terms[i];
            polys.base().add_scaled(&mut terms[i + 1..], &g.coeffs()[1..], &factor);
        }
        terms
    };
    let (low, high) =
        (reduce(&f.truncate(depth), modulus), reduce(&f.reverse(n).truncate(depth), modulus));
    let ends = |g: &&ZPoly| {
        let (m, slope) = (g.degree(), g.derivative());
        [series(&high, &slope.reverse(m - 1), &g.reverse(m)), series(&low, &slope, g)]
    };
    let ends: Vec<[Vec<Z>; 2]> = factors.iter().map(ends).collect();
    let column = |side: usize, i: usize| ends.iter().map(|end| end[side][i].clone()).collect();
    (0..depth).flat_map(|i| [(n - 1 - i, column(0, i)), (i, column(1, i))]).collect()
}

/// Runs of binary digits of the fractions `value / modulus`, in which a sum of values that is below
/// 2^bound in absolute value contributes less than one unit.
fn windows(values: &[Z], modulus: &Z, bound: u64) -> Vec<Vec<i64>> {
    let usable = (modulus.bits() - 1).saturating_sub(bound);
    let fractions: Vec<Z> = values.iter().map(|value| (value << usable) / modulus).collect();
    let window = |dropped: u64| {
        fractions.iter().map(|x| (x >> dropped).rem_u64(1 << WINDOW) as i64).collect()
    };
    // A few windows at each end tell as much as all of them would.
    let drops: Vec<u64> =
        (0..(usable + 1).saturating_sub(WINDOW)).step_by(WINDOW as usize * 3 / 4).collect();
    let kept = values.len() / 2 + 2;
    drops
        .iter()
        .enumerate()
        .rev()
        .filter(|(i, _)| *i < kept || i + kept >= drops.len())
        .map(|(_, &d)| window(d))
        .collect()
}

/// A lattice that holds, for each true factor, `count` times its 0-1 vector followed by entries of
/// at most `count + 1`.
struct Knapsack {
    count: usize,
    rows: Vec<Vec<Z>>,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let row = |i| (0..count).map(|j| Z::from(if i == j { count as i64 } else { 0 })).collect();
        Self { count, rows: (0..count).map(row).collect() }
    }

    /// Adds a column modulo 2^WINDOW, unless it is small on every row already.
    fn feed(&mut self, column: &[i64]) -> bool {
        let (scale, modulus) = (Z::from(self.count as i64), Z::one() << WINDOW);
        let column: Vec<Z> = column.iter().map(|&c| c.into()).collect();
        let entry =
            |row: &Vec<Z>| (Integers::new().dot(row, &column) / &scale).symmetric_rem(&modulus);
        let entries: Vec<Z> = self.rows.iter().map(entry).collect();
        let small = |(entry, row): (&Z, &Vec<Z>)| {
            let weight: f64 = row[..self.count].iter().map(|c| c.raw().approximate().0.abs()).sum();
            entry.raw().approximate().0.abs() <= 2.0 * weight / self.count as f64
        };
        if entries.iter().zip(&self.rows).all(small) {
            return false;
        }
        let mut first = vec![Z::zero(); self.rows[0].len()];
        first.push(modulus);
        self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        let squared_bound = first.len() as u64 * (self.count as u64 + 1).pow(2);
        self.rows.insert(0, first);
        reduce_and_drop(&mut self.rows, squared_bound);
        true
    }

    /// The sets of factors that no row tells apart, once they are no more than the rows. Each lies
    /// within one true factor.
    fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<&Z>, Vec<usize>>::new();
        for j in 0..self.count {
            classes.entry(self.rows.iter().map(|row| &row[j]).collect()).or_default().push(j);
        }
        let mut classes: Vec<_> = classes.into_values().collect();
        classes.sort();
        (classes.len() <= self.rows.len()).then_some(classes)
    }
}

/// The factor of each class, if each class has one. The largest is what the others leave.
fn true_factors(
    f: &ZPoly,
    factors: &[&ZPoly],
    modulus: &Z,
    classes: &[Vec<usize>],
) -> Option<Vec<ZPoly>> {
    let mut classes: Vec<&Vec<usize>> = classes.iter().collect();
    classes.sort_by_key(|class| class.iter().map(|&i| factors[i].degree()).sum::<usize>());
    classes.pop();
    let (mut rest, mut found) = (f.clone(), Vec::new());
    for class in classes {
        let start = Poly::constant(rest.leading());
        let product =
            class.iter().fold(start, |product, &i| reduce(&(product * factors[i]), modulus));
        let factor = product.map(|c| c.symmetric_rem(modulus)).primitive();
        rest = rest.div_exact(&factor)?;
        found.push(factor);
    }
    found.push(rest);
    Some(found)
}
