//! Square roots of rational numbers, and of expressions in constants.
//!
//! Square roots of polynomials are independent over Q unless a product of some of the polynomials
//! is a square. A root that depends on earlier ones is written in them, so that no choice of signs
//! is left to whoever builds the field.

use luroth_algebra::{RationalFunction, split_square};
use luroth_poly_core::{Backend, MPoly, Result};

/// The polynomials whose square roots have been adjoined.
pub(crate) struct Radicals<B: Backend> {
    pub radicands: Vec<MPoly<B>>,
    /// Whether the root of a square in the constants was taken, whose sign is a convention.
    pub chose_sign: bool,
}

impl<B: Backend> Radicals<B> {
    /// The principal square root, as a coefficient and the places of the radicals that it multiplies.
    pub(super) fn sqrt(
        &mut self,
        value: &RationalFunction<B>,
    ) -> Result<(RationalFunction<B>, Vec<usize>)> {
        let (known, below) = (&self.radicands, value.denominator());
        let radicand = value.numerator() * below;
        for subset in 0..1usize << known.len() {
            let places: Vec<usize> = (0..known.len()).filter(|i| subset >> i & 1 == 1).collect();
            let product: MPoly<B> = places.iter().fold(MPoly::one(), |all, &i| all * &known[i]);
            let Some(root) = sqrt_exact(&(&radicand * &product)) else { continue };
            // Each pair of imaginary roots contributes a factor -1.
            let negative =
                places.iter().filter(|&&i| known[i].leading_coeff().is_negative()).count();
            let root = if negative / 2 % 2 == 1 { -root } else { root };
            let product = if negative % 2 == 1 { -product } else { product };
            let coefficient = RationalFunction::new(&root, &(product * below))?;
            self.chose_sign |= places.is_empty() && !coefficient.is_constant();
            return Ok((coefficient, places));
        }
        let [outside, inside] = split_square(&radicand);
        let coefficient = RationalFunction::new(&outside, below)?;
        self.chose_sign |= !outside.is_constant();
        self.radicands.push(inside);
        Ok((coefficient, vec![self.radicands.len() - 1]))
    }
}

fn sqrt_exact<B: Backend>(poly: &MPoly<B>) -> Option<MPoly<B>> {
    poly.leading_coeff().sqrt_exact()?;
    let [outside, inside] = split_square(poly);
    inside.is_constant().then_some(outside.scale(&inside.leading_coeff().sqrt_exact()?))
}
