//! The affine singular points of a curve, for marking.

use luroth_algebra::{AlgebraicNumber, NumberField};
use luroth_blowup::{Forest, Nodes, Position};
use luroth_plot::ConjugatePoints;
use luroth_poly_core::{Backend, Context, MPoly, Result};

pub(super) fn singular_points<B: Backend>(
    equation: &MPoly<B>,
    context: &Context,
) -> Result<Vec<ConjugatePoints<B>>> {
    let curve = equation.radical();
    let field = NumberField::rationals();
    let (dense, mut points) = (field.bivariate(&curve)?, Vec::new());
    let forest = match Nodes::of(&curve, context)? {
        Some(Nodes { abscissae, ordinate: [top, bottom], others, .. }) => {
            if !abscissae.is_constant() {
                points.push(ConjugatePoints {
                    field: abscissae,
                    coordinates: [bottom.shift_up(1), top, bottom],
                });
            }
            Forest::of_curve_above(&field, &dense, &others.map(|c| c.clone().into()), context)?
        }
        None => Forest::of_curve(&field, &dense, context)?,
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
