//! Trees, such as those of infinitely near points.

use super::prose;

/// A label, which is prose of one or more lines, and what lies under it.
pub(crate) struct Tree {
    label: String,
    children: Vec<Tree>,
}

impl Tree {
    pub(crate) fn new(label: impl Into<String>, children: impl IntoIterator<Item = Self>) -> Self {
        Self { label: label.into(), children: children.into_iter().collect() }
    }

    pub(super) fn draw(roots: &[Self]) -> String {
        let mut text = String::new();
        roots.iter().for_each(|root| root.draw_under("  ", "  ", &mut text));
        text
    }

    fn draw_under(&self, lead: &str, indent: &str, text: &mut String) {
        let stem = if self.children.is_empty() { "  " } else { "│ " };
        *text += &format!(
            "{lead}{}\n",
            prose(&self.label, false).replace('\n', &format!("\n{indent}{stem}"))
        );
        for (i, child) in self.children.iter().enumerate() {
            let (branch, trunk) = if i + 1 == self.children.len() {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            child.draw_under(&format!("{indent}{branch}"), &format!("{indent}{trunk}"), text);
        }
    }

    /// One list with indented items, since LaTeX nests lists only four deep.
    pub(super) fn itemize(roots: &[Self]) -> String {
        let mut items = String::new();
        roots.iter().for_each(|root| root.list(0, &mut items));
        if items.is_empty() {
            items
        } else {
            format!("\\begin{{itemize}}\n{items}\\end{{itemize}}\n")
        }
    }

    fn list(&self, depth: usize, items: &mut String) {
        let mark = if depth == 0 {
            String::new()
        } else {
            format!("[] \\hspace*{{{}em}}$\\hookrightarrow$", depth - 1)
        };
        *items += &format!(
            "  \\item{mark} {{{}}}\n",
            prose(&self.label, true).replace('\n', "\\newline ")
        );
        self.children.iter().for_each(|child| child.list(depth + 1, items));
    }
}
