//! An interval of a typed variable, and its image under the function that takes the variable's place.

use luroth_poly_core::{Backend, Error, Rational};

use super::Substitution;
use super::elementary::{exponential, logarithm, pi, root, rounded, tangent_of_turn};
use super::substitution::{Change, Multiple};
use crate::error::{ReadError, Result};

/// The greatest size of an exponential's argument at the end of a range.
const MAX_EXPONENT: i64 = 700;

/// Up to here the known digits of π place an angle well within its turn.
const MAX_TURNS: i64 = 1_000_000_000_000_000;

/// The ends of a range of a parameter, where `None` is infinite.
pub(super) type Ends<B> = [Option<Rational<B>>; 2];

/// A range such as `0,1`, `-pi/2..pi`, `0,90°` or `0,inf`. It bounds the variable that was typed,
/// except that for tan(t/2) plain numbers bound that tangent.
///
/// ```
/// use luroth_poly_native::Native;
/// use luroth_syntax::{Interval, Reader};
///
/// let mut circle = Reader::new().map::<Native>("(cos t, sin t)")?;
/// let quarter: Interval<Native> = Reader::new().read("0, pi/2")?;
/// let ends = circle.domain(&[quarter], &Interval::new([None, None]))?;
/// assert_eq!(ends, [[Some(0.into()), Some(1.into())]]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval<B: Backend> {
    /// Each finite end as a + bπ.
    pub(super) ends: [Option<[Rational<B>; 2]>; 2],
    /// Whether it stands by itself, and has no π.
    pub(super) is_plain: bool,
}

/// The values that a parameter takes.
pub(super) struct Arc<B: Backend> {
    pub ends: Ends<B>,
    /// Whether the way from the first end up to the second leads through infinity.
    pub wraps: bool,
    pub is_exact: bool,
}

impl<B: Backend> Interval<B> {
    /// The range between plain numbers, where `None` is infinite.
    pub fn new(ends: [Option<Rational<B>>; 2]) -> Self {
        Self { ends: ends.map(|end| end.map(|end| [end, 0.into()])), is_plain: true }
    }

    /// The ends times a scale, and over π if they are to be `in_turns`. Each says whether it is exact.
    pub(super) fn scaled(
        &self,
        scale: &Multiple<B>,
        in_turns: bool,
    ) -> [Option<(Rational<B>, bool)>; 2] {
        let lowest = i32::from(scale.of_pi) - i32::from(in_turns);
        self.ends.each_ref().map(|end| {
            let (mut sum, mut is_exact) = (Rational::from(0), true);
            for (term, power) in end.as_ref()?.iter().zip(lowest..) {
                let raised = (0..power).fold(term.clone(), |value, _| value * pi());
                sum += if power < 0 { raised / pi() } else { raised };
                is_exact &= power == 0 || term.is_zero();
            }
            Some((sum * &scale.factor, is_exact))
        })
    }

    /// Swaps ends that descend, and says so.
    pub(super) fn sort(&mut self) -> bool {
        let descends = matches!(self.unscaled(), [Some((from, _)), Some((to, _))] if from > to);
        if descends {
            self.ends.reverse();
        }
        descends
    }

    pub(super) fn unscaled(&self) -> [Option<(Rational<B>, bool)>; 2] {
        self.scaled(&Multiple { factor: 1.into(), of_pi: false }, false)
    }

    /// For ascending ends.
    pub(super) fn arc(&self, substitution: Option<&Substitution<B>>) -> Result<Arc<B>> {
        let (ends, wraps) = self.unrounded(substitution)?;
        let is_exact = ends.iter().flatten().all(|(_, is_exact)| *is_exact);
        let ends = ends.map(|end| end.map(|(x, is_exact)| if is_exact { x } else { rounded(&x) }));
        Ok(Arc { ends, wraps, is_exact })
    }

    /// The ends of the [`arc`](Self::arc) to all known digits, and whether it wraps.
    pub(super) fn unrounded(
        &self,
        substitution: Option<&Substitution<B>>,
    ) -> Result<(Values<B>, bool)> {
        let change = substitution.filter(|change| !(self.is_plain && change.is_half_angle()));
        let scaled = |scale: &Option<Multiple<B>>, in_turns| match scale {
            Some(scale) => Ok(self.scaled(scale, in_turns)),
            None if self.ends == [None, None] => Ok([None, None]),
            None => Err(ReadError::invalid(
                "a range needs a frequency that is a rational multiple of 1 or π",
            )),
        };
        Ok(match change.map(|substitution| &substitution.change) {
            None => (self.unscaled(), false),
            Some(Change::Tangent(scale)) => tangents(scaled(scale, true)?)?,
            Some(Change::Power { base, scale }) => (powers(base, scaled(scale, false)?)?, false),
            Some(Change::Exponential(scale)) => (exponentials(scaled(scale, false)?)?, false),
            Some(Change::Root { index, slope, offset }) => {
                let radicands =
                    self.unscaled().map(|end| end.map(|(t, exact)| (t * slope + offset, exact)));
                (roots(radicands, *index, slope.signum() < 0)?, false)
            }
        })
    }
}

/// Two ends, each with whether it is exact. `None` is infinite.
type Values<B> = [Option<(Rational<B>, bool)>; 2];

/// tan(πx) at two ends, and whether it has a pole between them.
fn tangents<B: Backend>(turns: Values<B>) -> Result<(Values<B>, bool)> {
    let [Some(from), Some(to)] = turns else { return Ok(([None, None], false)) };
    if &to.0 - &from.0 >= 1.into() {
        return Ok(([None, None], false));
    } else if !(from.1 && to.1) && from.0.abs() > MAX_TURNS.into() {
        return Err(Error::Limit(format!("the range begins after {MAX_TURNS} turns")).into());
    }
    let half = Rational::from(1) / 2;
    let start = Rational::from((&from.0 + &half).floor());
    let wraps = &to.0 - &start > half;
    let tangent = |(x, is_exact): (Rational<B>, bool)| {
        let x = &x - Rational::from((&x + &half).floor());
        let quarters = &x * 4;
        match quarters.denominator().is_one() {
            true if x == -&half => None,
            true => Some((quarters, is_exact)),
            false => Some((tangent_of_turn(&x), false)),
        }
    };
    Ok(([tangent(from), tangent(to)], wraps))
}

fn check_exponents<B: Backend>(exponents: &Values<B>) -> Result<()> {
    if exponents.iter().flatten().any(|(x, _)| x.abs() > MAX_EXPONENT.into()) {
        let cause = format!("at the end of the range an exponent exceeds {MAX_EXPONENT}");
        return Err(Error::Limit(cause).into());
    }
    Ok(())
}

fn exponentials<B: Backend>(exponents: Values<B>) -> Result<Values<B>> {
    check_exponents(&exponents)?;
    let [from, to] = exponents;
    let value = |(x, _): (Rational<B>, bool)| (exponential(&x), x.is_zero());
    Ok([from.map(value).or(Some((0.into(), true))), to.map(value)])
}

/// The powers of a base above 1 at two ends.
fn powers<B: Backend>(base: &Rational<B>, exponents: Values<B>) -> Result<Values<B>> {
    check_exponents(&exponents)?;
    let scaled = |(x, _): &(Rational<B>, bool)| (x * logarithm(base), false);
    let mut values = exponentials(exponents.each_ref().map(|end| end.as_ref().map(scaled)))?;
    for (value, exponent) in values.iter_mut().zip(exponents) {
        if let Some((x, true)) = exponent
            && x.denominator().is_one()
        {
            let steps = x.numerator().to_i64().unwrap_or_default().unsigned_abs();
            let power = Rational::new(base.numerator().pow(steps), base.denominator().pow(steps))?;
            *value = Some((if x.signum() < 0 { Rational::from(1) / power } else { power }, true));
        }
    }
    Ok(values)
}

/// The roots at two ends, of radicands that may `descend`, as far as they are real.
fn roots<B: Backend>(mut radicands: Values<B>, index: u32, descend: bool) -> Result<Values<B>> {
    if descend {
        radicands.reverse();
    }
    if index.is_multiple_of(2) {
        if radicands[1].as_ref().is_some_and(|(x, _)| x.signum() <= 0) {
            return Err(ReadError::invalid("the roots are not real within the range"));
        }
        radicands[0] =
            radicands[0].take().filter(|(x, _)| x.signum() > 0).or(Some((0.into(), true)));
    }
    Ok(radicands.map(|end| {
        let (x, was_exact) = end?;
        let (root, is_exact) = root(&x, index);
        Some((root, was_exact && is_exact))
    }))
}
