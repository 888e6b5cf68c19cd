//! Lattices of vectors of forms in the constants.
//!
//! One more variable makes everything homogeneous, and then lowering degrees is minimising at that
//! variable. The vectors that meet linear conditions modulo a form are found by linear algebra,
//! degree by degree. With one constant the lowest independent ones are a basis. With more they are
//! if there is one.

use std::collections::BTreeMap;

use luroth_algebra::{
    AlgebraicField, FunctionField, GroundField, RationalFunction, RationalFunctions,
};
use luroth_poly_core::{Backend, Context, MPoly, Matrix, Monomial, Result};

use super::printed_length;

/// The variable that makes polynomials homogeneous. It is θ's, which does not occur here.
pub(super) const INFINITY: usize = 0;

/// The most entries of a linear system.
const MAX_ENTRIES: usize = 1 << 20;

/// The constants that count in a degree. The others belong to the field of coefficients.
pub(super) struct Grading {
    vars: Vec<usize>,
}

/// `modulus` must divide the dot product of a vector and `row`.
pub(super) struct Congruence<B: Backend> {
    pub(super) row: Vec<MPoly<B>>,
    pub(super) modulus: MPoly<B>,
}

/// Independent vectors. In one of weight w, the coordinate at an old vector of weight v has degree
/// w - v.
pub(super) struct Sublattice<B: Backend> {
    pub(super) rows: Matrix<MPoly<B>>,
    pub(super) weights: Vec<usize>,
}

impl Grading {
    pub(super) fn new(constants: &[usize]) -> Self {
        Self { vars: [&[INFINITY], constants].concat() }
    }

    fn monomial_degree(&self, monomial: &Monomial) -> usize {
        self.vars.iter().map(|&var| monomial[var] as usize).sum()
    }

    pub(super) fn degree<B: Backend>(&self, poly: &MPoly<B>) -> usize {
        poly.terms().map(|(m, _)| self.monomial_degree(&m)).max().unwrap_or(0)
    }

    /// The form of a degree that is at least the polynomial's.
    pub(super) fn homogeneous<B: Backend>(&self, poly: &MPoly<B>, degree: usize) -> MPoly<B> {
        MPoly::from_terms(poly.terms().map(|(m, c)| {
            let exponent = m[INFINITY] + (degree - self.monomial_degree(&m)) as u32;
            (m.with(INFINITY, exponent), c.clone())
        }))
    }

    fn monomials(&self, degree: usize) -> Vec<Monomial> {
        let mut all = vec![Monomial::default().with(INFINITY, degree as u32)];
        for &var in &self.vars[1..] {
            let traded = |m: &Monomial| {
                let trade = |e| m.clone().with(INFINITY, m[INFINITY] - e).with(var, e);
                (0..=m[INFINITY]).map(trade).collect::<Vec<_>>()
            };
            all = all.iter().flat_map(traded).take(MAX_ENTRIES).collect();
        }
        all
    }

    /// The lowest independent solutions in a lattice with these weights; `None` if they are too
    /// costly to find.
    pub(super) fn sublattice<B: Backend>(
        &self,
        weights: &[usize],
        congruences: &[Congruence<B>],
        context: &Context,
    ) -> Result<Option<Sublattice<B>>> {
        let mut found = Sublattice { rows: Matrix::zero(0, weights.len()), weights: Vec::new() };
        // The multiples of the moduli are solutions, so this ends.
        for weight in weights.iter().copied().min().unwrap_or(0).. {
            context.check()?;
            let Some(solutions) = self.solutions(weights, congruences, weight) else { break };
            for vector in solutions {
                let mut more = found.rows.clone();
                more.push_row(vector);
                let rank = more.map(|c| c.clone().into()).rank(&RationalFunctions::<B>::new());
                if rank == more.row_count() {
                    found.rows = more;
                    found.weights.push(weight);
                }
                if rank == weights.len() {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// A basis of the solutions of one weight, the shortest first.
    fn solutions<B: Backend>(
        &self,
        weights: &[usize],
        congruences: &[Congruence<B>],
        weight: usize,
    ) -> Option<Vec<Vec<MPoly<B>>>> {
        let monomials = |degree: Option<usize>| degree.map_or(Vec::new(), |d| self.monomials(d));
        // An unknown is a monomial of a quotient or of a coordinate. It has a factor in some equations.
        let mut unknowns: Vec<(Monomial, Option<usize>, Vec<(usize, &MPoly<B>)>)> = Vec::new();
        let rows: Vec<_> =
            congruences.iter().map(|c| self.homogeneous_row(&c.row, weights)).collect();
        for (index, (Congruence { modulus, .. }, (_, excess))) in
            congruences.iter().zip(&rows).enumerate()
        {
            let degree = weight.checked_add_signed(excess - self.degree(modulus) as isize);
            unknowns
                .extend(monomials(degree).into_iter().map(|m| (m, None, vec![(index, modulus)])));
        }
        for (i, &old) in weights.iter().enumerate() {
            let factors: Vec<_> = rows.iter().map(|(row, _)| &row[i]).enumerate().collect();
            unknowns.extend(
                monomials(weight.checked_sub(old))
                    .into_iter()
                    .map(|m| (m, Some(i), factors.clone())),
            );
        }
        let mut equations = BTreeMap::<_, BTreeMap<usize, Vec<_>>>::new();
        for (column, (monomial, _, factors)) in unknowns.iter().enumerate() {
            for (index, factor) in factors {
                for (mut rest, c) in factor.terms() {
                    let graded: Vec<_> =
                        self.vars.iter().map(|&var| monomial[var] + rest[var]).collect();
                    rest = self.vars.iter().fold(rest, |rest, &var| rest.with(var, 0));
                    equations
                        .entry((*index, graded))
                        .or_default()
                        .entry(column)
                        .or_default()
                        .push((rest, c.clone()));
                }
            }
            if equations.len().max(unknowns.len()) * unknowns.len() > MAX_ENTRIES {
                return None;
            }
        }
        let mut system = Matrix::<RationalFunction<B>>::zero(equations.len(), unknowns.len());
        for (row, entries) in system.rows_mut().zip(equations.into_values()) {
            for (column, terms) in entries {
                row[column] = MPoly::from_terms(terms).into();
            }
        }
        let vector = |solution: &[RationalFunction<B>]| {
            let mut vector = vec![MPoly::zero(); weights.len()];
            for ((monomial, coordinate, _), c) in
                unknowns.iter().zip(RationalFunction::clear_denominators(solution).0)
            {
                if let Some(i) = coordinate.filter(|_| !c.is_zero()) {
                    vector[i] += c * MPoly::from_terms([(monomial.clone(), 1.into())]);
                }
            }
            vector
        };
        let mut vectors: Vec<_> =
            system.nullspace(&RationalFunctions::new()).rows().map(vector).collect();
        vectors.sort_by_cached_key(|vector| vector.iter().map(printed_length).sum::<usize>());
        Some(vectors)
    }

    /// The row with degrees that exceed the weights by one amount, and that amount.
    fn homogeneous_row<B: Backend>(
        &self,
        row: &[MPoly<B>],
        weights: &[usize],
    ) -> (Vec<MPoly<B>>, isize) {
        let nonzero = row.iter().zip(weights).filter(|(c, _)| !c.is_zero());
        let excess = nonzero.map(|(c, &w)| self.degree(c) as isize - w as isize).max().unwrap_or(0);
        let forms = row
            .iter()
            .zip(weights)
            .map(|(c, w)| self.homogeneous(c, w.saturating_add_signed(excess)));
        (forms.collect(), excess)
    }
}

/// The polynomial that a form stands for.
pub(super) fn affine<B: Backend>(form: &MPoly<B>) -> MPoly<B> {
    MPoly::from_terms(form.terms().map(|(m, c)| (m.with(INFINITY, 0), c.clone())))
}

/// The constants that occur, in ascending order.
pub(super) fn constants_of<'a, B: Backend>(
    polys: impl IntoIterator<Item = &'a MPoly<B>>,
) -> Vec<usize> {
    let mut vars: Vec<_> =
        polys.into_iter().flat_map(MPoly::vars).filter(|&var| var != INFINITY).collect();
    vars.sort_unstable();
    vars.dedup();
    vars
}

/// The functions on the zeros of an irreducible form. One of its variables is the generator.
pub(super) struct ResidueField<B: Backend> {
    pub(super) field: FunctionField<B>,
    generator: usize,
}

impl<B: Backend> ResidueField<B> {
    pub(super) fn new(prime: &MPoly<B>) -> Self {
        let vars = constants_of([prime]).into_iter();
        let generator = vars.min_by_key(|&var| prime.degree(var)).unwrap_or(INFINITY);
        let relation = Self::renamed(prime, generator).to_poly(0).map(|c| c.clone().into());
        Self {
            field: FunctionField::from_irreducible(&RationalFunctions::new(), &relation),
            generator,
        }
    }

    fn renamed(form: &MPoly<B>, generator: usize) -> MPoly<B> {
        if generator == INFINITY {
            return form.clone();
        }
        affine(form).rename(|var| if var == generator { 0 } else { var })
    }

    pub(super) fn residue(&self, form: &MPoly<B>) -> RationalFunction<B> {
        self.field.value(&Self::renamed(form, self.generator))
    }

    /// Polynomials whose residues are proportional to the vector.
    pub(super) fn representatives(&self, vector: &[RationalFunction<B>]) -> Vec<MPoly<B>> {
        let numerators = self.field.numerators(vector);
        numerators
            .iter()
            .map(|c| c.rename(|var| if var == 0 { self.generator } else { var }))
            .collect()
    }
}
