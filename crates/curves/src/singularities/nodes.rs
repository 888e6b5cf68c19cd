//! Large families of conjugate nodes.
//!
//! In the field of their x, the y of n nodes is about n times as long as the field's polynomial.
//! It is never formed: everything is computed times the different, which keeps it short.

use luroth_algebra::{AlgebraicField, Embedding, NumberField, bivariate};
use luroth_blowup::{Forest, Nodes};
use luroth_poly_core::{Backend, Context, Rationals, Result, Ring};

use super::Singularity;
use crate::{CurveField, PlaneCurve, triple};

/// Families up to this size are left to the general method.
const SMALL_FAMILY: usize = 8;

type Split<B> = (Vec<Singularity<B>>, Forest<NumberField<B>>);

/// The large families of nodes of a reduced curve, and the forest of its other singular points.
pub(crate) fn set_apart<B: Backend>(curve: &PlaneCurve<B>, context: &Context) -> Result<Split<B>> {
    if !curve.field.is_rational() || curve.arithmetic_genus() <= SMALL_FAMILY {
        return Ok((Vec::new(), Forest::of_curve(&curve.field, &curve.poly, context)?));
    }
    let (sets, forest) = Nodes::set_apart(&curve.equation(), SMALL_FAMILY + 1, context)?;
    let families = sets.iter().map(|nodes| family(curve, nodes, context));
    Ok((families.collect::<Result<_>>()?, forest))
}

fn family<B: Backend>(
    curve: &PlaneCurve<B>,
    nodes: &Nodes<B>,
    context: &Context,
) -> Result<Singularity<B>> {
    let (minimal, [top, bottom]) = (&nodes.abscissae, &nodes.ordinate);
    let field = NumberField::from_irreducible(&Rationals::new(), &minimal.to_rational());
    let ys = field.scaled_powers_of_ratio(top, bottom, curve.degree() - 1, context)?;
    Ok(node(curve, Embedding::new(&curve.field, &field, &field.zero())?, &ys))
}

/// The nodes whose x is the generator of a field, given the scaled powers of their y. The curve's
/// field must have degree 1.
pub(crate) fn node<B: Backend, K: CurveField<B>>(
    curve: &PlaneCurve<B, K>,
    embedding: Embedding<K>,
    ys: &[K::Elem],
) -> Singularity<B, K> {
    let field = embedding.target().clone();
    let x = field.generator();
    let [by_x, by_y] = bivariate::gradient(&field, &curve.poly);
    let ([xx, xy], [_, yy]) =
        (bivariate::gradient(&field, &by_x), bivariate::gradient(&field, &by_y));
    let value = |poly| field.dot(bivariate::at_x(&field, poly, &x).coeffs(), ys);
    let cone = [value(&xx), field.mul(&value(&xy), &field.int(2)), value(&yy)];
    let point = field.numerators(&[field.mul(&x, &ys[0]), ys[1].clone(), ys[0].clone()]);
    Singularity {
        count: field.degree(),
        embedding,
        point: triple(&point.iter().map(|c| field.value(c)).collect::<Vec<_>>()),
        direction: None,
        multiplicity: 2,
        tangent_cone: super::binary_form(&field, &cone),
        tangent_count: 2,
        delta: 1,
        branches: 2,
        children: Vec::new(),
    }
}
