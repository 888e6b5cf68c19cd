//! `simplify`.

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, MPoly, Result};
use luroth_surfaces::{Case, Parametrization, Simplification, simplify, simplify_extending};
use luroth_syntax::{Map, Printer};
use serde_json::json;

use super::{Surface, describe};
use crate::output::{Answer, Page, named, plain};
use crate::session::Session;

pub(super) fn run<B: Backend>(map: &Map<B>, extend: bool, session: &Session) -> Result<Answer> {
    let surface = Surface::new(map)?;
    let method = if extend { simplify_extending } else { simplify };
    let found = method(&surface.parametrization, &session.context)?;
    let (new, points) = (&found.parametrization, &found.base_points);
    let parameters = &surface.names[..2];
    let text = |page: &mut Page| {
        let printer = page.printer(&surface.names).with_constants(3);
        let show = |page: &mut Page, names: &[String], forms: &Parametrization<B>| {
            if surface.affine && map.forms.is_none() {
                page.equations(names, quotients(forms, &printer));
            } else if surface.affine {
                page.formula(printer.projective(&Vec::from_iter(forms.forms().iter().map(at_one))));
            } else {
                page.formula(printer.projective(forms.forms()));
            }
        };
        surface.explain_cancelling(page);
        page.say(match (points.degree(), new.degree()) {
            (old, new) if new < old => format!("The degree falls from {old} to {new}:"),
            (old, _) => format!("The degree stays {old}:"),
        });
        show(page, &map.coordinates, new);
        if !new.field().is_rational() {
            let minimal =
                page.printer(&surface.names[3..]).univariate(new.field().minimal_polynomial());
            page.say(format!("Here ${minimal} = 0$."));
        }
        if found.transformation.forms() != [0, 1, 2].map(MPoly::var) {
            page.say("The new parameters in the old ones:");
            show(page, parameters, &found.transformation);
            page.say("The old parameters in the new ones:");
            show(page, parameters, &found.inverse);
        }
        page.blank();
        describe(points, page);
        page.say(format!("Adjunction ends at {}.", ending(points.case())));
        judge(&found, extend, page);
    };
    let json = || {
        let mut object = json!({
            "variables": surface.names[..3],
            "input_degree": points.degree(),
            "degree": new.degree(),
            "lower_bound": found.lower_bound,
            "adjoint_bound": found.adjoint_bound,
            "least": found.is_least(),
            "least_over_field": found.least_over_field,
            "degree_over_extension": found.degree_over_extension,
            "case": points.case().to_string(),
            "proper": points.map_degree() == 1,
            "map_degree": points.map_degree(),
            "surface_degree": points.surface_degree(),
            "field": surface.field(new.field()),
            "parametrization": surface.forms(new.forms()),
            "transformation": surface.forms(found.transformation.forms()),
            "inverse": surface.forms(found.inverse.forms()),
        });
        if surface.affine {
            let printer = plain(&surface.names).with_constants(3);
            object["affine"] = json!({
                "parametrization": named(&map.coordinates, quotients(new, &printer)),
                "transformation": named(parameters, quotients(&found.transformation, &printer)),
                "inverse": named(parameters, quotients(&found.inverse, &printer)),
            });
        }
        object
    };
    Ok(session.answer(map, text, json))
}

fn at_one<B: Backend>(form: &MPoly<B>) -> MPoly<B> {
    form.substitute(2, &MPoly::one())
}

/// The affine coordinates, in the first two parameters.
fn quotients<B: Backend>(map: &Parametrization<B>, printer: &Printer) -> Vec<String> {
    let polys = Vec::from_iter(map.forms().iter().map(at_one));
    let affine = RationalMap::from_common_denominator(4, &polys);
    affine.iter().flat_map(|map| map.coordinates()).map(|f| printer.function(f)).collect()
}

fn ending(case: Case) -> String {
    match case {
        Case::Plane => "the plane".into(),
        Case::Scroll => "a scroll or a cone".into(),
        Case::Veronese => "the Veronese surface".into(),
        Case::Conical => "a conical surface".into(),
        Case::DelPezzo { degree } => format!("a del Pezzo surface of degree {degree}"),
        other => format!("a {other}"),
    }
}

/// Says what is proved about the degree.
fn judge<B: Backend>(found: &Simplification<B>, extended: bool, page: &mut Page) {
    let (degree, bound) = (found.parametrization.degree(), found.lower_bound);
    let rivals =
        if found.base_points.map_degree() == 1 { "proper parametrization" } else { "Cremona map" };
    let field = if found.parametrization.field().is_rational() { "Q" } else { "this field" };
    page.say(if found.is_least() {
        format!("No {rivals} gives a degree below {degree}, over any field.")
    } else if found.least_over_field {
        format!("No {rivals} gives a degree below {degree} over {field}, or below {bound} over any field.")
    } else {
        format!("Degree {degree} is not proved least, but no {rivals} gives a degree below {bound}.")
    });
    if let Some(lower) = found.degree_over_extension {
        let hint = if extended { "" } else { ": try --extend" };
        page.say(format!("A larger field allows degree {lower}{hint}."));
    }
}
