//! Plane models of a curve in space. By the theorem of the primitive element, one coordinate that is
//! not constant and almost any combination of the others generate the curve's function field.

use luroth_algebra::{LurothDecomposition, RationalMap};
use luroth_poly_core::{Backend, Context, Error, Integer, MPoly, Result, ZPoly};

/// A birational linear projection of a curve to the plane.
pub(crate) struct PlaneModel<B: Backend> {
    /// The two coordinates of the plane, as linear forms in those of the space.
    pub(crate) projection: [MPoly<B>; 2],
    /// The proper parametrization of the plane curve: X, Y and the denominator Z.
    pub(crate) forms: Vec<ZPoly<B>>,
}

/// Projects a proper curve with two or more coordinates: to a coordinate plane where that is
/// possible, and among those to the one of lowest degrees.
pub(crate) fn plane_model<B: Backend>(
    proper: &RationalMap<B>,
    context: &Context,
) -> Result<PlaneModel<B>> {
    let count = proper.coordinates().len();
    let degree = |i: usize| proper.coordinates()[i].degree(0);
    let mut pairs: Vec<_> = (0..count).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    pairs.sort_by_key(|&[i, j]| degree(i) + degree(j));
    let moving = (0..count).find(|&i| degree(i) > 0).unwrap_or(0);
    let skew = (1..).map(|base: i64| {
        let others = (0..count).filter(|&i| i != moving).zip(0..);
        let terms = others.map(|(i, power)| MPoly::var(i).scale(&Integer::from(base).pow(power)));
        [MPoly::var(moving), terms.sum()]
    });
    for projection in pairs.into_iter().map(|pair| pair.map(MPoly::var)).chain(skew) {
        let image = RationalMap::new(count, projection.clone().map(Into::into).to_vec())?
            .compose(proper)?;
        if image.is_constant() {
            continue;
        }
        let parts = LurothDecomposition::new(&image, context)?;
        if parts.index() == 1 {
            return Ok(PlaneModel { projection, forms: parts.outer_forms().to_vec() });
        }
    }
    Err(Error::internal("no projection of the curve is birational"))
}
