//! The affine singular points of a curve, for marking.

use luroth_algebra::AlgebraicNumber;
use luroth_blowup::{Nodes, Position};
use luroth_plot::ConjugatePoints;
use luroth_poly_core::{Backend, Context, MPoly, Result};

pub(super) fn singular_points<B: Backend>(
    equation: &MPoly<B>,
    context: &Context,
) -> Result<Vec<ConjugatePoints<B>>> {
    let (nodes, forest) = Nodes::set_apart(&equation.radical(), 1, context)?;
    let mut points = Vec::new();
    for Nodes { abscissae, ordinate: [top, bottom], .. } in nodes {
        let coordinates = [bottom.shift_up(1), top, bottom];
        points.push(ConjugatePoints { field: abscissae, coordinates });
    }
    for family in forest.families() {
        if let Position::Plane(point) = &family.position {
            let point = AlgebraicNumber::clear_denominators(point).0;
            let field = family.field().minimal_polynomial().clone();
            let coordinates = [0, 1, 2].map(|i| point[i].clone());
            points.push(ConjugatePoints { field, coordinates });
        }
    }
    Ok(points)
}
