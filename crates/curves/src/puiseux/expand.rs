//! A branch in the curve's own coordinates, with a simple generator and a simple parameter.

use luroth_algebra::integers::Effort;
use luroth_poly_core::{Backend, Context, Element, Error, Poly, Result, Ring};

use super::stem::{Stem, inverted};
use super::tree::Leaf;
use super::{Branch, Terms};
use crate::model::bidegree;
use crate::scaling::least_scale;
use crate::{CurveField, Equation};

/// The nonzero terms of y that are given unasked, and the highest order at which one is looked for.
const USUAL_TERMS: usize = 4;
const MAX_USUAL_ORDER: usize = 1024;

/// A series is tested for being exact only if the substitution stays below this degree in t.
const MAX_EXACT_DEGREE: usize = 20_000;

/// The same branch with small numbers.
pub(crate) fn tidy<B: Backend, K: CurveField<B>>(
    leaf: &Leaf<K>,
    context: &Context,
) -> Result<Leaf<K>> {
    let mut leaf = leaf.clone();
    if leaf.embedding.degree() > 1 {
        let mut numbers = leaf.stem.numbers();
        numbers.retain(|c| !c.is_zero());
        let candidates = numbers.len();
        numbers.push(leaf.embedding.apply(&leaf.embedding.source().generator()));
        leaf = leaf.embedded(&leaf.embedding.target().generated_by(&numbers, candidates, context)?);
    }
    let (field, ramification) = (leaf.embedding.target(), leaf.stem.ramification);
    // At infinity the coefficient that is printed is the reciprocal.
    let shown = |c: &K::Elem| if leaf.stem.inverted[0] { field.inv(c) } else { Ok(c.clone()) };
    let scale = [(&shown(&leaf.stem.scale)?, ramification)];
    let factor = shown(&least_scale(field, &scale, Effort::Trial, context)?.factor)?;
    let mut stem = leaf.stem.rescaled(field, &factor);
    let mut odd_terms = stem.head.coeffs().iter().skip(1).step_by(2).filter(|c| !c.is_zero());
    let first_odd = if ramification % 2 == 1 { Some(&stem.scale) } else { odd_terms.next() };
    if first_odd.is_some_and(|c| field.to_fraction(c)[0].leading_coeff().is_negative()) {
        stem = stem.rescaled(field, &field.int(-1));
    }
    Ok(Leaf { stem, ..leaf })
}

/// The branch of a leaf of `poly`, to an order or else to a few terms.
pub(crate) fn expand<B: Backend, K: CurveField<B>>(
    poly: &Equation<K>,
    leaf: &Leaf<K>,
    order: Option<usize>,
    context: &Context,
) -> Result<Branch<B, K>> {
    let (field, stem) = (leaf.embedding.target(), &leaf.stem);
    let poly = poly.map(|row| leaf.embedding.apply_poly(row));
    let rows = stem.along(field, &inverted(&poly, stem.inverted, bidegree(&poly)));
    let grow = |len| {
        let y = stem.grow(field, &rows, len, context)?;
        y.ok_or_else(|| Error::internal("Newton's iteration left a branch"))
    };
    let pole = if stem.inverted[1] { vanishing_order(stem, grow)? } else { 0 };
    let x = match stem.inverted[0] {
        true => vec![(-(stem.ramification as i64), field.inv(&stem.scale)?)],
        false => terms(&stem.x(field), 0),
    };
    let least = stem.apart.saturating_sub(2 * pole).max(1);
    let mut reach = order.unwrap_or(least + USUAL_TERMS).max(least);
    let (mut y, mut is_exact);
    loop {
        let mut series = grow(reach + 2 * pole)?;
        if pole > 0 {
            series = field.polys().inv_series(&series.shift_down(pole), reach + pole)?;
        }
        y = terms(&series, pole);
        is_exact = lies_on(field, &poly, [&x, &y]);
        if order.is_some() || is_exact || y.len() > USUAL_TERMS || reach > MAX_USUAL_ORDER {
            break;
        }
        reach *= 2;
    }
    if order.is_none() && !is_exact {
        let spare = y.iter().skip(USUAL_TERMS).position(|(power, _)| *power >= least as i64);
        if let Some(end) = spare.map(|index| index + USUAL_TERMS) {
            reach = y[end].0 as usize;
            y.truncate(end);
        }
    }
    let exponents = stem.exponents.iter().map(|&power| power as i64 - 2 * pole as i64).collect();
    Ok(Branch::new(&leaf.embedding, [x, y], (!is_exact).then_some(reach), exponents))
}

/// The order in t of a y that is not zero.
fn vanishing_order<E: Element>(
    stem: &Stem<E>,
    grow: impl Fn(usize) -> Result<Poly<E>>,
) -> Result<usize> {
    let (mut y, mut len) = (stem.head.clone(), stem.apart);
    loop {
        if let Some(order) = y.order() {
            return Ok(order);
        }
        len *= 2;
        y = grow(len)?;
    }
}

/// The terms of `series` over tᵖᵒˡᵉ.
pub(super) fn terms<E: Element>(series: &Poly<E>, pole: usize) -> Terms<E> {
    let all = (-(pole as i64)..).zip(series.coeffs());
    all.filter(|(_, c)| !c.is_zero()).map(|(power, c)| (power, c.clone())).collect()
}

/// X, Y and Z as polynomials in t.
pub(super) fn forms<R: Ring>(ring: &R, [x, y]: [&Terms<R::Elem>; 2]) -> [Poly<R::Elem>; 3] {
    let least = x.iter().chain(y).map(|(power, _)| *power).fold(0, i64::min);
    [x, y, &vec![(0, ring.one())]].map(|terms| {
        let mut coeffs = Vec::new();
        for (power, c) in terms {
            coeffs.resize((power - least) as usize, ring.zero());
            coeffs.push(c.clone());
        }
        Poly::new(coeffs)
    })
}

/// Whether the terms are seen to satisfy the equation exactly.
fn lies_on<B: Backend, K: CurveField<B>>(
    field: &K,
    poly: &Equation<K>,
    terms: [&Terms<K::Elem>; 2],
) -> bool {
    let (forms, degree) = (forms(field, terms), poly.total_degree());
    // One value of t refutes nearly all, at far less cost.
    let point = forms.each_ref().map(|form| Poly::constant(field.polys().eval(form, &field.one())));
    forms.iter().all(|form| form.degree() * degree <= MAX_EXACT_DEGREE)
        && field.substitute(poly, degree, &point).is_zero()
        && field.substitute(poly, degree, &forms).is_zero()
}
