//! Any bytes get an answer or a typed refusal, and whatever is printed reads back as itself.

#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use libfuzzer_sys::fuzz_target;
use luroth_algebra::RationalFunction;
use luroth_fuzz::{Terms, on_each_backend};
use luroth_poly_core::{Backend, Error, MPoly, Result};
use luroth_syntax::{InputKind, Interval, Limits, Printer, Reader, Style, Surface, decode};

const NAMES: [[&str; 3]; 4] =
    [["x", "y", "z"], ["x1", "x2", "x_10"], ["alpha", "t", "e"], ["u", "uv", "E"]];

// The bytes are used as they are, so that a corpus of plain text serves.
fuzz_target!(|bytes: &[u8]| on_each_backend!(check(bytes)));

fn check<B: Backend>(bytes: &[u8]) -> String {
    match bytes {
        [0, rest @ ..] => print_then_read::<B>(rest),
        _ => accepted(decode(bytes)).map(|text| read::<B>(&text)).unwrap_or_else(|error| error),
    }
}

/// The value, or the message of a refusal. Any other error is a finding.
fn accepted<T>(result: Result<T>) -> Result<T, String> {
    result.map_err(|error| match error {
        Error::InvalidInput(message) | Error::Limit(message) if !message.is_empty() => message,
        _ => panic!("not a refusal: {error:?}"),
    })
}

fn read<B: Backend>(text: &str) -> String {
    // Low limits keep each run short, and are met often.
    let mut limits = Limits::default();
    (limits.degree, limits.exponent, limits.expansion) = (24, 200, 1 << 15);
    let reader = Reader::new().with_limits(limits);
    let curve = accepted(reader.curve::<B>(text));
    let map = accepted(reader.map::<B>(text));
    let system = accepted(reader.system::<B>(text));
    let point = accepted(reader.point::<B>(text));
    let surface = accepted(reader.read::<Surface<B>>(text).map_err(Error::from));
    let polar = accepted(reader.clone().with_kind(InputKind::Polar).curve::<B>(text));
    let whole = Interval::new([None, None]);
    let domain = map.clone().map(|mut map| accepted(map.domain(&[], &whole).map_err(Error::from)));
    let part = curve.as_ref().map(|curve| accepted(curve.real_part(None).map_err(Error::from)));
    if let Ok(map) = &map {
        map.map.coordinates().iter().for_each(|f| _ = reads_back(f, &map.parameters));
    }
    if let Ok(system) = &system {
        for poly in &system.polynomials {
            reads_back(&RationalFunction::new(poly, &MPoly::one()).unwrap(), &system.variables);
        }
    }
    let with_letters = read_with_letters::<B>(reader, text);
    format!(
        "{curve:?} {map:?} {system:?} {point:?} {surface:?} {polar:?} {domain:?} {part:?} {with_letters}"
    )
}

/// What follows a `?` gives values to names.
fn read_with_letters<B: Backend>(reader: Reader, text: &str) -> String {
    let (reader, text) = match text.split_once('?') {
        Some((text, values)) => (reader.with_values(values), text),
        None => (reader.with_constants(&["k"]), text),
    };
    // A denominator may be zero by the relation of a root alone, which has no place in the text.
    let answer = |result: Result<String>| match result {
        Err(Error::DivisionByZero) => "division by zero".into(),
        result => format!("{:?}", accepted(result)),
    };
    let curve = answer(reader.curve::<B>(text).map(|read| format!("{read:?}")));
    let map = answer(reader.map::<B>(text).map(|read| format!("{read:?}")));
    let system = answer(reader.system::<B>(text).map(|read| format!("{read:?}")));
    format!("{curve} {map} {system}")
}

fn print_then_read<B: Backend>(bytes: &[u8]) -> String {
    let (names, parts) = <(u8, [Terms; 3])>::arbitrary_take_rest(Unstructured::new(bytes)).unwrap();
    let [a, b, c] = parts.map(|terms| terms.value::<B>(&[3, 2, 11], 4));
    let Ok(function) = RationalFunction::new(&(a * b), &(c + 1)) else { return String::new() };
    reads_back(&function, &NAMES[usize::from(names) % NAMES.len()])
}

fn reads_back<B: Backend>(function: &RationalFunction<B>, names: &[impl AsRef<str>]) -> String {
    let texts = [Style::Plain, Style::Factored, Style::Latex].map(|style| {
        let text = Printer::new(style, names).function(function);
        let read = Reader::new().with_variables(names).function(&text);
        assert_eq!(read.as_ref(), Ok(function), "printed as {text}");
        text
    });
    texts.join("\n")
}
