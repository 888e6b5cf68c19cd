//! Exact signs at points whose coordinates are real algebraic numbers, each given in the earlier ones.
//!
//! By Liouville's inequality a nonzero algebraic number of degree d and absolute logarithmic height h
//! is at least 2^(-dh) in size. So a value whose enclosure lies below that is zero.

use std::collections::{BTreeMap, BTreeSet};

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context, Error, MPoly, Rational, RealRoot, Result};

use crate::Root;
use crate::ball::Ball;

/// The precision that is tried first, and the greatest.
const FIRST_BITS: u64 = 128;
const MAX_BITS: u64 = 1 << 24;

/// Values for some variables.
#[derive(Clone, Debug)]
pub(crate) struct RealPoint<B: Backend> {
    coordinates: Vec<Coordinate<B>>,
}

#[derive(Clone, Debug)]
struct Coordinate<B: Backend> {
    var: usize,
    number: Number<B>,
    /// What vanishes at it, in its variable and the earlier ones.
    relation: MPoly<B>,
    /// Its height in bits is at most this, if it has the full degree of its relation. A lower degree
    /// makes up for a greater height.
    height: f64,
}

#[derive(Clone, Debug)]
enum Number<B: Backend> {
    Rational(Rational<B>),
    Algebraic(RealRoot<B>),
    Root(Root<B>),
}

impl<B: Backend> RealPoint<B> {
    pub(crate) fn new() -> Self {
        Self { coordinates: Vec::new() }
    }

    fn with(&self, var: usize, number: Number<B>, relation: MPoly<B>, height: f64) -> Self {
        let mut point = self.clone();
        point.coordinates.push(Coordinate { var, number, relation, height });
        point
    }

    pub(crate) fn with_rational(&self, var: usize, value: &Rational<B>) -> Self {
        let relation = Root::new(value.clone().into(), 1).relation(var);
        let height = relation.height_bits() as f64;
        self.with(var, Number::Rational(value.clone()), relation, height)
    }

    pub(crate) fn with_algebraic(&self, var: usize, value: &RealRoot<B>) -> Self {
        if value.lower() == value.upper() {
            return self.with_rational(var, value.lower());
        }
        // The Mahler measure of a factor is at most the length of the polynomial.
        let relation = MPoly::from_univariate(value.polynomial(), var);
        let height = length_bits(&relation) / relation.degree(var) as f64;
        self.with(var, Number::Algebraic(value.clone()), relation, height)
    }

    /// `None` if the root is not defined here, or not real.
    pub(crate) fn with_root(
        &self,
        var: usize,
        root: &Root<B>,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (above, below) = (root.radicand.numerator(), root.radicand.denominator());
        let signs = [self.sign_of(above, context)?, self.sign_of(below, context)?];
        Ok(match signs {
            [_, 0] => None,
            [0, _] => Some(self.with_rational(var, &0.into())),
            [a, b] if a != b && root.index.is_multiple_of(2) => None,
            _ => {
                let height = (self.height(above) + self.height(below)) / f64::from(root.index);
                Some(self.with(var, Number::Root(root.clone()), root.relation(var), height))
            }
        })
    }

    /// A polynomial in the other variables alone that vanishes where `poly` does.
    pub(crate) fn norm(&self, poly: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let relations = self.coordinates.iter().map(|c| (c.var, c.relation.clone()));
        norm(poly, relations, context)
    }

    /// This point with ascending values for `var`, among which are the real zeros of `poly`. There
    /// are none if its norm is zero.
    pub(crate) fn candidates(
        &self,
        var: usize,
        poly: &MPoly<B>,
        context: &Context,
    ) -> Result<Vec<Self>> {
        let norm = self.norm(poly, context)?.univariate_in(var)?;
        if norm.is_constant() {
            return Ok(Vec::new());
        }
        Ok(norm.real_roots(context)?.iter().map(|root| self.with_algebraic(var, root)).collect())
    }

    /// Whether a polynomial in the point's variables vanishes there.
    pub(crate) fn is_zero_of(&self, poly: &MPoly<B>, context: &Context) -> Result<bool> {
        Ok(self.sign_of(poly, context)? == 0)
    }

    /// The place of the one that vanishes here, among polynomials of which some does. `None` if
    /// several do.
    pub(crate) fn only_zero(&self, polys: &[MPoly<B>], context: &Context) -> Result<Option<usize>> {
        let mut places = Vec::new();
        for (place, poly) in polys.iter().enumerate() {
            if polys.len() == 1 || self.is_zero_of(poly, context)? {
                places.push(place);
            }
        }
        Ok(places.pop().filter(|_| places.is_empty()))
    }

    /// The sign of a polynomial in the point's variables.
    pub(crate) fn sign_of(&self, poly: &MPoly<B>, context: &Context) -> Result<i32> {
        let (mut needed, mut vars) = (Vec::new(), BTreeSet::from_iter(poly.vars()));
        for coordinate in self.coordinates.iter().rev() {
            if vars.contains(&coordinate.var) {
                vars.extend(coordinate.relation.vars());
                needed.push(coordinate);
            }
        }
        needed.reverse();
        if needed.len() < vars.len() {
            return Err(Error::internal("a point lacks a coordinate"));
        }
        let degree: f64 = needed.iter().map(|c| c.relation.degree(c.var) as f64).product();
        let gap = (degree * self.height(poly)).ceil() as u64;
        let mut bits = FIRST_BITS;
        while bits <= MAX_BITS {
            context.check()?;
            if let Some(value) = enclose(poly, &needed, bits) {
                if let Some(sign) = value.sign() {
                    return Ok(sign);
                } else if value.is_below(gap) {
                    return Ok(0);
                }
            }
            bits *= 2;
        }
        Err(Error::Limit(format!("the sign of a sum of roots needs more than {MAX_BITS} bits")))
    }

    /// A bound on the height of a polynomial's value.
    fn height(&self, poly: &MPoly<B>) -> f64 {
        let powers = self.coordinates.iter().map(|c| poly.degree(c.var) as f64 * c.height);
        length_bits(poly) + powers.sum::<f64>()
    }
}

/// Eliminates variables by their relations, from the last to the first.
pub(crate) fn norm<B: Backend>(
    poly: &MPoly<B>,
    relations: impl DoubleEndedIterator<Item = (usize, MPoly<B>)>,
    context: &Context,
) -> Result<MPoly<B>> {
    let mut norm = poly.clone();
    for (var, relation) in relations.rev() {
        if norm.degree(var) > 0 {
            norm = relation.resultant(&norm, var, context)?.radical();
        }
    }
    Ok(norm)
}

/// A bound on the logarithm of the sum of the coefficients' sizes.
fn length_bits<B: Backend>(poly: &MPoly<B>) -> f64 {
    (poly.height_bits() + u64::from(usize::BITS - poly.term_count().leading_zeros())) as f64
}

/// `None` if the precision does not keep a denominator from zero.
fn enclose<B: Backend>(
    poly: &MPoly<B>,
    coordinates: &[&Coordinate<B>],
    bits: u64,
) -> Option<Ball<B>> {
    let mut values = BTreeMap::new();
    for coordinate in coordinates {
        let value = match &coordinate.number {
            Number::Rational(value) => Ball::between([value, value], bits),
            Number::Algebraic(root) => {
                let mut root = root.clone();
                root.refine(bits);
                Ball::between([root.lower(), root.upper()], bits)
            }
            Number::Root(root) => quotient(&root.radicand, &values, bits)?.root(root.index),
        };
        values.insert(coordinate.var, value);
    }
    Ball::evaluate(poly, &|var| values.get(&var), bits)
}

fn quotient<B: Backend>(
    function: &RationalFunction<B>,
    values: &BTreeMap<usize, Ball<B>>,
    bits: u64,
) -> Option<Ball<B>> {
    let [above, below] = [function.numerator(), function.denominator()]
        .map(|poly| Ball::evaluate(poly, &|var| values.get(&var), bits));
    above?.over(&below?)
}

#[cfg(test)]
mod tests {
    use luroth_poly_native::Native;

    use super::*;

    #[test]
    fn zero_is_told_from_a_tiny_number() {
        let (context, [a, b, c]) = (Context::new(), [0, 1, 2].map(MPoly::<Native>::var));
        let mut point = RealPoint::new();
        // a = √2, b = √(3 − 2√2) = √2 − 1, and c = ∛(7 − 5√2) = 1 − √2.
        let radicands = [(MPoly::from(2), 2), (-(&a * 2) + 3, 2), (-(&a * 5) + 7, 3)];
        for (var, (radicand, index)) in radicands.into_iter().enumerate() {
            let root = Root::new(radicand.into(), index);
            point = point.with_root(var, &root, &context).unwrap().unwrap();
        }
        let sign = |poly: MPoly<Native>| point.sign_of(&poly, &context).unwrap();
        assert_eq!([sign(&b - &a + 1), sign(&b + &c)], [0, 0]);
        assert_eq!([sign(b.pow(500)), sign(c.pow(501))], [1, -1]);
        assert!(point.with_root(3, &Root::new(c.into(), 2), &context).unwrap().is_none());
    }
}
