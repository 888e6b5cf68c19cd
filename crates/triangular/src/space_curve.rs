//! The ideal of a rational curve, degree by degree.
//!
//! The ideal of a curve of degree d is generated in the degrees up to d (Gruson, Lazarsfeld and
//! Peskine), and up to k + 1 if the forms of degree k already give all binary forms of degree dk.
//! Exact equations that generate every relation up to there modulo a prime do so over Q, since
//! ranks can only fall.

use luroth_algebra::{RationalMap, lattice};
use luroth_poly_core::{
    Backend, Context, Error, Integers, MPoly, Matrix, Monomial, Poly, PrimeField, Rational,
    Rationals, Result, Ring, ZPoly,
};

use crate::groebner::{Basis, homogenize};
use crate::monomials::{combine, count, divides, of_degree, up_to, values};
use crate::probe::{Probe, unlucky};
use crate::relations::graded_ideal;

/// The degree from which on elimination is tried first, and the word operations that it gets. A
/// sparse curve can have generators of so high a degree that the matrices are out of reach.
const SPARSE_DEGREE: usize = 16;
const BUDGET: u64 = 3_000_000;

/// The most monomials, and relations times their bits, for which a lattice is reduced.
const MAX_MONOMIALS: usize = 170;
const MAX_LATTICE: u64 = 150_000;

/// A least set of generators of the homogeneous ideal of the image of a nonconstant map in one
/// parameter, with the homogenizing variable set to 1.
pub(crate) fn equations<B: Backend>(
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let forms = map.to_common_denominator().into_iter().map(|poly| poly.to_univariate(0));
    let forms: Vec<ZPoly<B>> =
        forms.collect::<Option<_>>().ok_or_else(|| Error::internal("not a curve"))?;
    if forms.iter().any(|form| form.degree() >= SPARSE_DEGREE)
        && let Some(basis) = graded_ideal(map, BUDGET, context)?
    {
        return least_generators(basis, context);
    }
    by_degrees(&forms, Probe::<B>::of(map).field, context)
}

/// The members of an ascending graded basis whose forms the earlier ones do not generate.
fn least_generators<B: Backend>(basis: Vec<MPoly<B>>, context: &Context) -> Result<Vec<MPoly<B>>> {
    let (mut generators, mut ideal) = (Vec::new(), Vec::new());
    for poly in basis {
        let larger = Basis::graded(&[&ideal[..], &[homogenize(&poly)]].concat(), context)?.polys();
        if larger != ideal {
            generators.push(poly);
        }
        ideal = larger;
    }
    Ok(generators)
}

fn by_degrees<B: Backend>(
    forms: &[ZPoly<B>],
    field: B::PrimeField,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let size = forms.len() - 1;
    let images: Vec<_> = forms.iter().map(|form| form.modulo(&field)).collect();
    let curve_degree = forms.iter().map(Poly::degree).max().unwrap_or(0);
    let (mut standard, mut leads) = (vec![Monomial::default()], Vec::new());
    let (mut generators, mut last) = (Vec::new(), curve_degree);
    for degree in 1.. {
        if degree > last {
            break;
        }
        context.report("finding the equations", degree, Some(last))?;
        let mut fresh = of_degree(&vec![degree; size], degree);
        fresh.retain(|monomial| !leads.iter().any(|lead| divides(lead, monomial)));
        fresh.sort_by(|a, b| (0..size).map(|var| b[var]).cmp((0..size).map(|var| a[var])));
        let columns = [standard, fresh].concat();
        let kernel = restrictions(&field, &images, &columns, degree).nullspace(&field);
        let pivots: Vec<_> =
            kernel.rows().filter_map(|row| row.iter().rposition(|&c| c != 0)).collect();
        standard = (0..columns.len())
            .filter(|j| !pivots.contains(j))
            .map(|j| columns[j].clone())
            .collect();
        leads.extend(pivots.iter().map(|&j| columns[j].clone()));
        let new = new_relations(&field, size, degree, &generators, &columns, &kernel);
        if !new.is_empty() {
            let support =
                standard.iter().cloned().chain(new.iter().map(|&i| columns[pivots[i]].clone()));
            let support: Vec<_> = support.collect();
            let rows = exact_relations(forms, &support, degree);
            let mut found: Vec<_> = rows.rows().map(|row| combine(&support, row)).collect();
            if found.len() != new.len() {
                return Err(unlucky());
            }
            let (monomials, bits) = (count(size, degree), height(&found));
            if monomials <= MAX_MONOMIALS
                && (monomials - standard.len()) as u64 * bits <= MAX_LATTICE
            {
                let small = small_relations(forms, &field, degree, &generators, context)?;
                if small.len() == found.len() && length(&small) < length(&found) {
                    found = small;
                }
            }
            generators.extend(found);
        }
        if standard.len() == curve_degree * degree + 1 {
            last = last.min(degree + 1);
        }
    }
    Ok(generators)
}

/// The matrix whose columns are the homogenized monomials in the forms.
fn restrictions<R: Ring>(
    ring: &R,
    forms: &[Poly<R::Elem>],
    monomials: &[Monomial],
    degree: usize,
) -> Matrix<R::Elem> {
    let homogenize = |m: &Monomial| m.clone().with(forms.len() - 1, (degree - m.degree()) as u32);
    let columns =
        values(&ring.polys(), &monomials.iter().map(homogenize).collect::<Vec<_>>(), forms);
    let rows = columns.iter().map(Poly::len).max().unwrap_or(0);
    Matrix::from_fn(rows, columns.len(), |i, j| columns[j].coeff(i))
}

/// The rows of `kernel` that neither the generators nor the earlier rows give.
fn new_relations<B: Backend>(
    field: &B::PrimeField,
    size: usize,
    degree: usize,
    generators: &[MPoly<B>],
    columns: &[Monomial],
    kernel: &Matrix<u64>,
) -> Vec<usize> {
    if kernel.row_count() == 0 {
        return Vec::new();
    }
    let mut all = up_to(size, degree);
    all.sort();
    let vector = |terms: &mut dyn Iterator<Item = (Monomial, u64)>| {
        let mut vector = vec![0; all.len()];
        terms.for_each(|(monomial, c)| vector[all.partition_point(|other| *other < monomial)] = c);
        vector
    };
    let mut vectors = Vec::new();
    for generator in generators {
        for monomial in up_to(size, degree - generator.total_degree()) {
            let multiple = generator * MPoly::from_terms([(monomial, 1.into())]);
            vectors
                .push(vector(&mut multiple.terms().map(|(m, c)| (m, c.rem_u64(field.modulus())))));
        }
    }
    let known = vectors.len();
    vectors.extend(
        kernel.rows().map(|row| vector(&mut columns.iter().cloned().zip(row.iter().copied()))),
    );
    let pivots = Matrix::from_rows(all.len(), vectors).transpose().echelon(field).pivots;
    pivots.into_iter().filter_map(|pivot| pivot.checked_sub(known)).collect()
}

fn exact_relations<B: Backend>(
    forms: &[ZPoly<B>],
    support: &[Monomial],
    degree: usize,
) -> Matrix<Rational<B>> {
    restrictions(&Integers::new(), forms, support, degree)
        .to_rational()
        .nullspace(&Rationals::new())
}

/// The new ones in a reduced basis of all the integer relations of a degree.
fn small_relations<B: Backend>(
    forms: &[ZPoly<B>],
    field: &B::PrimeField,
    degree: usize,
    generators: &[MPoly<B>],
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let size = forms.len() - 1;
    let all = up_to(size, degree);
    let small = lattice::small_basis(&exact_relations(forms, &all, degree), context)?;
    let image = Matrix::from_fn(small.row_count(), all.len(), |i, j| {
        small[(i, j)].rem_u64(field.modulus())
    });
    let poly = |i: usize| {
        MPoly::from_terms((0..all.len()).map(|j| (all[j].clone(), small[(i, j)].clone())))
            .primitive()
    };
    Ok(new_relations(field, size, degree, generators, &all, &image).into_iter().map(poly).collect())
}

fn height<B: Backend>(polys: &[MPoly<B>]) -> u64 {
    polys.iter().map(MPoly::height_bits).max().unwrap_or(0)
}

/// About how long the polynomials are to write, in bits: a term costs as much as six digits.
fn length<B: Backend>(polys: &[MPoly<B>]) -> u64 {
    polys.iter().flat_map(MPoly::coeffs).map(|c| c.bits() + 20).sum()
}
