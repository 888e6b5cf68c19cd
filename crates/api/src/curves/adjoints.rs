//! `adjoints`, for a plane curve.

use luroth_poly_core::Backend;
use serde_json::{Value, json};

use super::ground::Ground;
use super::{introduce_ground, with_ground};
use crate::page::{Echo, Page, Present, count};
use crate::value::Scope;
use crate::{Curve, Field, Formula, Input, Result, Settings};

/// The adjoint curves of one degree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveAdjoints {
    /// What was read.
    pub input: Curve,
    /// The field that the input's algebraic numbers generate.
    pub ground_field: Field,
    /// The degree of the adjoints.
    pub degree: usize,
    /// A basis of them.
    pub basis: Vec<Formula>,
}

impl CurveAdjoints {
    pub(crate) fn compute<B: Backend>(
        input: &Input,
        degree: Option<usize>,
        settings: &Settings,
    ) -> Result<Self> {
        let read = input.curve::<B>(settings)?;
        let ground = Ground::new(&read, &settings.context)?;
        let degree = degree.unwrap_or(ground.curve.degree().saturating_sub(2));
        let basis = ground.curve.adjoints(degree, &settings.context)?;
        let ground_field = ground.field();
        let basis = Scope::over(&ground_field, &ground.variables).equations(&basis);
        Ok(Self { input: Curve::of(&read), ground_field, degree, basis })
    }
}

impl Present for CurveAdjoints {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let Self { ground_field, degree, basis, .. } = self;
        introduce_ground(page, ground_field);
        page.say(match basis.len() {
            0 => format!("It has no adjoint curve of degree {degree}."),
            size => format!(
                "Its adjoints of degree {degree} are spanned over {} by {}:",
                ground_field.title(page),
                count(size, "polynomial")
            ),
        });
        basis.iter().for_each(|form| page.formula(page.show(form)));
    }

    fn keys(&self) -> Value {
        let Self { ground_field, degree, basis, .. } = self;
        let object = json!({ "degree": degree, "dimension": basis.len(), "basis": basis });
        with_ground(object, ground_field)
    }
}
