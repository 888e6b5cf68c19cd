//! What a report must say of itself to be rendered. Every answer begins with what was read.

use serde_json::Value;

use super::Page;

/// An input, as it was read.
pub(crate) trait Echo {
    fn echo(&self, page: &mut Page);

    /// The value of the key `input`.
    fn json(&self) -> Value;
}

pub(crate) trait Present {
    fn input(&self) -> &dyn Echo;

    /// Writes the answer, for text and LaTeX alike.
    fn write(&self, page: &mut Page);

    /// The JSON object, without `input`.
    fn keys(&self) -> Value;

    fn exists(&self) -> bool {
        true
    }

    /// The whole answer, if it is a file that is printed as it is.
    fn verbatim(&self) -> Option<&str> {
        None
    }

    fn to_json(&self) -> Value {
        let mut object = self.keys();
        object["input"] = self.input().json();
        object
    }

    fn to_text(&self, latex: bool) -> String {
        if let Some(file) = self.verbatim() {
            return file.trim_end().to_owned();
        }
        let mut page = Page::new(latex);
        self.input().echo(&mut page);
        page.blank();
        self.write(&mut page);
        page.finish().trim_end().to_owned()
    }
}
