//! One line of a batch, and its outcome.

use luroth::{Answer, Error, Report, Request, Result};
use serde_json::{Map, Value};

use crate::job::Job;
use crate::options::Options;
use crate::{exit_status, memory, supervise};

/// The key `exit`, with `answer` or `error`.
pub(super) type Outcome = Map<String, Value>;

/// The key by which a worker says that it ends after this outcome.
pub(super) const IS_LAST: &str = "last";

/// Options that would take over the batch's own input or output.
const RESERVED: [&str; 4] = ["file", "latex", "help", "threads"];

pub(super) fn id(line: &str) -> Option<Value> {
    serde_json::from_str::<Value>(line).ok()?.as_object_mut()?.remove("id")
}

pub(super) fn run(line: &str, command: Option<&str>, batch: &Options) -> Outcome {
    answer(line, command, batch).unwrap_or_else(|error| failure(&error))
}

pub(super) fn failure(error: &Error) -> Outcome {
    outcome(exit_status(error), "error", error.with_flags().into())
}

/// An outcome as a worker sends it.
pub(super) fn to_line(outcome: Outcome) -> String {
    format!("{}\n", Value::from(outcome))
}

fn outcome(exit: u8, key: &str, value: Value) -> Outcome {
    Map::from_iter([("exit".to_owned(), exit.into()), (key.to_owned(), value)])
}

fn answer(line: &str, command: Option<&str>, batch: &Options) -> Result<Outcome> {
    let (job, options) = read(line, command, batch)?;
    let bytes = options.max_memory.unwrap_or(usize::MAX);
    memory::limit(bytes, memory::Stream::Output, |error| to_line(failure(error)));
    supervise::run(&options, false, move |settings| {
        let answered =
            |answer: &Answer<Report>| outcome(u8::from(!answer.exists()), "answer", answer.json());
        let answer = job.run(settings, |first| {
            let mut last = answered(first);
            last.insert(IS_LAST.into(), true.into());
            memory::fall_back_on((to_line(last), 0));
        })?;
        Ok(answered(&answer))
    })
}

/// Sorts the keys into those of the request and those that say how to run it.
fn read(line: &str, command: Option<&str>, batch: &Options) -> Result<(Job, Options)> {
    let keys = match serde_json::from_str(line) {
        Ok(Value::Object(keys)) => keys,
        Ok(input @ Value::String(_)) => Map::from_iter([("input".to_owned(), input)]),
        Ok(_) => return Err(Error::invalid("a line must be a JSON object or string")),
        Err(error) => return Err(Error::invalid(format!("the line is not JSON: {error}"))),
    };
    let (mut options, mut output) = (batch.clone(), None);
    let mut request = Map::from_iter([("command".to_owned(), command.into())]);
    for (key, value) in keys {
        let (key, value) = match (key.split_once('='), value) {
            (Some((key, value)), Value::Bool(true)) => (key.to_owned(), value.into()),
            (_, value) => (key, value),
        };
        match key.as_str() {
            "id" | "json" => {}
            _ if key != "command" && matches!(value, Value::Null | Value::Bool(false)) => {}
            name if RESERVED.contains(&name) => {
                return Err(Error::invalid(format!("a line of a batch cannot have \"{key}\"")));
            }
            "output" => output = Some(text(&value).into()),
            name if options.set(&name.replace('_', "-"), &text(&value))? => {}
            _ => drop(request.insert(key, value)),
        }
    }
    let mut request = Request::from_json(request)?;
    if output.is_some() && !matches!(request, Request::Plot(_)) {
        return Err(Error::invalid("only plot has the option --output"));
    }
    let input = request.input_mut();
    input.text = luroth::decode(input.text.trim_ascii_start().as_bytes())?;
    Ok((Job { request, output }, options))
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(text)).join(", "),
        _ => value.to_string(),
    }
}
