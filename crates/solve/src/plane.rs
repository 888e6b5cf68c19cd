//! Two curves in the plane. Where their leading coefficients in y do not both vanish, the order of
//! the resultant at x is the sum of the multiplicities above x, and the first subresultant that
//! keeps its degree there is the gcd. If that is a power of one linear factor, it gives y.

use luroth_poly_core::{Backend, Context, Integers, MPoly, Poly, Result, Ring, ZPoly};

use crate::Points;

/// The common points of two coprime polynomials in the variables 0 and 1.
pub(crate) fn common_points<B: Backend>(
    curves: [&MPoly<B>; 2],
    context: &Context,
) -> Result<Vec<Points<B>>> {
    if curves.iter().any(|curve| curve.is_constant()) {
        return Ok(Vec::new());
    }
    let [x, y] = [0, 1].map(MPoly::<B>::var);
    // The axes keep the curves sparse. Only finitely many slopes join two points.
    let axes = [[x.clone(), y.clone()], [y.clone(), x.clone()]];
    let slopes = (1i64..).flat_map(|slope| [slope, -slope]);
    for change in axes.into_iter().chain(slopes.map(|slope| [&x + &y * slope, y.clone()])) {
        if let Some(sets) = over_the_axis(curves.map(|curve| curve.compose(&change)), context)? {
            let restored = sets.iter().map(|points| points.map(&change, &MPoly::one()));
            return restored.map(|points| points?.shortened(context)).collect();
        }
    }
    unreachable!("the slopes have no end")
}

/// The common points, unless two have the same x or one lies at infinity above some x.
fn over_the_axis<B: Backend>(
    mut curves: [MPoly<B>; 2],
    context: &Context,
) -> Result<Option<Vec<Points<B>>>> {
    context.stage("eliminating a coordinate")?;
    curves.sort_by_key(|curve| curve.degree(1));
    let [low, high] = &curves;
    let [a, b] = [low, high].map(|curve| curve.coeff_in(1, curve.degree(1)));
    if low.degree(1) == 0 || !a.gcd(&b).is_constant() {
        return Ok(None);
    }
    let mut chain = high.first_subresultants(low, 1, 2, context)?;
    let mut sets = Vec::new();
    for (mut rest, multiplicity) in chain[0].univariate_in(0)?.squarefree() {
        for degree in 1..=low.degree(1) {
            if degree < low.degree(1) && degree == chain.len() {
                chain = high.first_subresultants(low, 1, 2 * degree, context)?;
            }
            let gcd = in_y(chain.get(degree).unwrap_or(low))?;
            let later = rest.gcd(&gcd.coeff(degree)).primitive();
            let here = rest.exact_quotient(&later)?;
            if !here.is_constant() {
                let Some(points) = single_roots(here, &gcd, degree) else { return Ok(None) };
                sets.push(points.with_multiplicity(multiplicity));
            }
            rest = later;
            if rest.is_constant() {
                break;
            }
        }
        // A vertical line is a component of one curve.
        if !rest.is_constant() {
            return Ok(None);
        }
    }
    Ok(Some(sets))
}

fn in_y<B: Backend>(poly: &MPoly<B>) -> Result<Poly<ZPoly<B>>> {
    poly.to_poly(1).coeffs().iter().map(|c| c.univariate_in(0)).collect()
}

/// The points above the roots of `abscissas`, if `gcd` has only one root in y at each.
fn single_roots<B: Backend>(
    abscissas: ZPoly<B>,
    gcd: &Poly<ZPoly<B>>,
    degree: usize,
) -> Option<Points<B>> {
    let (above, below) = (-gcd.coeff(degree - 1), gcd.coeff(degree) * degree as i64);
    // In a power of y - above / below, each coefficient follows from the next by the binomials.
    for i in 0..degree - 1 {
        let error = gcd.coeff(i) * &below * (degree - i) as i64
            + gcd.coeff(i + 1) * &above * (i + 1) as i64;
        error.div_exact(&abscissas)?;
    }
    let x = Integers::new().polys().var() * &below;
    Some(Points::of_squarefree(abscissas, vec![x, above], below))
}
