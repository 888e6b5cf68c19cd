//! The algebraic numbers that a text writes out: roots of constants, and cosines.
//!
//! Roots of polynomials with the prime index p are independent over Q unless a product of powers of
//! the polynomials is a p-th power. A root that depends on earlier ones is written in them, so that no
//! choice of values is left to whoever builds the field.

use luroth_algebra::{RationalFunction, split_square};
use luroth_poly_core::{Backend, Context, Error, Integer, MPoly, Result, ZPoly};

/// An algebraic number with one usual value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number<B: Backend> {
    /// The root of a polynomial in the earlier letters. The index is prime.
    Root { radicand: MPoly<B>, index: u32 },
    /// cos(π/n), which is the greatest root of its minimal polynomial.
    Cosine { n: u32, minimal: ZPoly<B> },
}

impl<B: Backend> Number<B> {
    /// cos(π/n) is the greatest root of Tₙ + 1, and its conjugates are the others of its factor.
    pub(super) fn cosine(n: u32, context: &Context) -> Result<Self> {
        let mut factors = Vec::new();
        for (factor, _) in (chebyshev::<B>(n, 0) + 1).univariate_in(0)?.factor(context)? {
            factors.extend(factor.real_roots(context)?.pop().map(|root| (root.to_f64(), factor)));
        }
        let greatest = factors.into_iter().max_by(|a, b| a.0.total_cmp(&b.0));
        let (_, minimal) = greatest.ok_or_else(|| Error::internal("a cosine is not real"))?;
        Ok(Self::Cosine { n, minimal })
    }

    pub(crate) fn degree(&self) -> usize {
        match self {
            Self::Root { index, .. } => *index as usize,
            Self::Cosine { minimal, .. } => minimal.degree(),
        }
    }

    /// What vanishes at it, if it is the variable `var`.
    pub(crate) fn relation(&self, var: usize) -> MPoly<B> {
        match self {
            Self::Root { radicand, index } => MPoly::var(var).pow((*index).into()) - radicand,
            Self::Cosine { minimal, .. } => MPoly::from_univariate(minimal, var),
        }
    }

    /// The same with its radicand's variables renamed.
    pub(crate) fn rename(&self, new: impl Fn(usize) -> usize) -> Self {
        match self {
            Self::Root { radicand, index } => {
                Self::Root { radicand: radicand.rename(new), index: *index }
            }
            Self::Cosine { .. } => self.clone(),
        }
    }
}

/// The polynomial Tₙ, which takes cos θ to cos nθ.
pub(super) fn chebyshev<B: Backend>(n: u32, var: usize) -> MPoly<B> {
    let (mut current, mut next) = (MPoly::one(), MPoly::var(var));
    for _ in 0..n {
        (current, next) = (next.clone(), MPoly::var(var) * next * 2 - current);
    }
    current
}

/// The numbers that have been adjoined.
pub(crate) struct Numbers<B: Backend> {
    pub adjoined: Vec<Number<B>>,
    /// Whether the root of a square in the constants was taken, whose sign is a convention.
    pub chose_sign: bool,
}

/// A coefficient, and the places of the adjoined numbers that it multiplies, each as often as it does.
type Product<B> = (RationalFunction<B>, Vec<usize>);

impl<B: Backend> Numbers<B> {
    /// The principal square root, or the real root of an odd prime index.
    pub(super) fn root(&mut self, value: &RationalFunction<B>, index: u32) -> Result<Product<B>> {
        let (below, steps) = (value.denominator(), u64::from(index) - 1);
        let radicand = value.numerator() * below.pow(steps);
        let known =
            Vec::from_iter(self.adjoined.iter().enumerate().filter_map(|(place, number)| {
                let Number::Root { radicand, index: own } = number else { return None };
                (*own == index).then_some((place, radicand))
            }));
        for choice in 0..(index as usize).pow(known.len() as u32) {
            // The root times each known one to the power `index - e` is rational.
            let (mut places, mut product, mut divisor) = (Vec::new(), MPoly::one(), below.clone());
            let mut negative = 0;
            for (digit, (place, radicand)) in (0..).zip(&known) {
                let e = choice / (index as usize).pow(digit) % index as usize;
                if e > 0 {
                    places.extend(vec![*place; e]);
                    product *= radicand.pow(u64::from(index) - e as u64);
                    divisor *= *radicand;
                    negative += usize::from(index == 2 && radicand.leading_coeff().is_negative());
                }
            }
            let Some(root) = exact_root(&(&radicand * &product), index) else { continue };
            // Each pair of imaginary roots contributes a factor -1, and so does one that is left.
            let root = if negative.div_ceil(2) % 2 == 1 { -root } else { root };
            let coefficient = RationalFunction::new(&root, &divisor)?;
            self.chose_sign |= index == 2 && places.is_empty() && !coefficient.is_constant();
            return Ok((coefficient, places));
        }
        let [outside, inside] = split_power(&radicand, index);
        self.chose_sign |= index == 2 && !outside.is_constant();
        self.adjoined.push(Number::Root { radicand: inside, index });
        Ok((RationalFunction::new(&outside, below)?, vec![self.adjoined.len() - 1]))
    }
}

/// `[a, b]` with `poly` = aᵖb. For an odd p, b has a positive leading coefficient and keeps its content.
fn split_power<B: Backend>(poly: &MPoly<B>, index: u32) -> [MPoly<B>; 2] {
    if index == 2 || poly.is_zero() {
        return split_square(poly);
    }
    let mut outside = MPoly::from(i64::from(poly.leading_coeff().signum()));
    for (part, power) in poly.squarefree() {
        outside *= part.pow(power as u64 / u64::from(index));
    }
    let inside = poly.div_exact(&outside.pow(index.into())).unwrap_or_default();
    [outside, inside]
}

fn exact_root<B: Backend>(poly: &MPoly<B>, index: u32) -> Option<MPoly<B>> {
    let of_integer = |n: Integer<B>| {
        let root = n.root(index) * i64::from(n.signum());
        (root.pow(index.into()) == n).then_some(root)
    };
    of_integer(poly.leading_coeff())?;
    let [outside, inside] = split_power(poly, index);
    inside.is_constant().then_some(outside.scale(&of_integer(inside.leading_coeff())?))
}
