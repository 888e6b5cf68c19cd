//! The equation of a plane curve. The resultant in t of the numerators of `x - x(t)` and `y - y(t)`
//! is the equation to the power of the tracing index, so a proper parametrization gives it outright.

use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::RationalCurve;

impl<B: Backend> RationalCurve<B> {
    /// The irreducible equation of a plane curve, in the variables 0 and 1, primitive and with a
    /// positive leading coefficient. Fails unless the map has two coordinates.
    ///
    /// ```
    /// use luroth_algebra::RationalMap;
    /// use luroth_poly_core::{Context, MPoly};
    /// use luroth_tracing::RationalCurve;
    ///
    /// let [t, x, y] = [0, 0, 1].map(MPoly::<luroth_poly_native::Native>::var);
    /// let context = Context::new();
    /// let map = RationalMap::new(1, vec![t.pow(4).into(), t.pow(6).into()])?;
    /// let equation = RationalCurve::new(&map, &context)?.implicit_equation(&context)?;
    /// assert_eq!(equation, y.pow(2) - x.pow(3));
    /// # Ok::<(), luroth_poly_core::Error>(())
    /// ```
    pub fn implicit_equation(&self, context: &Context) -> Result<MPoly<B>> {
        if self.map().coordinates().len() != 2 {
            return Err(Error::invalid("only a curve in the plane has a single equation"));
        }
        // Small coefficients mean a small bound on the resultant, and so few primes.
        let proper = self.proper(context)?.outer();
        context.stage("eliminating the parameter")?;
        let [first, second] = [0, 1].map(|i| {
            let f = &proper.coordinates()[i];
            f.denominator().rename(|_| 2) * MPoly::var(i) - f.numerator().rename(|_| 2)
        });
        Ok(first.resultant(&second, 2, context)?.primitive())
    }
}
