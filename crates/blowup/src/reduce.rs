//! A forest modulo a prime, and forms through it by way of such images.
//!
//! The rank of the conditions can only fall modulo a prime. So as many independent forms as the
//! image has, each checked exactly, are a basis.

use std::cmp::Reverse;

use luroth_algebra::{
    AlgebraicField, AlgebraicNumber, Bivariate, Embedding, FiniteField, Image, NumberField, Place,
    bivariate, lift_over,
};
use luroth_poly_core::{Backend, Context, Error, Poly, PrimeField, Result, Ring};

use crate::plane::roots;
use crate::{Family, Forest, Position};

type Residues<B> = FiniteField<<B as Backend>::PrimeField>;

/// The image of a forest over a finite field, where a family may split into several.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction<B: Backend> {
    /// The image.
    pub forest: Forest<Residues<B>>,
    /// For each of its families, the index of the one that it came from.
    pub origins: Vec<usize>,
}

impl<B: Backend> Forest<NumberField<B>> {
    /// The image over `ground`, which extends the residue field of the place. `None` if the prime
    /// divides a denominator or the discriminant of a family's field, or is too small to split it.
    pub fn reduce(
        &self,
        place: &Place<B>,
        ground: &Residues<B>,
        context: &Context,
    ) -> Result<Option<Reduction<B>>> {
        let (mut families, mut origins) = (Vec::<Family<Residues<B>>>::new(), Vec::new());
        let mut pending = Vec::new();
        let mut last = (None, ground.clone(), ground.scalar(&place.generator()));
        loop {
            let (parent, field, generator) = &last;
            let children = Vec::from_iter(self.children(parent.map(|i: usize| origins[i])));
            for &origin in children.iter().rev() {
                let Some(images) = split(&self.families[origin], field, generator, context)? else {
                    return Ok(None);
                };
                pending.extend(images.into_iter().map(|image| (origin, *parent, image)));
            }
            let Some((origin, parent, (mut family, generator))) = pending.pop() else { break };
            let mut ancestors = std::iter::successors(parent, |&i| families[i].parent);
            family.satellite_of =
                ancestors.find(|&i| Some(origins[i]) == self.families[origin].satellite_of);
            (family.parent, family.count) = (parent, family.field().degree() / ground.degree());
            last = (Some(families.len()), family.field().clone(), generator);
            families.push(family);
            origins.push(origin);
        }
        Ok(Some(Reduction { forest: Forest { ground: ground.clone(), families }, origins }))
    }

    /// What [`forms_through`](Self::forms_through) gives, at a cost that follows the size of the
    /// answer and not that of the conditions.
    pub fn forms_through_modular(
        &self,
        degree: usize,
        multiplicities: &[usize],
        context: &Context,
    ) -> Result<Vec<Bivariate<AlgebraicNumber<B>>>> {
        if multiplicities.len() != self.families.len() {
            return Err(Error::invalid("each family of points needs one multiplicity"));
        }
        bivariate::check_degree(degree)?;
        let width = bivariate::monomials(degree).count();
        let image = |place: &Place<B>| {
            let ground = FiniteField::prime(place.residues());
            let Some(image) = self.reduce(place, &ground, context)? else { return Ok(None) };
            let wanted = Vec::from_iter(image.origins.iter().map(|&i| multiplicities[i]));
            let forms = image.forest.conditions(degree, &wanted, context)?;
            let forms = forms.nullspace(place.residues());
            let last = Vec::from_iter(forms.rows().map(|row| row.iter().rposition(|&c| c != 0)));
            Ok(Some(Image { shape: (Reverse(last.len()), last), values: forms.entries().to_vec() }))
        };
        lift_over(&self.ground, context, "finding forms", image, |(Reverse(count), _), values| {
            let mut values = values.to_vec();
            values.resize(count * width, self.ground.zero());
            let forms = Vec::from_iter(values.chunks(width).map(bivariate::from_vector));
            for form in &forms {
                if !self.passes(form, degree, multiplicities, context)? {
                    return Ok(None);
                }
            }
            Ok(Some(forms))
        })
    }
}

/// A family over a finite field, and the image there of the generator of its number field.
type Branch<B> = (Family<Residues<B>>, Poly<u64>);

/// The images of a family above one image of its parent, whose generator went to `generator`.
/// Their indices and counts are left to the caller.
fn split<B: Backend>(
    family: &Family<NumberField<B>>,
    field: &Residues<B>,
    generator: &Poly<u64>,
    context: &Context,
) -> Result<Option<Vec<Branch<B>>>> {
    let (prime, polys, exact) = (field.prime_field(), field.polys(), family.field());
    let residues = |a: &AlgebraicNumber<B>| -> Option<Poly<u64>> {
        exact.to_poly(a).coeffs().iter().map(|c| c.modulo(prime)).collect()
    };
    let minimal = exact.minimal_polynomial().modulo(prime);
    let separable = prime.polys().gcd(&minimal, &prime.polys().derivative(&minimal)).is_constant();
    let below = residues(&family.embedding.apply(&family.embedding.source().generator()));
    let Some(below) = below.filter(|_| separable && minimal.degree() == exact.degree()) else {
        return Ok(None);
    };
    let relation = polys.sub(&below.map(|c| field.scalar(c)), &Poly::constant(generator.clone()));
    let relative = polys.gcd(&minimal.map(|c| field.scalar(c)), &relation);
    let branch = |(embedding, root): (Embedding<Residues<B>>, Poly<u64>)| {
        let target = embedding.target();
        let value = |a| Some(target.polys().eval(&residues(a)?.map(|c| target.scalar(c)), &root));
        let position = match &family.position {
            Position::Plane([x, y, z]) => Position::Plane([value(x)?, value(y)?, value(z)?]),
            Position::Slope(slope) => Position::Slope(value(slope)?),
            Position::Vertical => Position::Vertical,
        };
        let cone = family.cone.coeffs().iter().map(value).collect::<Option<_>>()?;
        let image = Family {
            parent: None,
            satellite_of: None,
            count: 0,
            multiplicity: family.multiplicity,
            tangent_count: family.tangent_count,
            embedding,
            position,
            cone,
        };
        Some((image, root))
    };
    if relative.degree() != family.embedding.degree() {
        return Ok(None);
    }
    // Factoring over a finite field is sure to work only beyond the square of the norm's degree.
    let is_small = prime.modulus().isqrt() <= (relative.degree() * field.degree()) as u64;
    match roots(field, &relative, context) {
        Err(Error::InvalidInput(_)) if is_small => Ok(None),
        roots => Ok(roots?.into_iter().map(branch).collect()),
    }
}
