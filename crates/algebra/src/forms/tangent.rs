//! A first guess at the best parameter, without factoring or descent.
//!
//! The derivative at a point maps the plane of the parameter's two coordinates onto the plane of
//! the tangent line. In the best parameter this map is nearly an isometry, over the reals and at
//! every prime where the point is no cusp. So a reduced integer basis of the tangent line's plane
//! pulls back to a nearly best parameter.

use luroth_poly_core::{
    Backend, Context, Error, Field, Matrix, Poly, Rational, Rationals, Result, Ring,
};

use super::{Mobius, Model, degree, integral};
use crate::{AlgebraicNumber, NumberField, lattice};

/// The parameter values at which to take the tangent, as pairs of numerator and denominator.
pub(super) const POINTS: [[i64; 2]; 5] = [[1, 0], [0, 1], [1, 1], [-1, 1], [2, 1]];

/// The change of parameter that the tangent at a point suggests, unless the point is a cusp.
pub(super) fn suggestion<B: Backend>(
    field: &NumberField<B>,
    forms: &[Poly<AlgebraicNumber<B>>],
    point: [i64; 2],
    context: &Context,
) -> Result<Option<Mobius<AlgebraicNumber<B>>>> {
    let (polys, d, rationals) = (field.polys(), degree(forms), Rationals::new());
    let [t, s] = point.map(|c| field.int(c));
    let by_t = |form: &Poly<_>| polys.derivative(form);
    let by_s = |form: &Poly<_>| polys.derivative(&form.reverse(d)).reverse(d - 1);
    let mut plane = Matrix::zero(0, forms.len());
    for partials in [forms.iter().map(by_t).collect::<Vec<_>>(), forms.iter().map(by_s).collect()] {
        plane.push_row(
            partials.iter().map(|partial| polys.eval_form(partial, d - 1, &t, &s)).collect(),
        );
    }
    let plane = field.monomial_multiples(&plane);
    if plane.clone().rank(&rationals) < plane.row_count() {
        return Ok(None);
    }
    let basis = lattice::small_basis(&plane, context)?.to_rational();
    let preimages = plane.transpose().solve(&rationals, &basis.transpose());
    let preimages = preimages.ok_or_else(|| Error::internal("a basis left its plane"))?;
    let preimages = preimages.transpose();
    let (numerators, denominator) = Rational::clear_denominators(preimages.entries());
    let mut entries = field.monomial_vector(&numerators);
    field.scale_all(&mut entries, &field.inv(&denominator.into())?);
    let vectors: Vec<_> = entries.chunks(2).collect();
    let first = &vectors[0];
    let second =
        vectors.iter().find(|v| field.mul(&v[0], &first[1]) != field.mul(&v[1], &first[0]));
    Ok(second.map(|second| Mobius([0, 1].map(|i| [first[i].clone(), second[i].clone()]))))
}

/// Follows the suggestions for as long as they make the forms much smaller.
pub(super) fn improve<B: Backend>(mut model: Model<B>, context: &Context) -> Result<Model<B>> {
    let field = NumberField::rationals();
    let bits = |model: &Model<B>| model.forms.iter().map(Poly::height_bits).max().unwrap_or(0);
    for point in POINTS {
        let forms: Vec<_> = model.forms.iter().map(|form| form.map(|c| c.clone().into())).collect();
        let Some(step) = suggestion(&field, &forms, point, context)? else { continue };
        let moved = model.moved(&integral(&step));
        if bits(&moved) >= bits(&model) {
            break;
        }
        model = moved;
    }
    Ok(model)
}
