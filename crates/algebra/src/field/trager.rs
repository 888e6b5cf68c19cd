//! Factoring over an extension by Trager's method: where the norm of a polynomial is squarefree,
//! its factors over the prime field are the norms of the polynomial's factors.

use luroth_poly_core::{Context, Error, Factors, Poly, Result, Ring};

use super::{AlgebraicField, PrimeElem};

pub(super) fn norm<K: AlgebraicField>(
    field: &K,
    poly: &Poly<K::Elem>,
    context: &Context,
) -> Result<Poly<PrimeElem<K>>> {
    let polys = field.prime_field().polys();
    let prime = K::from_irreducible(field.prime_field(), &polys.var());
    let spread = poly.map(|c| field.to_poly(c).map(|c| prime.scalar(c))).transpose();
    let modulus = field.modulus().map(|c| Poly::constant(prime.scalar(c)));
    let norm = prime.eliminate(&modulus, &spread, context)?;
    Ok(polys.monic(&norm.map(|c| prime.to_poly(c).coeff(0))))
}

/// A polynomial whose roots have been moved so that all their conjugates differ.
pub(super) struct Separated<K: AlgebraicField> {
    /// The roots were moved by this multiple of the generator.
    pub(super) multiple: i64,
    /// The squarefree norm of the moved polynomial.
    pub(super) norm: Poly<PrimeElem<K>>,
}

pub(super) fn separate<K: AlgebraicField>(
    field: &K,
    squarefree: &Poly<K::Elem>,
    context: &Context,
) -> Result<Separated<K>> {
    let polys = field.prime_field().polys();
    // Each pair of conjugate roots rules out at most one multiple.
    let pairs = (squarefree.degree() * field.degree()).pow(2) as i64;
    for multiple in (0..=pairs).map(|i| if i % 2 == 0 { -i / 2 } else { (i + 1) / 2 }) {
        let shift = field.mul(&field.generator(), &field.int(-multiple));
        let norm = field.norm(&field.polys().translate(squarefree, &shift), context)?;
        if polys.gcd(&norm, &polys.derivative(&norm)).is_constant() {
            return Ok(Separated { multiple, norm });
        }
    }
    Err(Error::invalid("the polynomial has a repeated factor, or the prime field is too small"))
}

pub(super) fn factor<K: AlgebraicField>(
    field: &K,
    poly: &Poly<K::Elem>,
    context: &Context,
) -> Result<Factors<Poly<K::Elem>>> {
    let (polys, prime_polys) = (field.polys(), field.prime_field().polys());
    let embed = |poly: &Poly<PrimeElem<K>>| poly.map(|c| field.scalar(c));
    if field.degree() == 1 {
        let factors = prime_polys.factor(&poly.map(|c| field.to_poly(c).coeff(0)), context)?;
        return Ok(factors.iter().map(|(factor, power)| (embed(factor), *power)).collect());
    }
    let mut factors = Vec::new();
    for (mut rest, power) in polys.squarefree(poly)? {
        if rest.degree() > 1 {
            let Separated { multiple, norm } = separate(field, &rest, context)?;
            let shift = field.mul(&field.generator(), &field.int(multiple));
            let mut norms = prime_polys.factor(&norm, context)?;
            // The largest factor is what the others leave.
            norms.pop();
            for (norm, _) in norms {
                let factor = polys.gcd(&rest, &polys.translate(&embed(&norm), &shift));
                rest = polys.quo(&rest, &factor)?;
                factors.push((factor, power));
            }
        }
        factors.push((rest, power));
    }
    Ok(factors)
}
