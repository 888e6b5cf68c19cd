//! `plot` of a curve together with its offset.

use luroth_plot::{Picture, Window};
use luroth_poly_core::{Backend, Context, MPoly, Rational};
use luroth_syntax::Interval;

use super::Plot;
use super::draw::not_real;
use super::report::PlotReport;
use crate::curves::{Distance, offset};
use crate::ground::{Ground, needs_values};
use crate::maps::Question;
use crate::request::{Session, option};
use crate::{Error, Input, InputKind, Result};

/// The precision of an irrational distance, a little above that of a float.
const DISTANCE_BITS: u32 = 60;

/// A map, and the range of its parameter.
type Arc<B> = (Question<B>, [Option<Rational<B>>; 2]);

impl Plot {
    pub(super) fn with_offset<B: Backend>(
        &self,
        text: &str,
        session: &Session,
    ) -> Result<PlotReport> {
        let (alone, context) = (Self { offset: None, ..self.clone() }, &session.context);
        let (own, given) = (alone.drawn::<B>(None, session)?, self.window::<B>(session)?);
        let (arcs, mut layers, mut labels) = (self.arcs::<B>(session)?, Vec::new(), own.labels);
        let window = if let Some((first, _)) = arcs.first() {
            let distance =
                Distance::read(text, &self.input, (&first.read.letters, &first.taken()), session)?;
            let distance = distance.to_f64(context)?;
            let window = given.map_or_else(|| own.picture.window.widened(distance.abs()), Ok)?;
            for (question, ends) in &arcs {
                let map = question.over.as_ref().map_or(&question.read.map, |over| &over.map);
                let real = question.real(context)?;
                layers.push((
                    1,
                    Picture::offset(real.as_ref(), map, ends, distance, window, context)?,
                ));
            }
            window
        } else {
            let read = self.input.curve::<B>(session)?;
            let (found, echo) = offset(&read, text, &self.input, session)?;
            needs_values(&found.letters, "a picture")?;
            if read.real_part(None)?.is_some() || !self.interval.is_empty() {
                labels.note = "The offset is that of the whole algebraic curve.".into();
            }
            let outer =
                Self { no_marks: true, ..Self::new(Input::from(echo).with_kind(InputKind::Curve)) };
            let window = match given {
                Some(window) => window,
                None => {
                    Window::common(&[own.picture, outer.drawn::<B>(None, session)?.picture], &[])?
                }
            };
            layers.push((1, outer.drawn::<B>(Some(window), session)?.picture));
            window
        };
        layers.insert(0, (0, alone.drawn::<B>(Some(window), session)?.picture));
        labels.curves = vec!["the curve".into(), format!("offset by {}", text.trim())];
        Ok(PlotReport::of_picture(own.input, Picture::overlay(window, layers, &[]), labels))
    }

    /// The arcs that are drawn, and none for an equation.
    fn arcs<B: Backend>(&self, session: &Session) -> Result<Vec<Arc<B>>> {
        let pieces = self.input.pieces::<B>(session)?;
        let given = self.interval.iter().map(|text| option::range::<B>(text, session));
        let (mut intervals, whole) =
            (given.collect::<Result<Vec<_>>>()?, Interval::new([None, None]));
        let mut map = if pieces.len() > 1 {
            let arc =
                |(question, mut ranges): (_, Vec<[_; 2]>)| (question, ranges.remove(0).map(Some));
            return Ok(self.parts(pieces, session)?.into_iter().map(arc).collect());
        } else if let Some(piece) = pieces.into_iter().next() {
            intervals.extend(piece.ranges.into_iter().map(|ends| Interval::new(ends.map(Some))));
            piece.map
        } else {
            let map = || self.input.given_map::<B>(session).map(Some);
            let equation = || self.input.given_curve::<B>(session).map(|_| None);
            let Some(map) = self.input.either::<B, _>(session, InputKind::Curve, equation, map)?
            else {
                return Ok(Vec::new());
            };
            map
        };
        let mut ends = map.domain(&intervals, &whole)?.pop().unwrap_or_default();
        if matches!(&ends, [Some(from), Some(to)] if from > to) {
            ends.reverse();
        }
        let letters = map.letters.clone();
        Ok(vec![(Question::new(map, &letters, &session.context)?, ends)])
    }
}

impl<B: Backend> Distance<B> {
    fn to_f64(&self, context: &Context) -> Result<f64> {
        needs_values(&self.letters, "a picture")?;
        let ground = Ground::of_letters(&self.letters, &[], context)?;
        let mut generator = ground.real_embedding(context)?.ok_or_else(not_real)?;
        let value = ground.tower.function_to_field(&self.value, 0)?;
        let mut at =
            |poly: &MPoly<B>| poly.univariate_in(0).map(|f| generator.value_of(&f, DISTANCE_BITS));
        let (above, below) = (at(value.numerator())?, at(value.denominator())?);
        if below.is_zero() {
            return Err(Error::invalid("division by zero").in_option("offset"));
        }
        Ok((above / below).to_f64())
    }
}
