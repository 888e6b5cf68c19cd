//! The shape of a matrix of multiples of polynomials. Each monomial that a leading one divides gets
//! a row that starts there, so these rows are triangular and reduce all others.

use luroth_poly_core::{Context, Result};

use super::Skeleton;
use super::monomials::Id;

/// A monomial times the polynomial with some number.
type Multiple = (Id, usize);

/// A multiple of a polynomial.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub(crate) poly: usize,
    /// The column of each of its terms.
    pub(crate) columns: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The monomial of each column: those with a reducer and then the others, each descending.
    pub(crate) monomials: Vec<Id>,
    /// The row that starts in each of the first columns.
    pub(crate) reducers: Vec<Row>,
    /// The rows to be reduced.
    pub(super) targets: Vec<Row>,
}

/// The columns in the order in which they were met.
#[derive(Default)]
struct Columns {
    monomials: Vec<Id>,
    /// For each monomial of the table, one more than its place here, or 0.
    places: Vec<u32>,
}

impl Columns {
    fn place(&mut self, monomial: Id) -> u32 {
        if self.places.len() <= monomial as usize {
            self.places.resize(2 * monomial as usize + 1, 0);
        }
        if self.places[monomial as usize] == 0 {
            self.monomials.push(monomial);
            self.places[monomial as usize] = self.monomials.len() as u32;
        }
        self.places[monomial as usize] - 1
    }

    fn row(&mut self, skeleton: &mut Skeleton, (factor, poly): Multiple) -> Row {
        let Skeleton { monomials, supports, .. } = skeleton;
        let columns = supports[poly].iter().map(|&m| self.place(monomials.product(factor, m)));
        Row { poly, columns: columns.collect() }
    }
}

impl Layout {
    /// The matrix that reduces these monomials by the basis.
    pub(crate) fn of_monomials(
        skeleton: &mut Skeleton,
        monomials: &[Id],
        context: &Context,
    ) -> Result<Self> {
        Self::new(skeleton, &[], &[], monomials, context)
    }

    /// The matrix with at least these rows and columns.
    pub(super) fn new(
        skeleton: &mut Skeleton,
        reducers: &[Multiple],
        targets: &[Multiple],
        monomials: &[Id],
        context: &Context,
    ) -> Result<Self> {
        let mut columns = Columns::default();
        for &(factor, poly) in reducers {
            columns.place(skeleton.monomials.product(factor, skeleton.lead(poly)));
        }
        for &monomial in monomials {
            columns.place(monomial);
        }
        let mut rows = Vec::from_iter(reducers.iter().map(|&r| Some(columns.row(skeleton, r))));
        let mut targets = Vec::from_iter(targets.iter().map(|&t| columns.row(skeleton, t)));
        while let Some(&monomial) = columns.monomials.get(rows.len()) {
            context.check()?;
            rows.push(skeleton.divisor(monomial).map(|poly| {
                let factor = skeleton.monomials.quotient(monomial, skeleton.lead(poly));
                columns.row(skeleton, (factor, poly))
            }));
        }

        let mut order = Vec::from_iter(0..rows.len());
        order.sort_unstable_by(|&a, &b| {
            let descending =
                || skeleton.monomials.compare(columns.monomials[b], columns.monomials[a]);
            rows[a].is_none().cmp(&rows[b].is_none()).then_with(descending)
        });
        let mut sorted_place = vec![0; order.len()];
        (0..).zip(&order).for_each(|(new, &old)| sorted_place[old] = new);
        let mut reducers = Vec::from_iter(order.iter().filter_map(|&old| rows[old].take()));
        for row in reducers.iter_mut().chain(&mut targets) {
            row.columns.iter_mut().for_each(|column| *column = sorted_place[*column as usize]);
        }
        // Rows that start late are reduced soonest, and then shorten the work on the others.
        targets.sort_by_key(|row| (std::cmp::Reverse(row.columns[0]), row.columns.len()));
        let monomials = order.iter().map(|&old| columns.monomials[old]).collect();
        Ok(Self { monomials, reducers, targets })
    }

    /// Keeps only these targets, and empties the reducers that they cannot reach.
    pub(super) fn prune(&mut self, kept: &[usize]) {
        self.targets = kept.iter().map(|&i| std::mem::take(&mut self.targets[i])).collect();
        let mut reached = vec![false; self.monomials.len()];
        let columns = self.targets.iter().flat_map(|row| &row.columns);
        columns.for_each(|&column| reached[column as usize] = true);
        for (lead, row) in self.reducers.iter_mut().enumerate() {
            if !reached[lead] {
                row.columns = Vec::new();
            }
            row.columns.iter().for_each(|&column| reached[column as usize] = true);
        }
    }
}
