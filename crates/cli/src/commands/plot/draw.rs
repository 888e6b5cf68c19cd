//! `luroth plot`.

use std::ops::Bound;
use std::path::PathBuf;

use clap::{Args, ValueHint};

use luroth_plot::{Arc, Labels, MarkKind, Mesh, Picture, Window};
use luroth_poly_core::{Backend, Error, Rational, Result};
use luroth_syntax::{Curve, Map, Printer, Style};
use luroth_tracing::{Cut, RationalCurve};
use serde_json::{Value, json};

use super::interval;
use super::singular::singular_points;
use super::title::title;
use crate::input::Input;
use crate::output::{Answer, Echo, Format};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Write to this file [default: standard output]
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// The parameter's range; for a surface, once for both parameters or once for each
    /// [default: the whole line in the plane, -1,1 in space, 0,1 for Bézier data, a full turn for
    /// an angle]
    #[arg(long, value_name = "A,B")]
    interval: Vec<String>,
    /// The part of the plane to show [default: around the curve's special points]
    #[arg(long, value_name = "X0,X1,Y0,Y1")]
    window: Option<String>,
    /// The line above the picture [default: the input]
    #[arg(long)]
    title: Option<String>,
    /// Do not look for singular points, which takes most of the time at high degree
    #[arg(long)]
    no_marks: bool,
    /// The number of steps of a mesh along each parameter [default: 64, or 512 for a curve]
    #[arg(long, conflicts_with_all = ["window", "title", "no_marks"])]
    steps: Option<usize>,
}

pub(super) fn run<B: Backend>(arguments: &Arguments, session: &Session) -> Result<Answer> {
    if session.format == Format::Latex {
        return Err(Error::invalid("`plot` writes SVG or OBJ, not LaTeX"));
    }
    let (reader, text) = session.open(&arguments.input)?;
    let refusal = match reader.curve::<B>(&text) {
        Ok(curve) => {
            return arguments.deliver(&curve, arguments.implicit(&curve, &text, session)?, session);
        }
        Err(error) => error,
    };
    let is_bezier =
        ["bezier", "bézier", "patch"].iter().any(|word| text.to_lowercase().contains(word));
    let is_list = is_bezier || text.contains([',', ';']) || text.matches('=').count() > 1;
    let map = match reader.map::<B>(&text) {
        Ok(map) if map.coordinates.len() > 1 => map,
        Err(error) if is_list => return Err(error),
        _ => return Err(refusal),
    };
    let mut intervals = Vec::from_iter(arguments.interval.iter().map(String::as_str));
    if intervals.is_empty() && is_bezier {
        intervals.push("0,1");
    }
    if intervals.len() > map.parameters.len().max(1) {
        return Err(Error::invalid("--interval is given more often than there are parameters"));
    }
    let file = match map.coordinates.len() {
        2 => arguments.parametric(&map, &text, intervals.first().copied(), session)?,
        _ => arguments.mesh(&map, &intervals, session)?,
    };
    arguments.deliver(&map, file, session)
}

/// A finished picture or mesh.
struct File {
    format: &'static str,
    content: String,
    facts: Value,
}

impl Arguments {
    fn implicit<B: Backend>(
        &self,
        curve: &Curve<B>,
        typed: &str,
        session: &Session,
    ) -> Result<File> {
        if !self.interval.is_empty() {
            return Err(Error::invalid("--interval is for a map; for an equation, use --window"));
        }
        if let Some(constant) = curve.constants.first() {
            let cause =
                format!("`plot` needs rational coefficients; write {} in decimals", constant.name);
            return Err(Error::invalid(cause));
        }
        let window = self.window::<B>(session)?;
        let singular = if self.no_marks {
            Vec::new()
        } else {
            singular_points(&curve.polynomial, &session.context)?
        };
        let picture = Picture::implicit(&curve.polynomial, &singular, window, &session.context)?;
        let equation =
            Printer::new(Style::Factored, &curve.variables).up_to_sign(&curve.polynomial);
        let typed =
            if typed.contains('=') { typed.into() } else { format!("{} = 0", typed.trim()) };
        let title = title(&typed, &format!("{equation} = 0"));
        Ok(self.svg(&picture, title, &curve.notes, &curve.variables))
    }

    fn parametric<B: Backend>(
        &self,
        map: &Map<B>,
        typed: &str,
        range: Option<&str>,
        session: &Session,
    ) -> Result<File> {
        let (context, window) = (&session.context, self.window::<B>(session)?);
        let ends = range.map(|text| interval::<B>(text, session)).transpose()?.unwrap_or_default();
        let [from, to] = ends.map(|end| end.map_or(Bound::Unbounded, Bound::Included));
        let curve = RationalCurve::new(&map.map, context)?;
        let arcs = curve.real_tracing((from, to), context)?.pieces.into_iter().map(|piece| {
            let [from, to] = [piece.from, piece.to].map(|end| end.as_ref().map(Cut::approximation));
            Arc { from, to, count: piece.count_inside }
        });
        let equation = (!self.no_marks).then(|| curve.implicit_equation(context)).transpose()?;
        let points =
            equation.as_ref().map(|equation| singular_points(equation, context)).transpose()?;
        let singular = equation.as_ref().zip(points.as_deref());
        let picture =
            Picture::parametric(&map.map, &Vec::from_iter(arcs), singular, window, context)?;
        let printer = Printer::new(Style::Factored, &map.parameters);
        let coordinates = map.coordinates.iter().zip(map.map.coordinates());
        let read = coordinates.map(|(name, f)| format!("{name} = {}", printer.function(f)));
        let title = title(typed, &Vec::from_iter(read).join(", "));
        // How the parameter was read matters to the picture only through its interval.
        let notes = if range.is_some() { &map.notes[..] } else { &[] };
        Ok(self.svg(&picture, title, notes, &map.coordinates))
    }

    fn mesh<B: Backend>(
        &self,
        map: &Map<B>,
        intervals: &[&str],
        session: &Session,
    ) -> Result<File> {
        if self.window.is_some() || self.title.is_some() {
            return Err(Error::invalid("--window and --title are for curves in the plane"));
        }
        let range = |i: usize| {
            let usual =
                if map.half_angles.contains(&map.parameters[i]) { "-inf,inf" } else { "-1,1" };
            interval(intervals.get(i).or(intervals.first()).unwrap_or(&usual), session)
        };
        let domain = (0..map.parameters.len()).map(range).collect::<Result<Vec<_>>>()?;
        let steps = self.steps.unwrap_or(if domain.len() == 1 { 512 } else { 64 });
        let mesh = Mesh::new(&map.map, &domain, steps, &session.context)?;
        let facts = json!({ "vertices": mesh.vertices.len(), "cells": mesh.cells.len(), "omitted": mesh.omitted });
        let notes = String::from_iter(map.notes.iter().map(|note| format!("# {note}\n")));
        Ok(File { format: "obj", content: notes + &mesh.to_obj(), facts })
    }

    /// The value of `--window`, for a picture.
    fn window<B: Backend>(&self, session: &Session) -> Result<Option<Window>> {
        if self.steps.is_some() {
            return Err(Error::invalid("--steps is for a map with three coordinates"));
        }
        let Some(text) = &self.window else { return Ok(None) };
        match Vec::from_iter(session.reader().point::<B>(text)?.iter().map(Rational::to_f64))[..] {
            [left, right, bottom, top] => Window::new([left, right], [bottom, top]).map(Some),
            _ => Err(Error::invalid("--window takes four numbers, as in -2,2,-1,1")),
        }
    }

    fn svg(&self, picture: &Picture, title: String, notes: &[String], axes: &[String]) -> File {
        let mut labels = Labels::new(self.title.clone().unwrap_or(title));
        labels.note = notes.join(" ");
        labels.axes.clone_from_slice(axes);
        let marks = picture.marks.iter().map(|mark| {
            json!({ "position": mark.position, "isolated": mark.kind == MarkKind::Isolated })
        });
        let facts = json!({ "window": picture.window.ranges(), "marks": Value::from_iter(marks) });
        File { format: "svg", content: picture.to_svg(&labels), facts }
    }

    fn deliver(&self, read: &impl Echo, file: File, session: &Session) -> Result<Answer> {
        let File { format, content, mut facts } = file;
        let Some(path) = self.output.as_ref().filter(|path| path.as_os_str() != "-") else {
            if session.format != Format::Json {
                return Ok(Answer::verbatim(content));
            }
            facts[format] = content.into();
            return Ok(session.answer(read, |_| {}, || facts));
        };
        let name = path.display().to_string();
        let other = if format == "svg" { "obj" } else { "svg" };
        if path.extension().is_some_and(|end| {
            [other, "png", "pdf", "jpg"].iter().any(|e| end.eq_ignore_ascii_case(e))
        }) {
            return Err(Error::invalid(format!("this input gives an .{format} file, not {name}")));
        }
        std::fs::write(path, content)
            .map_err(|error| Error::invalid(format!("cannot write {name}: {error}")))?;
        facts["file"] = name.as_str().into();
        Ok(session.answer(read, |page| page.say(format!("Wrote {name}.")), || facts))
    }
}
