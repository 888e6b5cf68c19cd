//! Intersections, offsets and curves in space, over a ladder of degrees.

use luroth_algebra::{FunctionField, RationalMap, monomials};
use luroth_benches::{Suite, on_both_backends};
use luroth_curves::{PlaneCurve, offset};
use luroth_poly_core::{Backend, Context, MPoly, Result, Rng};
use luroth_triangular::{
    Operand, Piece, Range, Zeros, implicitize, intersect, plane_models, self_intersections,
};

/// A dense polynomial with coefficients of three digits.
fn dense<B: Backend>(rng: &mut Rng, size: usize, degree: usize) -> MPoly<B> {
    MPoly::from_terms(
        monomials::up_to(size, degree).into_iter().map(|m| (m, rng.signed(400).into())),
    )
}

/// A Bézier curve, or with two parameters a tensor patch, whose control points lie in one box. The
/// generator of the field counts as a further parameter.
fn bezier<B: Backend>(
    rng: &mut Rng,
    parameters: usize,
    size: usize,
    degree: u64,
) -> RationalMap<B> {
    let mut basis = vec![MPoly::<B>::one()];
    for t in (0..parameters).map(MPoly::<B>::var) {
        let (mut longer, mut binomial) = (Vec::new(), 1);
        for i in 0..=degree {
            let bernstein = t.pow(i) * (MPoly::one() - &t).pow(degree - i) * binomial;
            longer.extend(basis.iter().map(|lower| lower * &bernstein));
            binomial = binomial * (degree - i) as i64 / (i + 1) as i64;
        }
        basis = longer;
    }
    let coordinate = |_| basis.iter().map(|b| b * rng.signed(400)).sum::<MPoly<B>>().into();
    RationalMap::new(parameters + 1, (0..size).map(coordinate).collect())
        .expect("it has no other variable")
}

fn piece<B: Backend>(map: RationalMap<B>) -> Operand<B> {
    let unit = Range::between(&0.into(), &1.into(), &Context::new()).expect("no limit is near");
    let ranges = vec![unit; map.parameter_count() - 1];
    Operand::Pieces(vec![Piece::new(map, ranges)])
}

fn equations<B: Backend>(map: &RationalMap<B>) -> Vec<MPoly<B>> {
    let context = Context::new();
    let over_q = RationalMap::new(1, map.coordinates().to_vec());
    over_q
        .and_then(|map| implicitize(&map, &context)?.equations(&context))
        .expect("no limit is near")
}

/// Parametrizes the first component of a system in x, y and z, or finds its genus.
fn parametrize<B: Backend>(system: &[MPoly<B>], context: &Context) -> Result<usize> {
    let model =
        plane_models(&FunctionField::rational(0), 3, system, &[], context)?.curves.remove(0);
    let rationality =
        PlaneCurve::new(&model.image)?.components(context)?[0].parametrize(context)?;
    if let Some(plane) = rationality.parametrization() {
        plane.in_space(&model.projection, &model.inverse, context)?;
    }
    Ok(rationality.genus())
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    let (context, field) = (Context::new(), FunctionField::rational(0));
    let (size, rng) = (|degree| format!("degree {degree}"), Rng::new);
    for degree in [3, 7, 12] {
        let arcs = || [0, 1].map(|seed| piece(bezier::<B>(&mut rng(seed), 1, 2, degree)));
        suite.case("intersect Bézier arcs", size(degree), arcs, |[a, b]| {
            intersect(None, 2, [a, b], &context)
        });
        suite.case("self-intersections", size(degree), arcs, |[a, _]| {
            self_intersections(None, 2, a, &context)
        });
        let curve =
            |seed| Operand::Zeros(Zeros::new(vec![dense::<B>(&mut rng(seed), 2, degree as usize)]));
        suite.case(
            "intersect equations",
            size(degree),
            || [0, 1].map(curve),
            |[a, b]| intersect(None, 2, [a, b], &context),
        );
    }
    for degree in [1, 3] {
        let operands =
            || [(1, degree), (2, 3)].map(|(count, n)| piece(bezier::<B>(&mut rng(n), count, 3, n)));
        suite.case("intersect an arc and a bicubic patch", size(degree), operands, |[a, b]| {
            intersect(None, 3, [a, b], &context)
        });
    }
    let distance = MPoly::from(10).into();
    for degree in [3, 5, 7] {
        let curve = || {
            let map = bezier::<B>(&mut rng(degree), 1, 2, degree);
            (equations(&map).remove(0), map)
        };
        suite.case("offset of a map", size(degree), curve, |(f, map)| {
            offset(&field, f, Some(map), &distance, &context)
        });
    }
    for degree in [2, 3, 4] {
        let curve = || dense::<B>(&mut rng(degree), 2, degree as usize);
        suite.case("offset of an equation", size(degree), curve, |f| {
            offset(&field, f, None, &distance, &context)
        });
        let surfaces = || [0, 1].map(|seed| dense::<B>(&mut rng(seed), 3, degree as usize));
        suite.case("genus of two surfaces", size(degree), surfaces, |system| {
            parametrize(system, &context)
        });
        let rational = || equations(&bezier::<B>(&mut rng(degree), 1, 3, 2 * degree));
        suite.case("parametrize in space", size(2 * degree), rational, |system| {
            parametrize(system, &context)
        });
    }
}

on_both_backends!(cases);
