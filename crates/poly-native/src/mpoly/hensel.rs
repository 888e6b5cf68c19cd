//! Hensel lifting in two variables modulo a prime, one power of y at a time.
//!
//! Polynomials in x are held by their values, so each product that the error term needs is a
//! product of vectors (Monagan).

use luroth_poly_core::{Poly, PrimeField, Ring, Rng};

use super::zippel::Bivariate;
use crate::field::{Divisor, Fp, Ntt};

/// A power series in y whose coefficients are the values of polynomials in x.
type Series = Vec<Vec<u64>>;

/// A monic factor while it is lifted.
struct Factor {
    divisor: Divisor,
    /// The inverse of the rest of the polynomial modulo this factor, at y = 0.
    inverse: Poly<u64>,
    terms: Vec<Poly<u64>>,
    values: Series,
}

/// The factors of `f` that are multiples of `known` at y = `center`, each with the whole leading
/// coefficient of `f`; or `None` if the known ones do not lift.
pub(super) fn lift(
    field: &Fp,
    f: &Bivariate,
    center: u64,
    known: &[Poly<u64>],
) -> Option<Vec<Bivariate>> {
    let polys = field.polys();
    let shifted = f.map(|c| polys.translate(c, &center));
    let (leading, rows) = (shifted.leading(), shifted.transpose());
    if leading.coeff(0) == 0
        || known.iter().any(Poly::is_constant)
        || known.iter().map(Poly::degree).sum::<usize>() != f.degree()
    {
        return None;
    }
    let ntt = Ntt::new(field, f.len())?;
    let start = |known: &Poly<u64>| {
        let monic = polys.monic(known);
        let inverse = polys.inv_mod(&polys.div_exact(&rows.coeff(0), &monic)?, &monic)?;
        let (divisor, values) =
            (Divisor::new(field, &monic, monic.degree().max(32)), vec![ntt.values(monic.coeffs())]);
        Some(Factor { divisor, inverse, terms: vec![monic], values })
    };
    let mut factors: Vec<Factor> = known.iter().map(start).collect::<Option<_>>()?;
    // `products[i]` is the leading coefficient times the first `i` factors.
    let mut products: Vec<Series> =
        vec![(0..rows.len()).map(|k| vec![leading.coeff(k); ntt.len()]).collect()];
    for (i, factor) in factors.iter().enumerate() {
        let mut product = products[i][0].clone();
        field.multiply(&mut product, &factor.values[0]);
        products.push(vec![product]);
    }
    for row in &rows.coeffs()[1..] {
        step(field, &ntt, &mut factors, &mut products, row);
    }
    let finish = |factor: Factor| {
        let scaled = Poly::new(factor.terms)
            .transpose()
            .map(|c| polys.mul_truncated(c, &leading, rows.len()));
        scaled.map(|c| polys.translate(c, &field.neg(&center)))
    };
    let lifted: Vec<Bivariate> = factors.into_iter().map(finish).collect();
    multiply_to(field, &lifted, f).then_some(lifted)
}

/// Adds one term to each factor, so that their product gets `row` as its next term.
fn step(field: &Fp, ntt: &Ntt, factors: &mut [Factor], products: &mut [Series], row: &Poly<u64>) {
    let k = factors[0].terms.len();
    for (i, factor) in factors.iter().enumerate() {
        let mut term = vec![0; ntt.len()];
        for j in (0..k).filter(|&j| !factor.terms[j].is_zero()) {
            field.add_products(&mut term, &products[i][k - j], &factor.values[j]);
        }
        products[i + 1].push(term);
    }
    let error = field.polys().sub(row, &Poly::new(ntt.coeffs(products[factors.len()][k].clone())));
    let mut change = vec![0; ntt.len()];
    for (i, factor) in factors.iter_mut().enumerate() {
        let mut rest = error.coeffs().to_vec();
        factor.divisor.divide(&mut rest);
        let mut term = field.convolve(&rest, factor.inverse.coeffs());
        factor.divisor.divide(&mut term);
        let values = ntt.values(&term);
        field.multiply(&mut change, &factor.values[0]);
        field.add_products(&mut change, &products[i][0], &values);
        field.add_scaled(&mut products[i + 1][k], &change, &1);
        factor.values.push(values);
        factor.terms.push(Poly::new(term));
    }
}

/// Whether the factors multiply to `f` at a random y, apart from a constant.
fn multiply_to(field: &Fp, factors: &[Bivariate], f: &Bivariate) -> bool {
    let polys = field.polys();
    let len = f.coeffs().iter().map(Poly::len).max().unwrap_or(0);
    let powers = field.powers(&Rng::new(field.modulus()).below(field.modulus()), len);
    let at = |g: &Bivariate| polys.monic(&g.map(|c| field.dot(c.coeffs(), &powers)));
    factors.iter().fold(polys.one(), |product, g| polys.mul(&product, &at(g))) == at(f)
}
