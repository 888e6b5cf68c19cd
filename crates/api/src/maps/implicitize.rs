//! `implicitize`.

use luroth_poly_core::{Backend, Context};
use luroth_tracing::RationalCurve;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::page::{Echo, Page, Present, times};
use crate::value::Scope;
use crate::{Formula, Input, Map, Result, Settings};

/// Asks for the equations of the image of a map.
///
/// ```
/// let report = luroth_api::Implicitize::new("(u*v, u, v^2)").run()?;
/// assert_eq!(report.chain[0].to_string(), "y^2*z - x^2");
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Implicitize {
    /// The map.
    #[serde(flatten)]
    pub input: Input,
}

/// The answer to [`Implicitize`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImplicitizeReport {
    /// What was read.
    pub input: Map,
    /// The dimension of the image.
    pub dimension: usize,
    /// An ascending chain of its closure.
    pub chain: Vec<Formula>,
    /// The degree of the chain's one polynomial, for a hypersurface.
    pub degree: Option<usize>,
    /// Generators of its ideal, for a curve or a hypersurface.
    pub equations: Option<Vec<Formula>>,
    /// The tracing index, for a plane curve in one parameter.
    pub index: Option<usize>,
    /// A map with fewer parameters and the same variety, if the parameters are dependent.
    pub restriction: Option<Restriction>,
}

/// A map with some of its parameters fixed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Restriction {
    /// Those parameters, with their values.
    pub fixed: Vec<(String, i64)>,
    /// The map in the other ones.
    pub map: Map,
}

impl Implicitize {
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<ImplicitizeReport> {
        let read = self.input.affine_map::<B>(settings)?;
        if read.parameters.len() == 1 && read.coordinates.len() == 2 {
            plane_curve(&read, &settings.context)
        } else {
            variety(&read, &settings.context)
        }
    }
}

fn plane_curve<B: Backend>(
    read: &luroth_syntax::Map<B>,
    context: &Context,
) -> Result<ImplicitizeReport> {
    let curve = RationalCurve::new(&read.map, context)?;
    let chain = vec![Scope::new(&read.coordinates).equation(&curve.implicit_equation(context)?)];
    Ok(ImplicitizeReport {
        input: Map::of(read),
        dimension: 1,
        degree: Some(curve.degree()),
        equations: Some(chain.clone()),
        chain,
        index: Some(curve.tracing_index()),
        restriction: None,
    })
}

fn variety<B: Backend>(
    read: &luroth_syntax::Map<B>,
    context: &Context,
) -> Result<ImplicitizeReport> {
    let found = luroth_triangular::implicitize(&read.map, context)?;
    let (space, chain) = (Scope::new(&read.coordinates), found.chain.polys());
    let has_equations = found.dimension <= 1 || chain.len() <= 1;
    let equations = has_equations.then(|| found.equations(context)).transpose()?;
    let independent = &found.independent;
    let kept = Vec::from_iter(independent.kept.iter().map(|&t| &read.parameters[t]));
    let restriction = || Restriction {
        fixed: independent.fixed.iter().map(|&(t, c)| (read.parameters[t].clone(), c)).collect(),
        map: Map::new(&Scope::new(&kept), &read.coordinates, independent.map.coordinates()),
    };
    Ok(ImplicitizeReport {
        input: Map::of(read),
        dimension: found.dimension,
        chain: space.equations(chain),
        degree: if let [only] = chain { Some(only.total_degree()) } else { None },
        equations: equations.map(|equations| space.equations(&equations)),
        index: None,
        restriction: (!independent.fixed.is_empty()).then(restriction),
    })
}

impl Present for ImplicitizeReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        let Self { dimension, chain, .. } = self;
        let kind = match dimension {
            0 => "a point".into(),
            1 => "a curve".into(),
            2 => "a surface".into(),
            _ => format!("a variety of dimension {dimension}"),
        };
        let traced = self.index.filter(|&index| index > 1);
        let traced = traced.map_or(String::new(), |index| format!(", traced {}", times(index)));
        page.say(match self.degree {
            _ if chain.is_empty() => {
                format!("The image is dense in the whole space of dimension {dimension}.")
            }
            _ if *dimension == 0 => format!("The image is {kind}:"),
            Some(degree) => format!("The image is {kind} of degree {degree}{traced}:"),
            None => format!("The image is {kind} with the ascending chain"),
        });
        page.zeros(chain);
        match &self.equations {
            Some(equations) if chain.len() <= 1 || equations == chain => {}
            Some(equations) => {
                page.say("Its ideal, and that of its projective closure, is generated by");
                page.zeros(equations);
            }
            None => page.say("The chain may have further zeros where an initial vanishes."),
        }
        if let Some(Restriction { fixed, map }) = &self.restriction {
            let values = fixed.iter().map(|(t, value)| format!("{} = {value}", page.name(t)));
            let values = Vec::from_iter(values).join(", ");
            page.blank();
            page.say(format!(
                "The parameters are dependent. With ${values}$ the map has the same variety:"
            ));
            page.map(map);
        }
    }

    fn keys(&self) -> Value {
        let mut object = json!({
            "dimension": self.dimension,
            "chain": self.chain,
            "degree": self.degree,
            "equations": self.equations,
        });
        if let Some(index) = self.index {
            object["index"] = index.into();
            return object;
        }
        object["independent"] = self.restriction.is_none().into();
        let restriction = self.restriction.as_ref().map(|Restriction { fixed, map }| {
            let fixed = Value::from_iter(fixed.iter().map(|(t, value)| (t, value.to_string())));
            json!({ "parameters": map.parameters, "fixed": fixed, "parametrization": map })
        });
        object["restriction"] = restriction.into();
        object
    }
}
