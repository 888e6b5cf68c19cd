//! Minimising a conic at the irreducible factors of its determinant, and at infinity.
//!
//! If p² divides the determinant, the form has the factor p or p² on the vectors whose pairings p
//! divides. If only p does, the conic modulo p is two lines. Either one is a step of the same kind,
//! and conjugate lines prove that there is no point (Cremona and van Hoeij 2006). What is left has
//! a constant determinant, so it is constant itself or has a zero on its diagonal.

use luroth_poly_core::{
    Backend, Context, Element, Error, Field, MPoly, MPolyRing, Matrix, Poly, Result, Ring,
};

use super::graded::{Congruence, Grading, INFINITY, ResidueField, affine, constants_of};

/// A conic in a better basis.
pub(super) struct Model<B: Backend> {
    pub(super) gram: Matrix<MPoly<B>>,
    /// The basis, as rows.
    pub(super) basis: Matrix<MPoly<B>>,
    /// An irreducible polynomial at which there is no point.
    pub(super) obstruction: Option<MPoly<B>>,
}

/// Minimises in all constants at once, which keeps the others from swelling. Where a lattice has
/// no basis for that, one constant goes first, as it always can.
pub(super) fn minimise<B: Backend>(gram: &Matrix<MPoly<B>>, context: &Context) -> Result<Model<B>> {
    let basis = Matrix::identity(&MPolyRing::new(), 3);
    let mut model = Model { gram: gram.clone(), basis, obstruction: None };
    while !model.is_settled() {
        model = Descent::run(&constants_of(model.gram.entries()), model, context)?;
        let constants = constants_of(model.gram.entries());
        let degree = |&var: &usize| model.gram.entries().iter().map(|c| c.degree(var)).max();
        let lowest = constants.iter().copied().min_by_key(degree);
        let Some(var) = lowest.filter(|_| constants.len() > 1 && !model.is_settled()) else {
            break;
        };
        model = Descent::run(&[var], model, context)?;
        if constants_of(model.gram.entries()).contains(&var) {
            break;
        }
    }
    Ok(model)
}

impl<B: Backend> Model<B> {
    fn has_point(&self) -> bool {
        (0..3).any(|i| self.gram[(i, i)].is_zero())
    }

    fn is_settled(&self) -> bool {
        self.obstruction.is_some()
            || self.has_point()
            || self.gram.entries().iter().all(MPoly::is_constant)
    }
}

/// A homogeneous model on its way down.
struct Descent<'a, B: Backend> {
    grading: Grading,
    model: Model<B>,
    weights: Vec<usize>,
    /// The factors of the determinant that have a degree, with their multiplicities.
    primes: Vec<(MPoly<B>, usize)>,
    context: &'a Context,
}

impl<'a, B: Backend> Descent<'a, B> {
    fn run(constants: &[usize], mut model: Model<B>, context: &'a Context) -> Result<Model<B>> {
        let grading = Grading::new(constants);
        let degree = model.gram.entries().iter().map(|c| grading.degree(c)).max().unwrap_or(0);
        let determinant = model.gram.determinant(&MPolyRing::new());
        let mut primes = determinant.factor(context)?;
        primes.retain(|(prime, _)| grading.degree(prime) > 0);
        for (prime, _) in &mut primes {
            *prime = grading.homogeneous(prime, grading.degree(prime));
        }
        primes.push((MPoly::var(INFINITY), 3 * degree - grading.degree(&determinant)));
        model.gram = model.gram.map(|c| grading.homogeneous(c, degree));
        let mut descent = Self { grading, model, weights: vec![0; 3], primes, context };
        while !descent.model.has_point() && descent.remove_squares()? {}
        for index in 0..descent.primes.len() {
            if descent.primes[index].1 == 1 && !descent.model.has_point() {
                descent.remove_simple(index)?;
            }
        }
        while !descent.model.has_point() && descent.remove_squares()? {}
        let Model { gram, basis, obstruction } = descent.model;
        Ok(Model { gram: gram.map(affine), basis: basis.map(affine), obstruction })
    }

    /// One step at all repeated factors, or else at one of them.
    fn remove_squares(&mut self) -> Result<bool> {
        let repeated = self.primes.iter().filter(|(_, power)| *power > 1);
        let mut moduli: Vec<_> = repeated.map(|(prime, _)| prime.clone()).collect();
        if moduli.len() > 1 {
            moduli.insert(0, moduli.iter().cloned().product());
        }
        for modulus in moduli {
            let congruence =
                |row: &[MPoly<B>]| Congruence { row: row.to_vec(), modulus: modulus.clone() };
            if self.step(&Vec::from_iter(self.model.gram.rows().map(congruence)))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn remove_simple(&mut self, index: usize) -> Result<()> {
        let modulus = self.primes[index].0.clone();
        let lines = lines_modulo(&self.model.gram, &modulus, self.context)?;
        // By reciprocity, infinity is never the only place without a point.
        if lines.is_empty() && modulus != MPoly::var(INFINITY) {
            self.model.obstruction.get_or_insert_with(|| affine(&modulus).primitive());
        }
        for row in lines {
            if self.step(&[Congruence { row, modulus: modulus.clone() }])? {
                break;
            }
        }
        Ok(())
    }

    /// Moves to a sublattice if its determinant is a proper divisor of the present one.
    fn step(&mut self, congruences: &[Congruence<B>]) -> Result<bool> {
        let ring = MPolyRing::new();
        let Some(lattice) = self.grading.sublattice(&self.weights, congruences, self.context)?
        else {
            return Ok(false);
        };
        let gram = lattice.rows.mul(&ring, &self.model.gram).mul(&ring, &lattice.rows.transpose());
        let entries = MPoly::cofactors(gram.entries());
        let gram = Matrix::from_fn(3, 3, |i, j| entries[3 * i + j].clone());
        let (mut rest, mut primes) = (gram.determinant(&ring), self.primes.clone());
        for (prime, power) in &mut primes {
            for found in 0..*power {
                let Some(quotient) = rest.div_exact(prime) else {
                    *power = found;
                    break;
                };
                rest = quotient;
            }
        }
        if self.grading.degree(&rest) > 0 || primes == self.primes {
            return Ok(false);
        }
        self.model.basis = lattice.rows.mul(&ring, &self.model.basis);
        (self.model.gram, self.weights, self.primes) = (gram, lattice.weights, primes);
        Ok(true)
    }
}

/// The two lines that a conic of rank 2 modulo a prime is; none if they are conjugate.
fn lines_modulo<B: Backend>(
    gram: &Matrix<MPoly<B>>,
    prime: &MPoly<B>,
    context: &Context,
) -> Result<Vec<Vec<MPoly<B>>>> {
    let residues = ResidueField::new(prime);
    let (field, gram) = (&residues.field, gram.map(|c| residues.residue(c)));
    for (i, j) in [(0, 1), (0, 2), (1, 2)] {
        let [a, b, c] = [(i, i), (i, j), (j, j)].map(|at| &gram[at]);
        let discriminant = field.sub(&field.mul(b, b), &field.mul(a, c));
        if discriminant.is_zero() {
            continue;
        }
        // This coordinate line misses the singular point. The tangents where it meets the conic are the lines.
        let square = Poly::new(vec![field.neg(&discriminant), field.zero(), field.one()]);
        let mut lines = Vec::new();
        for (factor, _) in field.polys().factor(&square, context)? {
            if factor.degree() == 1 {
                let mut point = vec![field.zero(); 3];
                (point[i], point[j]) = (field.sub(&factor.coeff(0), b), a.clone());
                if point.iter().all(Element::is_zero) {
                    (point[i], point[j]) = (c.clone(), field.mul(b, &field.int(-2)));
                }
                let mut line = gram.apply(field, &point);
                let pivot = line.iter().find(|c| !c.is_zero()).cloned().unwrap_or_default();
                field.scale_all(&mut line, &field.inv(&pivot)?);
                lines.push(residues.representatives(&line));
            }
        }
        return Ok(lines);
    }
    Err(Error::internal("a simple factor of a determinant leaves a rank below 2"))
}
