//! Saturation. In a reverse lexicographic order the last variable divides a form as soon as it
//! divides the leading monomial, so dividing a basis by it saturates the ideal (Bayer).

use luroth_poly_core::{Backend, Context, MPoly, Result};

use super::Basis;
use crate::chain::irreducible_factors;

/// Generators of the ideal of the polynomials that a product of the `divisors` takes into the
/// ideal of `polys`.
pub(crate) fn saturate<'a, B: Backend>(
    polys: &[MPoly<B>],
    divisors: impl IntoIterator<Item = &'a MPoly<B>>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let mut factors = Vec::new();
    for divisor in divisors {
        factors.extend(irreducible_factors(divisor, context)?);
    }
    factors.sort_by_cached_key(|factor| (factor.total_degree(), factor.clone()));
    factors.dedup();
    let mut ideal = Basis::graded(polys, context)?.polys();
    for factor in factors {
        // A power of variable 0 stands for the factor, and variable 1 makes everything a form.
        let degree = factor.total_degree();
        let mut forms: Vec<_> = ideal.iter().map(homogenize).collect();
        forms.push(homogenize(&factor) - MPoly::var(0).pow(degree as u64));
        for form in Basis::graded(&forms, context)?.polys() {
            let coeffs = form.to_poly(0);
            if let Some(order) = coeffs.order().filter(|&order| order > 0) {
                let coeffs = coeffs.coeffs()[order..].iter().step_by(degree).rev();
                let affine = coeffs.map(|c| c.substitute(1, &MPoly::one()).rename(|var| var - 2));
                ideal.push(affine.fold(MPoly::zero(), |value, c| value * &factor + c));
            }
        }
        ideal = Basis::graded(&ideal, context)?.polys();
    }
    Ok(ideal)
}

/// The form in variable 1 and the others, which move up by two.
pub(crate) fn homogenize<B: Backend>(poly: &MPoly<B>) -> MPoly<B> {
    let (degree, moved) = (poly.total_degree(), poly.rename(|var| var + 2));
    MPoly::from_terms(moved.terms().map(|(m, c)| {
        let exponent = (degree - m.degree()) as u32;
        (m.with(1, exponent), c.clone())
    }))
}
