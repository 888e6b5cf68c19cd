//! `proper`.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Context};
use luroth_syntax::fresh_name;
use luroth_tracing::RationalCurve;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::all_names;
use crate::page::{Echo, Page, Present, count, times};
use crate::value::Scope;
use crate::{Input, Map, Result, Settings};

/// Asks for a parametrization of the same image that is one-to-one almost everywhere.
///
/// ```
/// let found = luroth_api::Proper::new("(t^4, t^6 + t^2)").run()?.found.unwrap();
/// assert_eq!(found.map.to_string(), "x = s^2, y = s^3 + s");
/// assert_eq!(found.substitution.to_string(), "s = t^2");
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Proper {
    /// The map.
    #[serde(flatten)]
    pub input: Input,
    /// Also give the new parameters as functions of the coordinates.
    pub inverse: bool,
}

/// The answer to [`Proper`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProperReport {
    /// What was read.
    pub input: Map,
    /// The proper parametrization. For several parameters none may be found, and none need exist.
    pub found: Option<Reparametrization>,
    /// The tracing index, for a map in one parameter.
    pub index: Option<usize>,
}

/// A proper map, and how the input factors through it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reparametrization {
    /// The coordinates in the new parameters.
    pub map: Map,
    /// The new parameters in the old ones.
    pub substitution: Map,
    /// The new parameters in the coordinates, if that was asked for.
    pub inverse: Option<Map>,
}

impl Proper {
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<ProperReport> {
        let (read, context) = (self.input.affine_map::<B>(settings)?, &settings.context);
        if read.parameters.len() == 1 {
            return self.curve(&read, context);
        }
        let found = luroth_triangular::reparametrize(&read.map, context)?.map(|found| {
            let inverse = self.inverse.then(|| found.inverse.coordinates());
            let (outer, inner) = (found.map.coordinates(), found.substitution.coordinates());
            Reparametrization::of(&read, fresh_names(&read, inner.len()), outer, inner, inverse)
        });
        Ok(ProperReport { input: Map::of(&read), found, index: None })
    }

    fn curve<B: Backend>(
        &self,
        read: &luroth_syntax::Map<B>,
        context: &Context,
    ) -> Result<ProperReport> {
        let curve = RationalCurve::new(&read.map, context)?;
        let parts = curve.proper(context)?;
        let inversion = self.inverse.then(|| curve.inversion(context)).transpose()?;
        let found = Reparametrization::of(
            read,
            vec![fresh_name(&["s", "t", "u"], &all_names(read))],
            parts.outer().coordinates(),
            &[parts.inner()],
            inversion.as_ref().map(|found| std::slice::from_ref(&found.proper_inverse)),
        );
        let index = Some(curve.tracing_index());
        Ok(ProperReport { input: Map::of(read), found: Some(found), index })
    }
}

impl Reparametrization {
    /// The `fresh` names are used only if the parameters change.
    fn of<B: Backend>(
        read: &luroth_syntax::Map<B>,
        fresh: Vec<String>,
        outer: &[RationalFunction<B>],
        inner: &[RationalFunction<B>],
        inverse: Option<&[RationalFunction<B>]>,
    ) -> Self {
        let (old, space) = (&read.parameters, Scope::new(&read.coordinates));
        let is_identity = inner.iter().cloned().eq((0..old.len()).map(RationalFunction::var));
        let new = if is_identity { old } else { &fresh };
        Self {
            map: Map::new(&Scope::new(new), &read.coordinates, outer),
            substitution: Map::new(&Scope::new(old), new, inner),
            inverse: inverse.map(|values| Map::new(&space, new, values)),
        }
    }
}

/// Names for new parameters that the map does not use.
fn fresh_names<B: Backend>(read: &luroth_syntax::Map<B>, size: usize) -> Vec<String> {
    let taken = all_names(read);
    for run in ["t", "s", "u", "st", "uv", "pq", "rst", "uvw", "pqr"] {
        let names = Vec::from_iter(run.chars().map(String::from));
        if names.len() == size && names.iter().all(|name| !taken.contains(name)) {
            return names;
        }
    }
    (1..).map(|i| format!("s{i}")).filter(|name| !taken.contains(name)).take(size).collect()
}

impl Present for ProperReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let Some(Reparametrization { map, substitution, inverse }) = &self.found else {
            page.say("The map is not proper, and no proper reparametrization was found.");
            return page.say("None need exist, but that is not proved for this map.");
        };
        let (size, is_unchanged) = (map.parameters.len(), map.parameters == self.input.parameters);
        if let Some(index) = self.index {
            page.say(match index {
                1 if is_unchanged => {
                    "The map is proper already, and no smaller form was found:".into()
                }
                1 => "The map is proper already. With smaller numbers it is".into(),
                _ => format!("The map traces its curve {}. A proper one is", times(index)),
            });
            page.map(map);
            if !is_unchanged {
                page.say("where");
                page.map(substitution);
            }
        } else if is_unchanged {
            page.say("The map is proper already.");
        } else if size == 0 {
            page.say("The map is constant, and needs no parameter.");
        } else {
            page.say(format!("A proper parametrization, in {}, is", count(size, "parameter")));
            page.map(map);
            page.say("It gives the map for");
            page.map(substitution);
        }
        if let Some(inverse) = inverse.as_ref().filter(|_| size > 0) {
            page.say("Its inverse is");
            page.map(inverse);
        }
    }

    fn keys(&self) -> Value {
        let found = self.found.as_ref();
        let mut object = json!({
            "parameters": found.map(|found| &found.map.parameters),
            "parametrization": found.map(|found| &found.map),
            "substitution": found.map(|found| &found.substitution),
        });
        if let Some(index) = self.index {
            object["index"] = index.into();
        }
        if let Some(inverse) = found.and_then(|found| found.inverse.as_ref()) {
            object["inverse"] = json!(inverse);
        }
        object
    }

    fn exists(&self) -> bool {
        self.found.is_some()
    }
}
