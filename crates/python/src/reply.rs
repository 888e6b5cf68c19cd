//! What a worker sends to `luroth/_reply.py`.

use luroth::program::Replies;
use luroth::{Answer, Error, Field, Formula, Report, Term};
use serde_json::{Map, Value, json};

pub(crate) const REPLIES: Replies = Replies { answer, error };

fn answer(answer: &Answer<Report>) -> Map<String, Value> {
    let (mut outline, formulas) = answer.outline();
    let (mut objects, mut fields) = (Vec::new(), Vec::new());
    flatten(&mut outline, &mut objects);
    let formulas = Value::from_iter(formulas.iter().map(|each| formula(each, &mut fields)));
    object([
        ("pages", pages(answer, &objects).into()),
        ("objects", objects.into()),
        ("formulas", formulas),
        ("fields", fields.iter().map(field).collect()),
    ])
}

/// The renderings of the whole answer, and of each other answer inside it.
fn pages(answer: &Answer<Report>, objects: &[Value]) -> Vec<Value> {
    let whole = objects.len() - 1;
    let mut pages = vec![page(answer, whole.into())];
    if answer.second_reading.is_none() && answer.pieces.is_empty() {
        return pages;
    }
    let mut inner = answer.clone();
    let second = inner.second_reading.take().map(|second| second.report.map(|report| *report));
    let second = second.map(|report| (report, &objects[whole]["second_reading"]));
    let pieces = std::mem::take(&mut inner.pieces).into_iter().enumerate();
    let pieces = pieces.map(|(i, piece)| (piece.report, &objects[whole]["pieces"][i]));
    for (report, mark) in second.into_iter().chain(pieces) {
        if let Ok(report) = report {
            inner.report = report;
            pages.push(page(&inner, mark["#object"].clone()));
        }
    }
    pages
}

fn page(answer: &Answer<Report>, place: Value) -> Value {
    Value::from(object([
        ("object", place),
        ("text", answer.to_string().into()),
        ("latex", answer.latex().into()),
        ("exists", answer.exists().into()),
    ]))
}

fn error(error: &Error) -> Map<String, Value> {
    object([
        ("error", format!("{:?}", error.kind()).into()),
        ("message", error.message().into()),
        ("place", error.place().map(ToString::to_string).into()),
    ])
}

fn object<const N: usize>(keys: [(&str, Value); N]) -> Map<String, Value> {
    keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}

/// Moves each object to a list, after those inside it, and leaves `{"#object": i}` in its place.
/// Trees of infinitely near points can be deeper than Python's parser allows.
fn flatten(value: &mut Value, objects: &mut Vec<Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| flatten(item, objects)),
        Value::Object(keys) if !keys.contains_key("#formula") => {
            keys.values_mut().for_each(|item| flatten(item, objects));
            objects.push(std::mem::replace(value, json!({ "#object": objects.len() })));
        }
        _ => {}
    }
}

/// A formula in radicals, with the place of its field among `fields`.
fn formula(formula: &Formula, fields: &mut Vec<Field>) -> Value {
    let written = formula.in_radicals();
    let own = written.field();
    let known = fields.iter().position(|other| other == own && other.numbers() == own.numbers());
    let place = known.unwrap_or_else(|| {
        fields.push(own.clone());
        fields.len() - 1
    });
    let is_rewritten = own != formula.field();
    Value::from(object([
        ("json", formula.expanded().into()),
        ("text", is_rewritten.then(|| written.expanded()).into()),
        ("variables", written.variables().into()),
        ("field", place.into()),
        ("quotient", quotient(&written)),
    ]))
}

fn field(field: &Field) -> Value {
    let relations = field.generators().map(|(name, minimal)| (name, quotient(minimal)));
    let texts = field.generators().map(|(name, minimal)| (name, minimal.expanded()));
    let numbers = field.numbers().iter().map(|(name, value)| (name, quotient(value)));
    Value::from(object([
        ("constants", field.symbols().into()),
        ("relations", relations.collect()),
        ("texts", texts.collect()),
        ("numbers", numbers.collect()),
    ]))
}

/// The names that the exponents belong to, the numerator's terms and the denominator's.
fn quotient(formula: &Formula) -> Value {
    let names = formula.variables().iter().map(String::as_str).chain(formula.field().letters());
    let term = |term: Term| Value::Array(vec![term.coefficient.into(), term.exponents.into()]);
    let terms = |terms: Vec<Term>| terms.into_iter().map(term).collect();
    Value::Array(vec![names.collect(), terms(formula.numerator()), terms(formula.denominator())])
}
