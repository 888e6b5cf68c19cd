//! Every answer says what was read.

use luroth_poly_core::Backend;
use luroth_syntax::{Curve, Map, Printer, System};
use serde_json::{Value, json};

use super::{Page, named, plain};

/// A formula longer than this is cut short, so that the answer stays in sight.
const LONG: usize = 400;

pub(crate) trait Echo {
    fn echo(&self, page: &mut Page);

    /// The value of the key `input`.
    fn json(&self) -> Value;
}

impl<B: Backend> Echo for Curve<B> {
    fn echo(&self, page: &mut Page) {
        let printer = page.printer(&self.names()).with_constants(2);
        page.say(format!("Curve in {}:", listed(page, &self.variables)));
        page.equation(abridged(page, printer.up_to_sign(&self.polynomial)), "0");
        for constant in
            self.constants.iter().filter(|c| c.name != "I" && !c.name.starts_with("sqrt("))
        {
            let minimal = page.printer(&[&constant.name]).univariate(&constant.minimal_polynomial);
            page.say(format!("Here ${minimal} = 0$."));
        }
        self.notes.iter().for_each(|note| page.say(note));
    }

    fn json(&self) -> Value {
        let equation = plain(&self.names()).with_constants(2).up_to_sign(&self.polynomial);
        json!({ "variables": self.variables, "equation": equation, "notes": self.notes })
    }
}

impl<B: Backend> Echo for Map<B> {
    fn echo(&self, page: &mut Page) {
        if let Some(forms) = &self.forms {
            let printer = page.printer(&forms.variables);
            page.say(format!("Projective map in {}:", listed(page, &forms.variables)));
            let forms =
                forms.polynomials.iter().map(|form| abridged(page, printer.polynomial(form)));
            page.formula(format!("({})", Vec::from_iter(forms).join(" : ")));
        } else {
            page.say(format!("Map in {}:", listed(page, &self.parameters)));
            let values = coordinates(self, page.printer(&self.parameters));
            page.equations(
                &self.coordinates,
                Vec::from_iter(values.map(|value| abridged(page, value))),
            );
        }
        self.notes.iter().for_each(|note| page.say(note));
    }

    fn json(&self) -> Value {
        if let Some(forms) = &self.forms {
            let printer = plain(&forms.variables);
            let printed =
                Vec::from_iter(forms.polynomials.iter().map(|form| printer.polynomial(form)));
            return json!({ "parameters": forms.variables, "forms": printed, "notes": self.notes });
        }
        let map = named(&self.coordinates, coordinates(self, plain(&self.parameters)));
        json!({ "parameters": self.parameters, "map": map, "notes": self.notes })
    }
}

impl<B: Backend> Echo for System<B> {
    fn echo(&self, page: &mut Page) {
        let printer = page.printer(&self.variables);
        let order = Vec::from_iter((0..self.variables.len()).map(|var| printer.name(var)));
        page.say(if order.is_empty() {
            "System:".into()
        } else {
            format!("System in ${}$:", order.join(" < "))
        });
        for poly in &self.polynomials {
            page.equation(abridged(page, printer.up_to_sign(poly)), "0");
        }
    }

    fn json(&self) -> Value {
        let printer = plain(&self.variables);
        let equations =
            Vec::from_iter(self.polynomials.iter().map(|poly| printer.up_to_sign(poly)));
        json!({ "variables": self.variables, "equations": equations })
    }
}

fn coordinates<B: Backend>(map: &Map<B>, printer: Printer) -> impl Iterator<Item = String> {
    map.map.coordinates().iter().map(move |function| printer.function(function))
}

fn listed(page: &Page, names: &[String]) -> String {
    let printer = page.printer(names);
    let names = Vec::from_iter((0..names.len()).map(|var| printer.name(var)));
    if names.is_empty() { "no parameters".into() } else { format!("${}$", names.join(", ")) }
}

/// LaTeX is never cut: its braces must match.
fn abridged(page: &Page, formula: String) -> String {
    if page.is_latex() || formula.len() <= LONG {
        return formula;
    }
    let ends = formula.get(..LONG / 4).zip(formula.get(formula.len() - LONG / 8..));
    let omitted = formula.len() - LONG / 4 - LONG / 8;
    ends.map_or(formula.clone(), |(head, tail)| {
        format!("{head} …({omitted} more characters)… {tail}")
    })
}
