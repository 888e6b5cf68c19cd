//! What a command has to work with: its input, a context, and a way to answer.

use luroth_poly_core::{Backend, Context, Result};
use luroth_syntax::{Curve, Limits, Map, Reader, System, names};
use serde_json::Value;

use crate::input::{CurveInput, Input};
use crate::output::{Answer, Echo, Format, Page};

pub(crate) struct Session {
    pub context: Context,
    pub format: Format,
    pub limits: Limits,
}

impl Session {
    /// A reader for the values of options, such as `session.reader().point(text)`.
    pub(crate) fn reader(&self) -> Reader {
        Reader::new().with_limits(self.limits).with_context(&self.context)
    }

    /// The text of the input, and a reader that knows its variables.
    pub(crate) fn open(&self, input: &Input) -> Result<(Reader, String)> {
        let variables = input.vars.as_deref().map(names).transpose()?.unwrap_or_default();
        let text = input.read(&self.limits)?;
        self.context.stage("reading")?;
        Ok((self.reader().with_variables(&variables), text))
    }

    pub(crate) fn curve<B: Backend>(&self, input: &CurveInput) -> Result<Curve<B>> {
        let (reader, text) = self.open(&input.text)?;
        input.field.iter().fold(reader, |reader, field| reader.with_field(field)).curve(&text)
    }

    pub(crate) fn map<B: Backend>(&self, input: &Input) -> Result<Map<B>> {
        let (reader, text) = self.open(input)?;
        reader.map(&text)
    }

    /// A map for a command that works in the affine chart, with a note that says which that is.
    pub(crate) fn affine_map<B: Backend>(&self, input: &Input) -> Result<Map<B>> {
        let mut map = self.map::<B>(input)?;
        if let Some(forms) = &map.forms {
            let fixed =
                forms.variables.get(map.parameters.len()).map(|last| format!(", at {last} = 1"));
            let names = map.coordinates.join(", ");
            map.notes
                .push(format!("Its affine coordinates are {names}{}.", fixed.unwrap_or_default()));
        }
        Ok(map)
    }

    /// `order` lists the variables in ascending order.
    pub(crate) fn system<B: Backend>(
        &self,
        input: &Input,
        order: Option<&str>,
    ) -> Result<System<B>> {
        let (reader, text) = self.open(input)?;
        let order = order.map(names).transpose()?;
        order.iter().fold(reader, |reader, order| reader.with_variables(order)).system(&text)
    }

    /// What was `read`, then the answer. Only the closure for the requested format runs: `text`
    /// for text and LaTeX, or `json`, which gives an object.
    pub(crate) fn answer(
        &self,
        read: &impl Echo,
        text: impl FnOnce(&mut Page),
        json: impl FnOnce() -> Value,
    ) -> Answer {
        if self.format == Format::Json {
            let mut object = json();
            if let Some(keys) = object.as_object_mut() {
                keys.entry("input").or_insert_with(|| read.json());
            }
            return Answer::json(object);
        }
        let mut page = Page::new(self.format == Format::Latex);
        read.echo(&mut page);
        page.blank();
        text(&mut page);
        Answer::verbatim(page.finish())
    }
}
