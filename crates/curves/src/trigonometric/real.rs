//! Whether a rational curve is real and bounded. With a real parametrization it is just if the
//! denominator has no real root, ∞ included. Without one, a definite conic shows that it is not real.

use luroth_algebra::{FunctionField, GroundField, RationalFunction, RealField};
use luroth_poly_core::{Backend, Context, MPoly, Poly, Rational, Result, Rng};

use super::NotTrigonometric;
use crate::{CurveField, Parametrization};

/// How many values of the constants are tried.
const SAMPLES: usize = 32;
/// Each is a positive fraction with this denominator, and below `SAMPLE_BOUND`.
const SAMPLE_DENOMINATOR: u64 = 101;
const SAMPLE_BOUND: u64 = 3;

/// Real values for θ and the constants.
pub(super) struct RealPlace<B: Backend> {
    /// θ itself, and then the value of each constant.
    values: Vec<RationalFunction<B>>,
    real: RealField<B>,
}

/// A real place of the parametrization's field at which the curve is bounded.
pub(super) fn bounded_place<B: Backend, K: CurveField<B>>(
    found: &Parametrization<B, K>,
    positive: &[K::Elem],
    context: &Context,
) -> Result<Result<RealPlace<B>, NotTrigonometric>> {
    let (field, poles) = (found.field(), &found.forms()[2]);
    let images = Vec::from_iter(positive.iter().map(|c| found.embedding().apply(c)));
    let places = RealPlace::all(field, &images, context)?;
    let is_real = !places.is_empty();
    for place in places {
        if place.sign(field, &poles.coeff(found.curve.degree()))? != 0
            && !place.has_root(field, poles, context)?
        {
            return Ok(Ok(place));
        }
    }
    Ok(Err(if field.constant_count() > 0 {
        NotTrigonometric::NoValues
    } else if is_real {
        NotTrigonometric::Unbounded
    } else if has_real_conic(found, positive, context)? {
        NotTrigonometric::Undecided
    } else {
        NotTrigonometric::NotReal
    }))
}

/// Sylvester's criterion, at the real places of the curve's own field.
fn has_real_conic<B: Backend, K: CurveField<B>>(
    found: &Parametrization<B, K>,
    positive: &[K::Elem],
    context: &Context,
) -> Result<bool> {
    let conic = &found.solution().conic;
    let (field, gram) = (&conic.field, &conic.gram);
    let product = |a: (usize, usize), b: (usize, usize)| field.mul(&gram[a], &gram[b]);
    let second = field.sub(&product((0, 0), (1, 1)), &product((0, 1), (1, 0)));
    let odd = field.mul(&gram[(0, 0)], &conic.determinant());
    let positive: Vec<_> =
        positive.iter().map(|c| found.in_curve_field(c)).collect::<Result<_>>()?;
    for place in RealPlace::all(field, &positive, context)? {
        if place.sign(field, &second)? <= 0 || place.sign(field, &odd)? <= 0 {
            return Ok(true);
        }
    }
    Ok(false)
}

impl<B: Backend> RealPlace<B> {
    /// Those at which some elements are positive, for a fixed list of values of the constants. For
    /// each, the greater values of θ come first.
    fn all<K: GroundField<B>>(
        field: &K,
        positive: &[K::Elem],
        context: &Context,
    ) -> Result<Vec<Self>> {
        let (count, mut rng, mut places) = (field.constant_count(), Rng::new(0), Vec::new());
        for _ in 0..if count == 0 { 1 } else { SAMPLES } {
            let mut values = vec![RationalFunction::var(0)];
            for _ in 0..count {
                let numerator = 1 + rng.below(SAMPLE_BOUND * SAMPLE_DENOMINATOR) as i64;
                values.push((Rational::from(numerator) / SAMPLE_DENOMINATOR as i64).into());
            }
            for (minimal, _) in specialised(&field.relation(), &values)?.factor(context)? {
                let numbers = FunctionField::new(0, &minimal, context)?;
                for root in minimal.univariate_in(0)?.real_roots(context)?.iter().rev() {
                    let place =
                        Self { values: values.clone(), real: RealField::new(&numbers, root)? };
                    if positive.iter().all(|c| place.sign(field, c) == Ok(1)) {
                        places.push(place);
                    }
                }
            }
        }
        Ok(places)
    }

    /// The sign of an element; 0 also where it has a pole.
    pub(super) fn sign<K: GroundField<B>>(&self, field: &K, element: &K::Elem) -> Result<i32> {
        let [above, below] = field.to_fraction(element);
        let value = specialised(&(above * below), &self.values)?;
        Ok(self.real.generator().sign_of(&value.univariate_in(0)?))
    }

    fn has_root<K: GroundField<B>>(
        &self,
        field: &K,
        poly: &Poly<K::Elem>,
        context: &Context,
    ) -> Result<bool> {
        // The parameter goes first, and θ after it.
        let rows =
            field.numerators(poly.coeffs()).iter().map(|c| c.rename(|var| var + 1)).collect();
        let values = [&[0, 1].map(RationalFunction::var), &self.values[1..]].concat();
        let poly = specialised(&MPoly::from_poly(&rows, 0), &values)?;
        Ok(!self.real.real_roots(&poly, context)?.is_empty())
    }
}

/// A positive multiple of the polynomial at values whose denominators are numbers.
fn specialised<B: Backend>(poly: &MPoly<B>, values: &[RationalFunction<B>]) -> Result<MPoly<B>> {
    Ok(RationalFunction::from(poly.clone()).compose(values)?.numerator().clone())
}
