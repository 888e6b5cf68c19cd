//! Plane curves, given by their equation.

use luroth_algebra::{AlgebraicNumber, Embedding, NumberField, Place, bivariate};
use luroth_poly_core::{Backend, Context, Element, Error, Factors, MPoly, Poly, Result, Ring};

use crate::modular::ModularCurve;
use crate::{Equation, Point};

/// The zeros of a nonconstant polynomial in x and y over a number field, with their points at
/// infinity. The polynomial may be reducible and have repeated factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneCurve<B: Backend> {
    pub(crate) field: NumberField<B>,
    /// Its coefficients are integer polynomials in the generator.
    pub(crate) poly: Equation<B>,
}

impl<B: Backend> PlaneCurve<B> {
    /// The curve over Q of a polynomial in x and y, which are the variables 0 and 1.
    pub fn new(equation: &MPoly<B>) -> Result<Self> {
        if equation.main_var().is_some_and(|var| var > 1) {
            return Err(Error::invalid("a plane curve has only two variables"));
        }
        Self::over(&NumberField::rationals(), equation)
    }

    /// The curve over a number field of a polynomial in x, y and the field's generator, which are
    /// the variables 0, 1 and 2.
    pub fn over(field: &NumberField<B>, equation: &MPoly<B>) -> Result<Self> {
        Self::from_equation(field, &field.bivariate(equation)?)
    }

    pub(crate) fn from_equation(field: &NumberField<B>, poly: &Equation<B>) -> Result<Self> {
        let poly = field.bivariate(&field.to_mpoly(poly))?;
        let degree = poly.total_degree();
        let top = bivariate::homogeneous_part(&poly, degree);
        match top
            .order()
            .filter(|_| degree > 0)
            .map(|j| top.coeff(j).numerator().leading().is_negative())
        {
            None => Err(Error::invalid("the equation is constant, so it defines no curve")),
            Some(true) => Ok(Self { field: field.clone(), poly: field.polys().polys().neg(&poly) }),
            Some(false) => Ok(Self { field: field.clone(), poly }),
        }
    }

    /// The curve of a polynomial that is known only up to a factor from the field.
    pub(crate) fn from_multiple(
        field: &NumberField<B>,
        poly: &Equation<B>,
        context: &Context,
    ) -> Result<Self> {
        Self::from_equation(field, &Poly::new(field.shrink_polys(poly.coeffs(), context)?))
    }

    /// The ground field.
    pub fn field(&self) -> &NumberField<B> {
        &self.field
    }

    /// The equation, without integer content, in the variables of [`over`](Self::over). Among its
    /// terms of highest degree, the one with the most x is positive.
    pub fn equation(&self) -> MPoly<B> {
        self.field.to_mpolys(std::slice::from_ref(&self.poly)).remove(0)
    }

    /// The total degree.
    pub fn degree(&self) -> usize {
        self.poly.total_degree()
    }

    /// (d - 1)(d - 2)/2: the genus of a smooth curve of this degree.
    pub fn arithmetic_genus(&self) -> usize {
        (self.degree() - 1) * self.degree().saturating_sub(2) / 2
    }

    /// Whether the point lies on the curve and is not singular.
    pub fn has_simple_point(&self, point: &Point<B>) -> bool {
        self.value(&self.poly, self.degree(), point).is_zero()
            && !self.gradient(point).iter().all(Element::is_zero)
    }

    /// The value of a form at a point.
    pub(crate) fn value(
        &self,
        form: &Equation<B>,
        degree: usize,
        point: &Point<B>,
    ) -> AlgebraicNumber<B> {
        self.field.substitute(form, degree, &point.clone().map(Poly::constant)).coeff(0)
    }

    /// The coefficients of the tangent at a point of the curve; zeros where it is singular.
    pub(crate) fn gradient(&self, point: &Point<B>) -> Point<B> {
        let partials = bivariate::form_gradient(&self.field, &self.poly, self.degree());
        partials.map(|partial| self.value(&partial, self.degree() - 1, point))
    }

    /// The same curve over a larger field.
    pub(crate) fn extend(&self, embedding: &Embedding<NumberField<B>>) -> Self {
        Self {
            field: embedding.target().clone(),
            poly: self.poly.map(|row| embedding.apply_poly(row)),
        }
    }

    /// Whether one prime proves the curve irreducible over the algebraic closure. Almost all such
    /// curves pass.
    pub(crate) fn is_plainly_irreducible(&self, context: &Context) -> Result<bool> {
        if self.evident_forms().is_some() {
            return Ok(true);
        }
        self.is_irreducible_at(self.field.places_in(context), 1, context)
    }

    /// Whether one of the first `count` reductions that keep the degree proves the curve
    /// irreducible over the algebraic closure.
    pub(crate) fn is_irreducible_at(
        &self,
        places: impl Iterator<Item = Place<B>>,
        count: usize,
        context: &Context,
    ) -> Result<bool> {
        bivariate::check_degree(self.degree())?;
        for reduction in places.filter_map(|at| ModularCurve::at(self, &at, context)).take(count) {
            if reduction.proves_irreducible(context)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Large places that depend on the equation, for a second opinion where the usual primes may
    /// all be bad.
    pub(crate) fn random_places(&self, context: &Context) -> impl Iterator<Item = Place<B>> {
        let fields = context.random_fields::<B>(MPoly::fingerprint([&self.equation()]));
        fields.filter_map(|residues| self.field.place(&residues)).filter(Place::is_large)
    }

    /// The irreducible factors over the ground field.
    pub(crate) fn factors(&self, context: &Context) -> Result<Factors<Self>> {
        context.stage("factoring")?;
        let factors = bivariate::factor(&self.field, &self.poly, context)?;
        if let [(_, 1)] = factors[..] {
            return Ok(vec![(self.clone(), 1)]);
        }
        factors
            .iter()
            .map(|(factor, power)| Ok((Self::from_multiple(&self.field, factor, context)?, *power)))
            .collect()
    }
}
