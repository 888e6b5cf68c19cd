//! The maps between a curve and a model v² + h(u)·v = f(u).
//!
//! A coordinate is sought as the quotient of the simplest monomials that give it. Where that saves
//! few terms it costs many digits, and a denominator that is known to serve is better: an adjoint
//! times a polynomial in x on the curve, and a polynomial in u on the model.

use luroth_algebra::{Bivariate, Image, Place, RationalFunction};
use luroth_poly_core::{Backend, Context, Element, Poly, PrimeField, Result, Ring};

use super::images::{Images, Shape};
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

    /// The coefficients of u, v, x and y, one after the other. u and v may be given an adjoint for
    /// their denominator.
    pub(super) fn image(
        &self,
        field: &impl PrimeField,
        [plane, model]: &Coordinates,
        adjoints: [Option<&Bivariate<u64>>; 2],
    ) -> Option<Image<Shape>> {
        let mut parts = Vec::new();
        for (axis, function) in model.iter().enumerate() {
            parts.push(match adjoints[axis] {
                Some(adjoint) => self.over_adjoint(axis).relation(field, plane, function, adjoint),
                None => self.on_curve.quotient(field, plane, function, self.degrees[1][axis]),
            }?);
        }
        for (function, degree) in plane.iter().zip(self.degrees[0]) {
            parts.push(self.on_model.quotient(field, model, function, degree)?);
        }
        Some(Image { shape: parts.iter().map(Vec::len).collect(), values: parts.concat() })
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
        let (field, context) = (&images.curve.field, images.context);
        let adjoints = self.denominators(images, adjoint, coordinates)?;
        let image = |place: &Place<B>| {
            let Some(found) = coordinates(place)? else { return Ok(None) };
            let reduced = adjoints.map(|adjoint| images.reduce(place, adjoint?));
            let is_whole = (0..2).all(|axis| adjoints[axis].is_some() == reduced[axis].is_some());
            let reduced = reduced.each_ref().map(Option::as_ref);
            Ok(self.image(place.residues(), &found, reduced).filter(|_| is_whole))
        };
        let maps = |shape: &[usize], values: &[K::Elem]| -> Result<Maps<K>> {
            let Maps { to, from: [x, y] } = self.maps(field, adjoints, shape, values);
            Ok(Maps { to, from: [shorter(field, model, x)?, shorter(field, model, y)?] })
        };
        let mut is_proved = |shape: &[usize], values: &[K::Elem]| {
            maps(shape, values)?.are_inverse(field, &images.curve.poly, model, context)
        };
        let (shape, values) = images.lift("finding the maps", &image, &mut is_proved)?;
        maps(&shape, &values)
    }

    /// The adjoint for each of u and v that has nearly as many terms without it as two adjoints have.
    fn denominators<'a, B: Backend, K: CurveField<B>>(
        &self,
        images: &Images<B, K>,
        adjoint: Option<&'a Equation<K>>,
        coordinates: &CoordinatesFn<B>,
    ) -> Result<[Option<&'a Equation<K>>; 2]> {
        let integral = adjoint.map(|adjoint| images.curve.field.to_mpoly(adjoint));
        let Some(integral) = integral.filter(|poly| poly.height_bits() > SHORT_BITS) else {
            return Ok([None; 2]);
        };
        let Image { shape, values } = images.at_random(|place| {
            Ok(coordinates(place)?
                .and_then(|found| self.image(place.residues(), &found, [None; 2])))
        })?;
        Ok([&values[..shape[0]], &values[shape[0]..][..shape[1]]].map(|coeffs| {
            let terms = coeffs.iter().filter(|&&c| c != 0).count();
            adjoint.filter(|_| 2 * terms >= 3 * integral.term_count())
        }))
    }

    fn maps<B: Backend, K: CurveField<B>>(
        &self,
        field: &K,
        adjoints: [Option<&Equation<K>>; 2],
        shape: &[usize],
        mut values: &[K::Elem],
    ) -> Maps<K> {
        let mut next = |len: usize| {
            let coeffs;
            (coeffs, values) = values.split_at(len);
            Vec::from_iter(field.numerators(coeffs).iter().map(|c| field.value(c)))
        };
        let to = [0, 1].map(|axis| match adjoints[axis] {
            Some(adjoint) => self.over_adjoint(axis).fraction(field, &next(shape[axis]), adjoint),
            None => fraction(field, &self.on_curve, &next(shape[axis])),
        });
        Maps { to, from: [2, 3].map(|i| fraction(field, &self.on_model, &next(shape[i]))) }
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
