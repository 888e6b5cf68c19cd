//! Names in LaTeX.

use crate::lexer::GREEK;
use crate::names::split_index;

/// Tells `name` from the other `names`: next to `x_1`, the digit of `x1` is no subscript.
pub(super) fn name(name: &str, names: &[String]) -> String {
    if name.starts_with('\\') {
        return name.to_owned();
    } else if let Some(radicand) =
        name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')'))
    {
        return format!("\\sqrt{{{radicand}}}");
    } else if let Some((function @ ("cos" | "sin"), angle)) = name.split_once('(') {
        let angle = angle.trim_end_matches(')');
        let (multiple, angle) = angle.split_once('*').unwrap_or(("", angle));
        return format!("\\{function}({multiple}{})", self::name(angle, &[]));
    }
    let (stem, index) = split_index(name);
    let greek = GREEK.contains(&stem) && stem != "omicron";
    let has_twin =
        || names.iter().any(|other| other != name && split_index(other) == (stem, index));
    if !name.contains('_') && (stem.len() > 1 && !greek || has_twin()) {
        return format!("\\mathit{{{name}}}");
    }
    let stem = match stem {
        _ if stem.len() <= 1 => stem.to_owned(),
        _ if greek => format!("\\{stem}"),
        _ => format!("\\mathit{{{stem}}}"),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{}}}", index.replace('_', "\\_")) }
}
