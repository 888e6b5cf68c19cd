//! Names in LaTeX.

use crate::lexer::GREEK;
use crate::names::split_index;

pub(super) fn name(name: &str) -> String {
    if let Some(radicand) = name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')')) {
        return format!("\\sqrt{{{radicand}}}");
    }
    let (stem, index) = split_index(name);
    let stem = match stem {
        _ if stem.len() <= 1 => stem.to_owned(),
        _ if GREEK.contains(&stem) && stem != "omicron" => format!("\\{stem}"),
        _ => format!("\\mathit{{{stem}}}"),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{}}}", index.replace('_', "\\_")) }
}
