//! A finished picture or mesh.

use luroth_plot::{Labels, MarkKind, Picture};
use serde::Serialize;
use serde_json::{Value, json};

use crate::page::{Echo, Page, Present};
use crate::request::Outline;
use crate::{Curve, Map};

/// The answer to [`Plot`](crate::Plot). It is displayed as the file itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlotReport {
    /// The SVG or OBJ file.
    pub content: String,
    /// What the file shows.
    pub drawing: Drawing,
    /// Where the caller saved the file. Once this is set, text and JSON give it in its place.
    pub file: Option<String>,
    pub(super) input: Subject,
    /// What a picture was written from.
    pub(super) source: Option<Box<(Picture, Labels)>>,
}

/// A picture that is yet to be joined with others.
pub(super) struct Drawn {
    pub input: Subject,
    pub picture: Picture,
    pub labels: Labels,
}

/// What was read.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Curve(Curve),
    Map(Map),
    Pieces(Outline),
    Several(Several),
}

/// The inputs of a command that has more than one.
#[derive(Clone, Debug)]
pub(crate) struct Several(pub Vec<Subject>);

impl Echo for Several {
    fn echo(&self, page: &mut Page) {
        for (i, subject) in self.0.iter().enumerate() {
            if i > 0 {
                page.blank();
            }
            page.set_letters(Vec::new());
            subject.as_echo().echo(page);
        }
    }

    fn json(&self) -> Value {
        json!({ "operands": Value::from_iter(self.0.iter().map(|subject| subject.as_echo().json())) })
    }
}

impl Subject {
    pub(crate) fn as_echo(&self) -> &dyn Echo {
        match self {
            Self::Curve(curve) => curve,
            Self::Map(map) => map,
            Self::Pieces(outline) => outline,
            Self::Several(several) => several,
        }
    }
}

/// Facts about a picture or a mesh.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Drawing {
    /// An SVG picture of a plane curve.
    #[non_exhaustive]
    Picture {
        /// The ranges of x and y.
        window: [[f64; 2]; 2],
        /// The singular points in it.
        marks: Vec<Mark>,
    },
    /// An OBJ mesh of a surface or a space curve.
    #[non_exhaustive]
    Mesh {
        /// The number of vertices.
        vertices: usize,
        /// The number of faces or segments.
        cells: usize,
        /// The number of cells that were left out because they meet a pole.
        omitted: usize,
    },
}

/// A singular point in a picture, or a common point of its curves.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// Its coordinates.
    pub position: [f64; 2],
    /// Whether no real branch passes through it.
    pub isolated: bool,
    /// Whether it is marked because two curves meet there.
    pub common: bool,
}

impl PlotReport {
    pub(super) fn of_picture(input: Subject, picture: Picture, labels: Labels) -> Self {
        let marks = picture.marks.iter().map(|mark| Mark {
            position: mark.position,
            isolated: mark.kind == MarkKind::Isolated,
            common: mark.kind == MarkKind::Common,
        });
        let drawing = Drawing::Picture { window: picture.window.ranges(), marks: marks.collect() };
        let content = picture.to_svg(&labels);
        Self { content, drawing, file: None, input, source: Some(Box::new((picture, labels))) }
    }

    /// The usual ending of the file's name: `svg` or `obj`.
    pub fn extension(&self) -> &'static str {
        match self.drawing {
            Drawing::Picture { .. } => "svg",
            Drawing::Mesh { .. } => "obj",
        }
    }
}

impl Present for PlotReport {
    fn input(&self) -> &dyn Echo {
        self.input.as_echo()
    }

    fn write(&self, page: &mut Page) {
        self.file.iter().for_each(|name| page.say(format!("Wrote {name}.")));
    }

    fn keys(&self) -> Value {
        let mut object = json!(self.drawing);
        match &self.file {
            Some(name) => object["file"] = name.as_str().into(),
            None => object[self.extension()] = self.content.as_str().into(),
        }
        object
    }

    fn verbatim(&self) -> Option<&str> {
        self.file.is_none().then_some(&self.content)
    }
}
