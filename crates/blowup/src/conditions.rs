//! The forms with given multiplicities at the points of a forest.
//!
//! The general form is expanded at a point, its terms below the multiplicity are set to zero, and
//! the rest is blown up and divided by that power of the exceptional line. A condition over an
//! extension field is one condition over the prime field for each coordinate.

use luroth_algebra::{AlgebraicField, Bivariate, PrimeElem, bivariate};
use luroth_poly_core::{Context, Element, Error, Matrix, Result, Ring};

use crate::chart::{Chart, pascal};
use crate::{Family, Forest, Position};

/// The expansion of the general form below some total degree. Entry `[n][j]` is the coefficient of
/// `u^(n-j) * v^j`: a matrix with a row for each coordinate and a column for each unknown.
type Jet<K> = Vec<Vec<Matrix<PrimeElem<K>>>>;

impl<K: AlgebraicField> Forest<K> {
    /// A basis over the ground field, in echelon form, of the forms of this degree that have at
    /// least the virtual multiplicity `multiplicities[i]` at family `i`.
    pub fn forms_through(
        &self,
        degree: usize,
        multiplicities: &[usize],
        context: &Context,
    ) -> Result<Vec<Bivariate<K::Elem>>> {
        let solutions =
            self.conditions(degree, multiplicities, context)?.nullspace(self.ground.prime_field());
        // The solutions come in blocks: a form times each power of the generator.
        let forms = solutions.rows().step_by(self.ground.degree());
        Ok(forms.map(|row| bivariate::from_vector(&self.ground.vector(row))).collect())
    }

    /// The linear equations over the prime field behind [`forms_through`](Self::forms_through).
    /// The unknowns are the coordinates of the coefficients at [`bivariate::monomials`].
    pub fn conditions(
        &self,
        degree: usize,
        multiplicities: &[usize],
        context: &Context,
    ) -> Result<Matrix<PrimeElem<K>>> {
        if multiplicities.len() != self.families.len() {
            return Err(Error::invalid("each family of points needs one multiplicity"));
        }
        multiplicities.iter().copied().chain([degree]).try_for_each(bivariate::check_degree)?;
        // A point needs its own multiplicity in orders, and then what its neediest child does.
        let mut orders = multiplicities.to_vec();
        for (i, family) in self.families.iter().enumerate().rev() {
            if let Some(parent) = family.parent {
                orders[parent] = orders[parent].max(multiplicities[parent] + orders[i]);
            }
        }
        let mut equations =
            Matrix::zero(0, bivariate::monomials(degree).count() * self.ground.degree());
        let mut ancestors: Vec<(usize, Jet<K>)> = Vec::new();
        for (i, family) in self.families.iter().enumerate().filter(|(i, _)| orders[*i] > 0) {
            context.check()?;
            while ancestors.last().is_some_and(|(index, _)| Some(*index) != family.parent) {
                ancestors.pop();
            }
            let jet = match (&family.position, ancestors.last()) {
                (Position::Plane(point), _) => expand(family, point, degree, orders[i]),
                (_, Some((parent, jet))) => {
                    blow_up(family, &jet[multiplicities[*parent]..], orders[i])
                }
                _ => return Err(Error::internal("an infinitely near point lacks its parent")),
            };
            let rows = jet[..multiplicities[i]].iter().flatten().flat_map(Matrix::rows);
            rows.filter(|row| !row.iter().all(Element::is_zero))
                .for_each(|row| equations.push_row(row.to_vec()));
            ancestors.push((i, jet));
        }
        Ok(equations)
    }
}

/// For each power of the source's generator, the coordinates of its image times `c`.
fn times<K: AlgebraicField>(
    family: &Family<K>,
    basis: &[K::Elem],
    c: &K::Elem,
) -> Matrix<PrimeElem<K>> {
    let field = family.field();
    Matrix::from_rows(field.degree(), basis.iter().map(|b| field.coordinates(&field.mul(b, c))))
}

fn source_basis<K: AlgebraicField>(family: &Family<K>) -> Vec<K::Elem> {
    family.field().vector(family.embedding.matrix().entries())
}

fn expand<K: AlgebraicField>(
    family: &Family<K>,
    point: &[K::Elem; 3],
    degree: usize,
    order: usize,
) -> Jet<K> {
    let (field, prime, chart) =
        (family.field(), family.field().prime_field(), Chart::around(point));
    let (basis, binomials) = (source_basis(family), pascal(prime, degree));
    // A common factor changes no condition, and this one keeps the numbers small.
    let firsts = field.scaled_powers(&chart.centre[1], degree + 1);
    let mut values: Vec<Vec<Matrix<PrimeElem<K>>>> = Vec::new();
    for (b, first) in firsts.into_iter().enumerate() {
        let row =
            std::iter::successors(Some(first), |value| Some(field.mul(value, &chart.centre[0])));
        values.push(row.take(degree - b + 1).map(|value| times(family, &basis, &value)).collect());
    }
    let exponents: Vec<_> =
        bivariate::monomials(degree).map(|monomial| chart.exponents(monomial, degree)).collect();
    let coefficient = |i: usize, j: usize| {
        let mut matrix = Matrix::zero(field.degree(), exponents.len() * basis.len());
        for (monomial, &[a, b]) in
            exponents.iter().enumerate().filter(|(_, [a, b])| *a >= i && *b >= j)
        {
            for (power, coordinates) in values[b - j][a - i].rows().enumerate() {
                for (r, c) in coordinates.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                    let weight = prime.mul(&binomials[a][i], &binomials[b][j]);
                    matrix[(r, monomial * basis.len() + power)] = prime.mul(c, &weight);
                }
            }
        }
        matrix
    };
    (0..order).map(|n| (0..=n).map(|j| coefficient(n - j, j)).collect()).collect()
}

/// The jet at an infinitely near point, from the parent's terms that its multiplicity leaves.
fn blow_up<K: AlgebraicField>(
    family: &Family<K>,
    parent: &[Vec<Matrix<PrimeElem<K>>>],
    order: usize,
) -> Jet<K> {
    let (field, prime) = (family.field(), family.field().prime_field());
    let (highest, unknowns) = (parent[order - 1].len() - 1, parent[0][0].col_count());
    let (slope, vertical) = match &family.position {
        Position::Slope(slope) => (slope.clone(), false),
        _ => (field.zero(), true),
    };
    let (basis, binomials) = (source_basis(family), pascal(prime, highest));
    let powers: Vec<_> = field
        .powers(&slope, highest + 1)
        .iter()
        .map(|power| times(family, &basis, power))
        .collect();
    let coefficient = |i: usize, l: usize| {
        let (terms, mut matrix) = (&parent[i], Matrix::zero(field.degree(), unknowns));
        for j in l..terms.len() {
            let term = &terms[if vertical { terms.len() - 1 - j } else { j }];
            for (old, coordinates) in term.rows().zip(powers[j - l].rows()) {
                for (new, c) in matrix.rows_mut().zip(coordinates).filter(|(_, c)| !c.is_zero()) {
                    prime.add_scaled(new, old, &prime.mul(c, &binomials[j][l]));
                }
            }
        }
        matrix
    };
    (0..order).map(|n| (0..=n).map(|l| coefficient(n - l, l)).collect()).collect()
}
