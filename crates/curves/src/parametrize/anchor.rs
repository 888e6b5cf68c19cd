//! Points of the conic that need no factoring.
//!
//! A divisor of odd degree over the ground field is a binary form of odd degree in the parameter.
//! Transvecting it with a quadratic, again and again, leaves a linear form, and the square of that
//! is a point of the conic.

use std::cmp::Reverse;

use luroth_algebra::{Image, Place, lift_over};
use luroth_poly_core::{Backend, Element, Matrix, Poly, PrimeField, Result, Ring};

use super::Goal;
use super::covariants::transvectant;
use super::frame::Frame;
use super::images::ModularForms;
use crate::{Point, triple};

/// How many quadratics are tried on a form before it is given up.
const QUADRATICS: i64 = 12;

/// A point of the frame's conic over the ground field, if the curve shows a divisor of odd degree.
pub(super) fn conic_point<B: Backend>(
    frame: &Frame<B>,
    goal: &Goal<B>,
) -> Result<Option<Point<B>>> {
    let (curve, context) = (frame.images.curve, frame.images.context);
    let image = |place: &Place<B>| {
        let field = place.residues();
        let Some((forms, basis)) = frame.at(place)? else { return Ok(None) };
        let divisors = match goal {
            Goal::Through(point) => at_point(place, &forms, point),
            _ => on_axes(field, &forms, curve.degree()),
        };
        let Some((distinct_roots, divisors)) = divisors else { return Ok(None) };
        let odd = divisors.iter().filter(|divisor| divisor.degree() % 2 == 1);
        let mut attempts =
            odd.flat_map(|divisor| (0..QUADRATICS).map(move |k| (divisor, k))).enumerate();
        let found = attempts.find_map(|(index, (divisor, k))| {
            Some((index, square_of_linear(field, divisor, &basis, k)?))
        });
        Ok(Some(match found {
            Some((index, Image { shape, values })) => {
                Image { shape: (distinct_roots, Some((Reverse(index), shape))), values }
            }
            None => Image { shape: (distinct_roots, None), values: Vec::new() },
        }))
    };
    lift_over(&curve.field, context, "finding a point", image, |(_, found), values| {
        if found.is_none() {
            return Ok(Some(None));
        }
        Ok(frame.conic.pairing(values, values).is_zero().then(|| Some(triple(values))))
    })
}

/// Divisors, after the number of their distinct points, which an unlucky prime lowers.
type Divisors = (usize, Vec<Poly<u64>>);

/// The parameter of a simple point.
fn at_point<B: Backend>(
    place: &Place<B>,
    forms: &ModularForms,
    point: &Point<B>,
) -> Option<Divisors> {
    let (field, polys) = (place.residues(), place.residues().polys());
    let point: Vec<u64> = point.iter().map(|c| place.reduce(c)).collect::<Option<_>>()?;
    let minor = |i: usize, j: usize| {
        polys.combine(&[forms[i].clone(), forms[j].clone()], &[point[j], field.neg(&point[i])])
    };
    let fibre = polys.gcd(&polys.gcd(&minor(0, 1), &minor(1, 2)), &minor(0, 2));
    (fibre.degree() == 1).then(|| (1, vec![fibre]))
}

/// The points of each multiplicity on the line at infinity and on the axes.
fn on_axes<F: PrimeField>(field: &F, forms: &ModularForms, degree: usize) -> Option<Divisors> {
    let polys = field.polys();
    if forms.iter().any(|form| form.degree() < degree) {
        return None;
    }
    let parts: Vec<_> =
        forms.iter().rev().map(|form| polys.squarefree(form).ok()).collect::<Option<_>>()?;
    let mut divisors: Vec<_> = parts.into_iter().flatten().map(|(part, _)| part).collect();
    let distinct_roots = divisors.iter().map(Poly::degree).sum();
    divisors.sort_by_key(Poly::degree);
    Some((distinct_roots, divisors))
}

/// The coordinates of the square of the linear form that the k-th quadratic leaves of a divisor.
fn square_of_linear<F: PrimeField>(
    field: &F,
    divisor: &Poly<u64>,
    basis: &Matrix<u64>,
    k: i64,
) -> Option<Image<Reverse<usize>>> {
    let columns = basis.transpose();
    let quadratic = Poly::new(columns.apply(field, &field.powers(&field.int(k), 3)));
    let degrees = (3..=divisor.degree()).rev().step_by(2);
    let linear = degrees.fold(divisor.clone(), |form, degree| {
        transvectant(field, (&form, degree), (&quadratic, 2), 2)
    });
    let square = field.polys().mul(&linear, &linear).padded(3);
    Image::projective(field, columns.inverse(field)?.apply(field, &square))
}
