//! `adjoints`, for a surface.

use luroth_poly_core::{Backend, Error, Result};
use luroth_surfaces::base_points;
use luroth_syntax::Map;
use serde_json::json;

use super::Surface;
use crate::output::{Answer, Page};
use crate::session::Session;

pub(in crate::commands) fn adjoints<B: Backend>(
    map: &Map<B>,
    n: usize,
    m: usize,
    session: &Session,
) -> Result<Answer> {
    let [n, m] = [n, m].map(u16::try_from);
    let (n, m) = n.ok().zip(m.ok()).ok_or_else(|| Error::invalid("n and m must be below 65536"))?;
    let surface = Surface::new(map)?;
    let points = base_points(&surface.parametrization, &session.context)?;
    let space = points.adjoint_space(n, m, &session.context)?;
    let text = |page: &mut Page| {
        surface.explain_forms(page);
        if space.map.is_empty() {
            return page.say(format!("The adjoint space $V({n}, {m})$ is zero."));
        }
        let printer = page.printer(&surface.names);
        page.say(format!(
            "The adjoint space $V({n}, {m})$ has dimension {}, and its forms have degree {}.",
            space.map.len(),
            space.degree
        ));
        if !space.common_factor.is_constant() {
            page.say("They share the factor");
            page.formula(printer.polynomial(&space.common_factor));
        }
        page.say("The coordinates of the adjoint map are");
        space.map.iter().for_each(|form| page.formula(printer.polynomial(form)));
    };
    let json = || {
        json!({
            "n": n,
            "m": m,
            "variables": surface.names[..3],
            "degree": space.degree,
            "dimension": space.map.len(),
            "basis": surface.forms(&space.basis()),
            "common_factor": surface.forms(std::slice::from_ref(&space.common_factor))[0],
            "map": surface.forms(&space.map),
        })
    };
    Ok(session.answer(map, text, json))
}
