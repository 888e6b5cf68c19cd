//! The maps between a curve and a model v² + h(u)·v = f(u), and their proof.
//!
//! Each coordinate is the quotient of the simplest monomials that give it. If the map from the model
//! satisfies the curve's equation and the other one undoes it, both are birational.

use std::collections::BTreeMap;

use luroth_algebra::{Image, Place, RationalFunction};
use luroth_poly_core::{Backend, Context, Element, Error, Poly, PrimeField, Result, Ring};

use super::images::{Images, Shape};
use super::local::Laurent;
use super::relation::Monomials;
use crate::model::bidegree;
use crate::{CurveField, Equation};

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

    /// How many terms of the coordinates it takes.
    pub(super) fn precision(&self) -> usize {
        let [[n, m], [_, branch_points]] = self.degrees;
        1 + (self.on_curve.poles() + branch_points).max(self.on_model.poles() + m.max(n))
    }

    /// The coefficients of u, v, x and y, one after the other.
    pub(super) fn image(
        &self,
        field: &impl PrimeField,
        coordinates: &Coordinates,
    ) -> Option<Image<Shape>> {
        let mut image = Image { shape: Vec::new(), values: Vec::new() };
        for (monomials, given, sought) in [(&self.on_curve, 0, 1), (&self.on_model, 1, 0)] {
            for (function, &degree) in coordinates[sought].iter().zip(&self.degrees[sought]) {
                let coeffs = monomials.quotient(field, &coordinates[given], function, degree)?;
                image.shape.push(coeffs.len());
                image.values.extend(coeffs);
            }
        }
        Some(image)
    }

    /// The proved maps to and from a model, given the coordinates at each place of the field.
    pub(super) fn lift<B: Backend, K: CurveField<B>>(
        &self,
        images: &Images<B, K>,
        model: &Equation<K>,
        coordinates: &CoordinatesFn<B>,
    ) -> Result<Maps<K>> {
        let (field, context) = (&images.curve.field, images.context);
        let image = |place: &Place<B>| {
            Ok(coordinates(place)?.and_then(|found| self.image(place.residues(), &found)))
        };
        let mut is_proved = |shape: &[usize], values: &[K::Elem]| {
            self.maps(field, shape, values).are_inverse(field, &images.curve.poly, model, context)
        };
        let (shape, values) = images.lift("finding the maps", &image, &mut is_proved)?;
        Ok(self.maps(field, &shape, &values))
    }

    fn maps<B: Backend, K: CurveField<B>>(
        &self,
        field: &K,
        shape: &[usize],
        mut values: &[K::Elem],
    ) -> Maps<K> {
        let mut next = |monomials: &Monomials, len: usize| {
            let coeffs;
            (coeffs, values) = values.split_at(len);
            let integral = Vec::from_iter(field.numerators(coeffs).iter().map(|c| field.value(c)));
            fraction(field, monomials, &integral)
        };
        let to = [shape[0], shape[1]].map(|len| next(&self.on_curve, len));
        Maps { to, from: [shape[2], shape[3]].map(|len| next(&self.on_model, len)) }
    }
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

impl<K: Ring> Maps<K> {
    /// For maps that come from formulas, and so can only fail by a bug.
    pub(super) fn prove(
        &self,
        field: &K,
        curve: &Equation<K>,
        model: &Equation<K>,
        context: &Context,
    ) -> Result<()> {
        match self.are_inverse(field, curve, model, context)? {
            true => Ok(()),
            false => Err(Error::internal("the maps of a model are not inverse")),
        }
    }

    /// Whether they are birational maps between an irreducible curve and an irreducible model that is
    /// monic in v.
    fn are_inverse(
        &self,
        field: &K,
        curve: &Equation<K>,
        model: &Equation<K>,
        context: &Context,
    ) -> Result<bool> {
        context.stage("proving the maps")?;
        if self.from.iter().any(|[_, bottom]| bottom.is_zero() || bottom.degree() > 1) {
            return Ok(false);
        }
        let degrees = self.to.iter().flatten().map(bidegree);
        let degrees = degrees.fold(bidegree(curve), |[m, n], [i, j]| [m.max(i), n.max(j)]);
        let (from, known) = (&self.from, BTreeMap::new());
        let mut on_model = Pullback { field, model, from, degrees, known, context };
        if !on_model.value(curve)?.is_zero() {
            return Ok(false);
        }
        let variables = [Poly::constant(field.polys().var()), field.polys().polys().var()];
        for ([top, bottom], variable) in self.to.iter().zip(&variables) {
            let (top, bottom) = (on_model.value(top)?, on_model.value(bottom)?);
            if bottom.is_zero() || top != on_model.mul(&bottom, variable)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Substitutes the map from the model into polynomials of one bidegree, without its denominators.
struct Pullback<'a, K: Ring> {
    field: &'a K,
    model: &'a Equation<K>,
    from: &'a [Fraction<K>; 2],
    degrees: [usize; 2],
    /// The powers of x and y that have occurred, by their axis and exponent.
    known: BTreeMap<[usize; 2], Equation<K>>,
    context: &'a Context,
}

impl<K: Ring> Pullback<'_, K> {
    fn mul(&self, a: &Equation<K>, b: &Equation<K>) -> Result<Equation<K>> {
        self.context.check()?;
        let plane = self.field.polys().polys();
        plane.pseudo_rem(&plane.mul(a, b), self.model)
    }

    fn pow(&self, base: &Equation<K>, exponent: usize) -> Result<Equation<K>> {
        if exponent == 0 {
            return Ok(self.field.polys().polys().one());
        }
        let half = self.pow(base, exponent / 2)?;
        let square = self.mul(&half, &half)?;
        if exponent % 2 == 1 { self.mul(&square, base) } else { Ok(square) }
    }

    /// A power of x or y, times its denominator to the full degree.
    fn power(&mut self, axis: usize, exponent: usize) -> Result<Equation<K>> {
        if !self.known.contains_key(&[axis, exponent]) {
            let [top, bottom] = &self.from[axis];
            let rest = self.pow(bottom, self.degrees[axis] - exponent)?;
            self.known.insert([axis, exponent], self.mul(&self.pow(top, exponent)?, &rest)?);
        }
        Ok(self.known[&[axis, exponent]].clone())
    }

    fn value(&mut self, poly: &Equation<K>) -> Result<Equation<K>> {
        let (polys, plane, mut sum) =
            (self.field.polys(), self.field.polys().polys(), Poly::zero());
        for (j, row) in poly.coeffs().iter().enumerate().filter(|(_, row)| !row.is_zero()) {
            let mut in_x = Poly::zero();
            for (i, c) in row.coeffs().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                in_x = plane.add(&in_x, &self.power(0, i)?.map(|part| polys.scale(part, c)));
            }
            let in_y = self.power(1, j)?;
            sum = plane.add(&sum, &self.mul(&in_x, &in_y)?);
        }
        Ok(sum)
    }
}
