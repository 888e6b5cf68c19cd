//! One description of an answer serves for both text and LaTeX.

use luroth_syntax::{Printer, Style};

use super::Tree;

/// Sentences and displayed formulas. In a sentence, formulas stand between `$` signs.
pub(crate) struct Page {
    latex: bool,
    text: String,
    /// The run of formulas that is not yet written, each as its two sides.
    formulas: Vec<(String, Option<String>)>,
}

impl Page {
    pub(crate) fn new(latex: bool) -> Self {
        Self { latex, text: String::new(), formulas: Vec::new() }
    }

    pub(crate) fn is_latex(&self) -> bool {
        self.latex
    }

    /// The printer for this page's formulas.
    pub(crate) fn printer(&self, names: &[impl AsRef<str>]) -> Printer {
        Printer::new(if self.latex { Style::Latex } else { Style::Factored }, names)
    }

    /// A line of prose, such as `The node is at $(0, 0)$.`
    pub(crate) fn say(&mut self, sentence: impl AsRef<str>) {
        self.flush();
        self.text += &prose(sentence.as_ref(), self.latex);
        self.text += if self.latex { "\\par\n" } else { "\n" };
    }

    /// A formula on a line of its own.
    pub(crate) fn formula(&mut self, formula: impl Into<String>) {
        self.formulas.push((formula.into(), None));
    }

    /// `left = right` on a line of its own.
    pub(crate) fn equation(&mut self, left: impl Into<String>, right: impl Into<String>) {
        self.formulas.push((left.into(), Some(right.into())));
    }

    /// `x = …`, `y = …`, a line each.
    pub(crate) fn equations(
        &mut self,
        names: &[impl AsRef<str>],
        values: impl IntoIterator<Item = String>,
    ) {
        let printer = self.printer(names);
        for (i, value) in values.into_iter().enumerate() {
            self.equation(printer.name(i), value);
        }
    }

    pub(crate) fn tree(&mut self, roots: &[Tree]) {
        self.flush();
        self.text += &if self.latex { Tree::itemize(roots) } else { Tree::draw(roots) };
    }

    /// Ends a paragraph.
    pub(crate) fn blank(&mut self) {
        self.flush();
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub(crate) fn finish(mut self) -> String {
        self.flush();
        self.text
    }

    fn flush(&mut self) {
        let aligned = self.latex && self.formulas.iter().all(|(_, right)| right.is_some());
        let sign = if aligned { "&=" } else { "=" };
        let lines = self.formulas.drain(..).map(|(left, right)| match right {
            Some(right) => format!("  {left} {sign} {right}"),
            None => format!("  {left}"),
        });
        let block = Vec::from_iter(lines).join(if self.latex { " \\\\\n" } else { "\n" });
        if block.is_empty() {
            return;
        }
        if self.latex {
            let name = if aligned { "align*" } else { "gather*" };
            self.text
                .truncate(self.text.strip_suffix("\\par\n").unwrap_or(self.text.trim_end()).len());
            self.text += &format!("\n\\begin{{{name}}}\n{block}\n\\end{{{name}}}\n");
        } else {
            self.text += &(block + "\n");
        }
    }
}

/// Text loses its `$` signs; LaTeX gets the characters escaped that it would not typeset.
pub(super) fn prose(sentence: &str, latex: bool) -> String {
    if !latex {
        return sentence.replace('$', "");
    }
    let mut text = String::new();
    let mut math = false;
    for c in sentence.chars() {
        math ^= c == '$';
        match (c, symbol(c)) {
            (_, Some(name)) if math => text += &format!("{name} "),
            (_, Some(name)) => text += &format!("${name}$"),
            ('_' | '%' | '&' | '#' | '{' | '}', _) if !math => text += &format!("\\{c}"),
            ('^' | '~', _) if !math => text += &format!("\\{c}{{}}"),
            ('-', _) if !math && text.ends_with('-') => text += "{}-",
            _ => text.push(c),
        }
    }
    text
}

fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '∞' => "\\infty",
        '≈' => "\\approx",
        '≠' => "\\ne",
        '≤' => "\\le",
        '≥' => "\\ge",
        '<' => "<",
        '>' => ">",
        '×' => "\\times",
        '±' => "\\pm",
        '→' => "\\to",
        '↦' => "\\mapsto",
        '…' => "\\dots",
        'δ' => "\\delta",
        _ => return None,
    })
}
