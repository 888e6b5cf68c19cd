//! `luroth invert`, for any number of parameters.

use luroth_poly_core::{Backend, Result};
use luroth_syntax::Map;
use serde_json::{Value, json};

use super::{coordinates, display, listed, some_of};
use crate::output::{Answer, Page, named, plain};
use crate::session::Session;

pub(crate) fn invert<B: Backend>(map: &Map<B>, session: &Session) -> Result<Answer> {
    let found = luroth_triangular::invert(&map.map, &session.context)?;
    let names = [&map.coordinates[..], &map.parameters].concat();
    let text = |page: &mut Page| {
        if map.parameters.is_empty() {
            return page.say("The map is a point, and has no parameter to recover.");
        }
        if let Some(inverse) = &found.inverse {
            page.say("The map is proper. Its inverse is");
            return page.equations(&map.parameters, coordinates(page.printer(&names), inverse));
        }
        page.say(match found.degree {
            Some(degree) => format!(
                "The map is not proper: a general point of its image has {degree} preimages."
            ),
            None => format!(
                "The map is not proper: its parameters are dependent, and {} can be chosen freely.",
                some_of(page, &map.parameters, &found.free)
            ),
        });
        if !found.relations.is_empty() {
            page.say("The relations of least degree for the parameters are");
            display(page, &names, &found.relations);
        }
    };
    let json = || {
        json!({
            "proper": found.inverse.is_some(),
            "degree": found.degree,
            "inverse": found.inverse.as_ref().map(|inverse| named(&map.parameters, coordinates(plain(&names), inverse))),
            "relations": listed(&names, &found.relations),
            "free": Value::from_iter(found.free.iter().map(|&t| map.parameters[t].as_str())),
        })
    };
    Ok(session.answer(map, text, json).exists(found.inverse.is_some()))
}
