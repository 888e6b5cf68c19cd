//! A small Weierstrass equation with given c₄ and c₆, up to the powers λ⁴ and λ⁶.
//!
//! Over Q the reduced minimal model is unique. Any integers with no p⁴ and p⁶ to lose belong to a
//! minimal model, except that 2 and 3 may have to be put back once (Kraus 1989). Over other fields
//! the model is the shortest of a few.

use luroth_algebra::bivariate;
use luroth_algebra::integers::Effort;
use luroth_poly_core::{Backend, Context, Element, Error, Integer, Poly, Result, Ring};

use super::cubic::{Cubic, WEIGHTS, polynomial};
use crate::constants::printed_length;
use crate::model::bidegree;
use crate::scaling::{least_scale, small_scale};
use crate::{CurveField, Equation};

/// A Weierstrass equation of a curve's Jacobian.
pub(super) struct Jacobian<K: Ring> {
    pub cubic: Cubic<K::Elem>,
    /// The adjoint of the curve that belongs to the cubic's differential.
    pub adjoint: Equation<K>,
    /// Whether the cubic is proved to be the reduced minimal one over Q.
    pub is_minimal: bool,
}

/// A cubic, and the adjoint that belongs to its differential.
type Candidate<K> = (Cubic<<K as Ring>::Elem>, Equation<K>);

/// For a curve, the adjoint of a differential on it, and the c₄ and c₆ of that.
pub(super) fn small_model<B: Backend, K: CurveField<B>>(
    field: &K,
    curve: &Equation<K>,
    adjoint: &Equation<K>,
    invariants: &[K::Elem; 2],
    context: &Context,
) -> Result<Jacobian<K>> {
    let over = |adjoint: &Equation<K>, factor: &K::Elem| -> Result<Equation<K>> {
        let inverse = field.inv(factor)?;
        Ok(bivariate::map(adjoint, |c| field.mul(c, &inverse)))
    };
    let [c4, c6] = invariants;
    let factor = small_scale(field, &[(c4, 4), (c6, 6)], context)?;
    let invariants =
        &[(c4, 4), (c6, 6)].map(|(c, weight)| field.mul(c, &field.pow(&factor, weight)));
    let adjoint = &over(adjoint, &factor)?;
    if invariants.iter().all(|c| field.to_fraction(c)[0].is_constant()) {
        let [c4, c6] = invariants;
        let scale = least_scale(field, &[(c4, 4), (c6, 6)], Effort::Thorough, context)?;
        for restored in [1, 2, 3, 6] {
            let factor = field.mul(&scale.factor, &field.int(restored));
            let [c4, c6] = [(c4, 4), (c6, 6)].map(|(c, weight)| {
                field.to_fraction(&field.mul(c, &field.pow(&factor, weight)))[0].leading_coeff()
            });
            if let Some(coefficients) = reduced_model(&c4, &c6) {
                let cubic = Cubic(coefficients.map(|c| field.value(&c.into())));
                let is_minimal = scale.is_least && field.is_q();
                return Ok(Jacobian { cubic, adjoint: over(adjoint, &factor)?, is_minimal });
            }
        }
        return Err(Error::internal("no integral model has the invariants"));
    }
    let mut candidates = Vec::from_iter(as_given(field, curve)?);
    let short = Cubic::short(field, invariants)?;
    let shifted = at_two_torsion(field, &short, context)?;
    candidates.extend([short].into_iter().chain(shifted).map(|cubic| (cubic, adjoint.clone())));
    let mut models = Vec::new();
    for (cubic, adjoint) in candidates {
        let weighted = Vec::from_iter(cubic.0.iter().zip(WEIGHTS));
        let factor = small_scale(field, &weighted, context)?;
        let (cubic, adjoint) = (cubic.scaled(field, &factor), over(&adjoint, &factor)?);
        models.push(Jacobian { cubic, adjoint, is_minimal: false });
    }
    let length =
        |model: &Jacobian<K>| printed_length(&field.to_mpoly(&model.cubic.equation(field)));
    models.into_iter().min_by_key(length).ok_or_else(|| Error::internal("there is no model"))
}

/// The integral model with a₁ and a₃ in {0, 1} and a₂ in {−1, 0, 1}, if there is any integral one.
fn reduced_model<B: Backend>(c4: &Integer<B>, c6: &Integer<B>) -> Option<[Integer<B>; 5]> {
    let exactly = |n: Integer<B>, divisor: i64| n.div_exact(&divisor.into());
    let b2 = (-c6 + 5) % 12 - 5;
    let b4 = exactly(b2.pow(2) - c4, 24)?;
    let b6 = exactly(&b2 * &b4 * 36 - b2.pow(3) - c6, 216)?;
    let (a1, a3) = (&b2 % 2, &b6 % 2);
    let (a2, a4, a6) = (exactly(b2 - &a1, 4)?, exactly(b4 - &a1 * &a3, 2)?, exactly(b6 - &a3, 4)?);
    Some([a1, a2, a3, a4, a6])
}

/// The curve's own equation and the adjoint for it, if it is Weierstrass's but for the coefficients
/// of y² and x³.
fn as_given<B: Backend, K: CurveField<B>>(
    field: &K,
    curve: &Equation<K>,
) -> Result<Option<Candidate<K>>> {
    if bidegree(curve) != [3, 2] || curve.coeff(1).degree() > 1 || !curve.coeff(2).is_constant() {
        return Ok(None);
    }
    let square = bivariate::coeff(curve, 0, 2);
    let coeff = |i, j| field.div(&bivariate::coeff(curve, i, j), &square);
    let cube = &coeff(3, 0)?;
    let cubic = Cubic([
        coeff(1, 1)?,
        field.neg(&coeff(2, 0)?),
        polynomial(field, &[(-1, &[cube, &coeff(0, 1)?])]),
        polynomial(field, &[(1, &[cube, &coeff(1, 0)?])]),
        polynomial(field, &[(-1, &[cube, cube, &coeff(0, 0)?])]),
    ]);
    Ok(Some((cubic, Poly::constant(Poly::constant(square)))))
}

/// The translates of a short equation that have a point of order 2 at (0, 0).
fn at_two_torsion<B: Backend, K: CurveField<B>>(
    field: &K,
    short: &Cubic<K::Elem>,
    context: &Context,
) -> Result<Vec<Cubic<K::Elem>>> {
    let (polys, mut cubics) = (field.polys(), Vec::new());
    let right = polys.neg(&short.equation(field).coeff(0));
    for (factor, _) in polys.factor(&right, context)? {
        if factor.degree() == 1 && !factor.coeff(0).is_zero() {
            let moved = polys.translate(&right, &field.neg(&factor.coeff(0)));
            let zero = || field.zero();
            cubics.push(Cubic([zero(), moved.coeff(2), zero(), moved.coeff(1), zero()]));
        }
    }
    Ok(cubics)
}
