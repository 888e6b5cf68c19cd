//! Adjoining a root, and the maps between the fields of a tower.

use luroth_poly_core::{Context, Error, Matrix, Poly, Result, Ring};

use super::{AlgebraicField, PrimeElem, trager};

/// A homomorphism of one field into another.
#[derive(Clone, Debug, PartialEq)]
pub struct Embedding<K: AlgebraicField> {
    source: K,
    target: K,
    /// The images of the powers of the source's generator.
    basis: Vec<K::Elem>,
}

impl<K: AlgebraicField> Embedding<K> {
    /// The map that sends the source's generator to `image`, a root of its modulus in the target.
    pub fn new(source: &K, target: &K, image: &K::Elem) -> Result<Self> {
        let modulus = source.modulus().map(|c| target.scalar(c));
        if target.polys().eval(&modulus, image) != target.zero() {
            return Err(Error::invalid("the image is not a root of the generator's polynomial"));
        }
        Ok(Self::unchecked(source, target, image))
    }

    fn unchecked(source: &K, target: &K, image: &K::Elem) -> Self {
        Self {
            source: source.clone(),
            target: target.clone(),
            basis: target.powers(image, source.degree()),
        }
    }

    /// The identity of a field.
    pub fn identity(field: &K) -> Self {
        Self::unchecked(field, field, &field.generator())
    }

    /// The smaller field.
    pub fn source(&self) -> &K {
        &self.source
    }

    /// The larger field.
    pub fn target(&self) -> &K {
        &self.target
    }

    /// The degree of the target over the source.
    pub fn degree(&self) -> usize {
        self.target.degree() / self.source.degree()
    }

    /// The image of an element.
    pub fn apply(&self, a: &K::Elem) -> K::Elem {
        let scalars = self.source.to_poly(a).map(|c| self.target.scalar(c));
        self.target.dot(scalars.coeffs(), &self.basis)
    }

    /// The image of a polynomial.
    pub fn apply_poly(&self, poly: &Poly<K::Elem>) -> Poly<K::Elem> {
        poly.map(|c| self.apply(c))
    }

    /// The element whose image is `a`, if there is one.
    pub fn preimage(&self, a: &K::Elem) -> Option<K::Elem> {
        let column = Matrix::from_rows(1, self.target.coordinates(a).into_iter().map(|c| vec![c]));
        let solution = self.matrix().transpose().solve(self.source.prime_field(), &column)?;
        Some(self.source.element(&Poly::new(solution.entries().to_vec())))
    }

    /// The matrix whose row `i` holds the coordinates of the image of the generator's power `i`.
    pub fn matrix(&self) -> Matrix<PrimeElem<K>> {
        Matrix::from_rows(
            self.target.degree(),
            self.basis.iter().map(|b| self.target.coordinates(b)),
        )
    }

    /// The matrix that takes an element's coordinates over the prime field to those of its
    /// coefficients over the source, in the basis of the powers of the target's generator. It
    /// exists for every true embedding.
    pub fn relative_basis(&self) -> Option<Matrix<PrimeElem<K>>> {
        let field = &self.target;
        let powers = field.powers(&field.generator(), self.degree());
        let basis = powers
            .iter()
            .flat_map(|power| self.basis.iter().map(|b| field.coordinates(&field.mul(power, b))));
        Matrix::from_rows(field.degree(), basis).transpose().inverse(field.prime_field())
    }

    /// This map followed by `next`, whose source is this one's target.
    pub fn then(&self, next: &Self) -> Self {
        let basis = self.basis.iter().map(|b| next.apply(b)).collect();
        Self { source: self.source.clone(), target: next.target.clone(), basis }
    }
}

/// A field with a root adjoined, from [`AlgebraicField::adjoin`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extension<K: AlgebraicField> {
    /// The map of the old field into the new one. Unless the two are the same, the new generator
    /// differs from the root by an element of the old field.
    pub embedding: Embedding<K>,
    /// The root, in the new field.
    pub root: K::Elem,
}

pub(super) fn adjoin<K: AlgebraicField>(
    field: &K,
    poly: &Poly<K::Elem>,
    context: &Context,
) -> Result<Extension<K>> {
    if poly.degree() <= 1 {
        let root = field.neg(&field.div(&poly.coeff(0), &poly.coeff(1))?);
        return Ok(Extension { embedding: Embedding::identity(field), root });
    }
    if field.degree() == 1 {
        let larger =
            K::from_irreducible(field.prime_field(), &poly.map(|c| field.to_poly(c).coeff(0)));
        let embedding = Embedding::unchecked(field, &larger, &larger.zero());
        return Ok(Extension { embedding, root: larger.generator() });
    }
    let trager::Separated { multiple, norm } = trager::separate(field, poly, context)?;
    let larger = K::from_irreducible(field.prime_field(), &norm);
    // The old generator is the one root y of its modulus that also has poly(θ - multiple·y) = 0.
    let polys = larger.polys();
    let embed = |poly: &Poly<PrimeElem<K>>| poly.map(|c| larger.scalar(c));
    let root_in_y = Poly::new(vec![larger.generator(), larger.int(-multiple)]);
    let vanishing = polys.polys().eval(&poly.map(|c| embed(&field.to_poly(c))), &root_in_y);
    let linear = polys.gcd(&embed(field.modulus()), &vanishing);
    if linear.degree() != 1 {
        return Err(Error::invalid("the polynomial to adjoin a root of is reducible"));
    }
    let old = larger.neg(&linear.coeff(0));
    Ok(Extension {
        root: polys.eval(&root_in_y, &old),
        embedding: Embedding::unchecked(field, &larger, &old),
    })
}
