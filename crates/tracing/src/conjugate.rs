//! The fibre through an algebraic parameter. Its polynomial lies over the parameter's number field
//! and divides its norm, so its real roots are those of the norm across which it changes sign.

use luroth_algebra::real_line::separators;
use luroth_algebra::{AlgebraicField, AlgebraicNumber, NumberField, fibre_form};
use luroth_poly_core::{Backend, Context, Factors, Poly, RealRoot, Result, Ring, ZPoly};

use crate::RationalCurve;
use crate::level::minimal_roots;

/// A real value of a generator, and the real parameters in the fibre that it gives.
pub(crate) type RealFibre<B> = (RealRoot<B>, Vec<RealRoot<B>>);

/// All parameters that reach the same point as the generator of a number field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConjugateFibres<B: Backend> {
    /// The monic minimal polynomials over the field of the finite parameters, with multiplicities.
    pub factors: Factors<Poly<AlgebraicNumber<B>>>,
    /// The multiplicity of the parameter ∞; 0 if it does not reach the point.
    pub at_infinity: usize,
    /// Each real value of the generator, with the real finite parameters in its fibre, ascending
    /// and on their minimal polynomials over Q.
    pub real: Vec<(RealRoot<B>, Vec<RealRoot<B>>)>,
}

impl<B: Backend> ConjugateFibres<B> {
    /// The number of distinct complex parameters in each fibre, ∞ included.
    pub fn count(&self) -> usize {
        let finite: usize = self.factors.iter().map(|(factor, _)| factor.degree()).sum();
        finite + self.at_infinity.min(1)
    }
}

impl<B: Backend> RationalCurve<B> {
    /// [`fibre_through`](Self::fibre_through) for the generator of a number field.
    pub fn fibre_through_generator(
        &self,
        field: &NumberField<B>,
        context: &Context,
    ) -> Result<ConjugateFibres<B>> {
        context.stage("factoring the fibre")?;
        let polys = field.polys();
        let embed = |form: &ZPoly<B>| form.map(|c| AlgebraicNumber::from(c.clone()));
        let outer: Vec<_> = self.parts.outer_forms().iter().map(embed).collect();
        let [above, below] = self.parts.inner_forms().each_ref().map(embed);
        let [u, v] = [&above, &below].map(|form| polys.eval(form, &field.generator()));
        let point: Vec<_> =
            outer.iter().map(|form| polys.eval_form(form, self.degree(), &u, &v)).collect();
        let (fibre, degree) = fibre_form(field, &outer, &point);
        let finite = polys.compose_form(&fibre, degree, &above, &below);
        let factors = polys.factor(&finite, context)?;
        let radical = factors.iter().fold(polys.one(), |product, (f, _)| polys.mul(&product, f));
        let at_infinity = degree * self.tracing_index() - finite.degree();
        Ok(ConjugateFibres { factors, at_infinity, real: real_fibres(field, &radical, context)? })
    }
}

/// Each real value of the generator, with the real roots that a squarefree polynomial has for it.
pub(crate) fn real_fibres<B: Backend>(
    field: &NumberField<B>,
    poly: &Poly<AlgebraicNumber<B>>,
    context: &Context,
) -> Result<Vec<RealFibre<B>>> {
    let values = field.minimal_polynomial().real_roots(context)?;
    let mut real: Vec<_> = values.into_iter().map(|value| (value, Vec::new())).collect();
    if real.is_empty() || poly.is_constant() {
        return Ok(real);
    }
    let candidates = minimal_roots(&field.norm(poly, context)?.to_primitive(), context)?;
    let around: Vec<_> =
        separators(&candidates).into_iter().map(|t| field.polys().eval(poly, &t.into())).collect();
    for (value, roots) in &mut real {
        let signs: Vec<i32> = around.iter().map(|c| value.sign_of(c.numerator())).collect();
        let crossed = candidates.iter().zip(signs.windows(2)).filter(|(_, s)| s[0] != s[1]);
        roots.extend(crossed.map(|(root, _)| root.clone()));
    }
    Ok(real)
}
