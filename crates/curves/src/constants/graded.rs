//! Lattices of vectors of forms in the constants.
//!
//! One more variable makes everything homogeneous, and then lowering degrees is minimising at that
//! variable. The vectors that meet linear conditions modulo a form are found by linear algebra,
//! degree by degree. With one constant the lowest independent ones are a basis. With more they are
//! if there is one.

use std::collections::BTreeMap;

use luroth_algebra::{
    AlgebraicField, Extension, FunctionField, GroundField, RationalFunction, monomials,
};
use luroth_poly_core::{
    Backend, Context, Error, Field, MPoly, Matrix, Monomial, Poly, Result, Ring,
};

use super::{coefficients, number_field, printed_length};
use crate::field::Steps;

/// The most entries of a linear system.
const MAX_ENTRIES: usize = 1 << 20;

/// The constants that count in a degree. θ and the others belong to the field of coefficients.
pub(super) struct Grading<B: Backend> {
    /// Its θ must not depend on the constants that count.
    pub(super) field: FunctionField<B>,
    /// The variable that makes polynomials homogeneous.
    infinity: usize,
    /// That variable, and then the constants.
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

impl<B: Backend> Grading<B> {
    pub(super) fn new(field: &FunctionField<B>, constants: &[usize]) -> Self {
        let infinity = field.constant_count() + 1;
        Self { field: field.clone(), infinity, vars: [&[infinity], constants].concat() }
    }

    /// The prime at infinity.
    pub(super) fn infinity(&self) -> MPoly<B> {
        MPoly::var(self.infinity)
    }

    /// The polynomial that a form stands for.
    pub(super) fn affine(&self, form: &MPoly<B>) -> MPoly<B> {
        MPoly::from_terms(form.terms().map(|(m, c)| (m.with(self.infinity, 0), c.clone())))
    }

    /// The quotients, with one factor from the coefficients, if the prime divides all polynomials.
    pub(super) fn divide(&self, polys: &[MPoly<B>], prime: &MPoly<B>) -> Option<Vec<MPoly<B>>> {
        if prime.degree(0) == 0 {
            return polys.iter().map(|poly| poly.div_exact(prime)).collect();
        }
        let mut quotients: Vec<_> = polys.iter().map(|poly| self.field.value(poly)).collect();
        self.field.scale_all(&mut quotients, &self.field.inv(&self.field.value(prime)).ok()?);
        let (numerators, denominator) = RationalFunction::clear_denominators(&quotients);
        (self.degree(&denominator) == 0).then_some(numerators)
    }

    /// The small multiple of a vector whose entries have no common factor over the field.
    pub(super) fn primitive(&self, polys: &[MPoly<B>], context: &Context) -> Result<Vec<MPoly<B>>> {
        let field = &self.field;
        let mut polys =
            field.numerators(&Vec::from_iter(polys.iter().map(|poly| field.value(poly))));
        if field.degree() == 1 {
            return Ok(polys);
        }
        let mut norms = MPoly::zero();
        for poly in &polys {
            if norms.is_zero() || !norms.is_constant() {
                norms = norms.gcd(&field.norm_in(&self.affine(poly), 0, context)?);
            }
        }
        for prime in self.primes(&norms, context)? {
            while let Some(quotients) = self.divide(&polys, &prime) {
                polys = quotients;
            }
        }
        self.small_numbers(&polys, context)
    }

    /// The multiple by a number whose coefficients in the number field of θ are small.
    fn small_numbers(&self, polys: &[MPoly<B>], context: &Context) -> Result<Vec<MPoly<B>>> {
        let Some(numbers) = number_field(&self.field) else { return Ok(polys.to_vec()) };
        let coeffs = coefficients(&numbers, polys);
        let small = numbers.shrink(&Vec::from_iter(coeffs.values().cloned()), context)?;
        let mut scaled = vec![MPoly::zero(); polys.len()];
        for ((index, monomial), c) in coeffs.into_keys().zip(numbers.numerators(&small)) {
            scaled[index] += c * MPoly::from_terms([(monomial, 1.into())]);
        }
        Ok(scaled)
    }

    /// The homogeneous primes over the field that divide the norm of a polynomial.
    pub(super) fn primes(&self, poly: &MPoly<B>, context: &Context) -> Result<Vec<MPoly<B>>> {
        let (field, mut primes) = (&self.field, Vec::new());
        for (below, _) in field.norm_in(poly, 0, context)?.factor(context)? {
            let Some(var) = self.main_var(&below) else { continue };
            if field.degree() == 1 {
                primes.push(below);
                continue;
            }
            for (factor, _) in
                field.polys().factor(&below.to_poly(var).map(|c| field.value(c)), context)?
            {
                primes.push(MPoly::from_poly(
                    &Poly::new(
                        field
                            .shrink(factor.coeffs(), context)?
                            .iter()
                            .map(|c| c.numerator().clone())
                            .collect(),
                    ),
                    var,
                ));
            }
        }
        Ok(primes.iter().map(|prime| self.homogeneous(prime, self.degree(prime))).collect())
    }

    /// The counting constant of least positive degree.
    fn main_var(&self, poly: &MPoly<B>) -> Option<usize> {
        let occurring = self.vars[1..].iter().copied().filter(|&var| poly.degree(var) > 0);
        occurring.min_by_key(|&var| poly.degree(var))
    }

    fn monomial_degree(&self, monomial: &Monomial) -> usize {
        self.vars.iter().map(|&var| monomial[var] as usize).sum()
    }

    pub(super) fn degree(&self, poly: &MPoly<B>) -> usize {
        poly.terms().map(|(m, _)| self.monomial_degree(&m)).max().unwrap_or(0)
    }

    /// The form of a degree that is at least the polynomial's.
    pub(super) fn homogeneous(&self, poly: &MPoly<B>, degree: usize) -> MPoly<B> {
        MPoly::from_terms(poly.terms().map(|(m, c)| {
            let exponent = m[self.infinity] + (degree - self.monomial_degree(&m)) as u32;
            (m.with(self.infinity, exponent), c.clone())
        }))
    }

    fn monomials(&self, degree: usize) -> Vec<Monomial> {
        // The exponent of the first constant runs slowest.
        let vars = || self.vars[..1].iter().chain(self.vars[1..].iter().rev());
        let placed = |m: Monomial| {
            vars().zip(m.exponents()).fold(Monomial::default(), |all, (&var, &e)| all.with(var, e))
        };
        let caps = vec![degree; self.vars.len()];
        monomials::of_degree(&caps, degree).take(MAX_ENTRIES).map(placed).collect()
    }

    /// The lowest independent solutions in a lattice with these weights; `None` if they are too
    /// costly to find.
    pub(super) fn sublattice(
        &self,
        weights: &[usize],
        congruences: &[Congruence<B>],
        context: &Context,
    ) -> Result<Option<Sublattice<B>>> {
        let mut found = Sublattice { rows: Matrix::zero(0, weights.len()), weights: Vec::new() };
        // The multiples of the moduli are solutions, so this ends.
        for weight in weights.iter().copied().min().unwrap_or(0).. {
            context.check()?;
            let Some(solutions) = self.solutions(weights, congruences, weight, context)? else {
                break;
            };
            for vector in solutions {
                let mut more = found.rows.clone();
                more.push_row(vector);
                let rank = more.map(|c| self.field.value(c)).rank(&self.field);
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
    fn solutions(
        &self,
        weights: &[usize],
        congruences: &[Congruence<B>],
        weight: usize,
        context: &Context,
    ) -> Result<Option<Vec<Vec<MPoly<B>>>>> {
        let monomials = |degree: Option<usize>| degree.map_or(Vec::new(), |d| self.monomials(d));
        // An unknown is a monomial of a quotient or of a coordinate. It has a factor in some equations.
        let mut unknowns = Vec::new();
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
                return Ok(None);
            }
        }
        let mut system = Matrix::<RationalFunction<B>>::zero(equations.len(), unknowns.len());
        for (row, entries) in system.rows_mut().zip(equations.into_values()) {
            for (column, terms) in entries {
                row[column] = self.field.value(&MPoly::from_terms(terms));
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
        let mut basis = system.nullspace(&self.field);
        let has_only_numbers = basis.entries().iter().all(|c| c.vars().iter().all(|&var| var == 0));
        if let Some(numbers) =
            number_field(&self.field).filter(|numbers| !numbers.is_rational() && has_only_numbers)
        {
            // Large factors would hide the primes of a conic over that field.
            let integral = basis
                .rows()
                .map(|row| self.field.numerators(row).iter().map(|c| numbers.value(c)).collect());
            let small =
                numbers.small_span(&Matrix::from_rows(unknowns.len(), integral), context)?;
            let rows = small
                .rows()
                .map(|row| numbers.numerators(row).into_iter().map(Into::into).collect());
            basis = Matrix::from_rows(unknowns.len(), rows);
        }
        let mut vectors: Vec<_> = basis.rows().map(vector).collect();
        vectors.sort_by_cached_key(|vector| vector.iter().map(printed_length).sum::<usize>());
        Ok(Some(vectors))
    }

    /// The row with degrees that exceed the weights by one amount, and that amount.
    fn homogeneous_row(&self, row: &[MPoly<B>], weights: &[usize]) -> (Vec<MPoly<B>>, isize) {
        let nonzero = row.iter().zip(weights).filter(|(c, _)| !c.is_zero());
        let excess = nonzero.map(|(c, &w)| self.degree(c) as isize - w as isize).max().unwrap_or(0);
        let forms = row
            .iter()
            .zip(weights)
            .map(|(c, w)| self.homogeneous(c, w.saturating_add_signed(excess)));
        (forms.collect(), excess)
    }
}

/// The constants that occur, in ascending order.
pub(super) fn constants_of<'a, B: Backend>(
    polys: impl IntoIterator<Item = &'a MPoly<B>>,
) -> Vec<usize> {
    let mut vars: Vec<_> = polys.into_iter().flat_map(MPoly::vars).filter(|&var| var > 0).collect();
    vars.sort_unstable();
    vars.dedup();
    vars
}

/// The functions on the zeros of a prime. One of its variables is algebraic over the others.
pub(super) struct ResidueField<'a, B: Backend> {
    grading: &'a Grading<B>,
    var: usize,
    extension: Extension<FunctionField<B>>,
}

impl<'a, B: Backend> ResidueField<'a, B> {
    pub(super) fn new(
        grading: &'a Grading<B>,
        prime: &MPoly<B>,
        context: &Context,
    ) -> Result<Self> {
        let var = grading.main_var(prime).unwrap_or(grading.infinity);
        let extension = grading.field.adjoin(&Self::in_var(grading, prime, var), context)?;
        Ok(Self { grading, var, extension })
    }

    fn in_var(grading: &Grading<B>, form: &MPoly<B>, var: usize) -> Poly<RationalFunction<B>> {
        form.to_poly(var).map(|c| grading.field.value(&grading.affine(c)))
    }

    pub(super) fn field(&self) -> &FunctionField<B> {
        self.extension.embedding.target()
    }

    pub(super) fn residue(&self, form: &MPoly<B>) -> RationalFunction<B> {
        let poly = self.extension.embedding.apply_poly(&Self::in_var(self.grading, form, self.var));
        self.field().polys().eval(&poly, &self.extension.root)
    }

    /// Polynomials whose residues are proportional to the vector.
    pub(super) fn representatives(&self, vector: &[RationalFunction<B>]) -> Result<Vec<MPoly<B>>> {
        let (ground, field) = (&self.grading.field, self.field());
        let numerators = field.numerators(vector);
        if self.extension.embedding.degree() == 1 {
            return Ok(numerators);
        }
        let shift =
            self.extension.embedding.preimage(&field.sub(&field.generator(), &self.extension.root));
        let shift =
            shift.ok_or_else(|| Error::internal("a generator is not a root plus a scalar"))?;
        let generator = ground.add(&RationalFunction::var(self.var), &shift);
        let value =
            |c: &MPoly<B>| ground.polys().eval(&c.to_poly(0).map(|c| ground.value(c)), &generator);
        Ok(RationalFunction::clear_denominators(&Vec::from_iter(numerators.iter().map(value))).0)
    }
}
