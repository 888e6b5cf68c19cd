//! Reducing a matrix modulo a prime. A row is summed up in double words, and each entry is divided
//! by the prime only once, when its turn comes: 2²⁸ products of 50-bit numbers fit.

use luroth_poly_core::{Context, PrimeField, Result};

use super::{Layout, Sparse};

/// What the targets of a matrix add to the span of its reducers.
pub(super) struct Reduced {
    /// The reduced echelon form, with monic rows by descending leading monomial.
    pub(super) rows: Vec<Sparse<u64>>,
    /// The targets that did not vanish.
    pub(super) useful: Vec<usize>,
}

/// `coeffs` has the coefficients of each polynomial. Those of the reducers are monic.
pub(super) fn reduce(
    field: &impl PrimeField,
    layout: &Layout,
    coeffs: &[Vec<u64>],
    context: &Context,
) -> Result<Reduced> {
    let (width, known) = (layout.monomials.len(), layout.reducers.len());
    let mut sums = Sums { entries: vec![0; width], prime: field.modulus() };
    let (mut found, mut useful) = (vec![Sparse::default(); width - known], Vec::new());
    for (i, target) in layout.targets.iter().enumerate() {
        context.check()?;
        sums.add(&target.columns, &coeffs[target.poly], 1);
        sums.clear_reducers(layout, coeffs);
        let mut row = sums.take_rest(known, &found);
        if let Some(&lead) = row.0.first() {
            let inverse = field.inv(&row.1[0])?;
            field.scale_all(&mut row.1, &inverse);
            found[lead as usize - known] = row;
            useful.push(i);
        }
    }
    for lead in (0..found.len()).rev() {
        let (columns, values) = std::mem::take(&mut found[lead]);
        if !columns.is_empty() {
            sums.add(&columns, &values, 1);
            found[lead] = sums.take_rest(known + lead, &found[lead..]);
        }
    }
    found.retain(|row| !row.0.is_empty());
    Ok(Reduced { rows: found, useful })
}

/// A dense row whose entries are not yet reduced.
struct Sums {
    entries: Vec<u128>,
    prime: u64,
}

impl Sums {
    fn add(&mut self, columns: &[u32], values: &[u64], factor: u64) {
        for (&column, &value) in columns.iter().zip(values) {
            self.entries[column as usize] += u128::from(value) * u128::from(factor);
        }
    }

    /// The residue of an entry, which becomes zero.
    fn take(&mut self, column: usize) -> u64 {
        match std::mem::take(&mut self.entries[column]) {
            0 => 0,
            sum => (sum % u128::from(self.prime)) as u64,
        }
    }

    fn clear_reducers(&mut self, layout: &Layout, coeffs: &[Vec<u64>]) {
        for (column, row) in layout.reducers.iter().enumerate() {
            let value = self.take(column);
            if value != 0 {
                self.add(&row.columns[1..], &coeffs[row.poly][1..], self.prime - value);
            }
        }
    }

    /// Empties the columns from `start` on, and reduces them by the row of each that has one.
    fn take_rest(&mut self, start: usize, rows: &[Sparse<u64>]) -> Sparse<u64> {
        let mut rest = Sparse::default();
        for (column, (columns, values)) in (start..).zip(rows) {
            match self.take(column) {
                0 => {}
                value if columns.is_empty() => {
                    rest.0.push(column as u32);
                    rest.1.push(value);
                }
                value => self.add(&columns[1..], &values[1..], self.prime - value),
            }
        }
        rest
    }
}
