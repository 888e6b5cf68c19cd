//! `luroth image`.

use luroth_poly_core::{Backend, MPoly, Result};
use luroth_syntax::Map;
use serde_json::{Value, json};

use super::{display, listed};
use crate::output::{Answer, Page, plain};
use crate::session::Session;

pub(super) fn image<B: Backend>(map: &Map<B>, session: &Session) -> Result<Answer> {
    let (found, names) = (luroth_triangular::image(&map.map, &session.context)?, &map.coordinates);
    let text = |page: &mut Page| {
        let printer = page.printer(names);
        let zeros = |polys: &[MPoly<B>]| {
            Vec::from_iter(polys.iter().map(|poly| format!("{} = 0", printer.up_to_sign(poly))))
        };
        if found.closure.is_empty() {
            page.say("The image is dense in the whole space.");
        } else {
            page.say("The image is dense in the variety");
            display(page, names, &found.closure);
        }
        if found.missed.is_empty() {
            return page.say("The map reaches every point of it, over the complex numbers.");
        }
        for (i, stratum) in found.missed.iter().enumerate() {
            page.say(if i == 0 { "The map misses the points with" } else { "and those with" });
            display(page, names, &stratum.equations);
            for (j, except) in stratum.except.iter().enumerate() {
                page.say(format!(
                    "{} where ${}$",
                    if j == 0 { "except" } else { "or" },
                    zeros(except).join(", ")
                ));
            }
        }
        page.blank();
        page.say("Over the complex numbers the image is the union of these sets:");
        for (i, piece) in found.pieces.iter().enumerate() {
            let open = (!piece.nonzero.is_constant())
                .then(|| format!("{} ≠ 0", printer.up_to_sign(&piece.nonzero)));
            let whole = piece.equations == found.closure && !piece.equations.is_empty();
            let conditions = if whole { Vec::new() } else { zeros(&piece.equations) };
            let conditions = Vec::from_iter(conditions.into_iter().chain(open)).join(", ");
            page.say(format!(
                "{}. {}${conditions}$",
                i + 1,
                if whole { "the variety where " } else { "" }
            ));
        }
    };
    let json = || {
        let pieces = found.pieces.iter().map(|piece| {
            json!({ "equations": listed(names, &piece.equations), "nonzero": plain(names).up_to_sign(&piece.nonzero) })
        });
        let missed = found.missed.iter().map(|stratum| {
            let except = stratum.except.iter().map(|equations| listed(names, equations));
            json!({ "equations": listed(names, &stratum.equations), "except": Value::from_iter(except) })
        });
        json!({
            "closure": listed(names, &found.closure),
            "surjective": found.missed.is_empty(),
            "pieces": Value::from_iter(pieces),
            "missed": Value::from_iter(missed),
        })
    };
    Ok(session.answer(map, text, json))
}
