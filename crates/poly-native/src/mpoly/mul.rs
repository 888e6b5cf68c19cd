//! Products of packed polynomials: as one long polynomial, through a window of dense sums, or by
//! merging the rows of partial products in a heap (Johnson).

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use luroth_poly_core::kernel::MPolyKernel;

use super::Sparse;
use super::keys::{Key, Packing};
use crate::Z;
use crate::integer::{Int, height};
use crate::zpoly::{kronecker, kronecker_cost, pair_cost};

/// Dense sums that are held at a time.
pub(super) const WINDOW: usize = 1 << 14;

/// Scanning this many empty sums costs as much as a product does in the heap.
pub(super) const HEAP_COST: f64 = 24.0;

pub(super) fn product(a: &Sparse, b: &Sparse) -> Sparse {
    let (a, b) = if a.coeffs.len() <= b.coeffs.len() { (a, b) } else { (b, a) };
    match a.coeffs.as_slice() {
        [] => return a.clone(),
        [c] => {
            let mut product = b.scale(c);
            product
                .exponents
                .iter_mut()
                .zip(a.exponents.iter().cycle())
                .for_each(|(e, shift)| *e += shift);
            return product;
        }
        _ => {}
    }
    let packing = Packing(a.degrees().iter().zip(b.degrees()).map(|(m, n)| m + n).collect());
    let pairs = a.coeffs.len() as f64 * b.coeffs.len() as f64;
    if packing.size() > HEAP_COST * pairs {
        return match (packing.fits(usize::BITS), packing.fits(128)) {
            (true, _) => by_heap::<usize>(a, b, &packing),
            (_, true) => by_heap::<u128>(a, b, &packing),
            _ => by_heap::<Z>(a, b, &packing),
        };
    }
    let heights = [height(&a.coeffs), height(&b.coeffs)];
    let bits = heights[0] + heights[1];
    let in_words =
        heights.iter().all(|&h| h < 64) && bits + u64::from(a.coeffs.len().ilog2()) < 126;
    let sparse_cost = if in_words { pairs } else { pair_cost(&a.coeffs, &b.coeffs) };
    if kronecker_cost(packing.size() as usize, bits) < sparse_cost {
        packing.unflatten(kronecker(&packing.flatten(a), &packing.flatten(b)))
    } else if in_words {
        let words = |poly: &Sparse| poly.coeffs.iter().filter_map(Z::to_i64).collect::<Vec<_>>();
        let add = |sum: &mut i128, x: &i64, y: &i64| *sum += i128::from(*x) * i128::from(*y);
        by_windows([a, b], [&words(a), &words(b)], &packing, add, |sum| {
            Z::from_raw(Int::from_i128(sum))
        })
    } else {
        by_windows([a, b], [&a.coeffs, &b.coeffs], &packing, Z::add_mul, |sum| sum)
    }
}

pub(super) fn by_windows<C, S: Clone + Default + PartialEq>(
    [a, b]: [&Sparse; 2],
    [left, right]: [&[C]; 2],
    packing: &Packing,
    add_mul: impl Fn(&mut S, &C, &C),
    finish: impl Fn(S) -> Z,
) -> Sparse {
    let (rows, cols) = (packing.keys::<usize>(a), packing.keys::<usize>(b));
    let mut product = Sparse::with_capacity(a.width, cols.len());
    let mut end = rows[0] + cols[0] + 1;
    let (mut sums, mut cursors) = (vec![S::default(); WINDOW.min(end)], vec![0; rows.len()]);
    while end > 0 {
        let start = end.saturating_sub(WINDOW);
        for ((row, x), cursor) in rows.iter().zip(left).zip(&mut cursors) {
            let count = cols[*cursor..].partition_point(|col| row + col >= start);
            for (col, y) in cols[*cursor..][..count].iter().zip(&right[*cursor..]) {
                add_mul(&mut sums[row + col - start], x, y);
            }
            *cursor += count;
        }
        for (i, sum) in sums.iter_mut().enumerate().rev().filter(|(_, sum)| **sum != S::default()) {
            packing.push(&mut product, start + i, finish(std::mem::take(sum)));
        }
        end = start;
    }
    product
}

pub(super) fn by_heap<K: Key>(a: &Sparse, b: &Sparse, packing: &Packing) -> Sparse {
    let (rows, cols) = (packing.keys::<K>(a), packing.keys::<K>(b));
    let mut product = Sparse::with_capacity(a.width, cols.len());
    let mut cursors = vec![0; rows.len()];
    let mut heap = BinaryHeap::from([(rows[0].plus(&cols[0]), 0)]);
    while let Some((key, _)) = heap.peek().cloned() {
        let mut sum = Z::zero();
        while let Some(i) = heap.peek().filter(|top| top.0 == key).map(|top| top.1) {
            sum.add_mul(&a.coeffs[i], &b.coeffs[cursors[i]]);
            cursors[i] += 1;
            advance(&mut heap, cols.get(cursors[i]).map(|col| rows[i].plus(col)));
            // A row cannot come up before the one above it has begun.
            if cursors[i] == 1 && i + 1 < rows.len() {
                heap.push((rows[i + 1].plus(&cols[0]), i + 1));
            }
        }
        packing.push(&mut product, key, sum);
    }
    product
}

/// Gives the row on top its next key, or removes it.
pub(super) fn advance<K: Key>(heap: &mut BinaryHeap<(K, usize)>, next: Option<K>) {
    match (heap.peek_mut(), next) {
        (Some(mut top), Some(key)) => top.0 = key,
        (Some(top), None) => drop(PeekMut::pop(top)),
        (None, _) => {}
    }
}
