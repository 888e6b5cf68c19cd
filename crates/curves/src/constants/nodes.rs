//! Families of conjugate nodes over the rational functions of the constants.
//!
//! As over Q, a double root of the discriminant with one double point above it is a node, at the
//! root of the first subresultant. Its y is short only times the different, and is interpolated so.

use luroth_algebra::{
    AlgebraicField, Embedding, FunctionField, GroundField, Image, Place, RationalFunction,
    bivariate,
};
use luroth_blowup::Forest;
use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result, Ring};

use crate::adjoints::adjoint_multiplicities;
use crate::field::{Apart, Steps};
use crate::singularities::nodes::node;
use crate::{Equation, PlaneCurve};

/// Families up to this size are left to the general method.
const SMALL_FAMILY: usize = 2;

type Curve<B> = PlaneCurve<B, FunctionField<B>>;
type Others<B> = Forest<FunctionField<B>>;
type InX<B> = Poly<RationalFunction<B>>;

/// Conjugate nodes. The generator of their field is x.
struct Family<B: Backend> {
    field: FunctionField<B>,
    /// The first powers of y, each times the different.
    powers: Vec<RationalFunction<B>>,
}

/// The families of nodes of a reduced curve, and the forest of its other singular points.
pub(crate) fn set_apart<B: Backend>(
    curve: &Curve<B>,
    context: &Context,
) -> Result<Apart<B, FunctionField<B>>> {
    let (families, forest) = find(curve, curve.degree().saturating_sub(1), context)?;
    let describe = |Family { field, powers }: &Family<B>| {
        let ground = Embedding::new(&curve.field, field, &curve.field.generator())?;
        Ok(node(curve, ground, powers))
    };
    Ok((families.iter().map(describe).collect::<Result<_>>()?, forest))
}

/// A basis of the adjoints of a reduced curve.
pub(crate) fn adjoints<B: Backend>(
    curve: &Curve<B>,
    degree: usize,
    context: &Context,
) -> Result<Vec<Equation<FunctionField<B>>>> {
    let (families, forest) = find(curve, degree + 1, context)?;
    if families.is_empty() {
        return crate::adjoints::adjoint_basis(&forest, degree, context);
    }
    let mut conditions = forest.conditions(degree, &adjoint_multiplicities(&forest), context)?;
    for Family { field, powers } in &families {
        let xs = field.powers(&field.generator(), degree + 1);
        let values = bivariate::monomials(degree)
            .map(|(i, j)| field.coordinates(&field.mul(&xs[i], &powers[j])));
        let values: Vec<_> = values.collect();
        for index in 0..field.degree() {
            conditions.push_row(values.iter().map(|value| value[index].clone()).collect());
        }
    }
    Ok(conditions.nullspace(&curve.field).rows().map(bivariate::from_vector).collect())
}

fn find<B: Backend>(
    curve: &Curve<B>,
    count: usize,
    context: &Context,
) -> Result<(Vec<Family<B>>, Others<B>)> {
    let (field, polys, equation) = (&curve.field, curve.field.polys(), curve.equation());
    if field.degree() > 1 || curve.poly.degree() < 3 {
        return Ok((Vec::new(), Forest::of_curve(field, &curve.poly, context)?));
    }
    context.stage("finding the singular points")?;
    let chain = equation.first_subresultants(&equation.derivative(1), 1, 2, context)?;
    let in_x = |poly: &MPoly<B>| Ok::<_, Error>(field.bivariate(poly)?.coeff(0));
    let ordinate = [in_x(&-chain[1].coeff_in(1, 0))?, in_x(&chain[1].coeff_in(1, 1))?];
    let repeated = in_x(&chain[0].gcd(&chain[0].derivative(0)))?;
    let (mut families, mut others) = (Vec::new(), polys.one());
    for (minimal, multiplicity) in polys.factor(&repeated, context)? {
        let divides = |poly: &InX<B>| polys.div_exact(poly, &minimal).is_some();
        let are_nodes =
            multiplicity == 1 && !divides(&ordinate[1]) && !divides(&curve.poly.leading());
        if are_nodes && minimal.degree() > SMALL_FAMILY {
            let powers = scaled_powers(field, &minimal, &ordinate, count, context)?;
            let field = FunctionField::from_irreducible(field.prime_field(), &minimal);
            families.push(Family {
                powers: powers.iter().map(|power| field.element(power)).collect(),
                field,
            });
        } else {
            others = polys.mul(&others, &minimal);
        }
    }
    Ok((families, Forest::of_curve_above(field, &curve.poly, &others, context)?))
}

/// The first powers of `top / bottom` times the derivative of `minimal`, modulo that.
fn scaled_powers<B: Backend>(
    field: &FunctionField<B>,
    minimal: &InX<B>,
    [top, bottom]: &[InX<B>; 2],
    count: usize,
    context: &Context,
) -> Result<Vec<InX<B>>> {
    let polys = field.polys();
    let (mut powers, mut ratio) = (vec![polys.derivative(minimal)], [top.clone(), bottom.clone()]);
    while let Some(last) = powers.last().filter(|_| powers.len() < count) {
        let image = |place: &Place<B>| {
            let polys = place.residues().polys();
            let images =
                [minimal, last, &ratio[0], &ratio[1]].map(|poly| field.poly_at(place, poly));
            let [Some(minimal), Some(last), Some(top), Some(bottom)] = images else {
                return Ok(None);
            };
            let Some(inverse) = polys.inv_mod(&bottom, &minimal) else { return Ok(None) };
            let next = polys.mul_mod(&polys.mul(&last, &top), &inverse, &minimal)?;
            Ok(Some(Image { shape: (), values: next.padded(minimal.degree()) }))
        };
        let next = field.try_lift(context, "finding the nodes", image, |(), values| {
            let next = Poly::new(values.to_vec());
            let error = polys.sub(&polys.mul(&next, &ratio[1]), &polys.mul(last, &ratio[0]));
            Ok::<_, Error>(polys.div_exact(&error, minimal).map(|_| next))
        })?;
        // The first two powers have the same ratio, in shorter terms.
        if powers.len() == 1 {
            ratio = [next.clone(), last.clone()];
        }
        powers.push(next);
    }
    Ok(powers)
}
