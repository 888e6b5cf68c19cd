//! `luroth fibre`.

use clap::Args;
use luroth_algebra::{AlgebraicNumber, NumberField};
use luroth_poly_core::{Backend, Error, Integer, MPoly, Poly, Rational, RealRoot, Result};
use luroth_syntax::{Map, Printer, fresh_name};
use luroth_tracing::{Fibre, Parameter, RationalCurve};
use serde_json::{Value, json};

use super::numbers::{infinity, root_json, short};
use crate::input::Input;
use crate::output::{Answer, Page, count, plain};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The fibre through this parameter: a rational number, or inf
    #[arg(long, value_name = "NUMBER", group = "place")]
    at: Option<String>,
    /// The fibre through a root of this irreducible polynomial, such as t^2+1
    #[arg(long, value_name = "POLYNOMIAL", group = "place")]
    root: Option<String>,
    /// The fibre over this point, such as 1/2,3
    #[arg(long, value_name = "X,Y", group = "place")]
    point: Option<String>,
}

pub(super) fn run<B: Backend>(arguments: &Arguments, session: &Session) -> Result<Answer> {
    let (map, context) = (session.affine_map::<B>(&arguments.input)?, &session.context);
    let curve = RationalCurve::new(&map.map, context)?;
    let fibre = if let Some(text) = &arguments.at {
        curve.fibre_through(&parameter(text, session)?, context)?
    } else if let Some(text) = &arguments.point {
        curve.fibre_over(&session.reader().point(text)?, context)?
    } else if let Some(text) = &arguments.root {
        return algebraic(&map, &curve, text, session);
    } else {
        return exceptional(&map, &curve, session);
    };
    let json = || {
        let printer = plain(&map.parameters);
        let factors = fibre.factors.iter().map(|(factor, multiplicity)| {
            json!({ "polynomial": printer.univariate(factor), "multiplicity": multiplicity })
        });
        json!({
            "point": point_json(&fibre.point),
            "count": fibre.count(),
            "real_count": fibre.real_count(),
            "factors": Value::from_iter(factors),
            "at_infinity": fibre.at_infinity,
            "real": roots_json(&map, &fibre.real),
        })
    };
    Ok(session.answer(&map, |page| write_fibre(page, &map, &fibre), json).exists(fibre.count() > 0))
}

fn parameter<B: Backend>(text: &str, session: &Session) -> Result<Parameter<B>> {
    if infinity(text).is_some() {
        return Ok(Parameter::Infinity);
    }
    session.reader().number(text).map(Parameter::Finite).map_err(|error| match error {
        Error::InvalidInput(cause) => Error::invalid(format!(
            "{cause}\n--at takes a rational number or inf; give an algebraic one as --root POLYNOMIAL"
        )),
        other => other,
    })
}

fn write_fibre<B: Backend>(page: &mut Page, map: &Map<B>, fibre: &Fibre<B>) {
    let (printer, point) = (page.printer(&map.parameters), point_text(page, &fibre.point));
    if fibre.count() == 0 {
        return page.say(format!("No parameter reaches {point}: it is not on the curve."));
    }
    let reached = count(fibre.count(), "parameter");
    page.say(format!("The fibre over {point} has {reached}, {} real:", fibre.real_count()));
    let mut factors = Vec::from_iter(&fibre.factors);
    factors.sort_by_key(|(factor, _)| {
        (factor.degree(), fibre.real.iter().position(|root| root.polynomial() == factor))
    });
    for (factor, multiplicity) in factors {
        let real = fibre.real.iter().filter(|root| root.polynomial() == factor);
        let real = Vec::from_iter(real.map(|root| short(page, root))).join(", ");
        let (t, equation) = (printer.name(0), printer.univariate(factor));
        let line = match factor.degree() {
            1 => format!("${t} = {real}$"),
            _ if real.is_empty() => format!("${equation} = 0$, no real root"),
            _ => format!("${equation} = 0$, real at ${t} ≈ {real}$"),
        };
        page.say(format!("  {line}{}", repeated(*multiplicity)));
    }
    write_infinity(page, map, fibre.at_infinity);
}

fn algebraic<B: Backend>(
    map: &Map<B>,
    curve: &RationalCurve<B>,
    text: &str,
    session: &Session,
) -> Result<Answer> {
    let minimal =
        session.reader().polynomial::<B>(text)?.to_univariate(0).filter(|f| !f.is_constant());
    let minimal =
        minimal.ok_or_else(|| Error::invalid("--root takes a polynomial in one variable"))?;
    let field = NumberField::new(&minimal, &session.context)?;
    let fibres = curve.fibre_through_generator(&field, &session.context)?;
    let taken = [&map.coordinates[..], &map.parameters].concat();
    let names = [map.parameters[0].clone(), fresh_name(&["a", "b"], &taken)];
    let equation = |printer: Printer, factor: &Poly<AlgebraicNumber<B>>| {
        let coeffs = AlgebraicNumber::clear_denominators(factor.coeffs()).0;
        let coeffs = coeffs.iter().map(|c| MPoly::from_univariate(c, 1)).collect();
        printer.with_constants(1).polynomial(&MPoly::from_poly(&coeffs, 0))
    };
    let text = |page: &mut Page| {
        let printer = page.printer(&names[1..]);
        let (a, minimal) = (printer.name(0), printer.univariate(field.minimal_polynomial()));
        page.say(format!(
            "Where ${minimal} = 0$, the fibre through ${a}$ has {}:",
            count(fibres.count(), "parameter")
        ));
        for (factor, multiplicity) in &fibres.factors {
            page.say(format!(
                "  ${} = 0${}",
                equation(page.printer(&names), factor),
                repeated(*multiplicity)
            ));
        }
        write_infinity(page, map, fibres.at_infinity);
        for (value, roots) in &fibres.real {
            let roots = Vec::from_iter(roots.iter().map(|root| short(page, root))).join(", ");
            page.say(format!("For ${a} ≈ {}$ the real ones are ${roots}$.", short(page, value)));
        }
    };
    let json = || {
        let factors = fibres.factors.iter().map(|(factor, multiplicity)| {
            json!({ "polynomial": equation(plain(&names), factor), "multiplicity": multiplicity })
        });
        let real = fibres.real.iter().map(|(value, roots)| {
            json!({ "generator": root_json(&names[1..], value), "real": roots_json(map, roots) })
        });
        json!({
            "field": plain(&names[1..]).univariate(field.minimal_polynomial()),
            "count": fibres.count(),
            "factors": Value::from_iter(factors),
            "at_infinity": fibres.at_infinity,
            "embeddings": Value::from_iter(real),
        })
    };
    Ok(session.answer(map, text, json))
}

fn exceptional<B: Backend>(
    map: &Map<B>,
    curve: &RationalCurve<B>,
    session: &Session,
) -> Result<Answer> {
    let families = curve.exceptional_parameters(&session.context)?;
    let text = |page: &mut Page| {
        let (printer, usual) =
            (page.printer(&map.parameters), count(curve.tracing_index(), "parameter"));
        if families.is_empty() {
            return page.say(format!("Every point of the curve is reached by {usual}."));
        }
        page.say(format!(
            "Almost every point of the curve is reached by {usual}. The special fibres are"
        ));
        let poles = map.map.to_common_denominator().pop().unwrap_or_default();
        for family in &families {
            let finite = Some(&family.polynomial).filter(|polynomial| !polynomial.is_constant());
            let finite =
                finite.map(|polynomial| format!("${} = 0$", printer.univariate(polynomial)));
            let infinite = family.has_infinity.then(|| format!("${} = ∞$", printer.name(0)));
            let members = Vec::from_iter(finite.into_iter().chain(infinite)).join(" or ");
            let is_pole = poles.div_exact(&MPoly::from_univariate(&family.polynomial, 0)).is_some();
            let each = if is_pole { "each, over points at infinity" } else { "each" };
            let over = family
                .point
                .as_ref()
                .map_or(each.into(), |point| format!("over {}", point_text(page, point)));
            page.say(format!("  {members}: {} {over}", count(family.count, "parameter")));
        }
    };
    let json = || {
        let families = families.iter().map(|family| {
            json!({
                "polynomial": plain(&map.parameters).univariate(&family.polynomial),
                "infinity": family.has_infinity,
                "count": family.count,
                "point": family.point.as_deref().map(point_json),
            })
        });
        json!({ "index": curve.tracing_index(), "exceptional": Value::from_iter(families) })
    };
    Ok(session.answer(map, text, json))
}

fn write_infinity<B: Backend>(page: &mut Page, map: &Map<B>, multiplicity: usize) {
    if multiplicity > 0 {
        page.say(format!(
            "  ${} = ∞${}",
            page.printer(&map.parameters).name(0),
            repeated(multiplicity)
        ));
    }
}

fn repeated(multiplicity: usize) -> String {
    if multiplicity > 1 { format!(" (multiplicity {multiplicity})") } else { String::new() }
}

fn point_text<B: Backend>(page: &Page, point: &[Integer<B>]) -> String {
    let (printer, last) = (page.printer(&["t"]), point.len() - 1);
    let affine = point[..last].iter().map(|c| Rational::new(c.clone(), point[last].clone()));
    match affine.collect::<Result<Vec<_>>>() {
        Ok(affine) => format!("${}$", printer.tuple(affine.iter().map(|c| printer.number(c)))),
        Err(_) => {
            let coordinates = Vec::from_iter(point.iter().cloned().map(MPoly::from));
            format!("${}$ at infinity", printer.projective(&coordinates))
        }
    }
}

fn point_json<B: Backend>(point: &[Integer<B>]) -> Value {
    point.iter().map(Integer::to_string).collect()
}

fn roots_json<B: Backend>(map: &Map<B>, roots: &[RealRoot<B>]) -> Value {
    roots.iter().map(|root| root_json(&map.parameters, root)).collect()
}
