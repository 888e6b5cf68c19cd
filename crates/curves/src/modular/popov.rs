//! The members of low degree in an ideal (n(x), y + m(x)).
//!
//! Its members of bounded degree in y are a module over the polynomials in x. In a basis whose
//! leading terms have distinct powers of y (weak Popov form) no combination cancels a leading term,
//! so the basis shows the members of each total degree. Raising the bound one step at a time keeps
//! every row near the size δ of n. That takes about δ²·degree operations, against δ³ for a nullspace.

use luroth_algebra::bivariate;
use luroth_poly_core::{Context, Matrix, Poly, PrimeField, Result};

/// A polynomial with powers of y below some width, without trailing zeros. The term of total degree
/// e with y^j is at the index e·width + j, so the leading term is last and a product with x is a shift.
type Row = Vec<u64>;

struct Module<'a, F> {
    field: &'a F,
    /// Entry j has its leading term at y^j, and comes with the inverse of that coefficient.
    basis: Vec<Option<(Row, u64)>>,
}

/// A basis of the members of at most this total degree, as rows over [`bivariate::monomials`].
pub(super) fn ideal_up_to<F: PrimeField>(
    field: &F,
    n: &Poly<u64>,
    m: &Poly<u64>,
    degree: usize,
    context: &Context,
) -> Result<Matrix<u64>> {
    let mut module = Module { field, basis: vec![None] };
    module.insert(n.coeffs().to_vec())?;
    // y^width + tail is in the ideal.
    let mut tail = m.coeffs().to_vec();
    for width in 1..=degree {
        context.check()?;
        module.basis.iter_mut().flatten().for_each(|(row, _)| *row = widen(row, width));
        module.basis.push(None);
        tail = widen(&tail, width);
        let mut generator = tail.clone();
        let leading = width * (width + 1) + width;
        generator.resize(generator.len().max(leading + 1), 0);
        generator[leading] = 1;
        module.insert(generator)?;
        if !tail.is_empty() {
            tail.splice(0..0, std::iter::repeat_n(0, width + 2));
            module.reduce(&mut tail);
        }
    }
    let (width, columns) = (degree + 1, bivariate::monomials(degree).count());
    let mut members = Matrix::zero(0, columns);
    for (row, _) in module.basis.iter().flatten() {
        for shift in 0..width.saturating_sub((row.len() - 1) / width) {
            let entry =
                |(i, j): (usize, usize)| row.get((i.checked_sub(shift)? + j) * width + j).copied();
            members.push_row(
                bivariate::monomials(degree).map(|monomial| entry(monomial).unwrap_or(0)).collect(),
            );
        }
    }
    Ok(members)
}

/// The same polynomial in a layout that is wider by one.
fn widen(row: &Row, width: usize) -> Row {
    let mut wider = Vec::with_capacity(row.len() + row.len() / width);
    for (e, terms) in row.chunks(width).enumerate() {
        wider.resize(e * (width + 1), 0);
        wider.extend_from_slice(terms);
    }
    wider
}

impl<F: PrimeField> Module<'_, F> {
    /// Cancels leading terms for as long as the basis can.
    fn reduce(&self, row: &mut Row) {
        while let Some(&leading) = row.last() {
            if leading != 0 {
                let Some((pivot, inverse)) = &self.basis[(row.len() - 1) % self.basis.len()] else {
                    return;
                };
                let Some(shift) = row.len().checked_sub(pivot.len()) else { return };
                self.field.add_scaled(
                    &mut row[shift..],
                    pivot,
                    &self.field.neg(&self.field.mul(&leading, inverse)),
                );
            }
            row.pop();
        }
    }

    /// Mulders and Storjohann's step: a row that cannot be reduced takes the place of the one that it reduces.
    fn insert(&mut self, mut row: Row) -> Result<()> {
        loop {
            self.reduce(&mut row);
            let Some(leading) = row.last() else { return Ok(()) };
            let (position, inverse) =
                ((row.len() - 1) % self.basis.len(), self.field.inv(leading)?);
            match self.basis[position].replace((row, inverse)) {
                Some((displaced, _)) => row = displaced,
                None => return Ok(()),
            }
        }
    }
}
