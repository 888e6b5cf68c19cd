//! `genus`.

use luroth_curves::CurveField;
use luroth_poly_core::{Backend, Context};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Parametrize;
use super::component::{Component, write_each};
use super::ground::{Named, over_its_field};
use super::special::{self, SpecialValue};
use crate::ground::{Ground, has_symbols};
use crate::page::{Echo, Page, Present};
use crate::request::Session;
use crate::{Curve, Error, Field, Input, Result};

/// Asks for the components of a plane curve, and the genus of each.
///
/// ```
/// let report = luroth_api::Genus::new("x*(y^2 - x^3 + x)").run()?;
/// assert!(report.components.iter().map(|component| component.genus).eq([0, 1]));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Genus {
    /// The curve.
    #[serde(flatten)]
    pub input: Input,
    /// Also find the values of the constants at which the curve changes.
    pub special: bool,
}

/// The answer to [`Genus`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenusReport {
    /// What was read.
    pub input: Curve,
    /// The field that the input's constants and algebraic numbers generate.
    pub ground_field: Field,
    /// The components. With symbolic constants, one of genus 0 has a parametrization, which tells
    /// for which values of them it is still rational.
    pub components: Vec<Component>,
    /// Where the degree, the components or a genus changes, if that was asked for.
    pub special: Option<Vec<SpecialValue>>,
}

impl Genus {
    pub(crate) fn compute<B: Backend>(&self, session: &Session) -> Result<GenusReport> {
        let (read, context) = (self.input.curve::<B>(session)?, &session.context);
        if !self.special {
            return over_its_field!(&read, &read.letters, context, named => report(&read, &named, context));
        } else if !has_symbols(&read.letters) {
            return Err(Error::invalid("--special is for a curve with symbolic constants"));
        }
        let named = Named::new(
            &read,
            Ground::of_letters(&read.letters, &read.variables, context)?,
            context,
        )?;
        let general = report(&read, &named, context)?;
        Ok(GenusReport { special: Some(special::special_values(&named, context)?), ..general })
    }
}

fn report<B: Backend, K: CurveField<B>>(
    read: &luroth_syntax::Curve<B>,
    named: &Named<B, K>,
    context: &Context,
) -> Result<GenusReport> {
    let mut components = Vec::new();
    for part in named.curve.components(context)? {
        components.push(if has_symbols(&read.letters) {
            Parametrize::default().component(named, &part, None, &named.parameter(), context)?
        } else {
            Component::of(named, &part, part.genus(context)?)?
        });
    }
    Ok(GenusReport {
        input: Curve::of(read),
        ground_field: named.field(),
        components,
        special: None,
    })
}

impl Present for GenusReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        write_each(page, &self.ground_field, &self.components, |page, component, subject| {
            page.say(format!("{subject} has genus {}.", component.genus));
            for found in component.parametrization.iter().filter(|_| self.special.is_none()) {
                found.write_exceptions(page, "It stays rational");
            }
        });
        self.special.iter().for_each(|values| special::write(page, values));
    }

    fn keys(&self) -> Value {
        let components = self.components.iter().map(|component| {
            component
                .parametrization
                .iter()
                .fold(component.json(), |entry, found| found.add_to(entry))
        });
        let mut object = json!({ "components": Value::from_iter(components) });
        if let Some(found) = self.components.iter().find_map(|c| c.parametrization.as_ref()) {
            object["parameter"] = found.map.parameters[0].as_str().into();
        }
        if let Some(special) = &self.special {
            object["special"] = json!(special);
        }
        self.ground_field.add_as_ground(object)
    }
}
