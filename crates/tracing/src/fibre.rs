//! Fibres. The parameters that reach a point are the common roots of the 2×2 minors of the point
//! and the parametrization, read as binary forms so that poles and t = ∞ are no special cases.

use luroth_algebra::fibre_form;
use luroth_algebra::real_line::merged_roots;
use luroth_poly_core::{
    Backend, Context, Error, Factors, Integer, Integers, Poly, Rational, Rationals, RealRoot,
    Result, Ring, ZPoly,
};

use crate::RationalCurve;
use crate::curve::{form_degree, pull_back};

/// A rational point of the parameter line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parameter<B: Backend> {
    /// A number.
    Finite(Rational<B>),
    /// The point at infinity.
    Infinity,
}

/// All parameters that reach one point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fibre<B: Backend> {
    /// The point in homogeneous coordinates. The last one is the denominator, and 0 at a pole.
    pub point: Vec<Integer<B>>,
    /// The minimal polynomials of the finite parameters. A multiplicity above 1 means that the
    /// parametrization is stationary there.
    pub factors: Factors<ZPoly<B>>,
    /// The real ones among the finite parameters, ascending, each on its minimal polynomial.
    pub real: Vec<RealRoot<B>>,
    /// The multiplicity of the parameter ∞; 0 if it does not reach the point.
    pub at_infinity: usize,
}

impl<B: Backend> Fibre<B> {
    /// The number of distinct complex parameters, ∞ included; 0 for a point off the curve.
    pub fn count(&self) -> usize {
        let finite: usize = self.factors.iter().map(|(factor, _)| factor.degree()).sum();
        finite + self.at_infinity.min(1)
    }

    /// The number of distinct real parameters, ∞ included.
    pub fn real_count(&self) -> usize {
        self.real.len() + self.at_infinity.min(1)
    }
}

impl<B: Backend> RationalCurve<B> {
    /// The parameters that reach the same point as `parameter`, which may be a pole.
    pub fn fibre_through(&self, parameter: &Parameter<B>, context: &Context) -> Result<Fibre<B>> {
        let place = match parameter {
            Parameter::Finite(t) => [t.numerator().clone(), t.denominator().clone()],
            Parameter::Infinity => [Integer::one(), Integer::zero()],
        };
        let inner = image(self.parts.inner_forms(), &place);
        self.fibre(image(self.parts.outer_forms(), &inner), context)
    }

    /// The parameters that reach an affine point. Fails if the point has the wrong dimension.
    pub fn fibre_over(&self, point: &[Rational<B>], context: &Context) -> Result<Fibre<B>> {
        let (given, needed) = (point.len(), self.map().coordinates().len());
        if given != needed {
            let cause = format!("the point has {given} coordinates, but the curve has {needed}");
            return Err(Error::invalid(cause));
        }
        let (mut point, denominator) = Rational::clear_denominators(point);
        point.push(denominator);
        self.fibre(point, context)
    }

    fn fibre(&self, point: Vec<Integer<B>>, context: &Context) -> Result<Fibre<B>> {
        context.stage("factoring the fibre")?;
        let (outer, degree) = rational_fibre(self.parts.outer_forms(), &point);
        let (finite, degree) = pull_back(&outer, degree, self.parts.inner_forms());
        let factors = finite.factor(context)?;
        let real = merged_roots(factors.iter().map(|(factor, _)| factor), context)?;
        Ok(Fibre { point, factors, real, at_infinity: degree - finite.degree() })
    }
}

/// The image of a point of the projective line: coprime integers, the last nonzero one positive.
pub(crate) fn image<B: Backend>(forms: &[ZPoly<B>], place: &[Integer<B>]) -> Vec<Integer<B>> {
    let (polys, degree) = (Integers::new().polys(), form_degree(forms));
    let values = forms.iter().map(|form| polys.eval_form(form, degree, &place[0], &place[1]));
    values.collect::<Poly<_>>().primitive().padded(forms.len())
}

/// [`fibre_form`] over the integers.
pub(crate) fn rational_fibre<B: Backend>(
    forms: &[ZPoly<B>],
    point: &[Integer<B>],
) -> (ZPoly<B>, usize) {
    let forms: Vec<_> = forms.iter().map(ZPoly::to_rational).collect();
    let point: Vec<Rational<B>> = point.iter().cloned().map(Into::into).collect();
    let (finite, degree) = fibre_form(&Rationals::new(), &forms, &point);
    (finite.to_primitive(), degree)
}
