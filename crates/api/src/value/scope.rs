//! Giving names to what the subject crates compute.

use std::sync::Arc;

use luroth_algebra::{GroundField, RationalFunction};
use luroth_poly_core::{Backend, MPoly, Rational, ZPoly};
use luroth_syntax::{Printer, Style};

use super::{Field, Formula};

/// The names of a polynomial's variables. The letters of the field come after them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scope {
    pub variables: Arc<[String]>,
    pub field: Field,
}

impl Scope {
    /// These variables, over Q.
    pub(crate) fn new(variables: &[impl AsRef<str>]) -> Self {
        Self::over(&Field::default(), variables)
    }

    pub(crate) fn over(field: &Field, variables: &[impl AsRef<str>]) -> Self {
        let variables = variables.iter().map(|name| name.as_ref().to_owned()).collect();
        Self { variables, field: field.clone() }
    }

    /// No variables, for the elements of a field.
    pub(crate) fn numbers(field: &Field) -> Self {
        Self { variables: Arc::default(), field: field.clone() }
    }

    pub(super) fn printer(&self, style: Style) -> Printer {
        let letters = self.field.names(style);
        Printer::new(style, &Vec::from_iter(self.variables.iter().chain(letters)))
            .with_constants(self.variables.len())
    }

    pub(super) fn without_empty_slot<B: Backend>(&self, poly: MPoly<B>) -> MPoly<B> {
        if !self.field.has_empty_slot() {
            return poly;
        }
        poly.rename(|var| var - usize::from(var > self.variables.len()))
    }

    pub(crate) fn polynomial<B: Backend>(&self, poly: &MPoly<B>) -> Formula {
        Formula::new(self, poly.clone(), MPoly::one())
    }

    pub(crate) fn polynomials<B: Backend>(&self, polys: &[MPoly<B>]) -> Vec<Formula> {
        polys.iter().map(|poly| self.polynomial(poly)).collect()
    }

    /// The left side of `… = 0`, with the sign that reads best.
    pub(crate) fn equation<B: Backend>(&self, poly: &MPoly<B>) -> Formula {
        Formula::equation(self, poly.clone())
    }

    pub(crate) fn equations<B: Backend>(&self, polys: &[MPoly<B>]) -> Vec<Formula> {
        polys.iter().map(|poly| self.equation(poly)).collect()
    }

    pub(crate) fn univariate<B: Backend>(&self, poly: &ZPoly<B>) -> Formula {
        Formula::new(self, MPoly::from_univariate(poly, 0), MPoly::one())
    }

    pub(crate) fn function<B: Backend>(&self, function: &RationalFunction<B>) -> Formula {
        Formula::new(self, function.numerator().clone(), function.denominator().clone())
    }

    pub(crate) fn number<B: Backend, K: GroundField<B>>(
        &self,
        field: &K,
        number: &K::Elem,
    ) -> Formula {
        let first = self.variables.len();
        let [above, below] = field.to_fraction(number).map(|part| part.rename(|var| first + var));
        Formula::new(self, above, below)
    }

    pub(crate) fn point<B: Backend, K: GroundField<B>>(
        &self,
        field: &K,
        point: &[K::Elem],
    ) -> Vec<Formula> {
        point.iter().map(|number| self.number(field, number)).collect()
    }

    pub(crate) fn rational<B: Backend>(number: &Rational<B>) -> Formula {
        Self::default().function(&number.clone().into())
    }
}
