//! Large families of conjugate nodes.
//!
//! In the field of their x, the y of n nodes is about n times as long as the field's polynomial.
//! It is never formed: everything is computed times the different, which keeps it short.

use luroth_algebra::{AlgebraicField, Embedding, NumberField, bivariate};
use luroth_blowup::{Forest, Nodes};
use luroth_poly_core::{Backend, Context, Rationals, Result, Ring, ZPoly};

use super::{Singularity, without_denominators};
use crate::{PlaneCurve, triple};

/// Families up to this size are left to the general method.
const SMALL_FAMILY: usize = 8;

type Split<B> = (Vec<Singularity<B>>, Forest<NumberField<B>>);

/// The large families of nodes of a reduced curve, and the forest of its other singular points.
pub(super) fn set_apart<B: Backend>(curve: &PlaneCurve<B>, context: &Context) -> Result<Split<B>> {
    let is_large = curve.field.is_rational() && curve.arithmetic_genus() > SMALL_FAMILY;
    let Some(nodes) =
        is_large.then(|| Nodes::of(&curve.equation(), context)).transpose()?.flatten()
    else {
        return Ok((Vec::new(), Forest::of_curve(&curve.field, &curve.poly, context)?));
    };
    let (mut families, mut others) = (Vec::new(), nodes.others);
    for (minimal, _) in nodes.abscissae.factor(context)? {
        if minimal.degree() > SMALL_FAMILY {
            families.push(family(curve, &minimal, &nodes.ordinate, context)?);
        } else {
            others *= minimal;
        }
    }
    Ok((
        families,
        Forest::of_curve_above(
            &curve.field,
            &curve.poly,
            &others.map(|c| c.clone().into()),
            context,
        )?,
    ))
}

fn family<B: Backend>(
    curve: &PlaneCurve<B>,
    minimal: &ZPoly<B>,
    [top, bottom]: &[ZPoly<B>; 2],
    context: &Context,
) -> Result<Singularity<B>> {
    let field = NumberField::from_irreducible(&Rationals::new(), &minimal.to_rational());
    let (x, ys) = (
        field.generator(),
        field.scaled_powers_of_ratio(top, bottom, curve.degree() - 1, context)?,
    );
    let [by_x, by_y] = bivariate::gradient(&field, &curve.poly);
    let ([xx, xy], [_, yy]) =
        (bivariate::gradient(&field, &by_x), bivariate::gradient(&field, &by_y));
    let value = |poly| field.dot(bivariate::at_x(&field, poly, &x).coeffs(), &ys);
    let cone = [value(&xx), field.mul(&value(&xy), &field.int(2)), value(&yy)];
    let point = without_denominators(&[field.mul(&x, &ys[0]), ys[1].clone(), ys[0].clone()]);
    Ok(Singularity {
        count: field.degree(),
        embedding: Embedding::new(&curve.field, &field, &field.zero())?,
        point: triple(&point.into_iter().map(|c| field.integral(c)).collect::<Vec<_>>()),
        direction: None,
        multiplicity: 2,
        tangent_cone: super::binary_form(&field, &cone),
        tangent_count: 2,
        delta: 1,
        branches: 2,
        children: Vec::new(),
    })
}
