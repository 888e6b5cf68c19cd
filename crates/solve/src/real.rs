//! The real points of a finite set. Conjugation fixes a point only if it fixes its root, so they
//! are the points at the real roots.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use luroth_poly_core::{
    Backend, Context, Error, Integer, MPoly, Rational, RealRoot, Result, ZPoly,
};
use rayon::prelude::*;

use crate::{Decimal, Points};

/// Points are sorted by so many digits of their coordinates, before any exact comparison.
pub(crate) const SORTING_DIGITS: usize = 20;

/// Numbers that agree to so many bits are worth a proof that they are equal.
const SUSPICIOUS_BITS: u32 = 256;

/// A real point with algebraic coordinates.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// let ([x, y], context) = ([0, 1].map(MPoly::<Native>::var), Context::new());
/// let solutions = luroth_solve::solve(&[x.pow(2) - 2, &x * &y - 1], 2, &context)?;
/// let point = &solutions.real(&context)?[1];
/// assert_eq!(point.value(&(&x - y * 2))?.sign(), 0);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealPoint<B: Backend> {
    points: Points<B>,
    /// All numbers at this point share the work of refining it.
    root: Arc<Mutex<RealRoot<B>>>,
}

/// A real algebraic number: the value of a rational function at a [`RealPoint`].
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// let (x, context) = (MPoly::<Native>::var(0), Context::new());
/// let number = luroth_solve::solve(&[x.pow(3) - 2], 1, &context)?.real(&context)?[0].coordinate(0);
/// assert!(number.cmp_rational(&1.into()).is_gt());
/// assert_eq!(number.decimal(4).to_string(), "1.260");
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealNumber<B: Backend>(RealPoint<B>);

impl<B: Backend> Points<B> {
    /// The real points, by ascending root.
    pub fn real(&self, context: &Context) -> Result<Vec<RealPoint<B>>> {
        let point = |root| RealPoint { points: self.clone(), root: Arc::new(Mutex::new(root)) };
        Ok(self.polynomial().real_roots(context)?.into_iter().map(point).collect())
    }
}

/// The real points of several sets, in lexicographic order of their first twenty digits. That order
/// does not depend on how the sets are represented.
pub fn real_points<B: Backend>(sets: &[Points<B>], context: &Context) -> Result<Vec<RealPoint<B>>> {
    context.stage("isolating the real points")?;
    let real = sets.par_iter().map(|points| points.real(context)).collect::<Result<Vec<_>>>()?;
    let with_digits = |point: RealPoint<B>| {
        context.check()?;
        Ok((point.decimals(SORTING_DIGITS), point))
    };
    let keyed = real.concat().into_par_iter().map(with_digits).collect::<Result<_>>()?;
    sorted(keyed, |a, b| a.compare(b, context))
}

/// Sorts by decimals, and by an exact comparison where all of them agree.
pub(crate) fn sorted<T>(
    keyed: Vec<(Vec<Decimal>, T)>,
    compare: impl Fn(&T, &T) -> Result<Ordering>,
) -> Result<Vec<T>> {
    // By insertion, since a comparison may fail.
    let mut done: Vec<(Vec<Decimal>, T)> = Vec::new();
    for (key, item) in keyed {
        let by_digits = |other: &[Decimal]| {
            let orders = other.iter().zip(&key).map(|(a, b)| a.cmp_rounded(b));
            orders.fold(Ordering::Equal, Ordering::then)
        };
        let mut at = done.partition_point(|(other, _)| by_digits(other).is_lt());
        while at < done.len()
            && by_digits(&done[at].0).is_eq()
            && compare(&done[at].1, &item)?.is_le()
        {
            at += 1;
        }
        done.insert(at, (key, item));
    }
    Ok(done.into_iter().map(|(_, item)| item).collect())
}

impl<B: Backend> RealPoint<B> {
    /// The set that this point belongs to.
    pub fn points(&self) -> &Points<B> {
        &self.points
    }

    /// The root of that set's polynomial which gives this point.
    pub fn root(&self) -> RealRoot<B> {
        self.shared_root().clone()
    }

    fn shared_root(&self) -> MutexGuard<'_, RealRoot<B>> {
        self.root.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The multiplicity.
    pub fn multiplicity(&self) -> usize {
        self.points.multiplicity()
    }

    fn on(&self, points: Points<B>) -> Self {
        Self { points, root: Arc::clone(&self.root) }
    }

    /// The point with only these coordinates, in this order. Panics if one does not exist.
    #[must_use]
    pub fn select(&self, vars: impl IntoIterator<Item = usize>) -> Self {
        self.on(self.points.select(vars))
    }

    /// A coordinate. Panics if there is no such coordinate.
    pub fn coordinate(&self, var: usize) -> RealNumber<B> {
        RealNumber(self.select([var]))
    }

    /// All coordinates to so many significant digits.
    pub fn decimals(&self, digits: usize) -> Vec<Decimal> {
        (0..self.points.size()).map(|var| self.coordinate(var).decimal(digits)).collect()
    }

    /// The value of a polynomial in the coordinates.
    pub fn value(&self, poly: &MPoly<B>) -> Result<RealNumber<B>> {
        self.quotient(poly, &MPoly::one())
    }

    /// The value of `above / below`. Fails if the denominator vanishes at this point.
    pub fn quotient(&self, above: &MPoly<B>, below: &MPoly<B>) -> Result<RealNumber<B>> {
        let [poles, others] = self.points.split(below)?;
        if !poles.is_empty() && self.shared_root().sign_of(poles.polynomial()) == 0 {
            return Err(Error::DivisionByZero);
        }
        Ok(RealNumber(self.on(others.map(std::slice::from_ref(above), below)?)))
    }

    /// The exact lexicographic order. `Equal` means that the points are the same.
    pub fn compare(&self, other: &Self, context: &Context) -> Result<Ordering> {
        for var in 0..self.points.size().min(other.points.size()) {
            let order = self.coordinate(var).compare(&other.coordinate(var), context)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(self.points.size().cmp(&other.points.size()))
    }

    /// The same point, in the set of its conjugates.
    fn among_conjugates(&self, context: &Context) -> Result<Self> {
        for (factor, _) in self.points.polynomial().factor(context)? {
            if self.shared_root().sign_of(&factor) == 0 {
                return Ok(self.on(self.points.at_roots_of(&factor).shortened(context)?));
            }
        }
        Err(Error::internal("a root belongs to no factor of its polynomial"))
    }
}

impl<B: Backend> RealNumber<B> {
    /// Lower and upper bounds of the number's own sign, which agree to so many bits.
    pub fn bounds(&self, bits: u32) -> [Rational<B>; 2] {
        /// The errors of the two values, and of their quotient, stay below one unit with these.
        const GUARD_BITS: u32 = 6;
        let (points, bits) = (&self.0.points, bits.saturating_add(GUARD_BITS));
        let [above, below] = [points.numerator(0), points.denominator()]
            .map(|poly| self.0.shared_root().value_of(poly, bits.saturating_add(GUARD_BITS)));
        if above.is_zero() {
            return [above.clone(), above];
        }
        let top = above.numerator() * below.denominator();
        let bottom = above.denominator() * below.numerator();
        let shift = i64::from(bits) + bottom.bits() as i64 - top.bits() as i64;
        let [up, down] = [shift, -shift].map(|shift| shift.max(0) as u64);
        let middle = (top << up).div_round(&(bottom << down));
        let unit = Rational::from(Integer::one() << down) / Rational::from(Integer::one() << up);
        [&middle - 1, middle + 1].map(|end| Rational::from(end) * &unit)
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> i32 {
        self.bounds(1)[0].signum()
    }

    /// The nearest float, or its neighbour in a near tie.
    pub fn to_f64(&self) -> f64 {
        self.decimal(SORTING_DIGITS).to_f64()
    }

    /// The number to so many significant digits.
    pub fn decimal(&self, digits: usize) -> Decimal {
        Decimal::enclosed(self.bounds(Decimal::bits_for(digits)), digits, |x| self.cmp_rational(x))
    }

    /// Whether the number is below, at or above `x`.
    pub fn cmp_rational(&self, x: &Rational<B>) -> Ordering {
        let (above, below) = (self.0.points.numerator(0), self.0.points.denominator());
        let level = above.scale(x.denominator()) - below.scale(x.numerator());
        let root = self.0.shared_root();
        (root.sign_of(&level) * root.sign_of(below)).cmp(&0)
    }

    /// The primitive irreducible polynomial with this root.
    pub fn minimal_polynomial(&self, context: &Context) -> Result<ZPoly<B>> {
        let conjugates = self.0.among_conjugates(context)?.points;
        let minimal = conjugates.minimal_polynomial(0, usize::MAX, context)?;
        minimal.ok_or_else(|| Error::internal("a number has more values than conjugates"))
    }

    /// The number as a root of its minimal polynomial.
    pub fn to_root(&self, context: &Context) -> Result<RealRoot<B>> {
        let roots = self.minimal_polynomial(context)?.real_roots(context)?;
        let found = roots.into_iter().find(|root| self.cmp_rational(root.upper()).is_le());
        found.ok_or_else(|| Error::internal("a number is no root of its minimal polynomial"))
    }

    /// The exact order of two numbers.
    pub fn compare(&self, other: &Self, context: &Context) -> Result<Ordering> {
        let mut bits = SUSPICIOUS_BITS / 4;
        loop {
            context.check()?;
            let ([a, b], [c, d]) = (self.bounds(bits), other.bounds(bits));
            if b < c || d < a || (a == b && c == d) {
                return Ok(a.cmp(&c));
            }
            if bits == SUSPICIOUS_BITS && self.to_root(context)? == other.to_root(context)? {
                return Ok(Ordering::Equal);
            }
            bits *= 2;
        }
    }
}
