//! Members of a lattice in a number field that are small in all complex embeddings at once.
//!
//! The embeddings are only approximate. That can cost smallness, but never membership.

use luroth_poly_core::{Backend, Context, Integer, Matrix, Result, ZPoly};

use super::{AlgebraicField, AlgebraicNumber, NumberField};
use crate::lattice;

/// Bits of the embeddings that the lattice reduction sees, beyond the size of the basis.
const GUARD_BITS: u64 = 40;

/// A complex number in fixed point, as its real and imaginary part.
pub(crate) type Complex<B> = [Integer<B>; 2];

/// A reduced basis of the same lattice. The field's polynomial must be monic.
pub(super) fn reduce<B: Backend>(
    field: &NumberField<B>,
    basis: &[AlgebraicNumber<B>],
    context: &Context,
) -> Result<Vec<AlgebraicNumber<B>>> {
    let (minimal, n) = (field.minimal_polynomial(), field.degree());
    let (numerators, _) = AlgebraicNumber::clear_denominators(basis);
    let size = numerators.iter().map(ZPoly::height_bits).max().unwrap_or(0)
        + n as u64 * minimal.height_bits();
    let precision = 2 * (size + GUARD_BITS);
    let roots = roots(minimal, precision, context)?;
    let row = |(i, numerator): (usize, &ZPoly<B>)| {
        let embedded = roots
            .iter()
            .flat_map(|root| eval(numerator, root, precision))
            .map(|c| c >> (precision / 2));
        (0..n).map(|j| Integer::from(i64::from(i == j))).chain(embedded).collect()
    };
    let reduced = lattice::reduce(
        &Matrix::from_rows(3 * n, numerators.iter().enumerate().map(row)),
        context,
    )?;
    Ok(Matrix::from_fn(n, n, |i, j| reduced[(i, j)].clone().into()).apply(field, basis))
}

/// The generator's value in each real embedding, and in one of each pair of complex ones.
pub(crate) fn places<B: Backend>(
    field: &NumberField<B>,
    precision: u64,
    context: &Context,
) -> Result<Vec<Complex<B>>> {
    let real_count = field.minimal_polynomial().real_roots(context)?.len();
    let mut roots = roots(field.minimal_polynomial(), precision, context)?;
    roots.sort_by_cached_key(|[_, im]| im.abs());
    roots[..real_count].iter_mut().for_each(|[_, im]| *im = Integer::zero());
    roots.retain(|[_, im]| !im.is_negative());
    Ok(roots)
}

pub(crate) fn mul<B: Backend>(
    [a, b]: &Complex<B>,
    [c, d]: &Complex<B>,
    precision: u64,
) -> Complex<B> {
    [a * c - b * d, a * d + b * c].map(|part| part >> precision)
}

pub(crate) fn eval<B: Backend>(poly: &ZPoly<B>, z: &Complex<B>, precision: u64) -> Complex<B> {
    poly.coeffs().iter().rev().fold(Complex::default(), |value, c| {
        let [re, im] = mul(&value, z, precision);
        [re + (c << precision), im]
    })
}

/// All roots of a squarefree polynomial, by Weierstrass's simultaneous iteration.
fn roots<B: Backend>(
    poly: &ZPoly<B>,
    precision: u64,
    context: &Context,
) -> Result<Vec<Complex<B>>> {
    let (n, one) = (poly.degree(), Integer::<B>::one() << precision);
    let radius = (1..=n).map(|k| poly.coeff(n - k).bits() / k as u64).max().unwrap_or(0);
    let spiral = [&one * 4 / 10, &one * 9 / 10];
    let start = std::iter::successors(Some([&one << radius, Integer::zero()]), |z| {
        Some(mul(z, &spiral, precision))
    });
    let mut roots: Vec<Complex<B>> = start.skip(1).take(n).collect();
    for _ in 0..precision {
        context.check()?;
        let mut largest_step = 0;
        for i in 0..n {
            let differences =
                (0..n).filter(|&j| j != i).map(|j| [0, 1].map(|k| &roots[i][k] - &roots[j][k]));
            let [re, im] = differences
                .fold([&one * poly.leading(), Integer::zero()], |product, z| {
                    mul(&product, &z, precision)
                });
            let norm = ((&re * &re + &im * &im) >> precision).max(Integer::one());
            let step =
                mul(&eval(poly, &roots[i], precision), &[re, -im], 0).map(|part| part / &norm);
            largest_step = step.iter().map(Integer::bits).fold(largest_step, u64::max);
            roots[i] = [0, 1].map(|k| &roots[i][k] - &step[k]);
        }
        if largest_step < precision / 4 {
            break;
        }
    }
    Ok(roots)
}
