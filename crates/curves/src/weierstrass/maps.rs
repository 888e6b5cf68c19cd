//! The maps between a curve and a model v² + h(u)·v = f(u).
//!
//! A coordinate is sought as the quotient of the simplest monomials that give it. Where that saves
//! few terms it costs many digits, and a denominator that is known to serve is better: an adjoint
//! times a polynomial in x on the curve, and a polynomial in u on the model.

use luroth_algebra::{Image, Place, RationalFunction};
use luroth_poly_core::{Backend, Context, Element, Poly, PrimeField, Result, Ring};

use super::images::Images;
use super::local::Laurent;
use super::relation::{Monomials, OverAdjoint};
use crate::constants::printed_length;
use crate::model::bidegree;
use crate::{CurveField, Equation};

/// Up to this many bits in an adjoint, the simplest monomials have short coefficients too.
const SHORT_BITS: u64 = 64;

/// A numerator and a denominator.
pub(super) type Fraction<K> = [Equation<K>; 2];

/// The series of x and y, and of u and v, at one place.
pub(super) type Coordinates = [[Laurent; 2]; 2];
type CoordinatesFn<'a, B> = dyn Fn(&Place<B>) -> Result<Option<Coordinates>> + Sync + 'a;
type RelationFn<'a, B> = dyn Fn(&Place<B>, &Coordinates) -> Option<Vec<u64>> + Sync + 'a;

pub(super) struct Maps<K: Ring> {
    /// u and v, in x and y.
    pub to: [Fraction<K>; 2],
    /// x and y, in u and v.
    pub from: [Fraction<K>; 2],
}

/// The monomials in which the maps are sought.
pub(super) struct Ansatz {
    on_curve: Monomials,
    pub on_model: Monomials,
    /// The number of poles of x and y, and of u and v.
    pub degrees: [[usize; 2]; 2],
}

impl Ansatz {
    /// For a curve and the degree of the model's f.
    pub(super) fn new<E: Element>(curve: &Poly<Poly<E>>, branch_points: usize) -> Self {
        // Adjoints of the curve's own bidegree are enough. Its equation is their only relation.
        let ([m, n], d) = (bidegree(curve), curve.total_degree());
        let is_top = |j: &usize| curve.coeff(*j).len() + j == d + 1;
        let leading = (0..=n).rev().find(is_top).map(|j| (d - j, j));
        let rectangle = (0..=m).flat_map(|i| (0..=n).map(move |j| (i, j)));
        let independent = rectangle.filter(|&exponents| Some(exponents) != leading);
        // By Riemann and Roch these give any function with as many poles as x or y.
        let (most, weight) = (m.max(n) + branch_points + 2, |i, j| 2 * i + branch_points * j);
        let reduced =
            (0..=most).flat_map(|i| [(i, 0), (i, 1)]).filter(|&(i, j)| weight(i, j) <= most);
        Self {
            on_curve: Monomials::new(independent, |i, j| d * (i + j), 2 * m * n),
            on_model: Monomials::new(reduced, weight, most),
            degrees: [[n, m], [2, branch_points]],
        }
    }

    /// The other way to write u or v.
    fn over_adjoint(&self, axis: usize) -> OverAdjoint {
        let [n, m] = self.degrees[0];
        OverAdjoint { bidegree: [m, n], degree: self.degrees[1][axis] }
    }

    /// How many terms of the coordinates it takes.
    pub(super) fn precision(&self) -> usize {
        let [[n, m], [_, branch_points]] = self.degrees;
        let on_curve = (self.on_curve.poles() + branch_points).max(self.over_adjoint(1).poles());
        1 + on_curve.max(self.on_model.poles() + m.max(n))
    }

    /// The coefficients of u or v in the simplest monomials.
    pub(super) fn to(
        &self,
        field: &impl PrimeField,
        [plane, model]: &Coordinates,
        axis: usize,
    ) -> Option<Vec<u64>> {
        self.on_curve.quotient(field, plane, &model[axis], self.degrees[1][axis])
    }

    /// The same for x or y.
    pub(super) fn back(
        &self,
        field: &impl PrimeField,
        [plane, model]: &Coordinates,
        axis: usize,
    ) -> Option<Vec<u64>> {
        self.on_model.quotient(field, model, &plane[axis], self.degrees[0][axis])
    }

    /// The proved maps to and from a model, given the coordinates at each place of the field, and an
    /// adjoint of degree d − 3 if there is one.
    pub(super) fn lift<B: Backend, K: CurveField<B>>(
        &self,
        images: &Images<B, K>,
        model: &Equation<K>,
        adjoint: Option<&Equation<K>>,
        coordinates: &CoordinatesFn<B>,
    ) -> Result<Maps<K>> {
        let field = &images.curve.field;
        // Each function is lifted by itself, as together they have a far longer denominator.
        let lift = |relation: &RelationFn<B>| -> Result<Vec<K::Elem>> {
            let image = |place: &Place<B>| {
                let values = coordinates(place)?.and_then(|found| relation(place, &found));
                Ok(values.map(|values| Image { shape: vec![values.len()], values }))
            };
            let coeffs = images.lift("finding the maps", &image)?;
            Ok(field.numerators(&coeffs).iter().map(|c| field.value(c)).collect())
        };
        let to = |axis: usize| -> Result<Fraction<K>> {
            let Some(adjoint) = self.denominator(images, adjoint, coordinates, axis)? else {
                let coeffs = lift(&|place, found| self.to(place.residues(), found, axis))?;
                return Ok(fraction(field, &self.on_curve, &coeffs));
            };
            let form = self.over_adjoint(axis);
            let coeffs = lift(&|place, [plane, model]| {
                form.relation(
                    place.residues(),
                    plane,
                    &model[axis],
                    &images.reduce(place, adjoint)?,
                )
            })?;
            Ok(form.fraction(field, &coeffs, adjoint))
        };
        let from = |axis: usize| {
            let coeffs = lift(&|place, found| self.back(place.residues(), found, axis))?;
            shorter(field, model, fraction(field, &self.on_model, &coeffs))
        };
        let maps = Maps { to: [to(0)?, to(1)?], from: [from(0)?, from(1)?] };
        maps.prove(field, &images.curve.poly, model, images.context)?;
        Ok(maps)
    }

    /// The adjoint, if it is long and u or v has nearly as many terms without it as two adjoints have.
    fn denominator<'a, B: Backend, K: CurveField<B>>(
        &self,
        images: &Images<B, K>,
        adjoint: Option<&'a Equation<K>>,
        coordinates: &CoordinatesFn<B>,
        axis: usize,
    ) -> Result<Option<&'a Equation<K>>> {
        let integral = adjoint.map(|adjoint| images.curve.field.to_mpoly(adjoint));
        let Some(integral) = integral.filter(|poly| poly.height_bits() > SHORT_BITS) else {
            return Ok(None);
        };
        let coeffs = images.at_random(|place| {
            Ok(coordinates(place)?.and_then(|found| self.to(place.residues(), &found, axis)))
        })?;
        let terms = coeffs.iter().filter(|&&c| c != 0).count();
        Ok(adjoint.filter(|_| 2 * terms >= 3 * integral.term_count()))
    }
}

/// A function on the model as it is given, or over a polynomial in u if that is shorter.
fn shorter<B: Backend, K: CurveField<B>>(
    field: &K,
    model: &Equation<K>,
    given: Fraction<K>,
) -> Result<Fraction<K>> {
    let (polys, plane, bottom) = (field.polys(), field.polys().polys(), &given[1]);
    if bottom.degree() == 0 {
        return Ok(given);
    }
    // The conjugate of v is −h − v.
    let constant = polys.sub(&bottom.coeff(0), &polys.mul(&bottom.coeff(1), &model.coeff(1)));
    let conjugate = Poly::new(vec![constant, polys.neg(&bottom.coeff(1))]);
    let [top, norm] =
        given.each_ref().map(|part| plane.pseudo_rem(&plane.mul(part, &conjugate), model));
    let top = top?;
    let plain = in_lowest_terms(field, [top.coeff(0), top.coeff(1)], &norm?.coeff(0))?;
    let length =
        |parts: &Fraction<K>| field.to_mpolys(parts).iter().map(printed_length).sum::<usize>();
    Ok(std::cmp::min_by_key(given, plain, length))
}

/// (top₀ + top₁·y)/bottom, for polynomials in x.
pub(super) fn in_lowest_terms<B: Backend, K: CurveField<B>>(
    field: &K,
    [constant, slope]: [Poly<K::Elem>; 2],
    bottom: &Poly<K::Elem>,
) -> Result<Fraction<K>> {
    let polys = field.polys();
    let common = polys.gcd(&polys.gcd(&constant, &slope), bottom);
    let top = Poly::new(vec![polys.quo(&constant, &common)?, polys.quo(&slope, &common)?]);
    Ok([top, Poly::constant(polys.quo(bottom, &common)?)])
}

/// The function that a [quotient](Monomials::quotient) stands for.
pub(super) fn fraction<R: Ring>(
    ring: &R,
    monomials: &Monomials,
    coeffs: &[R::Elem],
) -> Fraction<R> {
    let top = monomials.combine(coeffs.iter().step_by(2).map(|c| ring.neg(c)));
    [top, monomials.combine(coeffs.iter().skip(1).step_by(2).cloned())]
}

/// A fraction with small coefficients, in the variables of a curve's equation.
pub(super) fn to_function<B: Backend, K: CurveField<B>>(
    field: &K,
    [top, bottom]: &Fraction<K>,
    context: &Context,
) -> Result<RationalFunction<B>> {
    let mut rows = field.shrink_polys(&[top.coeffs(), bottom.coeffs()].concat(), context)?;
    let bottom = rows.split_off(top.len());
    let pair = field.to_mpolys(&[rows, bottom].map(Poly::new));
    RationalFunction::new(&pair[0], &pair[1])
}
