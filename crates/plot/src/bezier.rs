//! Rational Bézier curves. Over `[a, b]`, put `t = (a + b s) / (1 + s)`: the coefficient of `s^i` in
//! a form of degree n is then `binomial(n, i)` times its i-th Bernstein coefficient.

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, Context, Error, Integer, Poly, Rational, Rationals, Result, Ring};

use crate::table::check_map;

/// The highest degree to which a curve is raised.
const MAX_DEGREE: usize = 1000;

/// A rational Bézier curve, whose parameter runs from 0 to 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bezier<B: Backend> {
    /// The control points, one more than the degree.
    pub points: Vec<Vec<Rational<B>>>,
    /// Their weights: coprime integers, none of them zero, and positive at both ends.
    pub weights: Vec<Integer<B>>,
}

impl<B: Backend> Bezier<B> {
    /// The arc of a curve over an interval, so that the Bézier curve at `u` is the map at
    /// `from + u (to - from)`.
    ///
    /// Its degree is `degree`, or else the least at which no weight is zero: a zero weight would
    /// put a control point at infinity. Fails if the interval holds a pole.
    ///
    /// ```
    /// use luroth_algebra::RationalMap;
    /// use luroth_plot::Bezier;
    /// use luroth_poly_core::{Context, MPoly};
    ///
    /// let t = MPoly::<luroth_poly_native::Native>::var(0);
    /// let forms = [MPoly::one() - t.pow(2), &t * 2, t.pow(2) + 1];
    /// let circle = RationalMap::from_common_denominator(1, &forms)?;
    /// let quarter = Bezier::new(&circle, [0.into(), 1.into()], None, &Context::new())?;
    /// assert_eq!(quarter.weights, [1.into(), 1.into(), 2.into()]);
    /// assert_eq!(quarter.points[1], [1.into(), 1.into()]);
    /// # Ok::<(), luroth_poly_core::Error>(())
    /// ```
    pub fn new(
        map: &RationalMap<B>,
        [from, to]: [Rational<B>; 2],
        degree: Option<usize>,
        context: &Context,
    ) -> Result<Self> {
        if map.parameter_count() != 1 || map.is_constant() {
            return Err(Error::invalid(
                "a Bézier curve needs a map in one parameter, not constant",
            ));
        }
        if from == to {
            return Err(Error::invalid("the ends of the interval must differ"));
        }
        check_map(map)?;
        let forms = map.to_common_denominator().into_iter().map(|form| form.univariate_in(0));
        let forms = forms.collect::<Result<Vec<_>>>()?;
        for pole in forms[forms.len() - 1].real_roots(context)? {
            if pole.cmp_rational(&from) != pole.cmp_rational(&to) {
                let place = pole.to_f64() as f32;
                return Err(Error::invalid(format!("the interval holds a pole, at about {place}")));
            }
        }
        let least = forms.iter().map(Poly::degree).max().unwrap_or(0);
        if degree.is_some_and(|degree| degree < least) {
            return Err(Error::invalid(format!(
                "this parametrization needs degree {least} or more"
            )));
        }
        let polys = Rationals::new().polys();
        let (above, below) = (Poly::new(vec![from, to]), polys.of_ints(&[1, 1]));
        for n in degree.unwrap_or(least)..=MAX_DEGREE.max(least) {
            context.check()?;
            let moved =
                forms.iter().map(|f| polys.compose_form(&f.to_rational(), n, &above, &below));
            let mut columns: Vec<_> = moved.map(|form| form.padded(n + 1)).collect();
            let scaled_weights = columns.remove(forms.len() - 1);
            if !scaled_weights.iter().any(Rational::is_zero) {
                let point = |i: usize| columns.iter().map(|c| &c[i] / &scaled_weights[i]).collect();
                let binomials = polys.pow(&below, n as u64);
                let weights = scaled_weights.iter().zip(binomials.coeffs()).map(|(w, b)| w / b);
                let weights = weights.collect::<Poly<_>>().to_primitive().into_coeffs();
                return Ok(Self { points: (0..=n).map(point).collect(), weights });
            }
            if degree.is_some() {
                return Err(Error::invalid(format!(
                    "in degree {n} a control point lies at infinity"
                )));
            }
        }
        Err(Error::Limit(format!("a Bézier curve is raised to degree {MAX_DEGREE} at most")))
    }
}
