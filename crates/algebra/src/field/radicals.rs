//! Number fields that remember the radicals in which their elements are written.
//!
//! If each generator has some degree over the field of the earlier ones, the monomials below those
//! degrees are a basis over Q. A number that is short in it may be very long in the powers of a
//! primitive element, so sizes are measured in the monomials.

use luroth_poly_core::{
    Backend, Context, Field, Integer, Matrix, Poly, Rational, Rationals, RealRoot, Result, Ring,
};

use super::basis::Basis;
use super::{AlgebraicField, AlgebraicNumber, Embedding, Extension, NumberField};

#[derive(Debug)]
pub(super) struct Radicals<B: Backend> {
    levels: Vec<Level<B>>,
    /// The exponents of earlier generators vary faster.
    monomials: Basis<B>,
    /// The real embeddings in which all roots of even order are positive.
    embeddings: Vec<RealRoot<B>>,
}

/// A generator that is not in the field of the earlier ones.
#[derive(Debug)]
struct Level<B: Backend> {
    generator: AlgebraicNumber<B>,
    degree: usize,
    /// Row i holds the coordinates of the generator times monomial i.
    action: Matrix<Rational<B>>,
}

impl<B: Backend> NumberField<B> {
    /// The same field, with the same elements, whose sizes are measured in the
    /// [monomials](Self::monomials) of `generators`. Those that the earlier ones generate are passed
    /// over, and the field's own generator comes last if it is still needed.
    ///
    /// A quadratic [`adjoin`](AlgebraicField::adjoin) keeps the generators, and adds the trace-free
    /// part of the new root.
    ///
    /// ```
    /// use luroth_algebra::{AlgebraicField, NumberField};
    /// use luroth_poly_core::{Context, Field, Ring, ZPoly};
    /// use luroth_poly_native::Native;
    ///
    /// // The generator is ±√2 ± √3, and its inverse is the same with one sign changed.
    /// let context = Context::new();
    /// let field = NumberField::<Native>::new(&ZPoly::from_ints(&[1, 0, -10, 0, 1]), &context)?;
    /// let root = |cubic| field.div(&field.integral(ZPoly::from_ints(cubic)), &field.int(2));
    /// let roots = [root(&[0, -9, 0, 1])?, root(&[0, 11, 0, -1])?];
    /// let field = field.with_radicals(&roots, &context)?;
    /// assert_eq!(field.monomial_coordinates(&field.generator()), [0, 1, 1, 0].map(Into::into));
    ///
    /// let difference = field.sub(&roots[0], &roots[1]);
    /// assert_eq!(field.real_embeddings(&context)?[0].sign_of(difference.numerator()), -1);
    /// # Ok::<(), luroth_poly_core::Error>(())
    /// ```
    pub fn with_radicals(
        &self,
        generators: &[AlgebraicNumber<B>],
        context: &Context,
    ) -> Result<Self> {
        let mut embeddings = self.minimal_polynomial().real_roots(context)?;
        let (mut monomials, mut kept) = (vec![self.one()], Vec::new());
        for generator in generators.iter().chain([&self.generator()]) {
            context.check()?;
            let (lower, mut power) = (monomials.clone(), generator.clone());
            while !self.spans(&monomials, &power) {
                monomials.extend(lower.iter().map(|c| self.mul(c, &power)));
                power = self.mul(&power, generator);
            }
            let degree = monomials.len() / lower.len();
            if degree.is_multiple_of(2) && self.spans(&lower, &power) {
                embeddings.retain(|root| root.sign_of(generator.numerator()) > 0);
            }
            if degree > 1 {
                kept.push((generator.clone(), degree));
            }
        }
        let monomials = Basis::new(self, monomials)?;
        let level = |(generator, degree)| {
            let products = monomials.members().iter().map(|c| self.mul(c, &generator));
            let action =
                Matrix::from_rows(self.degree(), products.map(|c| monomials.coordinates(&c)));
            Level { generator, degree, action }
        };
        let levels = kept.into_iter().map(level).collect();
        Ok(self.remembering(Radicals { levels, monomials, embeddings }))
    }

    /// Whether `a` is a rational combination of independent numbers.
    fn spans(&self, numbers: &[AlgebraicNumber<B>], a: &AlgebraicNumber<B>) -> bool {
        let rows = numbers.iter().chain([a]).map(|c| c.numerator().padded(self.degree()));
        numbers.len() == self.degree()
            || Matrix::from_rows(self.degree(), rows).to_rational().rank(&Rationals::new())
                == numbers.len()
    }

    /// The basis over Q in which sizes are measured: the monomials in the
    /// [radicals](Self::with_radicals), with the exponents of the earlier ones varying faster, or
    /// else the powers of the generator.
    pub fn monomials(&self) -> Vec<AlgebraicNumber<B>> {
        match self.radicals() {
            Some(radicals) => radicals.monomials.members().to_vec(),
            None => self.powers(&self.generator(), self.degree()),
        }
    }

    /// The coordinates of `a` in the [monomials](Self::monomials).
    pub fn monomial_coordinates(&self, a: &AlgebraicNumber<B>) -> Vec<Rational<B>> {
        match self.radicals() {
            Some(radicals) => radicals.monomials.coordinates(a),
            None => self.coordinates(a),
        }
    }

    /// The values of the generator in those real embeddings in which each
    /// [radical](Self::with_radicals) of even order is positive. There is at most one if all the
    /// generators are radicals; without radicals, every real embedding counts.
    ///
    /// An element has the sign and, up to its denominator, the value of its numerator there.
    pub fn real_embeddings(&self, context: &Context) -> Result<Vec<RealRoot<B>>> {
        match self.radicals() {
            Some(radicals) => Ok(radicals.embeddings.clone()),
            None => self.minimal_polynomial().real_roots(context),
        }
    }

    /// The numbers of which the monomials are products.
    pub(crate) fn monomial_generators(&self) -> Vec<AlgebraicNumber<B>> {
        match self.radicals() {
            Some(radicals) => radicals.levels.iter().map(|level| level.generator.clone()).collect(),
            None => vec![self.generator()],
        }
    }

    /// The vector whose entries have these monomial coordinates, one entry after the other.
    pub(crate) fn monomial_vector(&self, coordinates: &[Integer<B>]) -> Vec<AlgebraicNumber<B>> {
        match self.radicals() {
            Some(radicals) => radicals.monomials.vector(self, coordinates),
            None => {
                let entries = coordinates.chunks(self.degree());
                entries.map(|c| self.integral(Poly::new(c.to_vec()))).collect()
            }
        }
    }

    /// [`restrict_scalars`](AlgebraicField::restrict_scalars) with the monomials for a basis.
    pub(crate) fn monomial_multiples(
        &self,
        rows: &Matrix<AlgebraicNumber<B>>,
    ) -> Matrix<Rational<B>> {
        let Some(radicals) = self.radicals() else { return self.restrict_scalars(rows) };
        let mut result = Matrix::zero(0, rows.col_count() * self.degree());
        for row in rows.rows() {
            let entries = row.iter().map(|c| radicals.monomials.coordinates(c));
            let mut multiples = vec![Matrix::from_rows(self.degree(), entries)];
            for level in &radicals.levels {
                for i in 0..multiples.len() * (level.degree - 1) {
                    multiples.push(multiples[i].mul(&Rationals::new(), &level.action));
                }
            }
            multiples.iter().for_each(|multiple| result.push_row(multiple.entries().to_vec()));
        }
        result
    }

    /// Hands the radicals on to an extension by a root of `poly`, if that is quadratic.
    pub(super) fn pass_radicals_to(
        &self,
        extension: Extension<Self>,
        poly: &Poly<AlgebraicNumber<B>>,
        context: &Context,
    ) -> Result<Extension<Self>> {
        if self.radicals().is_none() || poly.degree() != 2 {
            return Ok(extension);
        }
        let Extension { embedding, root } = extension;
        let half_trace = self.div(&poly.coeff(1), &self.mul(&poly.coeff(2), &self.int(-2)))?;
        let mut generators: Vec<_> =
            self.monomial_generators().iter().map(|c| embedding.apply(c)).collect();
        generators.push(embedding.target().sub(&root, &embedding.apply(&half_trace)));
        let larger = embedding.target().with_radicals(&generators, context)?;
        let embedding = Embedding::new(self, &larger, &embedding.apply(&self.generator()))?;
        Ok(Extension { embedding, root })
    }
}
