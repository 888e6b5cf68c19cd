//! Hypersurfaces whose map is homogeneous for some weights of the parameters.
//!
//! Scaling the parameters then scales the coordinates, so the equation is one among the monomials of
//! weight 0 in the coordinates. Those depend on one parameter less, and have far lower degrees over
//! each other: (u⁵⁰, v⁵⁰, u + v) is a surface of degree 2500 over a plane curve of degree 50.

use luroth_algebra::{RationalFunction, RationalMap, lattice};
use luroth_poly_core::{Backend, Context, Integer, MPoly, Matrix, Monomial, Rationals, Result};

/// Powers of a higher degree make the quotient harder than the sparse map that it comes from.
const MAX_DEGREE: u64 = 400;

/// The equation of the image of a map in independent parameters, if it is such a hypersurface.
pub(super) fn equation<B: Backend>(
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Option<MPoly<B>>> {
    let (size, coordinates) = (map.parameter_count(), map.coordinates());
    if size < 2
        || coordinates.len() != size + 1
        || coordinates.iter().any(|f| f.numerator().is_zero())
    {
        return Ok(None);
    }
    let difference = |a: &Monomial, b: &Monomial| {
        Vec::from_iter(
            (0..size).map(|var| Integer::<B>::from(i64::from(a[var]) - i64::from(b[var]))),
        )
    };
    let first = |poly: &MPoly<B>| poly.terms().next().map(|(m, _)| m).unwrap_or_default();
    let mut differences = Matrix::zero(0, size);
    for poly in coordinates.iter().flat_map(|f| [f.numerator(), f.denominator()]) {
        let first = first(poly);
        poly.terms().for_each(|(monomial, _)| differences.push_row(difference(&monomial, &first)));
    }
    let rationals = Rationals::new();
    let gradings = differences.to_rational().nullspace(&rationals);
    let Some(weights) = gradings.rows().next() else { return Ok(None) };
    let Some(scaled) = weights.iter().position(|weight| weight.signum() != 0) else {
        return Ok(None);
    };

    let shifts =
        coordinates.iter().map(|f| difference(&first(f.numerator()), &first(f.denominator())));
    let of_coordinates = Matrix::from_rows(size, shifts).to_rational().apply(&rationals, weights);
    let balanced = Matrix::from_rows(size + 1, [of_coordinates]).nullspace(&rationals);
    let basis = lattice::small_basis(&balanced, context)?;
    let exponents: Option<Vec<i64>> = basis.entries().iter().map(Integer::to_i64).collect();
    let Some(exponents) = exponents else { return Ok(None) };
    let invariants = Vec::from_iter(exponents.chunks(size + 1));

    let Some(quotient) = quotient(map, scaled, &invariants)? else { return Ok(None) };
    let chain = super::chain(&quotient, 0, context)?;
    Ok(chain.first().and_then(|relation| in_coordinates(relation, &invariants)))
}

/// The invariants, with one parameter set to 1, unless their degrees exceed [`MAX_DEGREE`].
fn quotient<B: Backend>(
    map: &RationalMap<B>,
    scaled: usize,
    invariants: &[&[i64]],
) -> Result<Option<RationalMap<B>>> {
    let cut = |poly: &MPoly<B>| {
        poly.substitute(scaled, &MPoly::one()).rename(|var| var - usize::from(var > scaled))
    };
    let parts = map.coordinates().iter().map(|f| [cut(f.numerator()), cut(f.denominator())]);
    let (parts, mut functions) = (Vec::from_iter(parts), Vec::new());
    for exponents in invariants {
        let mut fraction = [MPoly::one(), MPoly::one()];
        for (pair, exponent) in parts.iter().zip(*exponents) {
            for (side, part) in pair.iter().enumerate() {
                if exponent.unsigned_abs().saturating_mul(part.total_degree() as u64) > MAX_DEGREE {
                    return Ok(None);
                }
                fraction[side ^ usize::from(*exponent < 0)] *= part.pow(exponent.unsigned_abs());
            }
        }
        functions.push(RationalFunction::new(&fraction[0], &fraction[1])?);
    }
    RationalMap::new(map.parameter_count() - 1, functions).map(Some)
}

/// A relation among the invariants as a polynomial in the coordinates, unless an exponent overflows.
fn in_coordinates<B: Backend>(relation: &MPoly<B>, invariants: &[&[i64]]) -> Option<MPoly<B>> {
    let vars = 0..invariants[0].len();
    let exponent = |m: &Monomial, var: usize| -> i64 {
        m.exponents().iter().zip(invariants).map(|(&e, row)| i64::from(e) * row[var]).sum()
    };
    let least = vars.clone().map(|var| relation.terms().map(|(m, _)| exponent(&m, var)).min());
    let (least, mut terms) = (least.collect::<Option<Vec<_>>>()?, Vec::new());
    for (m, c) in relation.terms() {
        let shifted = vars.clone().map(|var| u32::try_from(exponent(&m, var) - least[var]).ok());
        terms.push((Monomial::new(shifted.collect::<Option<Vec<_>>>()?), c.clone()));
    }
    Some(MPoly::from_terms(terms).primitive())
}
