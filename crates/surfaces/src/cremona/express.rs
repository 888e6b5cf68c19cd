//! Writing one map as forms in the coordinates of another, by interpolation modulo primes.
//!
//! If P(T) is proportional to F, then two coprime forms P₀, P₁ are the only solution of the linear
//! equation P₀(T)F₁ = P₁(T)F₀. They give the factor of proportion, and that gives the other forms.

use luroth_algebra::{Bivariate, Image, Place, bivariate, lift_over};
use luroth_poly_core::{Backend, Context, Matrix, PrimeField, Result, Ring, Rng};

use super::compose::agrees_on_lines;
use crate::Parametrization;
use crate::parametrization::check_solvable;

/// Sample points beyond the number of unknowns.
const SPARE_POINTS: usize = 4;

/// The map P with P(`through`) = `target`, for a Cremona map `through` and the degree that P has.
pub(super) fn express<B: Backend>(
    target: &Parametrization<B>,
    through: &Parametrization<B>,
    degree: usize,
    context: &Context,
) -> Result<Parametrization<B>> {
    check_solvable(degree)?;
    let (field, exact) = (target.field(), [target.affine()?, through.affine()?]);
    let width = bivariate::monomials(degree).count();
    let image = |place: &Place<B>| {
        let [target, through] = exact.each_ref().map(|forms| {
            forms.iter().map(|form| place.reduce_bivariate(form)).collect::<Option<Vec<_>>>()
        });
        let rng = context.rng(place.residues().modulus());
        let forms = target.zip(through).and_then(|(target, through)| {
            interpolate(place.residues(), &target, &through, degree, rng)
        });
        Ok(forms.and_then(|forms| Image::projective(place.residues(), forms)))
    };
    lift_over(field, context, "changing the parameters", image, |_, values| {
        let mut values = values.to_vec();
        values.resize(target.forms().len() * width, field.zero());
        if !field.is_rational() {
            values = field.shrink(&values, context)?;
        }
        let forms = Vec::from_iter(values.chunks(width).map(bivariate::from_vector));
        let map = Parametrization::from_affine(field, &forms, degree);
        Ok(agrees_on_lines(&map, through, target, context)?.then_some(map))
    })
}

/// The coefficients of the forms, one form after the other, unless the points leave them open.
fn interpolate<F: PrimeField>(
    field: &F,
    target: &[Bivariate<u64>],
    through: &[Bivariate<u64>],
    degree: usize,
    mut rng: Rng,
) -> Option<Vec<u64>> {
    let mut random = |count| Vec::from_iter((0..count).map(|_| rng.below(field.modulus())));
    let (weights, width) =
        ([(); 2].map(|()| random(target.len())), bivariate::monomials(degree).count());
    let (mut pair, mut samples) = (Matrix::zero(0, 2 * width), Vec::new());
    for _ in 0..2 * width + SPARE_POINTS {
        let point = random(2);
        let value = |form| bivariate::eval(field, form, &point[0], &point[1]);
        let powers = Vec::from_iter(through.iter().map(|t| field.powers(&value(t), degree + 1)));
        let monomials = Vec::from_iter(bivariate::monomials(degree).map(|(i, j)| {
            field.mul(&field.mul(&powers[0][i], &powers[1][j]), &powers[2][degree - i - j])
        }));
        let mut values = Vec::from_iter(target.iter().map(value));
        let inverse = field.inv(&field.dot(&values, &weights[0])).ok()?;
        field.scale_all(&mut values, &inverse);
        let mut row = monomials.repeat(2);
        field.scale_all(&mut row[..width], &field.dot(&values, &weights[1]));
        pair.push_row(row);
        samples.push((monomials, values));
    }
    let pair = Some(pair.nullspace(field)).filter(|solutions| solutions.row_count() == 1)?;
    samples.truncate(width + SPARE_POINTS);
    for (monomials, values) in &mut samples {
        field.scale_all(values, &field.dot(monomials, pair.row(0)));
    }
    let equations = samples.into_iter().map(|(monomials, values)| [monomials, values].concat());
    let solved = Matrix::from_rows(width + target.len(), equations).echelon(field);
    let coefficients = |form: usize| solved.rows.rows().map(move |row| row[width + form]);
    let is_unique = solved.pivots.iter().copied().eq(0..width);
    is_unique.then(|| (0..target.len()).flat_map(coefficients).collect())
}
