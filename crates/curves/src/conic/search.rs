//! Finding a point of a conic by cutting it with small lines.
//!
//! A line meets the conic in two points, over the square root of minus the dual form at that line.
//! Many more small lines pass through a small point than there are small points to try.

use luroth_algebra::integers::{self, Effort};
use luroth_algebra::{AlgebraicField, AlgebraicNumber, Embedding, NumberField, Place};
use luroth_poly_core::{
    Backend, Context, Element, Error, Integer, Matrix, Poly, PrimeField, Result, Ring,
};

use super::Conic;
use crate::{Point, triple};

/// How many lines are tried for a point over the ground field.
const LINES: usize = 20_000;
/// How many lines compete to give the simplest quadratic extension.
const CONTESTANTS: usize = 60;
/// A number is tested for a square only if it is one at this many places.
const PLACES: usize = 20;

type Found<B> = (Embedding<NumberField<B>>, Point<B>);

/// A small point over the ground field.
pub(super) fn rational_point<B: Backend>(
    conic: &Conic<B>,
    context: &Context,
) -> Result<Option<Point<B>>> {
    if let Err(point) = conic.orthogonal_basis()? {
        return Ok(Some(point));
    }
    let (field, dual) = (&conic.field, dual(conic)?);
    let sieves: Vec<_> = field
        .places_in(context)
        .filter_map(|place| Sieve::new(place, &dual))
        .take(PLACES)
        .collect();
    // Over Q the conic is minimal, so a point is either tiny or hidden by an unfactored number.
    let lines = small_vectors(3 * field.degree()).take(if field.is_rational() {
        LINES / 20
    } else {
        LINES
    });
    for coordinates in lines.filter(|c| sieves.iter().all(|sieve| sieve.passes(c))) {
        let line = line(field, &coordinates);
        let (embedding, point) = cut(conic, &line, &dual.pairing(&line, &line), context)?;
        if embedding.degree() == 1 {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// A point over a simple quadratic extension with as many real embeddings as possible.
pub(super) fn quadratic_point<B: Backend>(conic: &Conic<B>, context: &Context) -> Result<Found<B>> {
    let (field, dual) = (&conic.field, dual(conic)?);
    let orthogonal = match conic.orthogonal_basis()? {
        Ok(basis) => basis,
        Err(point) => return Ok((Embedding::identity(field), point)),
    };
    // At any real place where the conic has points, the polar of one orthogonal vector meets it.
    let polars =
        orthogonal.iter().map(|vector| field.shrink(&conic.gram.apply(field, vector), context));
    let lines = small_vectors(3 * field.degree())
        .take(CONTESTANTS)
        .map(|coordinates| Ok(line(field, &coordinates)));
    let real_places = field.minimal_polynomial().real_roots(context)?;
    let mut contestants = Vec::new();
    for line in lines.chain(polars) {
        let line = line?;
        let radicand = without_squares(field, &dual.pairing(&line, &line), Effort::Trial, context)?;
        let complex =
            real_places.iter().filter(|root| root.sign_of(radicand.numerator()) < 0).count();
        contestants.push((
            complex,
            radicand.numerator().coeffs().iter().map(Integer::abs).sum::<Integer<B>>(),
            contestants.len(),
            line,
        ));
    }
    let (.., line) =
        contestants.into_iter().min().ok_or_else(|| Error::internal("no line was tried"))?;
    cut(conic, &line, &dual.pairing(&line, &line), context)
}

/// Minus the adjugate: the form on lines whose value is the discriminant of the conic there.
fn dual<B: Backend>(conic: &Conic<B>) -> Result<Conic<B>> {
    let field = conic.field.clone();
    let inverse =
        conic.gram.inverse(&field).ok_or_else(|| Error::internal("the conic is singular"))?;
    let scale = field.neg(&conic.determinant());
    Ok(Conic::of_gram(field.clone(), inverse.map(|c| field.mul(c, &scale))))
}

fn line<B: Backend>(field: &NumberField<B>, coordinates: &[i64]) -> Vec<AlgebraicNumber<B>> {
    coordinates.chunks(field.degree()).map(|c| field.integral(Poly::from_ints(c))).collect()
}

/// The nonzero integer vectors up to sign, by ascending sum of absolute values.
fn small_vectors(len: usize) -> impl Iterator<Item = Vec<i64>> {
    (1..)
        .flat_map(move |total| with_total(len, total))
        .filter(|vector| vector.iter().find(|&&c| c != 0) > Some(&0))
}

fn with_total(len: usize, total: i64) -> Box<dyn Iterator<Item = Vec<i64>>> {
    if len == 0 || total == 0 {
        return Box::new((total == 0).then(|| vec![0; len]).into_iter());
    }
    Box::new((-total..=total).flat_map(move |last| {
        with_total(len - 1, total - last.abs()).map(move |mut vector| {
            vector.push(last);
            vector
        })
    }))
}

/// The dual form at one place.
struct Sieve<B: Backend> {
    place: Place<B>,
    dual: Matrix<u64>,
}

impl<B: Backend> Sieve<B> {
    fn new(place: Place<B>, dual: &Conic<B>) -> Option<Self> {
        Some(Self { dual: place.reduce_matrix(&dual.gram)?, place })
    }

    /// Euler's criterion for the line with these coordinates over Q.
    fn passes(&self, coordinates: &[i64]) -> bool {
        let (field, polys) = (self.place.residues(), self.place.residues().polys());
        let entries = coordinates.chunks(coordinates.len() / 3);
        let line: Vec<u64> =
            entries.map(|c| polys.eval(&polys.of_ints(c), &self.place.generator())).collect();
        field.pow(&field.dot(&line, &self.dual.apply(field, &line)), field.modulus() / 2) <= 1
    }
}

/// `number` times a rational square, with a small integer content.
fn without_squares<B: Backend>(
    field: &NumberField<B>,
    number: &AlgebraicNumber<B>,
    effort: Effort,
    context: &Context,
) -> Result<AlgebraicNumber<B>> {
    let integral = number.numerator().scale(number.denominator());
    let root = integers::factor(&integral.content(), &[], effort, context)?.square_part_root();
    Ok(field.integral(integral.map(|c| c / &root / &root)))
}

/// One of the points on a line, whose value under the dual form is `radicand`.
fn cut<B: Backend>(
    conic: &Conic<B>,
    line: &[AlgebraicNumber<B>],
    radicand: &AlgebraicNumber<B>,
    context: &Context,
) -> Result<Found<B>> {
    let field = &conic.field;
    let radicand = without_squares(field, radicand, Effort::Quick, context)?;
    let square_root = field
        .polys()
        .factor(&Poly::new(vec![field.neg(&radicand), field.zero(), field.one()]), context)?;
    let embedding = field.adjoin(&square_root[0].0, context)?.embedding;
    let (larger, span) =
        (embedding.target(), Matrix::from_rows(3, [line.to_vec()]).nullspace(field));
    let (u, v) = (span.row(0), span.row(1));
    let cross = conic.pairing(u, v);
    let on_line =
        Poly::new(vec![conic.pairing(v, v), field.add(&cross, &cross), conic.pairing(u, u)]);
    let mut point = u.iter().map(|c| embedding.apply(c)).collect::<Vec<_>>();
    if !on_line.coeff(2).is_zero() {
        let root = larger
            .neg(&larger.polys().factor(&embedding.apply_poly(&on_line), context)?[0].0.coeff(0));
        point = point
            .iter()
            .zip(v)
            .map(|(u, v)| larger.add(&larger.mul(u, &root), &embedding.apply(v)))
            .collect();
    }
    let point = triple(&larger.shrink(&point, context)?);
    Ok((embedding, point))
}
