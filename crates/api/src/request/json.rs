//! A request from a JSON object, with errors that name the key at fault.

use std::str::FromStr;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::{Error, Request, Result};

impl Request {
    /// Reads the keys `command` and `input`, and the command's options. A key may have hyphens for
    /// underscores, and one whose value is `null` or `false` counts as absent.
    pub fn from_json(object: Map<String, Value>) -> Result<Self> {
        let mut options = Map::new();
        for (key, value) in object {
            if !matches!(value, Value::Null | Value::Bool(false)) {
                options.insert(key.replace('-', "_"), value);
            }
        }
        let mut essentials = Map::new();
        for key in ["command", "input"] {
            let missing = || Error::invalid(format!("the request needs a string as its \"{key}\""));
            let value = options.shift_remove(key).filter(Value::is_string).ok_or_else(missing)?;
            essentials.insert(key.into(), value);
        }
        let command = essentials["command"].as_str().unwrap_or_default();
        if !Self::COMMANDS.contains(&command) {
            return Err(Error::invalid(format!("no such command: {command}")));
        }
        let read = |options: Map<String, Value>| {
            Self::deserialize(Value::from_iter(essentials.clone().into_iter().chain(options)))
        };
        read(options.clone()).map_err(|error| {
            // Serde does not say which key it was reading, so try each alone.
            for (key, value) in options {
                let flag = format!("--{}", key.replace('_', "-"));
                match read(Map::from_iter([(key, value)])).map_err(|error| error.to_string()) {
                    Err(cause) if cause.starts_with("unknown field") => {
                        return Error::invalid(format!("{command} has no option {flag}"));
                    }
                    Err(cause) => return Error::invalid(format!("bad value of {flag}: {cause}")),
                    Ok(_) => {}
                }
            }
            Error::invalid(error.to_string())
        })
    }
}

impl FromStr for Request {
    type Err = Error;

    fn from_str(json: &str) -> Result<Self> {
        let not_json = |error| Error::invalid(format!("the request is no JSON object: {error}"));
        Self::from_json(serde_json::from_str(json).map_err(not_json)?)
    }
}
