//! The tracing index. A parametrization is `Q ∘ R` with `Q` proper (Lüroth), and degrees multiply,
//! so the index is the degree of `R`, and the degrees of the curve are those of `Q`.

use luroth_algebra::{LurothDecomposition, RationalMap};
use luroth_poly_core::{Backend, Context, Integers, MPoly, Poly, Result, Ring, ZPoly};

/// A curve in affine space of any dimension, given by a parametrization that may be improper.
///
/// ```
/// use luroth_algebra::RationalMap;
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_tracing::RationalCurve;
///
/// let t = MPoly::<luroth_poly_native::Native>::var(0);
/// let map = RationalMap::new(1, vec![t.pow(4).into(), t.pow(6).into()])?;
/// let cusp = RationalCurve::new(&map, &Context::new())?;
/// assert_eq!((cusp.tracing_index(), cusp.degree()), (2, 3));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RationalCurve<B: Backend> {
    map: RationalMap<B>,
    pub(crate) parts: LurothDecomposition<B>,
}

impl<B: Backend> RationalCurve<B> {
    /// The curve of a map. Fails unless the map has one parameter and is not constant.
    pub fn new(map: &RationalMap<B>, context: &Context) -> Result<Self> {
        Ok(Self { map: map.clone(), parts: LurothDecomposition::new(map, context)? })
    }

    /// The parametrization.
    pub fn map(&self) -> &RationalMap<B> {
        &self.map
    }

    /// How many complex parameters reach each point of the curve, with finitely many exceptions.
    pub fn tracing_index(&self) -> usize {
        self.parts.index()
    }

    /// Whether the tracing index is 1, so that the parametrization has a rational inverse.
    pub fn is_proper(&self) -> bool {
        self.tracing_index() == 1
    }

    /// The degree of the curve: the number of its points on a general hyperplane.
    pub fn degree(&self) -> usize {
        form_degree(self.parts.outer_forms())
    }

    /// The degree of each coordinate in any proper parametrization. The equation of a plane curve
    /// has the first as its degree in y, and the second as its degree in x.
    pub fn proper_degrees(&self) -> Vec<usize> {
        self.map.coordinates().iter().map(|f| f.degree(0) / self.tracing_index()).collect()
    }

    /// G(s, t), in the variables 0 and 1: the gcd of the numerators of `P(s) - P(t)`. For almost
    /// every s, its roots in t are the parameters that reach the same point as s.
    pub fn fibre_polynomial(&self) -> MPoly<B> {
        cross_difference(self.parts.inner_forms()).primitive()
    }

    /// A proper parametrization with small coefficients, and the substitution that gives back
    /// this one.
    pub fn proper(&self, context: &Context) -> Result<LurothDecomposition<B>> {
        self.parts.reduced(context)
    }
}

/// The degree of the polynomials as binary forms.
pub(crate) fn form_degree<B: Backend>(forms: &[ZPoly<B>]) -> usize {
    forms.iter().map(Poly::degree).max().unwrap_or(0)
}

/// `a(t) b(s) - a(s) b(t)`, where s and t are the variables 0 and 1.
pub(crate) fn cross_difference<B: Backend>([a, b]: &[ZPoly<B>; 2]) -> MPoly<B> {
    let at = MPoly::from_univariate;
    at(a, 1) * at(b, 0) - at(a, 0) * at(b, 1)
}

/// A polynomial whose roots are the finite values of `a / b` at the roots of `places`.
pub(crate) fn values_at_roots<B: Backend>(
    [a, b]: &[ZPoly<B>; 2],
    places: &ZPoly<B>,
    context: &Context,
) -> Result<ZPoly<B>> {
    let at = MPoly::from_univariate;
    let graph = at(a, 1) - at(b, 1) * MPoly::var(0);
    let values = at(&places.radical(), 1).resultant(&graph, 1, context)?;
    Ok(values.univariate_in(0)?.radical())
}

/// The form of this degree after the substitution of `a / b`, and its degree.
pub(crate) fn pull_back<B: Backend>(
    form: &ZPoly<B>,
    degree: usize,
    function: &[ZPoly<B>; 2],
) -> (ZPoly<B>, usize) {
    let [a, b] = function;
    (Integers::new().polys().compose_form(form, degree, a, b), degree * form_degree(function))
}
