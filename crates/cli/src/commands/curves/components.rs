//! `genus`, and the description of a component that `parametrize` shares with it.

use luroth_curves::Component;
use luroth_poly_core::{Backend, Result};
use luroth_syntax::Curve;
use serde_json::{Value, json};

use super::fields::Ground;
use crate::output::{Answer, Page};
use crate::session::Session;

pub(super) fn genus<B: Backend>(read: &Curve<B>, session: &Session) -> Result<Answer> {
    let ground = Ground::new(read, &[], &session.context)?;
    let components = ground.curve.components(&session.context)?;
    let genera: Vec<usize> = components
        .iter()
        .map(|component| component.genus(&session.context))
        .collect::<Result<_>>()?;
    let text = |page: &mut Page| {
        for (index, genus) in genera.iter().enumerate() {
            let subject = introduce(page, &ground, &components, index);
            page.say(format!("{subject} has genus {genus}."));
        }
    };
    let json = || {
        let entries = components
            .iter()
            .zip(&genera)
            .map(|(component, &genus)| to_json(&ground, component, genus));
        ground.json(json!({ "components": Vec::from_iter(entries) }))
    };
    Ok(session.answer(read, text, json))
}

/// Presents one of the components, and returns the words by which a sentence goes on about it.
pub(super) fn introduce<B: Backend>(
    page: &mut Page,
    ground: &Ground<B>,
    components: &[Component<B>],
    index: usize,
) -> &'static str {
    let component = &components[index];
    if index == 0 {
        ground.introduce(page);
    } else {
        page.blank();
    }
    if components.len() > 1 || component.multiplicity() > 1 {
        let repeats = match component.multiplicity() {
            1 => String::new(),
            times => format!(", with multiplicity {times}"),
        };
        page.say(format!("Component {} of {}{repeats}:", index + 1, components.len()));
        page.equation(ground.field().printer(page).up_to_sign(&component.curve().equation()), "0");
    }
    if component.conjugates() == 1 {
        return "It";
    }
    let field = ground.extension(component.embedding());
    page.say(format!(
        "It splits into {} conjugate curves. One lies over {}:",
        component.conjugates(),
        field.definition(page)
    ));
    page.equation(field.printer(page).up_to_sign(&component.representative().equation()), "0");
    "That curve"
}

pub(super) fn to_json<B: Backend>(
    ground: &Ground<B>,
    component: &Component<B>,
    genus: usize,
) -> Value {
    let field = ground.extension(component.embedding());
    let representative = (component.conjugates() > 1).then(|| {
        field.json(
            json!({ "equation": field.plain().up_to_sign(&component.representative().equation()) }),
        )
    });
    json!({
        "equation": ground.field().plain().up_to_sign(&component.curve().equation()),
        "degree": component.curve().degree(),
        "multiplicity": component.multiplicity(),
        "conjugates": component.conjugates(),
        "representative": representative,
        "genus": genus,
    })
}
