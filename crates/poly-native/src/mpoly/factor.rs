//! Factoring by way of an image in one variable.
//!
//! Without content, and with its degree kept, a polynomial splits no further than its image. By
//! Hilbert's irreducibility theorem most images split no further than it does, and then their
//! factors lift. Each is scaled to the whole leading coefficient, so that need not be shared out.

use luroth_poly_core::kernel::MPolyKernel;
use luroth_poly_core::{Context, Factors, Integers, Poly, PrimeField, Result, Ring, Rng};

use super::Sparse;
use super::hensel;
use super::zippel::Problem;
use crate::field::Fp;
use crate::{MPoly, Z, ZPoly};

pub(super) fn factor(poly: &Sparse, context: &Context) -> Result<Factors<Sparse>> {
    let orders = poly.orders();
    let powers = orders.iter().enumerate().filter(|(_, order)| **order > 0);
    let mut factors: Factors<MPoly> =
        powers.map(|(var, &order)| (MPoly::var(var), order as usize)).collect();
    for (part, multiplicity) in
        MPoly::from_raw(poly.map_exponents(|var, e| e - orders[var])).squarefree()
    {
        factors
            .extend(irreducibles(part, context)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors
        .iter()
        .map(|(factor, multiplicity)| (Sparse::in_width(factor, poly.width), *multiplicity))
        .collect())
}

/// The factors of a primitive squarefree polynomial.
fn irreducibles(f: MPoly, context: &Context) -> Result<Vec<MPoly>> {
    context.check()?;
    let degrees = f.raw().degrees();
    let leading_terms = |var: usize| f.raw().monomials().filter(|m| m[var] == degrees[var]).count();
    let Some(main) = f
        .vars()
        .into_iter()
        .min_by_key(|&var| (degrees[var] > 1, leading_terms(var), degrees[var]))
    else {
        return Ok(Vec::new());
    };
    if let Some(univariate) = f.to_univariate(main) {
        return Ok(univariate
            .factor(context)?
            .iter()
            .map(|(g, _)| MPoly::from_univariate(g, main))
            .collect());
    }
    let content = f.content_in(main);
    if !content.is_constant() {
        let rest = f.div_exact(&content).expect("a content divides");
        return Ok([irreducibles(content, context)?, irreducibles(rest, context)?].concat());
    }
    if degrees[main] == 1 {
        return Ok(vec![f]);
    }
    let (mut fields, mut rng) = (Fp::sequence(), Rng::new(1));
    for bits in (3..).step_by(3) {
        let point: Vec<Z> = degrees.iter().map(|_| (rng.integer(bits) << 1) + 1).collect();
        let image = specialize(f.raw(), main, &point);
        if image.degree() < degrees[main] as usize {
            continue;
        }
        let factors = image.factor(context)?;
        if factors.iter().any(|(_, multiplicity)| *multiplicity > 1) {
            continue;
        } else if factors.len() == 1 {
            break;
        } else if let Some(factors) =
            lift(&f, main, &point, (&image, &factors), (&mut fields, &mut rng), context)?
        {
            return Ok(factors);
        }
    }
    Ok(vec![f])
}

/// The polynomial in the main variable that is left with the others at `point`.
fn specialize(poly: &Sparse, main: usize, point: &[Z]) -> ZPoly {
    let degrees = poly.degrees();
    let table = |var: usize| Integers::new().powers(&point[var], degrees[var] as usize + 1);
    let tables: Vec<(usize, Vec<Z>)> =
        (0..poly.width).filter(|&var| var != main).map(|var| (var, table(var))).collect();
    let mut coeffs = vec![Z::zero(); degrees[main] as usize + 1];
    for (monomial, c) in poly.monomials().zip(&poly.coeffs) {
        let value = tables
            .iter()
            .fold(Z::one(), |value, (var, powers)| value * &powers[monomial[*var] as usize]);
        coeffs[monomial[main] as usize].add_mul(c, &value);
    }
    Poly::new(coeffs)
}

/// The factors of `f` that become those of its image at `point`, if they can be found.
fn lift(
    f: &MPoly,
    main: usize,
    point: &[Z],
    (image, factors): (&ZPoly, &Factors<ZPoly>),
    (fields, rng): (&mut impl Iterator<Item = Fp>, &mut Rng),
    context: &Context,
) -> Result<Option<Vec<MPoly>>> {
    let problem = Problem { inputs: vec![f.raw()], main, degrees: f.raw().degrees(), context };
    let scaled: Vec<ZPoly> =
        factors.iter().map(|(g, _)| g.scale(&(image.leading() / g.leading()))).collect();
    let solve = |field: &Fp| {
        let point: Vec<u64> = point.iter().map(|c| c.rem_u64(field.modulus())).collect();
        let start: Vec<Poly<u64>> = scaled.iter().map(|g| g.modulo(field)).collect();
        problem.modulo(field, &point, &start, rng, |var, inputs, known| {
            hensel::lift(field, &inputs[0], point[var], known)
        })
    };
    let Some(multiples) = problem.over_integers(fields, solve)? else { return Ok(None) };
    let found: Vec<MPoly> =
        multiples.iter().filter_map(|g| g.div_exact(&g.content_in(main))).collect();
    let product = found.iter().fold(MPoly::one(), |product, g| product * g);
    let proved = found.len() == factors.len()
        && !found.iter().any(MPoly::is_constant)
        && product.primitive() == f.primitive();
    Ok(proved.then_some(found))
}
