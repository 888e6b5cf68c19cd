//! Roots in number fields, and vectors over them.

use luroth_algebra::{AlgebraicField, Embedding, NumberField};
use luroth_poly_core::{Backend, Context, Element, Error, Integer, Matrix, Poly, Result, Ring};

use crate::space::{Inclusion, Number, Vector};

/// Up to this degree a new field gets a simple generator.
const MAX_SIMPLIFIED_DEGREE: usize = 12;

/// Adjoins a root of an irreducible polynomial.
pub(crate) fn adjoin<B: Backend>(
    field: &NumberField<B>,
    poly: &Poly<Number<B>>,
    context: &Context,
) -> Result<(Inclusion<B>, Number<B>)> {
    let extension = field.adjoin(poly, context)?;
    let (inclusion, root) = (extension.embedding, extension.root);
    if inclusion.degree() == 1 || inclusion.target().degree() > MAX_SIMPLIFIED_DEGREE {
        return Ok((inclusion, root));
    }
    let simpler = inclusion.target().simplify(std::slice::from_ref(&root), context)?;
    Ok((inclusion.then(&simpler), simpler.apply(&root)))
}

/// Adjoins a root of the factor of least degree, unless the polynomial is constant.
pub(crate) fn adjoin_least_root<B: Backend>(
    field: &NumberField<B>,
    poly: &Poly<Number<B>>,
    context: &Context,
) -> Result<Option<(Inclusion<B>, Number<B>)>> {
    let factors = field.polys().factor(poly, context)?;
    factors.first().map(|(factor, _)| adjoin(field, factor, context)).transpose()
}

/// The polynomial x² - `radicand`.
pub(crate) fn pure_quadratic<B: Backend>(
    field: &NumberField<B>,
    radicand: &Number<B>,
) -> Poly<Number<B>> {
    Poly::new(vec![field.neg(radicand), field.zero(), field.one()])
}

/// A square root in the field, if there is one.
pub(crate) fn square_root<B: Backend>(
    field: &NumberField<B>,
    radicand: &Number<B>,
    context: &Context,
) -> Result<Option<Number<B>>> {
    let factors = field.polys().factor(&pure_quadratic(field, radicand), context)?;
    Ok(factors.first().filter(|(factor, _)| factor.degree() == 1).map(|(f, _)| f.coeff(0)))
}

pub(crate) fn is_real<B: Backend>(field: &NumberField<B>, context: &Context) -> Result<bool> {
    Ok(field.degree() % 2 == 1 || !field.minimal_polynomial().real_roots(context)?.is_empty())
}

/// Vectors over the smaller field: the coefficients of each power of the larger one's generator, for
/// each vector in turn.
pub(crate) fn parts<B: Backend>(
    inclusion: &Inclusion<B>,
    vectors: &[Vector<B>],
) -> Result<Vec<Vector<B>>> {
    let (small, large) = (inclusion.source(), inclusion.target());
    let basis = inclusion.relative_basis();
    let basis = basis.ok_or_else(|| Error::internal("a field has no basis over a subfield"))?;
    let split = |c| small.vector(&basis.apply(small.prime_field(), &large.coordinates(c)));
    let mut parts = Vec::new();
    for vector in vectors {
        let columns = Matrix::from_rows(inclusion.degree(), vector.iter().map(split));
        parts.extend(rows(&columns.transpose()));
    }
    Ok(parts)
}

/// The monic minimal polynomial of the larger field's generator over the smaller field.
pub(crate) fn relative_polynomial<B: Backend>(inclusion: &Inclusion<B>) -> Result<Poly<Number<B>>> {
    let large = inclusion.target();
    let top = large.neg(&large.pow(&large.generator(), inclusion.degree() as u64));
    let lower = parts(inclusion, &[vec![top]])?.concat();
    Ok(lower.into_iter().chain([inclusion.source().one()]).collect())
}

pub(crate) fn rows<E: Element>(matrix: &Matrix<E>) -> Vec<Vec<E>> {
    matrix.rows().map(<[E]>::to_vec).collect()
}

pub(crate) fn matrix<E: Element>(rows: &[Vec<E>]) -> Matrix<E> {
    Matrix::from_rows(rows.first().map_or(0, Vec::len), rows.iter().cloned())
}

/// The vectors that are independent of those before them.
pub(crate) fn independent<B: Backend>(
    field: &NumberField<B>,
    vectors: &[Vector<B>],
) -> Vec<Vector<B>> {
    let pivots = matrix(vectors).transpose().echelon(field).pivots;
    pivots.into_iter().map(|i| vectors[i].clone()).collect()
}

/// A basis of small vectors for the span.
pub(crate) fn small_basis<B: Backend>(
    field: &NumberField<B>,
    vectors: &[Vector<B>],
    context: &Context,
) -> Result<Vec<Vector<B>>> {
    let basis = independent(field, vectors);
    if basis.is_empty() {
        return Ok(basis);
    }
    Ok(independent(field, &rows(&field.small_span(&matrix(&basis), context)?)))
}

/// A basis of small vectors that the matrix takes to zero.
pub(crate) fn small_kernel<B: Backend>(
    field: &NumberField<B>,
    matrix: Matrix<Number<B>>,
    context: &Context,
) -> Result<Vec<Vector<B>>> {
    small_basis(field, &rows(&matrix.nullspace(field)), context)
}

pub(crate) fn unit<B: Backend>(index: usize) -> Vector<B> {
    integers(&[0, 1, 2, 3].map(|i| i64::from(i == index)))
}

pub(crate) fn integers<B: Backend>(vector: &[i64]) -> Vector<B> {
    vector.iter().map(|&c| Integer::from(c).into()).collect()
}

/// `a + scale * b`.
pub(crate) fn shifted<B: Backend>(
    field: &NumberField<B>,
    a: &[Number<B>],
    scale: &Number<B>,
    b: &[Number<B>],
) -> Vector<B> {
    let mut sum = a.to_vec();
    field.add_scaled(&mut sum, b, scale);
    sum
}

/// The bits that it takes to write the numbers.
pub(crate) fn size<B: Backend>(numbers: &[Number<B>]) -> u64 {
    let integers =
        numbers.iter().flat_map(|c| c.numerator().coeffs().iter().chain([c.denominator()]));
    integers.map(Integer::bits).sum()
}

/// Unit vectors that complete independent vectors to a basis, in ascending order. The origin of the
/// affine chart is among them if the vectors lie at infinity.
pub(crate) fn complement<B: Backend>(
    field: &NumberField<B>,
    vectors: &[Vector<B>],
) -> Vec<Vector<B>> {
    let mut best: Option<(u64, Vec<Vector<B>>)> = None;
    for mask in (0..16u32).filter(|mask| mask.count_ones() as usize + vectors.len() == 4) {
        let units = Vec::from_iter((0..4).filter(|i| mask >> i & 1 == 1).map(unit));
        let determinant = matrix(&[vectors, &units].concat()).determinant(field);
        let cost = size(std::slice::from_ref(&determinant));
        if !determinant.is_zero() && best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, units));
        }
    }
    best.map(|(_, units)| units).unwrap_or_default()
}

/// A point or a line over an extension, which stands for all its conjugates.
#[derive(Clone, Debug)]
pub(crate) struct Orbit<B: Backend> {
    pub(crate) inclusion: Inclusion<B>,
    /// The points that span it.
    pub(crate) points: Vec<Vector<B>>,
}

impl<B: Backend> Orbit<B> {
    pub(crate) fn rational(field: &NumberField<B>, point: Vector<B>) -> Self {
        Self { inclusion: Embedding::identity(field), points: vec![point] }
    }

    /// The number of conjugates.
    pub(crate) fn count(&self) -> usize {
        self.inclusion.degree()
    }

    pub(crate) fn field(&self) -> &NumberField<B> {
        self.inclusion.target()
    }

    /// The same with a simple generator, for a field that an answer is to be written in.
    pub(crate) fn simplified(&self, context: &Context) -> Result<Self> {
        let mut numbers = self.points.concat();
        numbers.retain(|c| c.to_rational().is_none());
        if self.count() == 1 || self.field().degree() > MAX_SIMPLIFIED_DEGREE {
            return Ok(self.clone());
        }
        let simpler = self.field().simplify(&numbers, context)?;
        let points = self.points.iter().map(|point| apply(&simpler, point)).collect();
        Ok(Self { inclusion: self.inclusion.then(&simpler), points })
    }

    /// Vectors over the ground field that span all the conjugates.
    pub(crate) fn span(&self) -> Result<Vec<Vector<B>>> {
        parts(&self.inclusion, &self.points)
    }

    /// The orbits of at most `most` conjugates into which it falls over a larger ground field.
    pub(crate) fn split(
        &self,
        larger: &Inclusion<B>,
        most: usize,
        context: &Context,
    ) -> Result<Vec<Self>> {
        let (ground, mut orbits) = (larger.target(), Vec::new());
        let minimal = larger.apply_poly(&relative_polynomial(&self.inclusion)?);
        for (factor, _) in ground.polys().factor(&minimal, context)? {
            if factor.degree() <= most {
                let extension = ground.adjoin(&factor, context)?;
                let inclusion = extension.embedding;
                let old = Embedding::new(self.field(), inclusion.target(), &extension.root)?;
                let points = self.points.iter().map(|point| apply(&old, point)).collect();
                orbits.push(Self { inclusion, points });
            }
        }
        Ok(orbits)
    }
}

/// The same vector over a larger field.
pub(crate) fn apply<B: Backend>(inclusion: &Inclusion<B>, vector: &[Number<B>]) -> Vector<B> {
    vector.iter().map(|c| inclusion.apply(c)).collect()
}
