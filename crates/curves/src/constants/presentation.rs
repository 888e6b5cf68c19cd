//! A function field as the rational functions over a number field, whose polynomials factor
//! uniquely. It is one if θ is a number, or if its relation gives a constant in terms of θ.

use luroth_algebra::{AlgebraicField, FunctionField, GroundField, RationalFunction};
use luroth_poly_core::{Backend, MPoly, Result};

use super::number_field;

pub(super) struct Presentation<'a, B: Backend> {
    given: &'a FunctionField<B>,
    /// The same field, with a θ that is a number.
    pub(super) field: FunctionField<B>,
    /// The constant whose variable stands for the given θ, and its value in that variable.
    traded: Option<(usize, RationalFunction<B>)>,
}

impl<'a, B: Backend> Presentation<'a, B> {
    pub(super) fn of(given: &'a FunctionField<B>) -> Result<Option<Self>> {
        if number_field(given).is_some() {
            return Ok(Some(Self { given, field: given.clone(), traded: None }));
        }
        let (relation, field) = (given.relation(), FunctionField::rational(given.constant_count()));
        if given.degree() == 1 {
            return Ok(Some(Self { given, field, traded: None }));
        }
        let Some(var) = relation.vars().into_iter().find(|&var| relation.degree(var) == 1) else {
            return Ok(None);
        };
        let [low, high] =
            [0, 1].map(|power| relation.coeff_in(var, power).substitute(0, &MPoly::var(var)));
        Ok(Some(Self { given, field, traded: Some((var, RationalFunction::new(&-low, &high)?)) }))
    }

    /// Polynomials with the ratios of the elements.
    pub(super) fn polys(&self, elements: &[RationalFunction<B>]) -> Result<Vec<MPoly<B>>> {
        let Some((var, value)) = &self.traded else { return Ok(self.field.numerators(elements)) };
        let mut point: Vec<_> = (0..=*var).map(RationalFunction::var).collect();
        (point[0], point[*var]) = (RationalFunction::var(*var), value.clone());
        let moved = elements.iter().map(|element| element.compose(&point));
        Ok(self.field.numerators(&moved.collect::<Result<Vec<_>>>()?))
    }

    /// The element of the given field that a polynomial stands for.
    pub(super) fn value(&self, poly: &MPoly<B>) -> RationalFunction<B> {
        match &self.traded {
            Some((var, _)) => self.given.value(&poly.substitute(*var, &MPoly::var(0))),
            None => self.given.value(poly),
        }
    }
}
