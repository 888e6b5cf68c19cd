//! The input as a map of the projective plane.

use luroth_algebra::NumberField;
use luroth_poly_core::Backend;
use luroth_surfaces::Parametrization;
use luroth_syntax::{Map, fresh_name};

use crate::page::Page;
use crate::{Error, Field, Result};

/// The names of the projective plane of parameters, and how it relates to the input.
#[derive(Clone, Debug)]
pub(super) struct Plane {
    pub variables: Vec<String>,
    /// Whether the third parameter is ours, and 1 in the input.
    pub is_affine: bool,
    /// The name for the generator of a number field.
    letter: String,
    /// The degree of the factor that the input's forms shared.
    cancelled: usize,
}

impl Plane {
    pub(super) fn of<B: Backend>(read: &Map<B>) -> Result<(Self, Parametrization<B>)> {
        let (forms, mut variables, degree) = match &read.forms {
            Some(forms) if forms.variables.len() == 3 => {
                (Parametrization::new(&forms.polynomials)?, forms.variables.clone(), forms.degree())
            }
            Some(forms) if forms.variables.len() > 3 => {
                return Err(Error::invalid(format!(
                    "a projective map onto a surface needs three parameters, not {}",
                    forms.variables.len()
                )));
            }
            _ if read.parameters.len() < 2 => {
                return Err(Error::invalid(
                    "the image is not a surface: that needs two affine parameters or three projective ones",
                ));
            }
            Some(forms) => {
                let variables = forms.variables.clone();
                (Parametrization::from_polynomials(&forms.polynomials)?, variables, None)
            }
            None => (Parametrization::from_map(&read.map)?, read.parameters.clone(), None),
        };
        let is_affine = variables.len() == 2;
        let fresh =
            |preferred, used: &[String]| fresh_name(preferred, &[used, &read.coordinates].concat());
        if is_affine {
            variables.push(fresh(&["u", "w", "h", "r"], &variables));
        }
        let letter = fresh(&["a", "b", "c", "d"], &variables);
        let cancelled = degree.map_or(0, |degree| degree - forms.degree());
        Ok((Self { variables, is_affine, letter, cancelled }, forms))
    }

    pub(super) fn field<B: Backend>(&self, field: &NumberField<B>) -> Field {
        Field::of_root(&self.letter, field.minimal_polynomial())
    }

    /// Says which forms the answer is about, where they are not those of the input.
    pub(super) fn explain(&self, page: &mut Page) {
        if let ([s, t, u], true) = (&page.names(&self.variables)[..], self.is_affine) {
            page.say(format!("The projective parameters are $({s} : {t} : {u})$, with ${u} = 1$."));
        }
        self.explain_cancelling(page);
    }

    pub(super) fn explain_cancelling(&self, page: &mut Page) {
        if self.cancelled > 0 {
            page.say(format!("A common factor of degree {} was cancelled.", self.cancelled));
        }
    }
}
