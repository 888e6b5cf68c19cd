//! The proof of a trigonometric form, in the tangent of half its angle.
//!
//! A map onto an irreducible curve traces it once if the degree of x is at most that of the
//! equation in y.

use luroth_poly_core::{Backend, Error, Poly, Result, Ring};

use super::terms::{Term, Writing};
use crate::{CurveField, PlaneCurve};

/// Fails unless both writings are the same map, which traces the curve once in a period.
pub(super) fn prove<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    first: &Writing<K::Elem>,
    second: &Writing<K::Elem>,
) -> Result<()> {
    let (field, polys) = (&curve.field, curve.field.polys());
    let [ours, others] = [first, second].map(|w| w.0.each_ref().map(|f| rational(field, f)));
    let is_same = |([a, b], [c, d]): (&[_; 2], &[_; 2])| polys.mul(a, d) == polys.mul(b, c);
    let [[x, x_below], [y, y_below]] = &ours;
    let forms = [(x, y_below), (y, x_below), (x_below, y_below)].map(|(a, b)| polys.mul(a, b));
    let moves =
        polys.mul(&polys.derivative(x), x_below) != polys.mul(x, &polys.derivative(x_below));
    let is_proved = ours.iter().zip(&others).all(is_same)
        && moves
        && !forms[2].is_zero()
        && x.degree().max(x_below.degree()) <= curve.poly.degree()
        && field.substitute(&curve.poly, curve.degree(), &forms).is_zero();
    if is_proved {
        Ok(())
    } else {
        Err(Error::internal("a trigonometric form is not on its curve"))
    }
}

/// A numerator and a denominator in s = tan(t/2).
fn rational<R: Ring>(ring: &R, fraction: &[Vec<Term<R::Elem>>; 2]) -> [Poly<R::Elem>; 2] {
    let polys = ring.polys();
    let weight = |term: &Term<R::Elem>| -> usize {
        term.monomial.exponents().iter().enumerate().map(|(i, &e)| (i / 2 + 1) * e as usize).sum()
    };
    let degree = fraction.iter().flatten().map(weight).max().unwrap_or(0);
    // The numerators of cos t, sin t, cos 2t, …, over the powers of 1 + s².
    let (cos, sin) = (polys.of_ints(&[1, 0, -1]), polys.of_ints(&[0, 2]));
    let mut functions = vec![cos.clone(), sin.clone()];
    for k in 1..degree {
        let last = [functions[2 * k - 2].clone(), functions[2 * k - 1].clone()];
        functions.push(polys.dot(&last, &[cos.clone(), polys.neg(&sin)]));
        functions.push(polys.dot(&last, &[sin.clone(), cos.clone()]));
    }
    let paddings = polys.powers(&polys.of_ints(&[1, 0, 1]), degree + 1);
    fraction.each_ref().map(|terms| {
        let mut sum = Poly::zero();
        for term in terms {
            let mut value = polys.scale(&paddings[degree - weight(term)], &term.coefficient);
            for (function, &exponent) in functions.iter().zip(term.monomial.exponents()) {
                value = polys.mul(&value, &polys.pow(function, exponent.into()));
            }
            sum = polys.add(&sum, &value);
        }
        sum
    })
}
