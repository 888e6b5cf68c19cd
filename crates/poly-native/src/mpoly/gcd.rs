//! Greatest common divisors by interpolation modulo primes.
//!
//! An image in one variable that keeps a leading coefficient bounds the gcd's degree there. A common
//! divisor that reaches the bound is the gcd, up to a factor without that variable.

use luroth_poly_core::kernel::MPolyKernel;
use luroth_poly_core::{Context, Poly, PrimeField, Ring, Rng};
use num_integer::Integer as _;

use super::Sparse;
use super::zippel::{Bivariate, Powers, Problem};
use crate::field::{Fp, Points};
use crate::{MPoly, Z};

/// Sets aside the monomial and integer contents and the strides of the exponents.
pub(super) fn gcd(a: &Sparse, b: &Sparse) -> Sparse {
    let orders = [a.orders(), b.orders()];
    let mut strides = vec![0; a.width];
    for (poly, orders) in [a, b].into_iter().zip(&orders) {
        for monomial in poly.monomials() {
            for ((stride, e), order) in strides
                .iter_mut()
                .zip(monomial)
                .zip(orders)
                .filter(|((stride, _), _)| **stride != 1)
            {
                *stride = (e - order).gcd(stride);
            }
        }
    }
    let deflate = |poly: &Sparse, orders: &[u32]| {
        MPoly::from_raw(poly.map_exponents(|var, e| (e - orders[var]) / strides[var].max(1)))
    };
    let primitive = primitive_gcd(&deflate(a, &orders[0]), &deflate(b, &orders[1]));
    Sparse::in_width(&primitive, a.width)
        .map_exponents(|var, e| e * strides[var] + orders[0][var].min(orders[1][var]))
        .scale(&Z::gcd_all(a.coeffs.iter().chain(&b.coeffs)))
}

/// The gcd without its integer content, for polynomials of one width.
fn primitive_gcd(a: &MPoly, b: &MPoly) -> MPoly {
    if a.is_constant() || b.is_constant() {
        return MPoly::one();
    }
    let degrees = [a.raw().degrees(), b.raw().degrees()];
    let vars: Vec<usize> =
        (0..a.raw().width).filter(|&var| degrees[0][var].max(degrees[1][var]) > 0).collect();
    if let [var] = vars[..]
        && let (Some(a), Some(b)) = (a.to_univariate(var), b.to_univariate(var))
    {
        return MPoly::from_univariate(&a.gcd(&b).primitive(), var);
    }
    let (mut fields, mut rng) = (Fp::sequence(), Rng::new(1));
    while let Some(field) = fields.next() {
        let Some(bounds) = degree_bounds(&field, [a.raw(), b.raw()], &mut rng) else { continue };
        if bounds.iter().all(|&bound| bound == 0) {
            return MPoly::one();
        }
        for (divisor, other, degrees) in [(a, b, &degrees[0]), (b, a, &degrees[1])] {
            if let Some(divisor) = (bounds == *degrees)
                .then(|| divisor.primitive())
                .filter(|d| other.div_exact(d).is_some())
            {
                return divisor;
            }
        }
        if let Some(&absent) = vars.iter().find(|&&var| bounds[var] == 0) {
            return common_content([a, b], absent);
        }
        if let Some(gcd) = interpolated([a, b], &bounds, &mut fields, &mut rng) {
            return gcd;
        }
    }
    unreachable!("only finitely many primes are bad")
}

/// The primitive gcd of all coefficients with respect to `var`.
fn common_content(polys: [&MPoly; 2], var: usize) -> MPoly {
    let polys = polys.map(|poly| poly.to_poly(var));
    MPoly::gcd_all(polys.iter().flat_map(Poly::coeffs)).primitive()
}

/// The image in each variable x, with the others at `point` and x scaled by its coordinate.
fn univariate_images(field: &Fp, poly: &Sparse, point: &[u64]) -> Vec<Vec<u64>> {
    let degrees = poly.degrees();
    let powers = Powers::new(field, &degrees, point.iter().copied().enumerate());
    let mut images: Vec<Vec<u64>> =
        degrees.iter().map(|&degree| vec![0; degree as usize + 1]).collect();
    for (monomial, c) in poly.monomials().zip(&poly.coeffs) {
        let value = powers.term(monomial, c.rem_u64(field.modulus()));
        for (image, &e) in images.iter_mut().zip(monomial) {
            image[e as usize] = field.add(&image[e as usize], &value);
        }
    }
    images
}

fn random_point(field: &Fp, len: usize, rng: &mut Rng) -> Vec<u64> {
    (0..len).map(|_| rng.below(field.modulus())).collect()
}

/// A bound on the degree of the gcd in each variable, unless a leading coefficient vanishes.
fn degree_bounds(field: &Fp, polys: [&Sparse; 2], rng: &mut Rng) -> Option<Vec<u32>> {
    let point = random_point(field, polys[0].width, rng);
    let [a, b] = polys.map(|poly| univariate_images(field, poly, &point));
    let bound = |(a, b): (Vec<u64>, Vec<u64>)| {
        let faithful = a.last() != Some(&0) && b.last() != Some(&0);
        faithful.then(|| field.polys().gcd(&Poly::new(a), &Poly::new(b)).degree() as u32)
    };
    a.into_iter().zip(b).map(bound).collect()
}

/// Interpolates the multiple of the gcd whose leading coefficient is the gcd of those of the inputs.
fn interpolated(
    [a, b]: [&MPoly; 2],
    bounds: &[u32],
    fields: &mut impl Iterator<Item = Fp>,
    rng: &mut Rng,
) -> Option<MPoly> {
    let (width, degrees) = (bounds.len(), [a.raw().degrees(), b.raw().degrees()]);
    let leading_terms = |var: usize| {
        let count = |(poly, degrees): (&MPoly, &Vec<u32>)| {
            poly.raw().monomials().filter(|m| m[var] == degrees[var]).count()
        };
        [a, b].into_iter().zip(&degrees).map(count).min()
    };
    let main = (0..width)
        .filter(|&var| bounds[var] > 0)
        .min_by_key(|&var| (leading_terms(var), !bounds[var]))?;
    let leading = |poly: &MPoly| poly.coeff_in(main, poly.degree(main));
    let scale = Sparse::in_width(&leading(a).gcd(&leading(b)), width);
    let scale_degrees = scale.degrees();
    let context = Context::new();
    let problem = Problem {
        inputs: vec![a.raw(), b.raw(), &scale],
        main,
        degrees: (0..width).map(|var| degrees[0][var].max(degrees[1][var])).collect(),
        context: &context,
    };
    let len = bounds[main] as usize + 1;
    let solve = |field: &Fp| {
        let mut point = random_point(field, width, rng);
        point[main] = 1;
        let [x, y, c] = [a.raw(), b.raw(), &scale]
            .map(|poly| Poly::new(univariate_images(field, poly, &point).swap_remove(main)));
        let Some(start) = scaled_gcd(field, [x, y, c], len) else { return Ok(None) };
        let nodes = |var: usize| {
            let degree =
                (bounds[var] + scale_degrees[var]).min(degrees[0][var]).min(degrees[1][var]);
            Points::new(
                field,
                &random_point(field, if var == main { 1 } else { degree as usize + 1 }, rng),
            )
        };
        let nodes: Vec<Option<Points>> = (0..width).map(nodes).collect();
        problem.modulo(field, &point, &[start], rng, |var, inputs, _| {
            Some(vec![bivariate_gcd(field, inputs, nodes[var].as_ref()?, len)?])
        })
    };
    let multiple = problem.over_integers(fields, solve).ok()??.pop()?;
    let divisor = multiple.div_exact(&multiple.content_in(main))?;
    let proved = divisor.degree(main) + 1 == len
        && a.div_exact(&divisor).is_some()
        && b.div_exact(&divisor).is_some();
    proved.then(|| divisor * common_content([a, b], main))
}

/// The gcd of two polynomials with the third as its leading coefficient, if it has this length.
fn scaled_gcd(field: &Fp, [a, b, scale]: [Poly<u64>; 3], len: usize) -> Option<Poly<u64>> {
    let gcd = field.polys().gcd(&a, &b);
    (gcd.len() == len && !scale.is_zero()).then(|| field.polys().scale(&gcd, &scale.leading()))
}

fn bivariate_gcd(
    field: &Fp,
    inputs: &[Bivariate],
    nodes: &Points,
    len: usize,
) -> Option<Bivariate> {
    let evaluate =
        |input: &Bivariate| input.coeffs().iter().map(|c| nodes.evaluate(c.coeffs())).collect();
    let values: Vec<Vec<Vec<u64>>> = inputs.iter().map(evaluate).collect();
    let gcd_at = |i: usize| {
        scaled_gcd(field, [0, 1, 2].map(|k| values[k].iter().map(|row| row[i]).collect()), len)
    };
    let gcds: Vec<Poly<u64>> = (0..nodes.count()).map(gcd_at).collect::<Option<_>>()?;
    Some(
        (0..len)
            .map(|e| nodes.interpolate(&gcds.iter().map(|gcd| gcd.coeff(e)).collect::<Vec<_>>()))
            .collect(),
    )
}
