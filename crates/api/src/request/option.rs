//! Reading the values of options.

use luroth_poly_core::{Backend, Rational};
use luroth_syntax::{Interval, Readable, names};

use crate::{Error, Result, Settings};

/// The value of the option `name`.
pub(crate) fn read<T: Readable>(name: &'static str, text: &str, settings: &Settings) -> Result<T> {
    settings.reader().read(text).map_err(|error| Error::from(error).in_option(name))
}

/// The value of an option that lists variables.
pub(crate) fn variables(name: &'static str, text: &str) -> Result<Vec<String>> {
    names(text).map_err(|error| Error::from(error).in_option(name))
}

/// Fails if more than one of these flags is given.
pub(crate) fn at_most_one(flags: &[(&str, bool)]) -> Result<()> {
    match Vec::from_iter(flags.iter().filter(|(_, given)| *given))[..] {
        [(first, _), (second, _), ..] => {
            Err(Error::invalid(format!("{first} cannot be used with {second}")))
        }
        _ => Ok(()),
    }
}

/// The sign of `inf`, `-oo`, `∞` and their like.
pub(crate) fn infinity(text: &str) -> Option<i32> {
    let text = text.trim().to_lowercase();
    let name = text.trim_start_matches(['+', '-', '−']);
    let sign = if text.starts_with(['-', '−']) { -1 } else { 1 };
    ["inf", "infinity", "oo", "∞"].contains(&name).then_some(sign)
}

/// The value of `interval`, whose ends may be angles.
pub(crate) fn range<B: Backend>(text: &str, settings: &Settings) -> Result<Interval<B>> {
    let is_angle = ["pi", "π", "°", "deg"].iter().any(|mark| text.to_lowercase().contains(mark));
    if is_angle {
        read("interval", text, settings)
    } else {
        interval(text, settings).map(Interval::new)
    }
}

/// The value of `interval` in plain numbers; `None` is an infinite end.
pub(crate) fn interval<B: Backend>(
    text: &str,
    settings: &Settings,
) -> Result<[Option<Rational<B>>; 2]> {
    let shape = || {
        Error::invalid("--interval takes a lower and an upper end, as in 0,1 or 0,inf")
            .in_option("interval")
    };
    let bare = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    let halves = bare.split_once(',').or_else(|| bare.split_once(".."));
    if let Some((from, to)) = halves.filter(|(a, b)| infinity(a).or(infinity(b)).is_some()) {
        let end = |text, side| match infinity(text) {
            None => read("interval", text, settings).map(Some),
            Some(sign) if sign == side => Ok(None),
            Some(_) => Err(shape()),
        };
        return Ok([end(from, -1)?, end(to, 1)?]);
    }
    let ends: Vec<Rational<B>> = read("interval", text, settings)?;
    Ok(<[_; 2]>::try_from(ends).map_err(|_| shape())?.map(Some))
}
