//! The real tracing index. Almost everywhere two parameters reach the same point just if the Lüroth
//! generator `R` has the same value at both. Between its poles and stationary points `R` is
//! monotone, so a value has one real preimage on each such arc that spans it.
//!
//! This needs the order of the stationary values only, never the discriminant of G(s, t).

use std::ops::{Bound, RangeBounds};

use luroth_algebra::real_line::{separators, vanishing_at, wronskian};
use luroth_poly_core::{Backend, Context, Error, Rational, RealRoot, Result, ZPoly};

use crate::level::{Arc, Levels, minimal_roots};
use crate::{Cut, RationalCurve};

/// An interval of the parameter line, cut into pieces on which the real count is constant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RealTracing<B: Backend> {
    /// The open pieces, from left to right.
    pub pieces: Vec<Piece<B>>,
}

/// An open interval of parameters. Its counts hold with finitely many exceptions, which are
/// parameters of singular points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece<B: Backend> {
    /// The left end, or `None` for -∞.
    pub from: Option<Cut<B>>,
    /// The right end, or `None` for +∞.
    pub to: Option<Cut<B>>,
    /// How many real parameters reach the point of a parameter in this piece.
    pub count: usize,
    /// How many of those lie in the interval that was asked for.
    pub count_inside: usize,
}

impl<B: Backend> RealTracing<B> {
    /// The real tracing index: the greatest [`count`](Piece::count).
    pub fn index(&self) -> usize {
        self.pieces.iter().map(|piece| piece.count).max().unwrap_or(0)
    }

    /// The greatest [`count_inside`](Piece::count_inside).
    pub fn index_inside(&self) -> usize {
        self.pieces.iter().map(|piece| piece.count_inside).max().unwrap_or(0)
    }
}

impl<B: Backend> RationalCurve<B> {
    /// How often real parameters trace the curve, over an interval: `..` for the whole line.
    ///
    /// The interval is cut wherever the generator has the same value as at one of its real
    /// stationary points or at an end of the interval. Fails if the interval has no interior.
    ///
    /// ```
    /// use luroth_algebra::RationalMap;
    /// use luroth_poly_core::{Context, MPoly};
    /// use luroth_tracing::RationalCurve;
    ///
    /// let t = MPoly::<luroth_poly_native::Native>::var(0);
    /// let context = Context::new();
    /// let map = RationalMap::new(1, vec![(t.pow(3) - t).into(), MPoly::zero().into()])?;
    /// let tracing = RationalCurve::new(&map, &context)?.real_tracing(.., &context)?;
    /// let counts: Vec<usize> = tracing.pieces.iter().map(|piece| piece.count).collect();
    /// assert_eq!(counts, [1, 3, 3, 3, 1]);
    /// # Ok::<(), luroth_poly_core::Error>(())
    /// ```
    pub fn real_tracing(
        &self,
        interval: impl RangeBounds<Rational<B>>,
        context: &Context,
    ) -> Result<RealTracing<B>> {
        let ends = ends_of(&interval)?;
        context.stage("cutting the parameter line")?;
        let generator = self.parts.inner_forms();
        let slope = wronskian(generator);
        let turning =
            &slope * ends.iter().flatten().copied().map(vanishing_at).product::<ZPoly<B>>();
        let stops = minimal_roots(&(&turning * &generator[1]), context)?;
        let mut levels = Levels::new(generator, &stops, context)?;
        let sweeps = sweeps(&stops, &slope, &levels, ends);

        // The value ∞ makes cuts only if the count can change there. It is the value at t = ∞.
        let is_pole = |i: usize| levels.rank(i).is_none();
        let poles_cut = generator[0].degree() > generator[1].degree() + 1
            || ends[0].is_some() != ends[1].is_some()
            || (0..stops.len()).any(|i| is_pole(i) && stops[i].sign_of(&turning) == 0);

        let mut pieces = Vec::<Piece<B>>::new();
        for (i, sweep) in sweeps.iter().enumerate().filter(|(_, sweep)| sweep.inside) {
            let arc = Arc { from: stops[..i].last(), to: stops.get(i), rising: sweep.rising() };
            let mut from = arc.from.cloned().map(Cut::Root);
            if i > 0 && levels.rank(i - 1).is_none() && !poles_cut {
                from = pieces.pop().and_then(|before| before.from);
            }
            for (gap, next) in sweep.steps() {
                let to = match next == sweep.end {
                    true => arc.to.cloned().map(Cut::Root),
                    false => Some(levels.crossing(next, &arc, context)?),
                };
                let spanning = || sweeps.iter().filter(|other| other.spans(gap));
                let count_inside = spanning().filter(|other| other.inside).count();
                let from = std::mem::replace(&mut from, to.clone());
                pieces.push(Piece { from, to, count: spanning().count(), count_inside });
            }
        }
        Ok(RealTracing { pieces })
    }
}

/// The finite ends of an interval. Fails if it has no interior.
pub(crate) fn ends_of<B: Backend>(
    interval: &impl RangeBounds<Rational<B>>,
) -> Result<[Option<&Rational<B>>; 2]> {
    let ends = [interval.start_bound(), interval.end_bound()].map(|bound| match bound {
        Bound::Included(end) | Bound::Excluded(end) => Some(end),
        Bound::Unbounded => None,
    });
    if matches!(ends, [Some(from), Some(to)] if from >= to) {
        return Err(Error::invalid("an interval's first end must be less than its second"));
    }
    Ok(ends)
}

/// The values that the generator runs through on one arc, as ranks of [`Levels`]. Gap `g` lies
/// between the ranks `g` and `g + 1`.
struct Sweep {
    start: usize,
    end: usize,
    inside: bool,
}

impl Sweep {
    fn rising(&self) -> bool {
        self.start < self.end
    }

    fn spans(&self, gap: usize) -> bool {
        (self.start.min(self.end)..self.start.max(self.end)).contains(&gap)
    }

    /// Each gap in the order of passing, with the rank that ends it.
    fn steps(&self) -> Vec<(usize, usize)> {
        if self.rising() {
            (self.start..self.end).map(|gap| (gap, gap + 1)).collect()
        } else {
            (self.end..self.start).rev().map(|gap| (gap, gap)).collect()
        }
    }
}

/// One sweep before each stop, and one after the last.
fn sweeps<B: Backend>(
    stops: &[RealRoot<B>],
    slope: &ZPoly<B>,
    levels: &Levels<B>,
    [from, to]: [Option<&Rational<B>>; 2],
) -> Vec<Sweep> {
    let sweep = |(i, sample): (usize, &Rational<B>)| {
        let rising = slope.sign_at(sample) > 0;
        let [start, end] = if rising { [0, levels.top()] } else { [levels.top(), 0] };
        Sweep {
            start: i.checked_sub(1).and_then(|before| levels.rank(before)).unwrap_or(start),
            end: levels.rank(i).unwrap_or(end),
            inside: from.is_none_or(|from| from < sample) && to.is_none_or(|to| sample < to),
        }
    };
    separators(stops).iter().enumerate().map(sweep).collect()
}
