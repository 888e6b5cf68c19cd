//! The field that a value's coefficients lie in.

use std::fmt;
use std::sync::Arc;

use luroth_poly_core::{Backend, ZPoly};
use luroth_syntax::Constant;
use serde_json::Value;

use super::{Formula, Scope};
use crate::Input;
use crate::page::Page;

/// What separates a displayed value from the equation of its field.
const WHERE: &str = ", where ";

/// Q, or a number field with named generators. The field of an answer has at most one.
///
/// ```
/// let curve: luroth_api::Curve = "x^2 + y^2 = sqrt(2)".parse()?;
/// assert_eq!(curve.equation.field().to_string(), "Q(sqrt(2))");
/// # Ok::<(), luroth_api::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Field {
    generators: Arc<[Generator]>,
    constants: Arc<[(String, Formula)]>,
}

/// An algebraic number with its names.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Generator {
    /// In JSON.
    pub name: String,
    /// In text, where a square root needs no letter.
    pub shown: String,
    /// In the variable `name`.
    minimal: Formula,
}

impl Generator {
    pub(crate) fn new<B: Backend>(name: &str, shown: &str, minimal: &ZPoly<B>) -> Self {
        let minimal = Scope::new(&[name]).univariate(minimal);
        Self { name: name.into(), shown: shown.into(), minimal }
    }

    fn is_radical(&self) -> bool {
        self.shown.starts_with("sqrt(")
            || self.shown == "I" && self.minimal.expanded() == format!("{}^2 + 1", self.name)
    }
}

impl Field {
    pub(crate) fn new(generators: impl IntoIterator<Item = Generator>) -> Self {
        Self { generators: generators.into_iter().collect(), constants: Arc::default() }
    }

    /// The field of an input, which its constants generate.
    pub(crate) fn of_constants<B: Backend>(constants: &[Constant<B>]) -> Self {
        Self::new(constants.iter().map(|c| Generator::new(&c.name, &c.name, &c.minimal_polynomial)))
    }

    /// The field of a root of `minimal`, which is Q if that is linear.
    pub(crate) fn of_root<B: Backend>(name: &str, minimal: &ZPoly<B>) -> Self {
        Self::new((minimal.degree() > 1).then(|| Generator::new(name, name, minimal)))
    }

    /// Records the values of the input's constants in this field.
    pub(crate) fn with_constants(self, constants: Vec<(String, Formula)>) -> Self {
        Self { constants: constants.into(), ..self }
    }

    /// Whether this is Q.
    pub fn is_rational(&self) -> bool {
        self.generators.is_empty()
    }

    /// The name and the minimal polynomial of each generator.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = (&str, &Formula)> {
        self.generators.iter().map(|generator| (generator.name.as_str(), &generator.minimal))
    }

    /// The algebraic numbers of the input, each with its value in this field.
    pub fn constants(&self) -> &[(String, Formula)] {
        &self.constants
    }

    /// The names of the generators, for JSON or for text.
    pub(crate) fn names(&self, for_text: bool) -> impl Iterator<Item = &String> {
        self.generators.iter().map(move |g| if for_text { &g.shown } else { &g.name })
    }

    /// The minimal polynomials of the generators that are not written as square roots.
    pub(crate) fn relations(&self) -> impl Iterator<Item = &Formula> {
        self.generators.iter().filter(|g| !g.is_radical()).map(|g| &g.minimal)
    }

    /// `Q` or `Q(a)`, for a sentence.
    pub(crate) fn title(&self, page: &Page) -> String {
        let rationals = if page.is_latex() { "\\mathbb{Q}" } else { "Q" };
        if self.is_rational() {
            return format!("${rationals}$");
        }
        format!("${rationals}({})$", page.names(&Vec::from_iter(self.names(true))).join(", "))
    }

    /// The title, with what the generator and the input's constants stand for.
    pub(crate) fn definition(&self, page: &Page) -> String {
        let mut clauses = Vec::from_iter(
            self.relations().map(|minimal| format!("${} = 0$", page.show_expanded(minimal))),
        );
        if clauses.is_empty() {
            return self.title(page);
        }
        for (name, value) in self.constants() {
            if self.names(true).all(|generator| generator != name) {
                clauses.push(format!("${} = {}$", page.name(name), page.show(value)));
            }
        }
        format!("{}{WHERE}{}", self.title(page), clauses.join(" and "))
    }

    /// The value of the key `field`.
    pub(crate) fn json(&self) -> Value {
        self.generators.first().map(|generator| generator.minimal.expanded()).into()
    }

    /// Adds the keys that define the field to an object.
    pub(crate) fn add_to(&self, mut object: Value) -> Value {
        object["field"] = self.json();
        if let Some(generator) = self.generators.first() {
            object["generator"] = generator.name.as_str().into();
        }
        if !self.constants.is_empty() {
            object["constants"] = self.constants.iter().map(|(c, v)| (c, v.expanded())).collect();
        }
        object
    }

    /// A value's text, followed by what it takes to read it back.
    pub(crate) fn qualify(&self, text: String) -> String {
        self.relations().fold(text, |text, minimal| format!("{text}{WHERE}{minimal} = 0"))
    }

    /// The inverse of [`qualify`](Self::qualify).
    pub(crate) fn unqualify(text: &str) -> Input {
        match text.rsplit_once(WHERE) {
            Some((text, field)) => Input::from(text).with_field(field),
            None => text.into(),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.definition(&Page::new(false)).replace('$', ""))
    }
}
