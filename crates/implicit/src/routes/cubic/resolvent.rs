//! The least fields over which a smooth cubic has a set of skew lines.
//!
//! Give each line a number, and each set the product of its lines' numbers. These are the roots of
//! a resolvent over the ground field, and if they are distinct, each generates the field of its set.
//! Modulo a prime the lines lie over a small finite field, where the sets can be listed.

use luroth_algebra::{AlgebraicField, FiniteField, Image, NumberField, Place, lift_over};
use luroth_poly_core::{Backend, Context, Matrix, Poly, PrimeField, Result, Ring, Rng};

use super::SET_SIZES;
use crate::numbers::{self, Orbit, parts, relative_polynomial};
use crate::space::Number;

/// Primes are passed over if the lines need a finite field of a higher degree than this.
const MAX_FINITE_DEGREE: usize = 4;

/// One prime in five shows an element of order 5, if there is one. To miss it only costs time.
const PRIMES_FOR_GROUP: usize = 48;

type Finite<B> = FiniteField<<B as Backend>::PrimeField>;

/// Conjugate lines, as polynomials over the ground field in the generator of their field.
struct Family<B: Backend> {
    minimal: Poly<Number<B>>,
    /// The coordinates of the two points.
    coordinates: Vec<Poly<Number<B>>>,
}

/// A line modulo a prime.
struct Line {
    family: usize,
    coordinates: Vec<Poly<u64>>,
}

/// Whether the Galois group is transitive on the lines and has an element of order 5. It is then
/// the Weyl group of E₆ or its simple subgroup, and the least field of a set has degree 72.
pub(super) fn is_general<B: Backend>(lines: &[Orbit<B>], context: &Context) -> Result<bool> {
    let [line] = lines else { return Ok(false) };
    let minimal = relative_polynomial(&line.inclusion)?;
    let places = line.inclusion.source().places_in(context).filter(Place::is_large);
    for place in places.take(PRIMES_FOR_GROUP) {
        if let Some(residue) = place.reduce_poly(&minimal) {
            let factors = place.residues().polys().factor(&residue, context)?;
            if factors.iter().any(|(factor, _)| factor.degree() % 5 == 0) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The sets of some size whose lines come from one family, or one from each of two.
pub(super) struct Kind<'a, B: Backend> {
    pub(super) families: Vec<&'a Orbit<B>>,
    size: usize,
    /// No such set has fewer conjugates, unless it has none.
    pub(super) least_degree: usize,
}

/// The kinds of sets, those that may have the least fields first. Three or six lines count only
/// within one family, since a part of them would otherwise do.
pub(super) fn kinds<B: Backend>(lines: &[Orbit<B>]) -> Vec<Kind<'_, B>> {
    // The conjugates of a set hold all lines of a family equally often.
    let kind = |families: Vec<_>, size: usize| {
        let share = size / families.len();
        let fits = |degree: &usize| {
            families.iter().all(|f: &&Orbit<B>| (degree * share).is_multiple_of(f.count()))
        };
        Kind { least_degree: (2..).find(fits).unwrap_or(usize::MAX), families, size }
    };
    let mut kinds = Vec::new();
    for (i, family) in lines.iter().enumerate().filter(|(_, family)| family.count() > 1) {
        kinds.extend(lines[..i].iter().map(|other| kind(vec![other, family], 2)));
        let sizes = SET_SIZES.into_iter().filter(|&size| size < family.count());
        kinds.extend(sizes.map(|size| kind(vec![family], size)));
    }
    kinds.sort_by_key(|kind| (kind.least_degree, kind.size));
    kinds
}

impl<B: Backend> Kind<'_, B> {
    /// The polynomials of the extensions, up to a degree, over which such a set is defined. The
    /// least come first, and among those the real ones.
    pub(super) fn fields(
        &self,
        field: &NumberField<B>,
        most: usize,
        context: &Context,
    ) -> Result<Vec<Poly<Number<B>>>> {
        let families = self.families.iter().copied().map(Family::of).collect::<Result<Vec<_>>>()?;
        let mut found = Vec::new();
        for factor in resolvent_factors(field, &families, self.size, context)? {
            if (2..=most).contains(&factor.degree()) {
                let is_complex =
                    field.norm(&factor, context)?.to_primitive().real_roots(context)?.is_empty();
                found.push((factor.degree(), is_complex, numbers::size(factor.coeffs()), factor));
            }
        }
        found.sort();
        Ok(found.into_iter().map(|(.., factor)| factor).collect())
    }
}

impl<B: Backend> Family<B> {
    fn of(line: &Orbit<B>) -> Result<Self> {
        let by_powers = numbers::matrix(&parts(&line.inclusion, &[line.points.concat()])?);
        let coordinates =
            numbers::rows(&by_powers.transpose()).into_iter().map(Poly::new).collect();
        Ok(Self { minimal: relative_polynomial(&line.inclusion)?, coordinates })
    }
}

/// The irreducible factors of a resolvent without repeated roots.
fn resolvent_factors<B: Backend>(
    field: &NumberField<B>,
    families: &[Family<B>],
    size: usize,
    context: &Context,
) -> Result<Vec<Poly<Number<B>>>> {
    // The weights show in the answer's generator, so they are the same whatever the luck.
    let mut rng = Rng::new(0);
    for range in 2.. {
        let weights = [(); 9].map(|()| rng.signed(range));
        let image = |place: &Place<B>| {
            let Some((finite, lines)) = lines_at(place, families, context)? else {
                return Ok(None);
            };
            let values = resolvent(&finite, &lines, size, &weights).into_coeffs();
            Ok(Some(Image { shape: values.len(), values }))
        };
        // A wrong resolvent could only suggest a wrong field, so it needs no proof.
        let accept = |_: &usize, coeffs: &[Number<B>]| Ok(Some(Poly::new(coeffs.to_vec())));
        let resolvent = lift_over(field, context, "finding a field for skew lines", image, accept)?;
        if field.polys().gcd(&resolvent, &field.polys().derivative(&resolvent)).is_constant() {
            return Ok(field
                .polys()
                .factor(&resolvent, context)?
                .into_iter()
                .map(|(f, _)| f)
                .collect());
        }
    }
    Ok(Vec::new())
}

/// The lines over a finite field, unless that would be large or the place is bad.
fn lines_at<B: Backend>(
    place: &Place<B>,
    families: &[Family<B>],
    context: &Context,
) -> Result<Option<(Finite<B>, Vec<Line>)>> {
    let (prime, mut factors) = (place.residues(), Vec::new());
    for (index, family) in families.iter().enumerate() {
        let Some(minimal) = place.reduce_poly(&family.minimal) else { return Ok(None) };
        factors.extend(prime.polys().factor(&minimal, context)?.into_iter().map(|f| (index, f)));
    }
    let largest = factors.iter().map(|(_, (factor, _))| factor).max();
    let modulus = largest.cloned().unwrap_or_else(|| prime.polys().var());
    let splits = |(_, (factor, power)): &(usize, (Poly<u64>, usize))| {
        *power == 1 && modulus.degree() % factor.degree() == 0
    };
    if !place.is_large() || modulus.degree() > MAX_FINITE_DEGREE || !factors.iter().all(splits) {
        return Ok(None);
    }
    let (finite, mut lines) = (FiniteField::from_irreducible(prime, &modulus), Vec::new());
    let extended = |poly: &Poly<u64>| poly.map(|c| finite.scalar(c));
    for (family, (factor, _)) in factors {
        let residues = families[family].coordinates.iter().map(|c| place.reduce_poly(c));
        let Some(residues) = residues.collect::<Option<Vec<_>>>() else { return Ok(None) };
        for (linear, _) in finite.polys().factor(&extended(&factor), context)? {
            let root = finite.neg(&linear.coeff(0));
            let coordinates = residues.iter().map(|c| finite.polys().eval(&extended(c), &root));
            lines.push(Line { family, coordinates: coordinates.collect() });
        }
    }
    Ok(Some((finite, lines)))
}

/// The polynomial whose roots are the numbers of the sets of skew lines.
fn resolvent<F: PrimeField>(
    finite: &FiniteField<F>,
    lines: &[Line],
    size: usize,
    weights: &[i64; 9],
) -> Poly<u64> {
    let weights = weights.map(|weight| finite.int(weight));
    let number = |line: &Line| finite.add(&finite.dot(&line.coordinates, &weights), &weights[8]);
    let numbers = Vec::from_iter(lines.iter().map(number));
    let (polys, prime) = (finite.polys(), finite.prime_field());
    let mut roots = Vec::new();
    for set in skew_sets(finite, lines, size) {
        roots.push(set.iter().fold(finite.one(), |product, &i| finite.mul(&product, &numbers[i])));
    }
    // Each orbit of Frobenius has its polynomial over the prime field.
    let mut product = prime.polys().one();
    while let Some(first) = roots.pop() {
        let linear = |root: &Poly<u64>| Poly::new(vec![finite.neg(root), finite.one()]);
        let (mut minimal, mut root) = (linear(&first), finite.pow(&first, prime.modulus()));
        while root != first
            && let Some(place) = roots.iter().position(|other| *other == root)
        {
            minimal = polys.mul(&minimal, &linear(&roots.swap_remove(place)));
            root = finite.pow(&root, prime.modulus());
        }
        product = prime.polys().mul(&product, &minimal.map(|c| c.coeff(0)));
    }
    product
}

/// The sets of pairwise skew lines. Where there are two families, they have one line of each.
fn skew_sets<F: PrimeField>(
    finite: &FiniteField<F>,
    lines: &[Line],
    size: usize,
) -> Vec<Vec<usize>> {
    let is_mixed = lines.iter().any(|line| line.family > 0);
    let go_together = |a: &Line, b: &Line| {
        let points = a.coordinates.chunks(4).chain(b.coordinates.chunks(4)).map(<[_]>::to_vec);
        (a.family != b.family) == is_mixed
            && !Matrix::from_rows(4, points).determinant(finite).is_zero()
    };
    let earlier =
        |(i, line)| Vec::from_iter(lines[..i].iter().map(|other| go_together(line, other)));
    let together = Vec::from_iter(lines.iter().enumerate().map(earlier));
    let mut sets = Vec::from_iter((0..lines.len()).map(|i| vec![i]));
    for _ in 1..size {
        let mut larger = Vec::new();
        for set in &sets {
            let later = set[set.len() - 1] + 1..lines.len();
            let fitting = later.filter(|&next| set.iter().all(|&i| together[next][i]));
            larger.extend(fitting.map(|next| [&set[..], &[next]].concat()));
        }
        sets = larger;
    }
    sets
}
