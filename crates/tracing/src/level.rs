//! The values of a rational function at real algebraic numbers: their exact order, and where else
//! they are taken. Such a value is compared with a fraction by the sign of one polynomial at one
//! root; only values that seem equal need the resultant that has them all as roots.

use std::cmp::Ordering;

use luroth_algebra::real_line::{
    ValueAtRoot, approximation, merged_roots, separators, vanishing_at,
};
use luroth_poly_core::{Backend, Context, Error, Integer, Rational, RealRoot, Result, ZPoly};

use crate::curve::{pull_back, values_at_roots};

/// The relative width, in bits, of the interval around a [`Cut::Partner`].
const CUT_BITS: u64 = 56;
/// The highest degree of a polynomial that is expanded and factored to name a cut.
const NAMED_DEGREE: usize = 64;

/// An exact real parameter at which two pieces meet.
#[derive(Clone, Debug)]
pub enum Cut<B: Backend> {
    /// A root of its minimal polynomial.
    Root(RealRoot<B>),
    /// The only parameter between two bounds at which the Lüroth generator has the same value as
    /// at another number. This form stands in where the minimal polynomial would be unwieldy.
    Partner {
        /// A lower bound.
        lower: Rational<B>,
        /// An upper bound.
        upper: Rational<B>,
        /// The other number, on its minimal polynomial.
        of: RealRoot<B>,
    },
}

impl<B: Backend> Cut<B> {
    /// A fraction that agrees with the cut to more than the precision of an `f64`.
    pub fn approximation(&self) -> Rational<B> {
        match self {
            Self::Root(root) => approximation(root, CUT_BITS),
            Self::Partner { lower, upper, .. } => (lower + upper) / 2,
        }
    }
}

/// An open interval on which the function is monotone and finite; `None` is an infinite end.
pub(crate) struct Arc<'a, B: Backend> {
    pub(crate) from: Option<&'a RealRoot<B>>,
    pub(crate) to: Option<&'a RealRoot<B>>,
    pub(crate) rising: bool,
}

/// The function's finite value at a root.
struct Level<B: Backend> {
    value: ValueAtRoot<B>,
    /// The real solutions for this value and its conjugates, once they are known.
    solutions: Option<Vec<RealRoot<B>>>,
}

/// The distinct values at a list of roots. Rank 0 is -∞, the finite values follow in ascending
/// order, and the [top](Self::top) rank is +∞.
pub(crate) struct Levels<'a, B: Backend> {
    function: &'a [ZPoly<B>; 2],
    levels: Vec<Level<B>>,
    ranks: Vec<Option<usize>>,
}

impl<'a, B: Backend> Levels<'a, B> {
    /// Ranks the values at roots that are given on their minimal polynomials.
    pub(crate) fn new(
        function: &'a [ZPoly<B>; 2],
        places: &[RealRoot<B>],
        context: &Context,
    ) -> Result<Self> {
        let mut finite = Vec::new();
        for (i, place) in places.iter().enumerate() {
            if place.sign_of(&function[1]) != 0 {
                finite.push((i, ValueAtRoot::new(function.each_ref(), place, context)?));
            }
        }
        finite.sort_by(|(_, a), (_, b)| a.bounds().cmp(b.bounds()));
        let classes = classes(function, &finite, context)?;
        let mut finite: Vec<_> = classes.into_iter().zip(finite).collect();
        finite.sort_by_key(|(class, (_, value))| (*class, value.root().polynomial().degree()));

        let (mut levels, mut ranks, mut last) = (Vec::new(), vec![None; places.len()], None);
        for (class, (i, value)) in finite {
            if last.replace(class) != Some(class) {
                levels.push(Level { value, solutions: None });
            }
            ranks[i] = Some(levels.len());
        }
        Ok(Self { function, levels, ranks })
    }

    /// The rank of the value at a place; `None` for a pole, or beyond the list.
    pub(crate) fn rank(&self, place: usize) -> Option<usize> {
        *self.ranks.get(place)?
    }

    pub(crate) fn top(&self) -> usize {
        self.levels.len() + 1
    }

    /// The parameter at which an arc passes through the finite value of this rank.
    pub(crate) fn crossing(
        &mut self,
        rank: usize,
        arc: &Arc<B>,
        context: &Context,
    ) -> Result<Cut<B>> {
        let (function, level) = (self.function, &mut self.levels[rank - 1]);
        let minimal = level.value.root().polynomial();
        if level.solutions.is_none() && minimal.degree() * function[0].degree() <= NAMED_DEGREE {
            let values = values_at_roots(function, minimal, context)?;
            let (all, _) = pull_back(&values, values.degree(), function);
            level.solutions = Some(minimal_roots(&all, context)?);
        }
        let side = |t: &Rational<B>| {
            arc.side(t).then_with(|| {
                let [above, below] = function.each_ref().map(|poly| poly.eval_rational(t));
                let order = level.value.cmp_rational(&(above / below));
                if arc.rising { order } else { order.reverse() }
            })
        };
        let Some(solutions) = &level.solutions else {
            return bisect(side, arc, level.value.root(), context);
        };
        let before = separators(solutions).partition_point(|t| side(t).is_gt());
        let root = before.checked_sub(1).and_then(|i| solutions.get(i));
        root.cloned().map(Cut::Root).ok_or_else(|| Error::internal("a value has no preimage"))
    }
}

impl<B: Backend> Arc<'_, B> {
    /// How the arc compares with a number: `Equal` if it holds it.
    fn side(&self, t: &Rational<B>) -> Ordering {
        if self.from.is_some_and(|from| from.cmp_rational(t).is_ge()) {
            Ordering::Greater
        } else if self.to.is_some_and(|to| to.cmp_rational(t).is_le()) {
            Ordering::Less
        } else {
            Ordering::Equal
        }
    }
}

/// For levels sorted by their bounds, numbers that compare as the values do.
fn classes<B: Backend>(
    function: &[ZPoly<B>; 2],
    levels: &[(usize, ValueAtRoot<B>)],
    context: &Context,
) -> Result<Vec<(usize, usize)>> {
    let (mut classes, mut rest) = (Vec::new(), levels);
    while let Some((_, lowest)) = rest.first() {
        let mut reach = &lowest.bounds()[1];
        let apart = rest.iter().map(|(_, value)| value.bounds()).position(|[lower, upper]| {
            let apart = lower >= reach;
            reach = reach.max(upper);
            apart
        });
        let cluster;
        (cluster, rest) = rest.split_at(apart.unwrap_or(rest.len()));
        let mut marks = Vec::new();
        if cluster.len() > 1 {
            let mut places: Vec<_> =
                cluster.iter().map(|(_, l)| l.root().polynomial().clone()).collect();
            places.sort();
            places.dedup();
            let values = values_at_roots(function, &places.into_iter().product(), context)?;
            marks = separators(&values.real_roots(context)?);
        }
        let first = classes.len();
        classes.extend(cluster.iter().map(|(_, level)| {
            (first, marks.partition_point(|mark| level.cmp_rational(mark).is_gt()))
        }));
    }
    Ok(classes)
}

/// Encloses the number in an arc that `side` compares with any fraction.
fn bisect<B: Backend>(
    side: impl Fn(&Rational<B>) -> Ordering,
    arc: &Arc<B>,
    of: &RealRoot<B>,
    context: &Context,
) -> Result<Cut<B>> {
    let mut upper = Rational::from(1);
    while side(&upper).is_ge() || side(&-&upper).is_le() {
        context.check()?;
        upper = upper * 2;
    }
    let (mut lower, scale) = (-&upper, Rational::from(Integer::one() << CUT_BITS));
    let inside = |t: &Rational<B>| arc.side(t).is_eq();
    while (&upper - &lower) * &scale > upper.abs() || !inside(&lower) || !inside(&upper) {
        context.check()?;
        let middle = (&lower + &upper) / 2;
        match side(&middle) {
            Ordering::Greater => lower = middle,
            Ordering::Less => upper = middle,
            Ordering::Equal => {
                return Ok(Cut::Root(vanishing_at(&middle).real_roots(context)?.remove(0)));
            }
        }
    }
    Ok(Cut::Partner { lower, upper, of: of.clone() })
}

/// The real roots in ascending order, each on its minimal polynomial.
pub(crate) fn minimal_roots<B: Backend>(
    poly: &ZPoly<B>,
    context: &Context,
) -> Result<Vec<RealRoot<B>>> {
    merged_roots(poly.factor(context)?.iter().map(|(factor, _)| factor), context)
}
