//! Finite sets of points over Q, in a rational univariate representation: each root of a squarefree
//! polynomial gives one point, whose coordinates are quotients of polynomials in that root. Another
//! polynomial vanishes at the roots of a gcd, so nothing needs to be factored.

use std::sync::Arc;

use luroth_algebra::{Image, lift};
use luroth_poly_core::{
    Backend, Context, Error, Integers, MPoly, Matrix, Poly, Rational, Result, Ring, ZPoly,
};

use crate::ideal::homogenized;

/// Finitely many complex points of one multiplicity, closed under conjugation. Clones are cheap.
///
/// ```
/// use luroth_poly_core::{Context, MPoly, ZPoly};
/// use luroth_poly_native::Native;
/// use luroth_solve::Points;
///
/// // The points (t, 1/t) with t⁴ = 4, of which two have x² = 2.
/// let poly = ZPoly::<Native>::from_ints;
/// let numerators = vec![poly(&[0, 0, 1]), poly(&[1])];
/// let points = Points::new(poly(&[-4, 0, 0, 0, 1]), numerators, poly(&[0, 1]))?;
/// let [on, off] = points.split(&(MPoly::var(0).pow(2) - 2))?;
/// assert_eq!([on.count(), off.count()], [2, 2]);
/// assert!(off.real(&Context::new())?.is_empty());
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points<B: Backend> {
    polynomial: Arc<ZPoly<B>>,
    numerators: Vec<Arc<ZPoly<B>>>,
    denominator: Arc<ZPoly<B>>,
    multiplicity: usize,
}

impl<B: Backend> Points<B> {
    /// One simple point for each distinct root of `polynomial`. It is for the caller to see that
    /// different roots give different points. Fails if the denominator vanishes at a root.
    pub fn new(
        polynomial: ZPoly<B>,
        numerators: Vec<ZPoly<B>>,
        denominator: ZPoly<B>,
    ) -> Result<Self> {
        if polynomial.is_zero() {
            return Err(Error::invalid("every number is a root of the zero polynomial"));
        }
        if !polynomial.gcd(&denominator).is_constant() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::of_squarefree(polynomial.radical(), numerators, denominator))
    }

    /// For a squarefree polynomial that is coprime to the denominator.
    pub(crate) fn of_squarefree(
        polynomial: ZPoly<B>,
        numerators: Vec<ZPoly<B>>,
        denominator: ZPoly<B>,
    ) -> Self {
        Self {
            polynomial: Arc::new(polynomial.primitive()),
            numerators: numerators.into_iter().map(Arc::new).collect(),
            denominator: Arc::new(denominator),
            multiplicity: 1,
        }
    }

    /// The same points with this multiplicity.
    #[must_use]
    pub fn with_multiplicity(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.polynomial.degree()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.count() == 0
    }

    /// The multiplicity of each point.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of coordinates.
    pub fn size(&self) -> usize {
        self.numerators.len()
    }

    /// The primitive squarefree polynomial whose roots stand for the points.
    pub fn polynomial(&self) -> &ZPoly<B> {
        &self.polynomial
    }

    /// The numerator of a coordinate. Panics if there is no such coordinate.
    pub fn numerator(&self, var: usize) -> &ZPoly<B> {
        &self.numerators[var]
    }

    /// The denominator of all coordinates, which vanishes at no root.
    pub fn denominator(&self) -> &ZPoly<B> {
        &self.denominator
    }

    /// The points at the roots of a factor of the polynomial.
    pub(crate) fn at_roots_of(&self, factor: &ZPoly<B>) -> Self {
        Self { polynomial: Arc::new(factor.primitive()), ..self.clone() }
    }

    /// The same roots with only these coordinates, in this order. Panics if one does not exist.
    #[must_use]
    pub fn select(&self, vars: impl IntoIterator<Item = usize>) -> Self {
        let numerators = vars.into_iter().map(|var| Arc::clone(&self.numerators[var])).collect();
        Self { numerators, ..self.clone() }
    }

    /// The values of `poly` times a power of the denominator, which is at least its degree.
    pub(crate) fn substitute(&self, poly: &MPoly<B>, degree: usize) -> Result<ZPoly<B>> {
        if poly.main_var() >= Some(self.size()) {
            return Err(Error::invalid("a polynomial has a variable that the points lack"));
        }
        let form = homogenized(&poly.rename(|var| var + 1), degree, 0);
        let parts = [&self.denominator].into_iter().chain(&self.numerators);
        let point = Vec::from_iter(parts.map(|part| ZPoly::clone(part)));
        Ok(form.eval_in(&Integers::new().polys(), &point, |c| Poly::constant(c.clone())))
    }

    /// Whether `poly` vanishes at all the points.
    pub fn satisfy(&self, poly: &MPoly<B>) -> Result<bool> {
        Ok(self.substitute(poly, poly.total_degree())?.div_exact(&self.polynomial).is_some())
    }

    /// The points at which `poly` vanishes, and the others. Either set may be empty.
    pub fn split(&self, poly: &MPoly<B>) -> Result<[Self; 2]> {
        let common = self.polynomial.gcd(&self.substitute(poly, poly.total_degree())?);
        Ok([self.at_roots_of(&common), self.at_roots_of(&self.polynomial.exact_quotient(&common)?)])
    }

    /// The same roots, with quotients of polynomials in the old coordinates as the new ones. Fails
    /// if the denominator vanishes at a point.
    pub fn map(&self, numerators: &[MPoly<B>], denominator: &MPoly<B>) -> Result<Self> {
        let degrees = numerators.iter().map(MPoly::total_degree);
        let degree = degrees.fold(denominator.total_degree(), usize::max);
        let above = numerators.iter().map(|poly| self.substitute(poly, degree));
        let (above, below) = (above.collect::<Result<_>>()?, self.substitute(denominator, degree)?);
        Ok(Self::new(self.polynomial().clone(), above, below)?.with_multiplicity(self.multiplicity))
    }

    /// The sets of conjugate points, each on an irreducible polynomial.
    pub fn factor(&self, context: &Context) -> Result<Vec<Self>> {
        let factors = self.polynomial.factor(context)?;
        factors.iter().map(|(factor, _)| self.at_roots_of(factor).shortened(context)).collect()
    }

    /// The same points over the derivative, if their coordinates are much longer than that.
    pub(crate) fn shortened(&self, context: &Context) -> Result<Self> {
        let parts = || self.numerators.iter().chain([&self.denominator]);
        if self.is_empty() || parts().all(|part| part.len() < 2 * self.count()) {
            return Ok(self.clone());
        }
        let (count, slope) = (self.count(), self.polynomial.derivative());
        let image = |field: &B::PrimeField| {
            let Some((modulus, coordinates)) = self.modulo(field) else { return Ok(None) };
            let (slope, mut values) = (slope.modulo(field), Vec::new());
            for coordinate in &coordinates {
                values.extend(field.polys().mul_mod(coordinate, &slope, &modulus)?.padded(count));
            }
            Ok(Some(Image { shape: (), values }))
        };
        let prove = |(): &(), values: &[Rational<B>]| {
            let (values, scale) = Rational::clear_denominators(values);
            let above = Vec::from_iter(values.chunks(count).map(|c| Poly::new(c.to_vec())));
            let below = slope.scale(&scale);
            let agree = above.iter().zip(&self.numerators).all(|(new, old)| {
                (new * self.denominator() - &**old * &below).div_exact(&self.polynomial).is_some()
            });
            Ok(agree.then(|| Self::of_squarefree(self.polynomial().clone(), above, below)))
        };
        Ok(lift(context, "shortening coordinates", image, prove)?
            .with_multiplicity(self.multiplicity))
    }

    /// The polynomial modulo a prime and the coordinates as its residues, unless the prime is bad.
    fn modulo(&self, field: &B::PrimeField) -> Option<(Poly<u64>, Vec<Poly<u64>>)> {
        let (polys, modulus) = (field.polys(), self.polynomial.modulo(field));
        if modulus.len() < self.polynomial.len() {
            return None;
        }
        let inverse = polys.inv_mod(&self.denominator.modulo(field), &modulus)?;
        let residue =
            |above: &Arc<ZPoly<B>>| polys.mul_mod(&above.modulo(field), &inverse, &modulus);
        let coordinates = self.numerators.iter().map(residue).collect::<Result<_>>().ok()?;
        Some((modulus, coordinates))
    }

    /// The primitive polynomial whose simple roots are the values of a coordinate, or `None` if
    /// there are more than `max_degree` of them. For conjugate points it is irreducible.
    pub fn minimal_polynomial(
        &self,
        var: usize,
        max_degree: usize,
        context: &Context,
    ) -> Result<Option<ZPoly<B>>> {
        if self.is_empty() {
            return Ok(Some(1.into()));
        }
        let (line, max_degree) = (self.select([var]), max_degree.min(self.count()));
        // Powers that are independent modulo a prime are so over Q.
        let image = |field: &B::PrimeField| {
            let Some((modulus, coordinates)) = line.modulo(field) else { return Ok(None) };
            let (polys, mut powers) = (field.polys(), vec![Poly::constant(1)]);
            for i in 0..max_degree {
                powers.push(polys.mul_mod(&powers[i], &coordinates[0], &modulus)?);
            }
            let columns = Matrix::from_fn(self.count(), powers.len(), |i, j| powers[j].coeff(i));
            let echelon = columns.echelon(field);
            let rank = echelon.pivots.len();
            let relation = echelon.rows.rows().filter_map(|row| Some(field.neg(row.get(rank)?)));
            Ok(Some(Image { shape: rank, values: relation.chain([1]).collect() }))
        };
        let prove = |&degree: &usize, coeffs: &[Rational<B>]| {
            if degree > max_degree {
                return Ok(Some(None));
            }
            let minimal = Poly::new(coeffs.to_vec()).to_primitive();
            Ok(line.satisfy(&MPoly::from_univariate(&minimal, 0))?.then_some(Some(minimal)))
        };
        lift(context, "finding a minimal polynomial", image, prove)
    }
}
