//! `genus`.

use luroth_poly_core::Backend;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::component::{Component, write_each};
use super::ground::Ground;
use super::with_ground;
use crate::page::{Echo, Page, Present};
use crate::{Curve, Field, Input, Result, Settings};

/// Asks for the components of a plane curve, and the genus of each.
///
/// ```
/// let report = luroth_api::Genus::new("x*(y^2 - x^3 + x)").run()?;
/// assert!(report.components.iter().map(|component| component.genus).eq([0, 1]));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Genus {
    /// The curve.
    #[serde(flatten)]
    pub input: Input,
}

/// The answer to [`Genus`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenusReport {
    /// What was read.
    pub input: Curve,
    /// The field that the input's algebraic numbers generate.
    pub ground_field: Field,
    /// The components.
    pub components: Vec<Component>,
}

impl Genus {
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<GenusReport> {
        let (read, context) = (self.input.curve::<B>(settings)?, &settings.context);
        let ground = Ground::new(&read, context)?;
        let mut components = Vec::new();
        for component in ground.curve.components(context)? {
            components.push(Component::of(&ground, &component, component.genus(context)?));
        }
        Ok(GenusReport { input: Curve::of(&read), ground_field: ground.field(), components })
    }
}

impl Present for GenusReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        write_each(page, &self.ground_field, &self.components, |page, component, subject| {
            page.say(format!("{subject} has genus {}.", component.genus));
        });
    }

    fn keys(&self) -> Value {
        let components = Value::from_iter(self.components.iter().map(Component::json));
        with_ground(json!({ "components": components }), &self.ground_field)
    }
}
