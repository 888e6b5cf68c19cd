//! The inverse of a curve in space: forms A and B with A = t·B along it. That is a linear condition
//! on their coefficients, and the inverse of the plane model always gives a solution.

use luroth_algebra::{RationalFunction, monomials};
use luroth_poly_core::{Backend, Context, MPoly, Matrix, Poly, Result, Ring};

use super::SpaceParametrization;
use crate::CurveField;

/// The most monomials for which the linear system is solved, over numbers and with constants.
const MAX_MONOMIALS: usize = 35;
const MAX_MONOMIALS_WITH_CONSTANTS: usize = 10;

impl<B: Backend, K: CurveField<B>> SpaceParametrization<B, K> {
    /// t as a function of the coordinates, which the field's generator and the constants follow.
    pub fn inverse(&self, context: &Context) -> Result<RationalFunction<B>> {
        context.stage("inverting")?;
        let (size, constants) = (self.forms.len() - 1, self.model.field().constant_count());
        let most = if constants == 0 { MAX_MONOMIALS } else { MAX_MONOMIALS_WITH_CONSTANTS };
        for degree in (1..).take_while(|&degree| monomials::count(size, degree) <= most) {
            if let Some(inverse) = self.inverse_of_degree(degree, context)? {
                return Ok(inverse);
            }
        }
        let scalars = (size..=size + constants).map(MPoly::var);
        let values = self.lift.projection.iter().cloned().chain(scalars).map(Into::into);
        self.model.inverse(context)?.compose(&Vec::from_iter(values))
    }

    fn inverse_of_degree(
        &self,
        degree: usize,
        context: &Context,
    ) -> Result<Option<RationalFunction<B>>> {
        let (field, polys) = (self.model.field(), self.model.field().polys());
        let size = self.forms.len() - 1;
        let (mut support, mut values) = (monomials::up_to(size, degree), Vec::new());
        for monomial in &support {
            let mut value = polys.pow(&self.forms[size], (degree - monomial.degree()) as u64);
            for (form, &exponent) in self.forms.iter().zip(monomial.exponents()) {
                value = polys.mul(&value, &polys.pow(form, exponent.into()));
            }
            values.push(value);
        }
        let rows = values.iter().map(Poly::len).max().unwrap_or(0) + 1;
        let matrix = |columns: &[Poly<K::Elem>]| {
            Matrix::from_fn(rows, columns.len(), |i, j| columns[j].coeff(i))
        };

        // With monomials that are independent on the curve, B is not zero in any solution.
        let independent = matrix(&values).echelon(field).pivots;
        support = independent.iter().map(|&j| support[j].clone()).collect();
        values = independent.iter().map(|&j| values[j].clone()).collect();
        values.extend(Vec::from_iter(values.iter().map(|value| polys.neg(&value.shift_up(1)))));
        let solutions = matrix(&values).nullspace(field);
        if solutions.row_count() == 0 {
            return Ok(None);
        }
        let coeffs = field.numerators(field.small_span(&solutions, context)?.row(0));
        let poly = |coeffs: &[MPoly<B>]| -> MPoly<B> {
            let terms = support.iter().map(|m| MPoly::from_terms([(m.clone(), 1.into())]));
            terms.zip(coeffs).map(|(term, c)| term * c.rename(|var| var + size)).sum()
        };
        let (above, below) = coeffs.split_at(support.len());
        RationalFunction::new(&poly(above), &poly(below)).map(Some)
    }
}
