//! One line of a batch, read as a command line.

use clap::Parser;
use luroth_poly_core::{Error, Result};
use serde_json::{Map, Value};

use crate::arguments::{Action, Cli};
use crate::options::Options;
use crate::output::Answer;
use crate::{exit_status, supervise};

/// The key `exit`, with `answer` or `error`.
pub(super) type Outcome = Map<String, Value>;

/// Options that would take over the batch's own input or output.
const RESERVED: [&str; 4] = ["file", "latex", "help", "threads"];

pub(super) fn id(line: &str) -> Option<Value> {
    serde_json::from_str::<Value>(line).ok()?.as_object_mut()?.remove("id")
}

pub(super) fn run(line: &str, command: Option<&str>, batch: &Options) -> Outcome {
    match answer(line, command, batch) {
        Ok(answer) => outcome(answer.exit_status(), "answer", answer.into_json()),
        Err(error) => failure(&error),
    }
}

pub(super) fn failure(error: &Error) -> Outcome {
    outcome(exit_status(error), "error", error.to_string().into())
}

fn outcome(exit: u8, key: &str, value: Value) -> Outcome {
    Map::from_iter([("exit".to_owned(), exit.into()), (key.to_owned(), value)])
}

fn answer(line: &str, command: Option<&str>, batch: &Options) -> Result<Answer> {
    let cli = Cli::try_parse_from(arguments(line, command)?).map_err(|error| {
        let message = error.to_string();
        let cause = message.split("\n\n").next().unwrap_or_default();
        Error::invalid(cause.trim_start_matches("error: "))
    })?;
    let Action::Compute(command) = cli.action else {
        return Err(Error::internal("a batch accepted a command that computes nothing"));
    };
    supervise::run(command, &cli.options.within(batch), false)
}

fn arguments(line: &str, command: Option<&str>) -> Result<Vec<String>> {
    let keys = match serde_json::from_str(line) {
        Ok(Value::Object(keys)) => keys,
        Ok(input @ Value::String(_)) => Map::from_iter([("input".to_owned(), input)]),
        Ok(_) => return Err(Error::invalid("a line must be a JSON object or string")),
        Err(error) => return Err(Error::invalid(format!("the line is not JSON: {error}"))),
    };
    let missing = |key| Error::invalid(format!("the line needs a string as its \"{key}\""));
    let command =
        keys.get("command").map_or(command, Value::as_str).ok_or_else(|| missing("command"))?;
    let command = super::known_command(command)
        .map_err(|cause| Error::invalid(format!("{cause}: {command}")))?;
    let input = keys.get("input").and_then(Value::as_str).ok_or_else(|| missing("input"))?;

    // The space keeps the input from being an option, or the `-` of standard input.
    let mut arguments =
        vec!["luroth".to_owned(), command, "--json".to_owned(), format!(" {input}")];
    for (key, value) in &keys {
        let option = key.replace('_', "-");
        match (option.as_str(), value) {
            ("command" | "input" | "id" | "json", _) | (_, Value::Null | Value::Bool(false)) => {}
            (name, _)
                if RESERVED.iter().any(|reserved| name.split('=').next() == Some(reserved)) =>
            {
                return Err(Error::invalid(format!("a line of a batch cannot have \"{key}\"")));
            }
            (_, Value::Bool(true)) => arguments.push(format!("--{option}")),
            _ => arguments.push(format!("--{option}={}", text(value))),
        }
    }
    Ok(arguments)
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(text)).join(", "),
        _ => value.to_string(),
    }
}
