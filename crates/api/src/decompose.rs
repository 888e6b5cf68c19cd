//! `decompose`.

use luroth_poly_core::Backend;
use luroth_triangular::AscendingChain;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::page::{Echo, Page, Present, count};
use crate::request::{lenient, option};
use crate::value::Scope;
use crate::{Error, Formula, Input, Result, Settings, System};

/// Asks for the irreducible components of a system, as ascending chains.
///
/// ```
/// let report = luroth_api::Decompose::new("x^2 - 2, y^2 - 8").run()?;
/// assert!(report.components.iter().map(|component| component.degree).eq([2, 2]));
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Decompose {
    /// The system.
    #[serde(flatten)]
    pub input: Input,
    /// The variables in ascending order, such as `x,y,z`; alphabetical by default.
    #[serde(deserialize_with = "lenient::value")]
    pub order: Option<String>,
    /// Polynomials that must not vanish.
    #[serde(deserialize_with = "lenient::texts")]
    pub nonzero: Vec<String>,
}

/// The answer to [`Decompose`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DecomposeReport {
    /// What was read.
    pub input: System,
    /// The polynomials that must not vanish, the system's denominators among them.
    pub nonzero: Vec<Formula>,
    /// The components.
    pub components: Vec<Chain>,
}

/// An irreducible component of a system.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chain {
    /// Its ascending chain.
    pub polynomials: Vec<Formula>,
    /// The variables that are free on it. Their number is its dimension.
    pub parameters: Vec<String>,
    /// The number of its points over general values of those.
    pub degree: u64,
}

impl Decompose {
    pub(crate) fn compute<B: Backend>(&self, settings: &Settings) -> Result<DecomposeReport> {
        let has_vars = self.input.vars.is_some();
        option::at_most_one(&[("--order", self.order.is_some()), ("--vars", has_vars)])?;
        let mut reader = self.input.reader(settings)?;
        if let Some(order) = &self.order {
            reader = reader.with_variables(&option::variables("order", order)?);
        }
        let read: luroth_syntax::System<B> = reader.read(&self.input.text)?;
        let (names, mut nonzero) = (&read.variables, read.denominators.clone());
        for text in &self.nonzero {
            let more = settings.reader().with_variables(names).read(text);
            let more: luroth_syntax::System<B> =
                more.map_err(|error| Error::from(error).in_option("nonzero"))?;
            if more.variables != *names {
                let cause = "--nonzero has a variable that the system lacks; name it in --order";
                return Err(Error::invalid(cause).in_option("nonzero"));
            }
            nonzero.extend(more.polynomials.into_iter().chain(more.denominators));
        }
        let chains = luroth_triangular::decompose(&read.polynomials, &nonzero, &settings.context)?;
        let scope = Scope::new(names);
        Ok(DecomposeReport {
            input: System::of(&read),
            nonzero: scope.equations(&nonzero),
            components: chains.iter().map(|chain| Chain::of(&scope, chain)).collect(),
        })
    }
}

impl Chain {
    fn of<B: Backend>(scope: &Scope, chain: &AscendingChain<B>) -> Self {
        let ranks = chain.ranks();
        let is_free = |&var: &usize| ranks.iter().all(|&(main, _)| main != var);
        let free = (0..scope.variables.len()).filter(is_free);
        Self {
            polynomials: scope.equations(chain.polys()),
            parameters: free.map(|var| scope.variables[var].clone()).collect(),
            degree: ranks.iter().fold(1, |all, &(_, degree)| all.saturating_mul(degree as u64)),
        }
    }

    fn heading(&self, page: &Page) -> String {
        match (self.parameters.len(), self.degree) {
            (size, _) if self.polynomials.is_empty() => {
                format!("Dimension {size}: the whole space.")
            }
            (0, 1) => "One point:".into(),
            (0, points) => format!("{points} conjugate points:"),
            (size, _) => format!("Dimension {size}, with {} free:", page.list(&self.parameters)),
        }
    }
}

impl Present for DecomposeReport {
    fn input(&self) -> &dyn Echo {
        &self.input
    }

    fn write(&self, page: &mut Page) {
        for poly in &self.nonzero {
            page.say(format!("Only zeros with ${} ≠ 0$ count.", page.show(poly)));
        }
        page.say(match self.components.len() {
            0 => "There are no zeros.".into(),
            number => format!("{} over Q.", count(number, "irreducible component")),
        });
        for (i, chain) in self.components.iter().enumerate() {
            page.blank();
            page.say(format!("{}. {}", i + 1, chain.heading(page)));
            page.zeros(&chain.polynomials);
        }
    }

    fn keys(&self) -> Value {
        let components = self.components.iter().map(|chain| {
            json!({
                "dimension": chain.parameters.len(),
                "chain": chain.polynomials,
                "parameters": chain.parameters,
                "degree": chain.degree,
            })
        });
        json!({ "components": Value::from_iter(components), "nonzero": self.nonzero })
    }
}
