//! Square roots of rational numbers.
//!
//! Square roots of integers are independent over Q unless a product of some of the integers is a
//! square. A root that depends on earlier ones is written in them, so that no choice of signs is
//! left to whoever builds the field.

use luroth_poly_core::{Backend, Integer, Rational, Result};

/// The integers whose square roots have been adjoined.
pub(crate) struct Radicals<B: Backend>(pub Vec<Integer<B>>);

impl<B: Backend> Radicals<B> {
    /// The principal square root, as a coefficient and the places of the radicals that it multiplies.
    pub(super) fn sqrt(&mut self, value: &Rational<B>) -> Result<(Rational<B>, Vec<usize>)> {
        let mut radicand = value.numerator() * value.denominator();
        for subset in 0..1usize << self.0.len() {
            let places: Vec<usize> = (0..self.0.len()).filter(|i| subset >> i & 1 == 1).collect();
            let product: Integer<B> = places.iter().map(|&i| self.0[i].clone()).product();
            if let Some(root) = (&radicand * &product).sqrt_exact() {
                // Each pair of imaginary roots contributes a factor -1.
                let pairs = places.iter().filter(|&&i| self.0[i].is_negative()).count() / 2;
                let root = if pairs % 2 == 1 { -root } else { root };
                return Ok((Rational::new(root, product.abs() * value.denominator())?, places));
            }
        }
        let mut outside = Integer::one();
        for divisor in (2..100).map(Integer::from) {
            while let Some(rest) =
                radicand.div_exact(&divisor.pow(2)).filter(|_| outside.bits() < 256)
            {
                (radicand, outside) = (rest, outside * &divisor);
            }
        }
        self.0.push(radicand);
        Ok((Rational::new(outside, value.denominator().clone())?, vec![self.0.len() - 1]))
    }
}
