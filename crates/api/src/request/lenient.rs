//! Values of options as JSON may have them: `3` or `"3"`, and `"x,y"` or `["x", "y"]`.

use std::fmt::Display;
use std::str::FromStr;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

fn spelt(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(spelt)).join(", "),
        Value::Object(keys) => {
            Vec::from_iter(keys.iter().map(|(key, value)| format!("{key} = {}", spelt(value))))
                .join(", ")
        }
        _ => value.to_string(),
    }
}

fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Value>, D::Error> {
    match Value::deserialize(deserializer)? {
        Value::Null => Ok(None),
        Value::Array(items) if items.is_empty() => Ok(None),
        Value::Bool(_) => Err(D::Error::custom("it needs a value")),
        value => Ok(Some(value)),
    }
}

/// A text or a number.
pub(crate) fn value<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: FromStr<Err: Display>,
{
    present(deserializer)?.map(|value| spelt(&value).parse().map_err(D::Error::custom)).transpose()
}

/// A variant of an enum.
pub(crate) fn choice<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: DeserializeOwned,
{
    let variant = |value| T::deserialize(Value::from(spelt(&value))).map_err(D::Error::custom);
    present(deserializer)?.map(variant).transpose()
}

/// Texts that are lists themselves, such as intervals: `[0, 1]` is one, and `[[0, 1], "0,2"]` two.
pub(crate) fn lists<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    let is_list = |text: &String| text.contains(',') || text.contains("..");
    let Some(value) = present(deserializer)? else { return Ok(Vec::new()) };
    let items = value.as_array().map(|items| Vec::from_iter(items.iter().map(spelt)));
    Ok(items.filter(|items| items.iter().all(is_list)).unwrap_or_else(|| vec![spelt(&value)]))
}

/// Texts that may be given one by one or as a list.
pub(crate) fn texts<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    Ok(match present(deserializer)? {
        Some(Value::Array(items)) => items.iter().map(spelt).collect(),
        other => other.iter().map(spelt).collect(),
    })
}
