//! What a request is about, and the reading of it.

use luroth_poly_core::Backend;
use luroth_syntax::{Constant, Curve, Map, Reader};
use serde::{Deserialize, Serialize};

use super::{lenient, option};
use crate::{Error, Result, Settings};

/// A curve, map or system as text, with what settles its reading. A string converts into one, and
/// so does a [`Curve`](crate::Curve), [`Map`](crate::Map) or [`System`](crate::System).
///
/// ```
/// use luroth_api::{Genus, Input};
///
/// let input = Input::from("v^2 = u^3 + a").with_vars("u,v").with_field("a^3 - 2");
/// assert_eq!(Genus::new(input).run()?.components[0].genus, 1);
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Input {
    /// The input itself, in any of the forms that the manual lists.
    #[serde(rename = "input")]
    pub text: String,
    /// The variables or parameters, in order, such as `x,y`.
    #[serde(default, deserialize_with = "lenient::value")]
    pub vars: Option<String>,
    /// The minimal polynomial of an algebraic number in the coefficients, such as `a^2 - 2`.
    #[serde(default, deserialize_with = "lenient::value")]
    pub field: Option<String>,
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Input {
    /// Sets [`vars`](Self::vars).
    #[must_use]
    pub fn with_vars(self, names: impl Into<String>) -> Self {
        Self { vars: Some(names.into()), ..self }
    }

    /// Sets [`field`](Self::field).
    #[must_use]
    pub fn with_field(self, minimal_polynomial: impl Into<String>) -> Self {
        Self { field: Some(minimal_polynomial.into()), ..self }
    }

    /// A reader that knows the variables, for an input over Q.
    pub(crate) fn reader(&self, settings: &Settings) -> Result<Reader> {
        if self.field.is_some() {
            return Err(Error::invalid("--field is for the equation of a plane curve"));
        }
        self.reader_of_variables(settings)
    }

    fn reader_of_variables(&self, settings: &Settings) -> Result<Reader> {
        let variables = self.vars.as_deref().map(|text| option::variables("vars", text));
        let variables = variables.transpose()?.unwrap_or_default();
        settings.context.stage("reading")?;
        Ok(settings.reader().with_variables(&variables))
    }

    pub(crate) fn curve<B: Backend>(&self, settings: &Settings) -> Result<Curve<B>> {
        let mut reader = self.reader_of_variables(settings)?;
        if let Some(field) = &self.field {
            // Read alone first, so that an error's place is known to be in this text.
            option::read::<Constant<B>>("field", field, settings)?;
            reader = reader.with_field(field);
        }
        Ok(reader.read(&self.text)?)
    }

    pub(crate) fn map<B: Backend>(&self, settings: &Settings) -> Result<Map<B>> {
        Ok(self.reader(settings)?.read(&self.text)?)
    }

    /// A map for a command that works in the affine chart, with a note that says which that is.
    pub(crate) fn affine_map<B: Backend>(&self, settings: &Settings) -> Result<Map<B>> {
        let mut map = self.map::<B>(settings)?;
        if let Some(forms) = &map.forms {
            let fixed = forms.variables.get(map.parameters.len());
            let fixed = fixed.map_or(String::new(), |last| format!(", at {last} = 1"));
            let names = map.coordinates.join(", ");
            map.notes.push(format!("Its affine coordinates are {names}{fixed}."));
        }
        Ok(map)
    }
}
