//! Small coefficients, by a linear change of the parameters.
//!
//! Bombieri's norm is invariant under rotations and has no false minima under SL₃(R). Its gradient is
//! the Gram matrix of the partial derivatives, so reducing their lattice leads downhill. At a prime
//! where the forms degenerate, a change of that determinant may give them a large common divisor.

use luroth_algebra::lattice;
use luroth_poly_core::{
    Backend, Context, Error, Integer, Integers, MPoly, Matrix, Monomial, PrimeField, Rational,
    Rationals, Result, Ring,
};

use super::Change;
use crate::Parametrization;
use crate::parametrization::GENERATOR;

/// The primes at which every point and line is tried.
const PRIMES: [u64; 6] = [2, 3, 5, 7, 11, 13];

/// The most steps in one descent. Along a narrow valley each may gain next to nothing.
const STEPS: usize = 48;
/// The most shears that are tried in one descent.
const SHEARS: usize = 4 * STEPS;

/// A change of parameters. Its rows are the new basis vectors.
type Basis<B> = Matrix<Integer<B>>;

/// The same change up to a linear map, with smaller coefficients in the parametrization.
pub(super) fn reduce<B: Backend>(change: &Change<B>, context: &Context) -> Result<Change<B>> {
    let start = State { map: change.map.clone(), basis: Matrix::identity(&Integers::new(), 3) };
    let mut state = start.balance(context)?.shear(norm, context)?;
    for _ in 0..STEPS {
        let Some(smaller) = state.minimise(context)? else { break };
        state = smaller;
    }
    let State { map, basis } = state.shear(norm, context)?.shear(length, context)?.arrange();
    let inverse = basis.transpose().to_rational().inverse(&Rationals::new());
    let inverse = inverse.ok_or_else(|| Error::internal("a change of parameters is singular"))?;
    let (inverse, old) =
        (Rational::clear_denominators(inverse.entries()).0, &change.transformation);
    let forms = Vec::from_iter(inverse.chunks(3).map(|row| combination(row, old.forms())));
    Ok(Change { map, transformation: old.with_forms(&forms) })
}

/// The sum of the absolute values of the coefficients.
pub(super) fn length<B: Backend>(map: &Parametrization<B>) -> Integer<B> {
    map.forms().iter().flat_map(MPoly::coeffs).fold(Integer::zero(), |sum, c| sum + c.abs())
}

/// The square of Bombieri's norm, times the factorial of the degree.
fn norm<B: Backend>(map: &Parametrization<B>) -> Integer<B> {
    let factorials = factorials(map.degree());
    let terms = map.forms().iter().flat_map(MPoly::terms);
    terms.fold(Integer::zero(), |sum, (m, c)| sum + weight(&factorials, &m) * c * c)
}

fn factorials<B: Backend>(last: usize) -> Vec<Integer<B>> {
    let mut factorials = vec![Integer::one()];
    (1..=last).for_each(|n| factorials.push(&factorials[n - 1] * n as i64));
    factorials
}

fn weight<B: Backend>(factorials: &[Integer<B>], monomial: &Monomial) -> Integer<B> {
    (0..3).fold(Integer::one(), |product, var| product * &factorials[monomial[var] as usize])
}

fn combination<B: Backend>(scalars: &[Integer<B>], forms: &[MPoly<B>]) -> MPoly<B> {
    scalars.iter().zip(forms).fold(MPoly::zero(), |sum, (c, form)| sum + form.scale(c))
}

struct State<B: Backend> {
    map: Parametrization<B>,
    basis: Basis<B>,
}

impl<B: Backend> State<B> {
    fn apply(&self, basis: &Basis<B>) -> Self {
        self.with(basis, &self.substitute(basis))
    }

    fn with(&self, basis: &Basis<B>, forms: &[MPoly<B>]) -> Self {
        Self { map: self.map.with_forms(forms), basis: basis.mul(&Integers::new(), &self.basis) }
    }

    fn substitute(&self, basis: &Basis<B>) -> Vec<MPoly<B>> {
        let variables = [0, 1, 2].map(MPoly::var);
        let values = Vec::from_iter(basis.transpose().rows().map(|r| combination(r, &variables)));
        let moved = Vec::from_iter((0..3).filter(|&var| values[var] != variables[var]));
        let substitute = |form: &MPoly<B>| match moved[..] {
            [var] => form.substitute(var, &values[var]),
            _ => form.compose(&values),
        };
        self.map.forms().iter().map(substitute).collect()
    }

    /// The coefficients of the three partial derivatives as rows, and Bombieri's weight of each column.
    fn gradient(&self) -> (Basis<B>, Vec<Integer<B>>) {
        let mut columns = std::collections::BTreeMap::new();
        for (i, form) in self.map.forms().iter().enumerate() {
            for var in 0..GENERATOR {
                for (monomial, c) in form.derivative(var).terms() {
                    let column = columns.entry((i, monomial));
                    column.or_insert_with(|| vec![Integer::zero(); 3])[var] = c.clone();
                }
            }
        }
        let factorials = factorials(self.map.degree());
        let weights = columns.keys().map(|(_, monomial)| weight(&factorials, monomial)).collect();
        (Matrix::from_rows(3, columns.into_values()).transpose(), weights)
    }

    /// Lowers the norm by unimodular changes.
    fn balance(mut self, context: &Context) -> Result<Self> {
        let ring = Integers::new();
        for _ in 0..STEPS {
            let (rows, weights) = self.gradient();
            let weighted = Matrix::from_fn(weights.len(), 3, |k, i| &rows[(i, k)] * &weights[k]);
            let next = self.apply(&lattice::reduce_gram(&rows.mul(&ring, &weighted), context)?);
            if norm(&next.map) >= norm(&self.map) {
                break;
            }
            self = next;
        }
        Ok(self)
    }

    /// Adds multiples of one parameter to another for as long as the measure falls.
    fn shear(
        mut self,
        measure: fn(&Parametrization<B>) -> Integer<B>,
        context: &Context,
    ) -> Result<Self> {
        let pairs = [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)];
        let moves = Vec::from_iter(pairs.into_iter().flat_map(|at| [(at, 1), (at, -1)]));
        let (mut least, mut failures) = (measure(&self.map), 0);
        for turn in 0..SHEARS {
            // A whole round without gain means a local minimum.
            if failures == moves.len() {
                break;
            }
            let (at, sign) = moves[turn % moves.len()];
            let mut basis = Matrix::identity(&Integers::new(), 3);
            basis[at] = Integer::from(sign);
            failures += 1;
            loop {
                context.check()?;
                let next = self.apply(&basis);
                let size = measure(&next.map);
                if size >= least {
                    break;
                }
                (self, least, failures) = (next, size, 0);
                basis[at] = &basis[at] * 2;
            }
        }
        Ok(self)
    }

    /// A state of lower norm by a change that is not unimodular.
    fn minimise(&self, context: &Context) -> Result<Option<Self>> {
        let mut candidates = Vec::from_iter(self.cone_lattice(context)?);
        for field in PRIMES.into_iter().filter_map(B::PrimeField::new) {
            candidates.extend(self.base_lattices(&field));
        }
        let least = norm(&self.map);
        for generators in candidates {
            let basis = lattice::reduce(&lattice::hermite(&generators, context)?, context)?;
            let (forms, index) = (self.substitute(&basis), basis.determinant(&Integers::new()));
            // On average the change enlarges the coefficients by its index to a third of the degree.
            let content = Integer::gcd_all(forms.iter().flat_map(MPoly::coeffs));
            if content.pow(3) >= index.abs().pow(self.map.degree() as u64) {
                let next = self.with(&basis, &forms).balance(context)?;
                if norm(&next.map) < least {
                    return Ok(Some(next));
                }
            }
        }
        Ok(None)
    }

    /// The directions in which the derivatives are divisible: modulo those divisors the forms are
    /// cones. This finds large primes without factoring.
    fn cone_lattice(&self, context: &Context) -> Result<Option<Basis<B>>> {
        let columns = lattice::hermite(&self.gradient().0.transpose(), context)?;
        let Some(dual) = columns.transpose().to_rational().inverse(&Rationals::new()) else {
            return Ok(None);
        };
        let entries = Rational::clear_denominators(dual.entries()).0;
        let content = Integer::gcd_all(&entries);
        let dual = Matrix::from_fn(3, 3, |i, j| &entries[3 * i + j] / &content);
        Ok((!dual.determinant(&Integers::new()).is_one()).then_some(dual))
    }

    /// Generators of the lattices that reduce to a point or a line on which the forms are singular.
    fn base_lattices(&self, field: &B::PrimeField) -> Vec<Basis<B>> {
        let p = field.modulus();
        let affine = (0..p * p).map(|n| [n % p, n / p, 1]);
        let plane = Vec::from_iter(affine.chain((0..p).map(|x| [x, 1, 0])).chain([[1, 0, 0]]));
        let parts = self.map.forms().iter().flat_map(|form| form.to_poly(GENERATOR).into_coeffs());
        let parts = Vec::from_iter(parts);
        // A gain needs a multiplicity of 2k/3 at the point, or of k/3 along the line.
        let partials = parts.iter().flat_map(|f| [0, 1, 2].map(|var| f.derivative(var)));
        let partials = Vec::from_iter(partials.filter(|_| self.map.degree() > 3));
        let vanish = |point: &&[u64; 3]| {
            parts.iter().chain(&partials).all(|f| f.eval_modulo(field, *point) == 0)
        };
        let points = Vec::from_iter(plane.iter().filter(vanish).copied());
        let lines = plane.iter().filter(|_| points.len() as u64 > p).filter_map(|line| {
            let on = points.iter().filter(|point| field.dot(*point, line) == 0);
            Some(Vec::from_iter(on.copied())).filter(|on| on.len() as u64 > p)
        });
        let generators = |span: Vec<[u64; 3]>| {
            let rows = [[p, 0, 0], [0, p, 0], [0, 0, p]].into_iter().chain(span);
            Matrix::from_rows(3, rows.map(|row| row.map(Integer::from_u64).to_vec()))
        };
        lines.chain(points.iter().map(|point| vec![*point])).map(generators).collect()
    }

    /// Orders the parameters so that the last form, an affine map's denominator, is simplest where
    /// the last parameter is 1, and makes its leading coefficient positive.
    fn arrange(self) -> Self {
        let last = |map: &Parametrization<B>| map.forms()[map.forms().len() - 1].clone();
        let denominator = last(&self.map);
        let power = |var: &usize| denominator.terms().map(|(m, _)| m[*var]).min();
        let var = (0..3).max_by_key(power).unwrap_or(2);
        let mut swap = Matrix::identity(&Integers::new(), 3);
        swap.swap_rows(var, 2);
        let mut state = self.apply(&swap);
        if last(&state.map).leading_coeff().is_negative() {
            state.map = state.map.with_forms(&Vec::from_iter(state.map.forms().iter().map(|f| -f)));
        }
        state
    }
}
