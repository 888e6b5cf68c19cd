//! Exact division of packed polynomials. A quotient of the packed forms is a true one if its
//! degrees and the divisor's add up to at most the dividend's, so that no digit carries.

use std::collections::BinaryHeap;

use luroth_poly_core::Poly;
use luroth_poly_core::kernel::MPolyKernel;

use super::Sparse;
use super::keys::{Key, Packing};
use super::mul::{HEAP_COST, WINDOW, advance};
use crate::Z;
use crate::integer::height;
use crate::zpoly::kronecker_cost;

pub(super) fn quotient(a: &Sparse, b: &Sparse) -> Option<Sparse> {
    let (Some(last), Some(last_divisor)) = (a.coeffs.last(), b.coeffs.last()) else {
        return Some(a.clone());
    };
    let division = Division::new(a, b)?;
    if b.coeffs.len() == 1 {
        let shifted = a
            .exponents
            .iter()
            .zip(b.exponents.iter().cycle())
            .map(|(e, shift)| e.checked_sub(*shift));
        let coeffs = a.coeffs.iter().map(|c| c.div_exact(last_divisor));
        return Some(Sparse {
            width: a.width,
            exponents: shifted.collect::<Option<_>>()?,
            coeffs: coeffs.collect::<Option<_>>()?,
        });
    }
    last.div_exact(last_divisor)?;
    let packing = &division.packing;
    // A guess at the work, in which the quotient is as dense as the dividend.
    let density = a.coeffs.len() as f64 / packing.size();
    let terms = (density * Packing(division.room.clone()).size())
        .max(a.coeffs.len() as f64 / b.coeffs.len() as f64);
    let (pairs, bits) = (terms * b.coeffs.len() as f64, height(&a.coeffs));
    let pair_cost = if bits < 120 { 2.0 } else { 40.0 + (bits as f64 / 150.0).powi(2) };
    if packing.size() > HEAP_COST / 2.0 * pairs {
        match (packing.fits(usize::BITS), packing.fits(128)) {
            (true, _) => division.by_heap::<usize>(),
            (_, true) => division.by_heap::<u128>(),
            _ => division.by_heap::<Z>(),
        }
    } else if 6.0 * kronecker_cost(packing.size() as usize, bits) < pairs * pair_cost {
        division.flattened()
    } else {
        division.by_windows()
    }
}

/// A division of nonzero polynomials.
pub(super) struct Division<'a> {
    a: &'a Sparse,
    b: &'a Sparse,
    packing: Packing,
    /// The degrees of the quotient.
    room: Vec<u32>,
}

impl<'a> Division<'a> {
    pub(super) fn new(a: &'a Sparse, b: &'a Sparse) -> Option<Self> {
        let degrees = a.degrees();
        let room = degrees
            .iter()
            .zip(b.degrees())
            .map(|(m, n)| m.checked_sub(n))
            .collect::<Option<_>>()?;
        Some(Self { a, b, packing: Packing(degrees), room })
    }

    fn has_room(&self, monomial: &[u32]) -> bool {
        monomial.iter().zip(&self.room).all(|(e, room)| e <= room)
    }

    /// Extends the quotient to cancel a nonzero term. Returns the new key and minus its coefficient.
    fn cancel<K: Key>(
        &self,
        quotient: &mut Sparse,
        key: &K,
        coeff: &Z,
        leading: &K,
    ) -> Option<(K, Z)> {
        let (key, coeff) = (key.minus(leading)?, coeff.div_exact(&self.b.coeffs[0])?);
        let negated = -&coeff;
        self.packing.push(quotient, key.clone(), coeff);
        self.has_room(quotient.monomial(quotient.coeffs.len() - 1)).then_some((key, negated))
    }

    pub(super) fn flattened(&self) -> Option<Sparse> {
        let [a, b] = [self.a, self.b].map(|poly| Poly::new(self.packing.flatten(poly)));
        let quotient = self.packing.unflatten(a.div_exact(&b)?.into_coeffs());
        self.has_room(&quotient.degrees()).then_some(quotient)
    }

    pub(super) fn by_windows(&self) -> Option<Sparse> {
        let (keys, cols) = (self.packing.keys::<usize>(self.a), self.packing.keys::<usize>(self.b));
        let mut terms = keys.iter().zip(&self.a.coeffs).peekable();
        let mut quotient = Sparse::with_capacity(self.a.width, 0);
        // Each term of the quotient, with the next term of the divisor that it must meet.
        let mut rows: Vec<((usize, Z), usize)> = Vec::new();
        let mut end = keys[0] + 1;
        let mut sums = vec![Z::zero(); WINDOW.min(end)];
        while end > 0 {
            let start = end.saturating_sub(WINDOW);
            let subtract = |sums: &mut [Z], ((row, x), cursor): &mut ((usize, Z), usize)| {
                let count = cols[*cursor..].partition_point(|col| *row + col >= start);
                for (col, y) in cols[*cursor..][..count].iter().zip(&self.b.coeffs[*cursor..]) {
                    sums[*row + col - start].add_mul(x, y);
                }
                *cursor += count;
            };
            while let Some((key, c)) = terms.next_if(|term| *term.0 >= start) {
                sums[key - start] = c.clone();
            }
            rows.retain(|row| row.1 < cols.len());
            rows.iter_mut().for_each(|row| subtract(&mut sums, row));
            for key in (start..end).rev() {
                if !sums[key - start].is_zero() {
                    let sum = std::mem::take(&mut sums[key - start]);
                    let mut row = (self.cancel(&mut quotient, &key, &sum, &cols[0])?, 1);
                    subtract(&mut sums, &mut row);
                    rows.push(row);
                }
            }
            end = start;
        }
        Some(quotient)
    }

    pub(super) fn by_heap<K: Key>(&self) -> Option<Sparse> {
        let (keys, cols) = (self.packing.keys::<K>(self.a), self.packing.keys::<K>(self.b));
        let mut terms = keys.iter().zip(&self.a.coeffs).peekable();
        let mut quotient = Sparse::with_capacity(self.a.width, 0);
        let mut rows: Vec<((K, Z), usize)> = Vec::new();
        let mut heap = BinaryHeap::<(K, usize)>::new();
        while let Some(key) =
            heap.peek().map(|top| &top.0).max(terms.peek().map(|term| term.0)).cloned()
        {
            let mut sum =
                terms.next_if(|term| *term.0 == key).map_or_else(Z::zero, |term| term.1.clone());
            while let Some(i) = heap.peek().filter(|top| top.0 == key).map(|top| top.1) {
                let ((row, x), cursor) = &mut rows[i];
                sum.add_mul(x, &self.b.coeffs[*cursor]);
                *cursor += 1;
                advance(&mut heap, cols.get(*cursor).map(|col| row.plus(col)));
            }
            if !sum.is_zero() {
                let row = self.cancel(&mut quotient, &key, &sum, &cols[0])?;
                heap.extend(cols.get(1).map(|col| (row.0.plus(col), rows.len())));
                rows.push((row, 1));
            }
        }
        Some(quotient)
    }
}
