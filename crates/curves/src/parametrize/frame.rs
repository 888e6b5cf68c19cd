//! A basis of the binary quadratics that is the same for all primes, and its conic.

use std::cmp::Reverse;

use luroth_algebra::{Image, Mobius, Place};
use luroth_poly_core::{Backend, Context, Error, Matrix, Poly, PrimeField, Result, Ring};

use super::covariants::{Covariants, gram};
use super::images::{Images, ModularForms};
use super::setback::Setback;
use crate::conic::{Conic, Solution};
use crate::{CurveField, Parametrization, triple};

pub(super) struct Frame<'a, B: Backend, K: CurveField<B>> {
    pub(super) images: &'a Images<'a, B, K>,
    /// The discriminant in this basis. It is a guess until a parametrization is proved.
    pub(super) conic: Conic<B, K>,
    covariants: Covariants,
    /// Three independent covariants.
    pivots: Vec<usize>,
    /// The basis, as rows of coefficients of those three.
    basis: Matrix<K::Elem>,
}

fn select(rows: &Matrix<u64>, indices: &[usize]) -> Matrix<u64> {
    Matrix::from_rows(3, indices.iter().map(|&i| rows.row(i).to_vec()))
}

impl<'a, B: Backend, K: CurveField<B>> Frame<'a, B, K> {
    /// Reconstructs the frame and runs `task` on it, again with more primes if a prime refutes it.
    pub(super) fn with<T>(
        images: &'a Images<'a, B, K>,
        covariants: Covariants,
        mut task: impl FnMut(&Self) -> Result<T, Setback>,
    ) -> Result<T, Setback> {
        let (field, context) = (&images.curve.field, images.context);
        // The relations have a higher degree in the constants than the conic, which is minimised anyway.
        let wants_lattice = field.constant_count() == 0;
        let image = |place: &Place<B>| {
            let residues = place.residues();
            let Some(quadratics) =
                images.at(place)?.and_then(|forms| covariants.of(residues, &forms))
            else {
                return Ok(None);
            };
            let relations = quadratics.transpose().echelon(residues);
            let pairings =
                gram(residues, &select(&quadratics, &relations.pivots)).entries().to_vec();
            Ok(Image::projective(residues, pairings).filter(|_| relations.pivots.len() == 3).map(
                |Image { shape, mut values }| {
                    values.extend(relations.rows.entries().iter().filter(|_| wants_lattice));
                    Image { shape: (Reverse(relations.pivots), shape), values }
                },
            ))
        };
        field.try_lift(context, "finding the conic", image, |(Reverse(pivots), _), values| {
            let pairings = Matrix::from_rows(3, values[..9].chunks(3).map(<[_]>::to_vec));
            let mut basis = Matrix::identity(field, 3);
            if wants_lattice {
                let count = (values.len() - 9) / 3;
                let relations =
                    Matrix::from_rows(count, values[9..].chunks(count).map(<[_]>::to_vec));
                basis = small_basis(field, &relations, pivots, context)?;
            }
            let Some(conic) = Conic::new(
                field,
                &basis.mul(field, &pairings).mul(field, &basis.transpose()),
                context,
            )?
            else {
                return Ok(None);
            };
            let frame = Self { images, conic, covariants, pivots: pivots.clone(), basis };
            match task(&frame) {
                Err(Setback::WrongConic) => Ok(None),
                result => result.map(Some),
            }
        })
    }

    /// The parametrization at a place with the basis in its parameter, or `None` at a bad place.
    pub(super) fn at(
        &self,
        place: &Place<B>,
    ) -> Result<Option<(ModularForms, Matrix<u64>)>, Setback> {
        let field = place.residues();
        let Some(forms) = self.images.at(place)? else { return Ok(None) };
        let at_place = |matrix: &Matrix<K::Elem>| {
            let entries = self.conic.field.residues(place, matrix.entries())?;
            Some(Matrix::from_fn(3, 3, |i, j| entries[3 * i + j]))
        };
        let (Some(quadratics), Some(basis), Some(expected)) =
            (self.covariants.of(field, &forms), at_place(&self.basis), at_place(&self.conic.gram))
        else {
            return Ok(None);
        };
        let basis = basis.mul(field, &select(&quadratics, &self.pivots));
        if basis.determinant(field) == 0 {
            return Ok(None);
        }
        let both = [gram(field, &basis), expected].map(|matrix| matrix.entries().to_vec());
        if Matrix::from_rows(9, both).rank(field) > 1 {
            return Err(Setback::WrongConic);
        }
        Ok(Some((forms, basis)))
    }

    /// The curve's parametrization in the parameter of its conic.
    pub(super) fn lift(&self, solution: &Solution<B, K>) -> Result<Parametrization<B, K>, Setback> {
        let (curve, context) = (self.images.curve, self.images.context);
        let (larger, len) = (solution.embedding.target(), curve.degree() + 1);
        let image = |place: &Place<B>| {
            let (field, below) = (place.residues(), place.below(&solution.embedding));
            let on_conic: Option<Vec<_>> =
                solution.forms.iter().map(|form| larger.poly_at(place, form)).collect();
            let (Some(below), Some(on_conic)) = (below, on_conic) else { return Ok(None) };
            let Some((forms, basis)) = self.at(&below)? else { return Ok(None) };
            let forms =
                double_root(field, &on_conic, &basis).map(|root| root.substitute(field, &forms));
            Ok(forms.and_then(|forms| {
                Image::projective(field, forms.iter().flat_map(|form| form.padded(len)).collect())
            }))
        };
        larger.try_lift(context, "reconstructing", image, |_, values| {
            let forms: Vec<_> =
                values.chunks(len).map(|coeffs| Poly::new(coeffs.to_vec())).collect();
            Ok(Parametrization::prove(curve, &triple(&forms), solution, context)?)
        })
    }
}

/// A point of the conic is a quadratic with a double root. This is that root as a function of the
/// conic's parameter, unless the parametrization of the conic degenerates at this prime.
fn double_root<F: PrimeField>(
    field: &F,
    on_conic: &[Poly<u64>],
    basis: &Matrix<u64>,
) -> Option<Mobius<u64>> {
    let polys = field.polys();
    let [b, a] = [1, 2].map(|k| polys.combine(on_conic, basis.transpose().row(k)));
    Mobius::from_ratio(field, &polys.neg(&b), &polys.add(&a, &a))
}

/// A reduced basis of the lattice that all the covariants generate, in terms of the pivots.
///
/// The rows of `relations` span the linear functions on the quadratics, by their values at the
/// covariants. Those with small integer values are the coordinates wanted.
fn small_basis<B: Backend, K: CurveField<B>>(
    field: &K,
    relations: &Matrix<K::Elem>,
    pivots: &[usize],
    context: &Context,
) -> Result<Matrix<K::Elem>> {
    let mut coordinates = Matrix::zero(0, 3);
    for row in field.small_span(relations, context)?.rows() {
        let mut more = coordinates.clone();
        more.push_row(pivots.iter().map(|&j| row[j].clone()).collect());
        if more.clone().rank(field) == more.row_count() {
            coordinates = more;
        }
    }
    coordinates
        .transpose()
        .inverse(field)
        .ok_or_else(|| Error::internal("the covariants are dependent"))
}
