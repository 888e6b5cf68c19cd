//! `decompose`.

use luroth_poly_core::{Backend, MPoly};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::ground::Ground;
use crate::page::{Echo, Page, Present, count};
use crate::request::{Session, lenient, option};
use crate::value::Scope;
use crate::{Error, Field, Formula, Input, Result, System};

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
    /// The field of the answer.
    pub field: Field,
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
    pub(crate) fn compute<B: Backend>(&self, session: &Session) -> Result<DecomposeReport> {
        let has_vars = self.input.vars.is_some();
        option::at_most_one(&[("--order", self.order.is_some()), ("--vars", has_vars)])?;
        let mut input = self.input.clone();
        if let Some(order) = &self.order {
            option::variables("order", order)?;
            input.vars = Some(order.clone());
        }
        let (read, context) = (input.system::<B>(session)?, &session.context);
        let (names, mut letters) = (&read.variables, read.letters.clone());
        let nonzero = self.nonzero(&read, &mut letters, session)?;
        let (scope, nonzero, chains) = if letters.is_empty() {
            let chains = luroth_triangular::decompose(&read.polynomials, &nonzero, context)?;
            let chains = chains.iter().map(|chain| (chain.polys().to_vec(), chain.ranks()));
            (Scope::new(names), nonzero, Vec::from_iter(chains))
        } else {
            let ground = Ground::of_letters(&letters, names, context)?;
            let (field, size) = (ground.tower.field(), names.len());
            let equations = ground.tower.to_field(&read.polynomials, size)?;
            let nonzero = ground.tower.to_field(&nonzero, size)?;
            let chains =
                luroth_triangular::decompose_over(field, size, &equations, &nonzero, context)?;
            (ground.scope(names), nonzero, chains.into_iter().map(|c| (c.polys, c.ranks)).collect())
        };
        Ok(DecomposeReport {
            input: System::of(&read),
            nonzero: scope.equations(&nonzero),
            components: chains
                .iter()
                .map(|(polys, ranks)| Chain::of(&scope, polys, ranks))
                .collect(),
            field: scope.field,
        })
    }

    /// The polynomials that must not vanish. They may add square roots to the letters.
    fn nonzero<B: Backend>(
        &self,
        read: &luroth_syntax::System<B>,
        letters: &mut Vec<luroth_syntax::Letter<B>>,
        session: &Session,
    ) -> Result<Vec<MPoly<B>>> {
        let (mut nonzero, names) = (read.denominators.clone(), &read.variables);
        let fault = |error| Error::from(error).in_option("nonzero");
        for text in &self.nonzero {
            let plain =
                session.reader().with_variables(names).read::<luroth_syntax::System<B>>(text);
            let (variables, more) = if let Ok(more) = plain {
                (more.variables, [more.polynomials, more.denominators].concat())
            } else {
                let reader = self.input.reader::<B>(session)?.with_variables(names);
                let more = reader.tuple(text, letters).map_err(fault)?;
                let parts = more.values.iter().flat_map(|f| [f.numerator(), f.denominator()]);
                let parts =
                    parts.filter(|part| part.is_zero() || !part.is_constant()).cloned().collect();
                *letters = more.letters;
                (more.variables, parts)
            };
            if variables != *names {
                let cause = "--nonzero has a variable that the system lacks; name it in --order";
                return Err(Error::invalid(cause).in_option("nonzero"));
            }
            nonzero.extend(more);
        }
        Ok(nonzero)
    }
}

impl Chain {
    /// `ranks` has the main variable and the degree of each polynomial.
    fn of<B: Backend>(scope: &Scope, polys: &[MPoly<B>], ranks: &[(usize, usize)]) -> Self {
        let is_free = |&var: &usize| ranks.iter().all(|&(main, _)| main != var);
        let free = (0..scope.variables.len()).filter(is_free);
        Self {
            polynomials: scope.equations(polys),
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

    fn field(&self) -> Option<&Field> {
        Some(&self.field)
    }

    fn write(&self, page: &mut Page) {
        for poly in &self.nonzero {
            page.say(format!("Only zeros with ${} ≠ 0$ count.", page.show(poly)));
        }
        page.say(match self.components.len() {
            0 => "There are no zeros.".into(),
            number => {
                let field =
                    if self.field.is_rational() { "Q".into() } else { self.field.title(page) };
                format!("{} over {field}.", count(number, "irreducible component"))
            }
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
