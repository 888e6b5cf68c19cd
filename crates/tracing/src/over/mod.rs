//! Curves over a field with constants, an algebraic element θ, or both. Lüroth's theorem holds over
//! any field, and with it all that follows from writing a parametrization as `Q ∘ R`.

mod conjugate;
mod exceptional;
mod fibre;
mod real;

pub use conjugate::ConjugateFibresOver;
pub use exceptional::ExceptionalFamilyOver;
pub use fibre::FibreOver;
use luroth_algebra::{
    FunctionField, GroundPolys, LurothDecompositionOver, RationalFunction, RationalMap,
};
use luroth_poly_core::{Backend, Context, Error, MPoly, Poly, Result, Ring};

/// A polynomial in the parameter over the field.
type Form<B> = Poly<RationalFunction<B>>;

/// A [`RationalCurve`](crate::RationalCurve) over a ground field. In every polynomial θ and the
/// constants follow its own variables, and answers hold for general values of the constants.
///
/// ```
/// use luroth_algebra::{FunctionField, RationalMap};
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_tracing::RationalCurveOver;
///
/// // This map is proper unless θ² = 2.
/// let [t, root] = [0, 1].map(MPoly::<luroth_poly_native::Native>::var);
/// let field = FunctionField::new(0, &(t.pow(2) - 2), &Context::new())?;
/// let y = t.pow(4) * &root + (root.pow(2) - 2) * &t;
/// let map = RationalMap::new(2, vec![t.pow(2).into(), y.into()])?;
/// let parabola = RationalCurveOver::new(&field, &map, &Context::new())?;
/// assert_eq!((parabola.tracing_index(), parabola.degree()), (2, 2));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RationalCurveOver<B: Backend> {
    line: GroundPolys<B>,
    parts: LurothDecompositionOver<B>,
    outer: Vec<Form<B>>,
    inner: [Form<B>; 2],
}

impl<B: Backend> RationalCurveOver<B> {
    /// The curve of a map. Fails unless the map has one parameter before θ, and is not constant.
    pub fn new(field: &FunctionField<B>, map: &RationalMap<B>, context: &Context) -> Result<Self> {
        let parts = LurothDecompositionOver::new(field, map, context)?;
        let line = GroundPolys::new(field, 1);
        let outer = parts.outer_forms().iter().map(|form| line.univariate(form)).collect();
        let inner = parts.inner_forms().each_ref().map(|form| line.univariate(form));
        Ok(Self { line, parts, outer, inner })
    }

    /// How many complex parameters reach each point of the curve, with finitely many exceptions.
    pub fn tracing_index(&self) -> usize {
        self.parts.index()
    }

    /// Whether the tracing index is 1.
    pub fn is_proper(&self) -> bool {
        self.tracing_index() == 1
    }

    /// The number of the curve's points on a general hyperplane.
    pub fn degree(&self) -> usize {
        self.outer.iter().map(Poly::degree).max().unwrap_or(0)
    }

    /// The degree of each coordinate in any proper parametrization.
    pub fn proper_degrees(&self) -> Vec<usize> {
        self.parts.outer().coordinates().iter().map(|f| f.degree(0)).collect()
    }

    /// G(s, t), in the variables 0 and 1: the gcd of the numerators of `P(s) - P(t)`.
    pub fn fibre_polynomial(&self, context: &Context) -> Result<MPoly<B>> {
        let difference = cross_difference(self.parts.inner_forms().each_ref());
        Ok(self.polys(2).small(&[difference], context)?.remove(0))
    }

    /// A short proper parametrization, and the substitution that gives back this one.
    pub fn proper(&self, context: &Context) -> Result<LurothDecompositionOver<B>> {
        self.parts.reduced(context)
    }

    /// The irreducible equation of a plane curve. Fails unless the map has two coordinates.
    pub fn implicit_equation(&self, context: &Context) -> Result<MPoly<B>> {
        let proper = self.parts.outer();
        let [x, y] = proper.coordinates() else {
            return Err(Error::invalid("only a curve in the plane has a single equation"));
        };
        context.stage("eliminating the parameter")?;
        // The parameter goes after the constants, and leaves the others in their places.
        let (plane, t) = (self.polys(2), self.polys(2).width());
        let moved = |poly: &MPoly<B>| poly.rename(|var| if var == 0 { t } else { var + 1 });
        let [first, second] = [(0, x), (1, y)]
            .map(|(var, f)| moved(f.denominator()) * MPoly::var(var) - moved(f.numerator()));
        Ok(plane.small(&[first.resultant(&second, t, context)?], context)?.remove(0))
    }

    fn field(&self) -> &FunctionField<B> {
        self.line.field()
    }

    fn polys(&self, size: usize) -> GroundPolys<B> {
        GroundPolys::new(self.field(), size)
    }

    fn to_mpoly(&self, form: &Form<B>, context: &Context) -> Result<MPoly<B>> {
        Ok(self.line.from_univariates(std::slice::from_ref(form), context)?.remove(0))
    }

    /// The numerator of the derivative of the inner function.
    fn slope(&self) -> MPoly<B> {
        let [above, below] = self.parts.inner_forms();
        above.derivative(0) * below - above * below.derivative(0)
    }

    /// A polynomial whose roots are the inner function's finite values at the roots of `places`.
    fn values_at_roots(&self, places: &MPoly<B>, context: &Context) -> Result<Form<B>> {
        let [above, below] = self.parts.inner_forms().each_ref().map(in_second);
        let places = in_second(&self.line.radical(places, context)?);
        let values = places.resultant(&(above - below * MPoly::var(0)), 1, context)?;
        Ok(self.line.univariate(&self.line.radical(&in_line(&values), context)?))
    }

    /// The form of this degree in the inner function.
    fn pull_back(&self, form: &Form<B>, degree: usize) -> Form<B> {
        self.field().polys().compose_form(form, degree, &self.inner[0], &self.inner[1])
    }
}

/// A polynomial on the line as one in the first variable of the plane.
fn in_first<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var + usize::from(var > 0))
}

/// A polynomial on the line as one in the second variable of the plane.
fn in_second<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var + 1)
}

/// The inverse of [`in_first`].
fn in_line<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var.saturating_sub(1))
}

/// `a(t) b(s) - a(s) b(t)`, where s and t are the variables 0 and 1.
fn cross_difference<B: Backend>([a, b]: [&MPoly<B>; 2]) -> MPoly<B> {
    in_second(a) * in_first(b) - in_first(a) * in_second(b)
}
