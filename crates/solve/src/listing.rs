//! Points as a reader wants them: in order, in decimals, and exactly where that is short.
//!
//! A system over a number field is solved over Q with the generator as its last variable. Its own
//! solutions are those at which that variable has the value that the generator stands for.

use luroth_poly_core::{Backend, Context, Error, MPoly, PrimeField, Result, Ring, ZPoly};
use rayon::prelude::*;

use crate::aberth::imaginary_roots;
use crate::ball::Ball;
use crate::number::{Description, Number};
use crate::real::{SORTING_DIGITS, by_digits};
use crate::root::{Region, Root};
use crate::{Decimal, Points};

/// The accuracy from which the roots of a field's polynomial are told apart.
const FIRST_BITS: i64 = 32;

/// The complex number that the generator of a number field stands for.
///
/// ```
/// use luroth_poly_core::{Context, ZPoly};
/// use luroth_poly_native::Native;
/// use luroth_solve::Generator;
///
/// let ([minimal, letter], context) = ([&[1, 0, 1][..], &[0, 1]].map(ZPoly::<Native>::from_ints), Context::new());
/// let unit = Generator::principal(&minimal, &[letter], &context)?;
/// assert_eq!(unit.describe(5, &context)?.imaginary.to_string(), "1");
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator<B: Backend> {
    value: Number<B>,
    /// Its conjugates are further away than 2 to this.
    gap: i64,
}

/// What to list of some points.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
/// use luroth_solve::Listing;
///
/// let (x, context) = (MPoly::<Native>::var(0), Context::new());
/// let solutions = luroth_solve::solve(&[x.pow(3) - 8], 1, &context)?;
/// let points = Listing::new(3).with_complex(true).of(&solutions.isolated, &context)?;
/// assert_eq!(points[2].coordinates[0].imaginary.to_string(), "1.73");
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Listing<B: Backend> {
    digits: usize,
    complex: bool,
    generator: Option<Generator<B>>,
}

/// A point of a [`Listing`], where there is an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listed<B: Backend> {
    /// The coordinates.
    pub coordinates: Vec<Description<B>>,
    /// The multiplicity.
    pub multiplicity: usize,
}

impl<B: Backend> Listed<B> {
    /// Whether all coordinates are real.
    pub fn is_real(&self) -> bool {
        self.coordinates.iter().all(|x| x.imaginary.signum() == 0)
    }
}

impl<B: Backend> Points<B> {
    /// The real roots of the polynomial in ascending order, and then the others if they are wanted.
    pub(crate) fn isolate(&self, complex: bool, context: &Context) -> Result<Vec<Root<B>>> {
        let real = self.polynomial().real_roots(context)?;
        let mut regions = Vec::from_iter(real.into_iter().map(Region::Interval));
        if complex && regions.len() < self.count() {
            regions
                .extend(imaginary_roots(self.polynomial(), context)?.into_iter().map(Region::Disc));
            if regions.len() != self.count() {
                return Err(Error::internal("the real and the other roots do not add up"));
            }
        }
        Ok(Root::all(self.polynomial(), regions))
    }

    pub(crate) fn number(&self, var: usize, root: &Root<B>) -> Number<B> {
        Number { values: self.select([var]), root: root.clone() }
    }

    /// Which of some systems these conjugate points solve, given that it is exactly one. The others
    /// fail at their images modulo almost all primes.
    pub fn system_among(&self, systems: &[&[MPoly<B>]], context: &Context) -> Result<usize> {
        let mut left = Vec::from_iter(0..systems.len());
        for field in context.fields::<B>() {
            context.check()?;
            if left.len() <= 1 {
                break;
            }
            let Some((modulus, coordinates)) = self.modulo(&field) else { continue };
            for root in field.poly_roots(&field.polys().monic(&modulus)) {
                let point =
                    Vec::from_iter(coordinates.iter().map(|x| field.polys().eval(x, &root)));
                left.retain(|&i| systems[i].iter().all(|f| f.eval_modulo(&field, &point) == 0));
            }
        }
        left.pop().ok_or_else(|| Error::invalid("the points solve none of the systems"))
    }
}

impl<B: Backend> Generator<B> {
    /// The root of an irreducible polynomial at which some polynomials in it, one after another,
    /// are real if they can be, and have the greatest real and then imaginary part. So a radical
    /// gets its usual value.
    pub fn principal(minimal: &ZPoly<B>, letters: &[ZPoly<B>], context: &Context) -> Result<Self> {
        let numerators = [letters, &[ZPoly::from_ints(&[0, 1])]].concat();
        let points = Points::new(minimal.clone(), numerators, 1.into())?;
        let mut ranked = Vec::new();
        for root in points.isolate(true, context)? {
            let mut rank = Vec::new();
            for number in (0..points.size()).map(|var| points.number(var, &root)) {
                let [real, imaginary] = parts(&number, context)?;
                let is_real = i64::from(imaginary.signum() == 0);
                rank.extend([Decimal::of::<B>(&is_real.into(), 1), real, imaginary]);
            }
            ranked.push((rank, points.number(letters.len(), &root)));
        }
        ranked.sort_by(|a, b| by_digits(&a.0, &b.0));
        let (_, value) = ranked.pop().ok_or_else(|| Error::invalid("a constant has no root"))?;
        let gap = ranked.iter().map(|(_, other)| distance(&value, other)).min().unwrap_or(0);
        Ok(Self { value, gap })
    }

    /// The number to so many digits.
    pub fn describe(&self, digits: usize, context: &Context) -> Result<Description<B>> {
        self.value.describe(digits, context)
    }

    /// Whether a conjugate of the generator is the generator itself.
    fn is(&self, conjugate: &Number<B>) -> bool {
        let mut bits = FIRST_BITS;
        loop {
            let difference = self.value.ball(bits).minus(&conjugate.ball(bits));
            if difference.reach() <= self.gap || difference.accuracy() > 0 {
                return difference.reach() <= self.gap;
            }
            bits *= 2;
        }
    }
}

/// Two different numbers are further apart than 2 to this.
fn distance<B: Backend>(a: &Number<B>, b: &Number<B>) -> i64 {
    let differences = (0..).map(|i| a.ball(FIRST_BITS << i).minus(&b.ball(FIRST_BITS << i)));
    let clear = differences.into_iter().find(|difference: &Ball<B>| difference.accuracy() > 0);
    clear.expect("different numbers come apart").magnitude() - 4
}

fn parts<B: Backend>(number: &Number<B>, context: &Context) -> Result<[Decimal; 2]> {
    Ok([number.decimal(0, SORTING_DIGITS, context)?, number.decimal(1, SORTING_DIGITS, context)?])
}

impl<B: Backend> Listing<B> {
    /// The real points, to so many significant digits.
    pub fn new(digits: usize) -> Self {
        Self { digits, complex: false, generator: None }
    }

    /// With the other points too, or without them.
    #[must_use]
    pub fn with_complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }

    /// Only the points whose last coordinate is this conjugate of it, without that coordinate.
    #[must_use]
    pub fn with_generator(self, generator: Generator<B>) -> Self {
        Self { generator: Some(generator), ..self }
    }

    /// The real points and then the others, each in lexicographic order of what is shown.
    pub fn of(&self, sets: &[Points<B>], context: &Context) -> Result<Vec<Listed<B>>> {
        context.stage("finding the digits")?;
        let conjugates = sets.iter().map(|points| points.factor(context));
        let conjugates = conjugates.collect::<Result<Vec<_>>>()?.concat();
        let listed = conjugates.par_iter().map(|points| self.of_conjugates(points, context));
        let mut listed = listed.collect::<Result<Vec<_>>>()?.concat();
        listed.sort_by(|a, b| {
            let digits = |point: &Listed<B>| {
                let parts = point.coordinates.iter().flat_map(|x| [&x.real, &x.imaginary]);
                Vec::from_iter(parts.cloned())
            };
            let rest = |point: &Listed<B>| {
                let exact = point.coordinates.iter().map(|x| {
                    (
                        x.polynomial.clone(),
                        x.radical.clone(),
                        x.real.is_exact(),
                        x.imaginary.is_exact(),
                    )
                });
                (point.multiplicity, Vec::from_iter(exact))
            };
            let order =
                b.is_real().cmp(&a.is_real()).then_with(|| by_digits(&digits(a), &digits(b)));
            order.then_with(|| rest(a).cmp(&rest(b)))
        });
        Ok(listed)
    }

    fn of_conjugates(&self, points: &Points<B>, context: &Context) -> Result<Vec<Listed<B>>> {
        let size = points.size().saturating_sub(self.generator.iter().len());
        let is_imaginary = self.generator.iter().any(|g| g.value.root.real().is_none());
        let describe = |root: &Root<B>| {
            context.check()?;
            if self.generator.iter().any(|generator| !generator.is(&points.number(size, root))) {
                return Ok(None);
            }
            let coordinates =
                (0..size).map(|var| points.number(var, root).describe(self.digits, context));
            let coordinates = coordinates.collect::<Result<_>>()?;
            let listed = Listed { coordinates, multiplicity: points.multiplicity() };
            Ok((self.complex || listed.is_real()).then_some(listed))
        };
        let roots = points.isolate(self.complex || is_imaginary, context)?;
        roots.par_iter().map(describe).filter_map(Result::transpose).collect()
    }
}
