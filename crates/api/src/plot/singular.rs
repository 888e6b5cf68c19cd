//! The affine singular points of a curve, for marking.

use luroth_algebra::{
    AlgebraicField, AlgebraicNumber, FunctionField, GroundField, GroundPolys, NumberField,
};
use luroth_blowup::{Family, Forest, Nodes, Position};
use luroth_plot::{ConjugatePoints, PointsOver};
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
    points.extend(forest.families().iter().filter_map(in_plane));
    Ok(points)
}

/// For a field without constants.
pub(super) fn singular_points_over<B: Backend>(
    field: &FunctionField<B>,
    equation: &MPoly<B>,
    context: &Context,
) -> Result<Vec<PointsOver<B>>> {
    let reduced = GroundPolys::new(field, 2).radical(equation, context)?;
    let field = NumberField::new(&field.relation().univariate_in(0)?, context)?;
    let forest = Forest::of_curve(&field, &field.bivariate(&reduced)?, context)?;
    let over = |family: &Family<_>| {
        let generator = family.embedding.apply(&field.generator());
        Some(PointsOver { points: in_plane(family)?, generator })
    };
    Ok(forest.families().iter().filter_map(over).collect())
}

fn in_plane<B: Backend>(family: &Family<NumberField<B>>) -> Option<ConjugatePoints<B>> {
    let Position::Plane(point) = &family.position else { return None };
    let point = AlgebraicNumber::clear_denominators(point).0;
    let field = family.field().minimal_polynomial().clone();
    Some(ConjugatePoints { field, coordinates: [0, 1, 2].map(|i| point[i].clone()) })
}
