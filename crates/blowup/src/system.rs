//! The base points of a linear system over a number field, found modulo primes.
//!
//! Two general members of degree d meet in d² - Σm² points outside the base locus. Such a point
//! modulo a prime lifts by Hensel's lemma, so a count modulo one prime can prove that a list of base
//! points is complete. Only their x-coordinates are reconstructed, never a resultant.

use std::cmp::Reverse;

use luroth_algebra::{AlgebraicNumber, Bivariate, Image, NumberField, Place, bivariate, lift_over};
use luroth_poly_core::{Backend, Context, Error, Poly, PrimeField, Result, Ring, Rng, modular};

use crate::Forest;

/// How often random members may share a component before the system itself is blamed.
const ATTEMPTS: usize = 4;
/// The fibres modulo large primes that must all be large before a map counts as improper.
const FIBRES: usize = 4;
/// The most fibres in all. Modulo a small prime a large fibre means little.
const MAX_FIBRES: usize = 64;

impl<B: Backend> Forest<NumberField<B>> {
    /// What [`of_system`](Self::of_system) gives, but much faster for forms of high degree.
    pub fn of_system_modular(
        field: &NumberField<B>,
        forms: &[Bivariate<AlgebraicNumber<B>>],
        degree: usize,
        context: &Context,
    ) -> Result<Self> {
        bivariate::check_degree(degree)?;
        let image = |place: &Place<B>| {
            let Some(forms) = reduce_all(place, forms) else { return Ok(None) };
            let mut rng = context.rng(place.residues().modulus());
            let meeting = Meeting::of(place.residues(), &forms, &mut rng)?;
            // A common factor modulo this prime alone must not hide the answer, so it ranks lowest.
            // Modulo a small prime it is likely chance, and not worth the exact method.
            let Some(Meeting { free, leading, fixed }) = meeting else {
                return Ok(place.is_large().then(|| Image { shape: None, values: Vec::new() }));
            };
            let shape = Some((free, leading, fixed.degree()));
            Ok(Some(Image { shape, values: fixed.into_coeffs() }))
        };
        lift_over(field, context, "finding the base points", image, |shape, values| {
            let Some((free, ..)) = *shape else {
                return Self::of_system(field, forms, degree, context).map(Some);
            };
            let candidates = Poly::new(values.to_vec());
            let forest = Self::of_system_above(field, forms, degree, &candidates, context)?;
            Ok((forest.absorbed() + free == degree * degree).then_some(forest))
        })
    }

    /// The number of preimages of a general image point under the map of `forms`, whose base points
    /// these are.
    ///
    /// It is counted in a random fibre at each of the first few `places`, which should be random
    /// too. An unlucky choice can only raise the count, so an answer of 1 is proved. Fails unless the
    /// image is a surface.
    pub fn map_degree(
        &self,
        forms: &[Bivariate<AlgebraicNumber<B>>],
        degree: usize,
        places: impl IntoIterator<Item = Place<B>>,
        context: &Context,
    ) -> Result<usize> {
        bivariate::check_degree(degree)?;
        let total = (degree * degree).saturating_sub(self.absorbed());
        if total == 0 {
            return Err(Error::invalid("the image is not a surface"));
        }
        let (mut least, mut trusted) = (total, 0);
        let images =
            places.into_iter().filter_map(|place| Some((reduce_all(&place, forms)?, place)));
        for (forms, place) in images.take(MAX_FIBRES) {
            context.check()?;
            // The members through a point lose one free intersection for each point of its fibre.
            let (field, plane) = (place.residues(), place.residues().polys().polys());
            let mut rng = context.rng(field.modulus());
            let [x, y] = [(); 2].map(|()| rng.below(field.modulus()));
            let value = |form| Poly::constant(bivariate::eval(field, form, &x, &y));
            let Some(pivot) = forms.iter().find(|form| !value(form).is_zero()) else { continue };
            let through = |form| {
                plane.sub(&plane.scale(form, &value(pivot)), &plane.scale(pivot, &value(form)))
            };
            let members = Vec::from_iter(forms.iter().map(through));
            if let Some(meeting) = Meeting::of(field, &members, &mut rng)? {
                least = least.min(total.saturating_sub(meeting.free).max(1));
                trusted += usize::from(place.is_large());
            }
            if least == 1 || trusted == FIBRES {
                break;
            }
        }
        Ok(least)
    }

    /// The intersections of two general members that fall into the base points.
    fn absorbed(&self) -> usize {
        self.families.iter().map(|f| f.count * f.multiplicity * f.multiplicity).sum()
    }
}

fn reduce_all<B: Backend>(
    place: &Place<B>,
    forms: &[Bivariate<AlgebraicNumber<B>>],
) -> Option<Vec<Bivariate<u64>>> {
    forms.iter().map(|form| place.reduce_bivariate(form)).collect()
}

/// Where random members of a system meet in the affine plane.
struct Meeting {
    /// The number of intersections of two members that a third one misses.
    free: usize,
    /// The degree in y, and that of the common factor of the leading coefficients in y.
    leading: (usize, Reverse<usize>),
    /// A monic squarefree polynomial whose roots include the x of each base point.
    fixed: Poly<u64>,
}

impl Meeting {
    /// `None` if the members keep sharing a component.
    fn of<F: PrimeField>(
        field: &F,
        forms: &[Bivariate<u64>],
        rng: &mut Rng,
    ) -> Result<Option<Self>> {
        let (polys, len) = (field.polys(), forms.iter().map(Poly::len).max());
        for _ in 0..ATTEMPTS {
            let [a, b, c] = [(); 3].map(|()| {
                let scalars = forms.iter().map(|_| Poly::constant(rng.below(field.modulus())));
                polys.polys().combine(forms, &Vec::from_iter(scalars))
            });
            // A special member's resultants would count something else.
            if [&a, &b, &c].iter().any(|member| Some(member.len()) != len) {
                continue;
            }
            let [with_b, with_c] = [resultant(field, &a, &b)?, resultant(field, &a, &c)?];
            if with_b.is_zero() || with_c.is_zero() {
                continue;
            }
            let leading = polys.gcd(&a.leading(), &b.leading());
            let common = polys.gcd(&with_b, &with_c);
            let fixed = polys.quo(&common, &polys.gcd(&common, &polys.derivative(&common)))?;
            let (mut rest, mut shared) = (with_b, polys.mul(&common, &leading));
            while !shared.is_constant() {
                shared = polys.gcd(&rest, &shared);
                rest = polys.exact_quotient(&rest, &shared)?;
            }
            let leading = (a.degree(), Reverse(leading.degree()));
            return Ok(Some(Self { free: rest.degree(), leading, fixed }));
        }
        Ok(None)
    }
}

/// For members of one degree in y, a polynomial in x that vanishes where both do. It is zero if
/// they share a component that involves y, or any component if neither does.
fn resultant<F: PrimeField>(
    field: &F,
    a: &Bivariate<u64>,
    b: &Bivariate<u64>,
) -> Result<Poly<u64>> {
    if a.is_constant() {
        let common = field.polys().gcd(&a.coeff(0), &b.coeff(0));
        return Ok(if common.is_constant() { common } else { Poly::zero() });
    }
    Ok(modular::bivariate_subresultants(field, a, b, 1)?[0].coeff(0))
}
