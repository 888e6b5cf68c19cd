//! `luroth proper`, for any number of parameters.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Result};
use luroth_syntax::Map;
use serde_json::json;

use super::coordinates;
use crate::output::{Answer, Page, count, named, plain};
use crate::session::Session;

pub(crate) fn proper<B: Backend>(map: &Map<B>, inverse: bool, session: &Session) -> Result<Answer> {
    let Some(found) = luroth_triangular::reparametrize(&map.map, &session.context)? else {
        let text = |page: &mut Page| {
            page.say("The map is not proper, and no proper reparametrization was found.");
            page.say("None need exist, but that is not proved for this map.");
        };
        let json = || json!({ "parameters": null, "parametrization": null, "substitution": null });
        return Ok(session.answer(map, text, json).exists(false));
    };
    let (old, size) = (&map.parameters, found.map.parameter_count());
    let unchanged = found
        .substitution
        .coordinates()
        .iter()
        .cloned()
        .eq((0..old.len()).map(RationalFunction::var));
    let new = if unchanged { old.clone() } else { fresh_names(map, size) };
    let text = |page: &mut Page| {
        if unchanged {
            page.say("The map is proper already.");
        } else if size == 0 {
            page.say("The map is constant, and needs no parameter.");
        } else {
            page.say(format!("A proper parametrization, in {}, is", count(size, "parameter")));
            page.equations(&map.coordinates, coordinates(page.printer(&new), &found.map));
            page.say("It gives the map for");
            page.equations(&new, coordinates(page.printer(old), &found.substitution));
        }
        if inverse && size > 0 {
            page.say("Its inverse is");
            page.equations(&new, coordinates(page.printer(&map.coordinates), &found.inverse));
        }
    };
    let json = || {
        let mut object = json!({
            "parameters": new,
            "parametrization": named(&map.coordinates, coordinates(plain(&new), &found.map)),
            "substitution": named(&new, coordinates(plain(old), &found.substitution)),
        });
        if inverse {
            object["inverse"] = named(&new, coordinates(plain(&map.coordinates), &found.inverse));
        }
        object
    };
    Ok(session.answer(map, text, json))
}

/// Names for new parameters that the map does not use.
fn fresh_names<B: Backend>(map: &Map<B>, size: usize) -> Vec<String> {
    let free = |name: &String| !map.parameters.contains(name) && !map.coordinates.contains(name);
    let runs = ["t", "s", "u", "st", "uv", "pq", "rst", "uvw", "pqr"]
        .into_iter()
        .filter(|run| run.len() == size);
    let mut runs = runs.map(|run| Vec::from_iter(run.chars().map(String::from)));
    runs.find(|run| run.iter().all(free))
        .unwrap_or_else(|| (1..).map(|i| format!("s{i}")).filter(free).take(size).collect())
}
