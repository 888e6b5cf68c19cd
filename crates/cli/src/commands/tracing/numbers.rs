//! Real parameters: reading them from options, and writing them.

use luroth_algebra::real_line::approximation;
use luroth_poly_core::{Backend, Error, Integer, Rational, RealRoot, Result};
use serde_json::{Value, json};

use crate::output::{Page, plain};
use crate::session::Session;

/// The sign of `inf`, `-oo`, `∞` and their like.
pub(super) fn infinity(text: &str) -> Option<i32> {
    let text = text.trim().to_lowercase();
    let name = text.trim_start_matches(['+', '-', '−']);
    let sign = if text.starts_with(['-', '−']) { -1 } else { 1 };
    ["inf", "infinity", "oo", "∞"].contains(&name).then_some(sign)
}

/// The value of `--interval`; `None` is an infinite end.
pub(crate) fn interval<B: Backend>(
    text: &str,
    session: &Session,
) -> Result<[Option<Rational<B>>; 2]> {
    let shape = || Error::invalid("--interval takes a lower and an upper end, as in 0,1 or 0,inf");
    let bare = text.trim().trim_start_matches(['[', '(']).trim_end_matches([']', ')']);
    let halves = bare.split_once(',').or_else(|| bare.split_once(".."));
    if let Some((from, to)) = halves.filter(|(a, b)| infinity(a).or(infinity(b)).is_some()) {
        let end = |text, side| match infinity(text) {
            None => session.reader().number(text).map(Some),
            Some(sign) if sign == side => Ok(None),
            Some(_) => Err(shape()),
        };
        return Ok([end(from, -1)?, end(to, 1)?]);
    }
    let ends: [_; 2] = session.reader().point(text)?.try_into().map_err(|_| shape())?;
    Ok(ends.map(Some))
}

/// The value of a root that is given on its minimal polynomial, if that is linear.
pub(super) fn exact<B: Backend>(root: &RealRoot<B>) -> Option<Rational<B>> {
    let minimal = Some(root.polynomial()).filter(|minimal| minimal.degree() == 1)?;
    Rational::new(-minimal.coeff(0), minimal.coeff(1)).ok()
}

/// A root as a fraction, or else in decimals.
pub(super) fn short<B: Backend>(page: &Page, root: &RealRoot<B>) -> String {
    match exact(root) {
        Some(value) => page.printer(&["t"]).number(&value),
        None => decimal(page, &approximation(root, 64)),
    }
}

/// Seven significant digits.
pub(super) fn decimal<B: Backend>(page: &Page, value: &Rational<B>) -> String {
    // Scaling by a power of ten first keeps any size within the range of floats.
    let bits = value.numerator().bits() as i64 - value.denominator().bits() as i64;
    let shift = bits * 3 / 10;
    let power = Rational::from(Integer::from(10).pow(shift.unsigned_abs()));
    let scaled = if shift < 0 { value * power } else { value / power };
    let text = format!("{:.6e}", scaled.to_f64());
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    match shift + exponent.parse::<i64>().unwrap_or(0) {
        exponent @ -4..=5 => format!("{:.*}", (6 - exponent) as usize, value.to_f64()),
        exponent if page.is_latex() => format!("{digits} \\cdot 10^{{{exponent}}}"),
        exponent => format!("{digits}e{exponent}"),
    }
}

/// A root with its minimal polynomial in the parameter and an isolating interval.
pub(super) fn root_json<B: Backend>(parameter: &[String], root: &RealRoot<B>) -> Value {
    let exact = exact(root);
    let [lower, upper] =
        [root.lower(), root.upper()].map(|end| exact.as_ref().unwrap_or(end).to_string());
    let polynomial = plain(parameter).univariate(root.polynomial());
    json!({ "approximation": root.to_f64(), "polynomial": polynomial, "lower": lower, "upper": upper })
}
