//! The affine singular points of a curve, for marking.
//!
//! Where the discriminant has a double root and the fibre one double point, the curve is locally
//! y² = x²·unit: a node, at the root of the first subresultant. Nearly all singular points of a large
//! curve are such, in one family whose number field is too large to compute in.

use luroth_algebra::{AlgebraicNumber, NumberField};
use luroth_blowup::{Forest, Position};
use luroth_plot::ConjugatePoints;
use luroth_poly_core::{Backend, Context, MPoly, Result, ZPoly};

pub(super) fn singular_points<B: Backend>(
    equation: &MPoly<B>,
    context: &Context,
) -> Result<Vec<ConjugatePoints<B>>> {
    context.stage("finding the singular points")?;
    let curve: MPoly<B> = equation.squarefree().into_iter().map(|(part, _)| part).product();
    let field = NumberField::rationals();
    let (dense, mut points) = (field.bivariate(&curve)?, Vec::new());
    let forest = if let [resultant, first] =
        &curve.first_subresultants(&curve.derivative(1), 1, 2, context)?[..]
    {
        let in_x =
            |poly: &MPoly<B>, power| poly.coeff_in(1, power).to_univariate(0).unwrap_or_default();
        let (slope, mut others) = (in_x(first, 1), ZPoly::from(1));
        for (part, multiplicity) in in_x(resultant, 0).squarefree() {
            if multiplicity == 2 {
                let special = part.gcd(&(&slope * in_x(&curve, curve.degree(1))));
                let nodes = part.div_exact(&special).filter(|nodes| !nodes.is_constant());
                let coordinates = [slope.shift_up(1), -in_x(first, 0), slope.clone()];
                points.extend(nodes.map(|field| ConjugatePoints { field, coordinates }));
                others *= special;
            } else if multiplicity > 2 {
                others *= part;
            }
        }
        Forest::of_curve_above(&field, &dense, &others.map(|c| c.clone().into()), context)?
    } else {
        Forest::of_curve(&field, &dense, context)?
    };
    for family in forest.families() {
        if let Position::Plane(point) = &family.position {
            let point = AlgebraicNumber::clear_denominators(point).0;
            let field = family.field().minimal_polynomial().clone();
            points
                .push(ConjugatePoints { field, coordinates: [0, 1, 2].map(|i| point[i].clone()) });
        }
    }
    Ok(points)
}
