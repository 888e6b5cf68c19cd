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
    FunctionField, GroundField, GroundPolys, LurothDecompositionOver, RationalFunction, RationalMap,
};
use luroth_poly_core::{Backend, Context, Error, Factors, MPoly, MPolyRing, Poly, Result, Ring};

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

    /// The small irreducible factors of a reduced polynomial on the line, with multiplicities.
    fn factor(&self, poly: &MPoly<B>, context: &Context) -> Result<Factors<MPoly<B>>> {
        let mut factors = match self.line.number_field() {
            Some(numbers) => factor_over(&numbers, poly, context)?,
            None if poly.degree(1) == 0 => factor_over(self.field(), poly, context)?,
            None => self.factor_by_norm(poly, context)?,
        };
        for (factor, _) in &mut factors {
            *factor = self.line.small(std::slice::from_ref(factor), context)?.remove(0);
        }
        Ok(factors)
    }

    /// A simple factor of the norm is the norm of an irreducible factor. That leaves little to the
    /// general method, whose gcds swell where there are constants.
    fn factor_by_norm(&self, poly: &MPoly<B>, context: &Context) -> Result<Factors<MPoly<B>>> {
        let mut norms =
            in_second(&self.field().relation()).resultant(poly, 1, context)?.factor(context)?;
        norms.retain(|(norm, _)| norm.degree(0) > 0);
        let (mut rest, mut factors) = (poly.clone(), Vec::new());
        for (i, (norm, power)) in norms.iter().enumerate() {
            // The largest part is what the others leave.
            let mut part = rest.clone();
            if i + 1 < norms.len() {
                part = self.line.gcd_all(&[part, norm.pow(*power as u64)], context)?;
                rest = self.line.quotient(&rest, &part, context)?;
            }
            match power {
                1 => factors.push((part, 1)),
                _ => factors.extend(factor_over(self.field(), &part, context)?),
            }
        }
        factors.sort_by_key(|(factor, _)| factor.degree(0));
        Ok(factors)
    }

    /// The numerator of the derivative of the inner function.
    fn slope(&self) -> MPoly<B> {
        let [above, below] = self.parts.inner_forms();
        above.derivative(0) * below - above * below.derivative(0)
    }

    /// A polynomial whose roots are the inner function's finite values at the roots of `places`.
    fn values_at_roots(&self, places: &MPoly<B>, context: &Context) -> Result<MPoly<B>> {
        let [above, below] = self.parts.inner_forms().each_ref().map(in_second);
        let places = in_second(&self.line.radical(places, context)?);
        let values = places.resultant(&(above - below * MPoly::var(0)), 1, context)?;
        self.line.radical(&in_line(&values), context)
    }

    /// The numerator of a polynomial in the inner function.
    fn pull_back(&self, poly: &MPoly<B>) -> Result<MPoly<B>> {
        let ([above, below], coeffs) = (self.parts.inner_forms(), poly.to_poly(0));
        self.line.reduce(&MPolyRing::new().polys().eval_form(
            &coeffs,
            coeffs.degree(),
            above,
            below,
        ))
    }
}

fn factor_over<B: Backend>(
    field: &impl GroundField<B>,
    poly: &MPoly<B>,
    context: &Context,
) -> Result<Factors<MPoly<B>>> {
    let mut factors = Vec::new();
    for (factor, power) in field.polys().factor(&field.univariate(poly, 1), context)? {
        let coeffs = field.numerators(factor.coeffs()).iter().map(in_second).collect();
        factors.push((MPoly::from_poly(&coeffs, 0), power));
    }
    Ok(factors)
}

/// A polynomial on the line as one in the first variable of the plane.
fn in_first<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var + usize::from(var > 0))
}

/// A polynomial on the line as one in the second variable of the plane.
pub(crate) fn in_second<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var + 1)
}

/// The inverse of [`in_first`].
pub(crate) fn in_line<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    poly.rename(|var| var.saturating_sub(1))
}

/// `a(t) b(s) - a(s) b(t)`, where s and t are the variables 0 and 1.
fn cross_difference<B: Backend>([a, b]: [&MPoly<B>; 2]) -> MPoly<B> {
    in_second(a) * in_first(b) - in_first(a) * in_second(b)
}
