//! `luroth implicitize`, `invert` and `proper` for curves.

use luroth_algebra::RationalFunction;
use luroth_poly_core::{Backend, Result};
use luroth_syntax::{Map, Printer, fresh_name};
use luroth_tracing::RationalCurve;
use serde_json::json;

use crate::output::{Answer, Page, named, plain};
use crate::session::Session;

pub(crate) fn implicitize<B: Backend>(map: &Map<B>, session: &Session) -> Result<Answer> {
    let curve = RationalCurve::new(&map.map, &session.context)?;
    let equation = curve.implicit_equation(&session.context)?;
    let (degree, index) = (curve.degree(), curve.tracing_index());
    let text = |page: &mut Page| {
        let traced = if index == 1 { String::new() } else { format!(", traced {}", times(index)) };
        page.say(format!("The image is a curve of degree {degree}{traced}:"));
        page.equation(page.printer(&map.coordinates).up_to_sign(&equation), "0");
    };
    let json = || {
        let chain = [plain(&map.coordinates).up_to_sign(&equation)];
        json!({ "dimension": 1, "chain": chain, "degree": degree, "equations": chain, "index": index })
    };
    Ok(session.answer(map, text, json))
}

pub(crate) fn invert<B: Backend>(map: &Map<B>, session: &Session) -> Result<Answer> {
    let curve = RationalCurve::new(&map.map, &session.context)?;
    let inversion = curve.inversion(&session.context)?;
    let (names, index) = ([&map.coordinates[..], &map.parameters].concat(), curve.tracing_index());
    let text = |page: &mut Page| {
        let printer = page.printer(&names);
        if let Some(inverse) = &inversion.inverse {
            page.say("The map is proper. Its inverse is");
            page.equations(&map.parameters, [printer.function(inverse)]);
        } else {
            page.say(format!("The map is not proper: it traces its curve {}.", times(index)));
            page.say("The relation of least degree for the parameter is");
            page.equation(printer.up_to_sign(&inversion.relation), "0");
        }
    };
    let json = || {
        let printer = plain(&names);
        json!({
            "proper": curve.is_proper(),
            "degree": index,
            "inverse": inversion.inverse.as_ref().map(|f| named(&map.parameters, [printer.function(f)])),
            "relations": [printer.up_to_sign(&inversion.relation)],
            "free": [],
        })
    };
    Ok(session.answer(map, text, json).exists(curve.is_proper()))
}

pub(crate) fn proper<B: Backend>(map: &Map<B>, inverse: bool, session: &Session) -> Result<Answer> {
    let curve = RationalCurve::new(&map.map, &session.context)?;
    let parts = curve.proper(&session.context)?;
    let inversion = inverse.then(|| curve.inversion(&session.context)).transpose()?;
    let (outer, inner) = (parts.outer(), parts.inner());
    let unchanged = inner == RationalFunction::var(0);
    let taken = [&map.coordinates[..], &map.parameters].concat();
    let new =
        [if unchanged { map.parameters[0].clone() } else { fresh_name(&["s", "t", "u"], &taken) }];
    let coordinates =
        |printer: Printer| Vec::from_iter(outer.coordinates().iter().map(|f| printer.function(f)));
    let text = |page: &mut Page| {
        page.say(match curve.tracing_index() {
            1 if unchanged => "The map is proper already, and no smaller form was found:".into(),
            1 => "The map is proper already. With smaller numbers it is".into(),
            index => format!("The map traces its curve {}. A proper one is", times(index)),
        });
        page.equations(&map.coordinates, coordinates(page.printer(&new)));
        if !unchanged {
            page.say("where");
            page.equations(&new, [page.printer(&map.parameters).function(&inner)]);
        }
        if let Some(inversion) = &inversion {
            page.say("Its inverse is");
            page.equations(
                &new,
                [page.printer(&map.coordinates).function(&inversion.proper_inverse)],
            );
        }
    };
    let json = || {
        let mut object = json!({
            "parameters": new,
            "parametrization": named(&map.coordinates, coordinates(plain(&new))),
            "substitution": named(&new, [plain(&map.parameters).function(&inner)]),
            "index": curve.tracing_index(),
        });
        if let Some(inversion) = &inversion {
            object["inverse"] =
                named(&new, [plain(&map.coordinates).function(&inversion.proper_inverse)]);
        }
        object
    };
    Ok(session.answer(map, text, json))
}

pub(super) fn times(count: usize) -> String {
    match count {
        1 => "once".into(),
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}
