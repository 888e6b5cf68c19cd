//! The places P for which n·P is equivalent to the n poles of x or of y.
//!
//! A curve that was made from a Weierstrass equation by substitutions mostly has its old origin
//! among them, however large its coordinates have become. Modulo a prime they are found by a
//! division by n, in the group with a random origin. One that is rational shows as a small fraction.

use luroth_algebra::{Bivariate, bivariate};
use luroth_poly_core::modular::rational_reconstruction;
use luroth_poly_core::{Backend, Integer, Poly, PrimeField, Result, Ring};

use super::cubic::{Cubic, polynomial};
use super::elliptic::coordinates;
use super::images::Images;
use super::maps::{Ansatz, fraction};
use super::minimal::Jacobian;
use crate::CurveField;

/// The bits of the prime that a recognised fraction leaves unused.
const SPARE_BITS: u64 = 4;
/// The greatest n. A division takes the roots of a polynomial of degree n².
const MAX_DIVISOR: usize = 40;

/// Fractions that may be the x of such a place.
pub(super) fn abscissas<B: Backend, K: CurveField<B>>(
    images: &Images<B, K>,
    jacobian: &Jacobian<K>,
) -> Result<Vec<K::Elem>> {
    let (field, ansatz) = (&images.curve.field, Ansatz::new(&images.curve.poly, 3));
    let (short, degrees) =
        (Cubic::short(field, &jacobian.cubic.invariants(field))?, ansatz.degrees[0]);
    let precision = ansatz.on_model.poles() + degrees[0].max(degrees[1]) + 1;
    let (prime, residues) = images.at_random(|place| {
        let (residues, local) = (place.residues(), images.anywhere(place, precision)?);
        let cubic = field.residues(place, &short.0).and_then(|a| a.try_into().ok()).map(Cubic);
        let Some(((local, cubic), adjoint)) =
            local.zip(cubic).zip(images.reduce(place, &jacobian.adjoint))
        else {
            return Ok(None);
        };
        let Some(series) = coordinates(&local, &cubic, &adjoint)? else { return Ok(None) };
        let [x, y] = [0, 1].map(|axis| {
            let coeffs = ansatz.back(residues, &series, axis)?;
            Some(fraction(residues, &ansatz.on_model, &coeffs))
        });
        let Some((x, y)) = x.zip(y) else { return Ok(None) };
        let mut found = Vec::new();
        for (function, n) in [&x, &y].into_iter().zip(degrees).filter(|(_, n)| *n <= MAX_DIVISOR) {
            let points = quotients(residues, &cubic, function, n)?;
            found.extend(points.iter().filter_map(|[u, v]| {
                let [top, bottom] = x.each_ref().map(|part| bivariate::eval(residues, part, u, v));
                residues.div_exact(&top, &bottom)
            }));
        }
        Ok(Some((Integer::<B>::from_u64(residues.modulus()), found)))
    })?;
    let bound = Integer::one() << ((prime.bits() - SPARE_BITS) / 2);
    let small = |&x: &u64| rational_reconstruction(&Integer::from_u64(x), &prime, &bound);
    let mut fractions = Vec::from_iter(residues.iter().filter_map(small));
    fractions.sort_by_cached_key(|x| (x.numerator().abs().max(x.denominator().clone()), -x));
    let value = |n: &Integer<B>| field.value(&n.clone().into());
    fractions.iter().map(|x| field.div(&value(x.numerator()), &value(x.denominator()))).collect()
}

/// The points of a short cubic whose n-fold is plus or minus the sum of the n poles of a function.
fn quotients<F: PrimeField>(
    field: &F,
    cubic: &Cubic<u64>,
    function: &[Bivariate<u64>; 2],
    n: usize,
) -> Result<Vec<[u64; 2]>> {
    let (polys, equation) = (field.polys(), cubic.equation(field));
    // Numerator and denominator share one zero, which is minus that sum.
    let [above, below] = function.each_ref().map(|part| polys.polys().resultant(&equation, part));
    let [sum] = polys.roots(&polys.gcd(&above, &below))[..] else { return Ok(Vec::new()) };
    let [top, bottom] = multiple(field, cubic, n)?;
    let mut points = Vec::new();
    for u in polys.roots(&polys.sub(&top, &polys.scale(&bottom, &sum))) {
        points.extend(polys.roots(&bivariate::at_x(field, &equation, &u)).iter().map(|&v| [u, v]));
    }
    Ok(points)
}

/// The u of n·P as a fraction in that of P, for n ≥ 2. The product of those of (k + 1)P and (k − 1)P
/// is a function of those of kP and P.
fn multiple<F: PrimeField>(field: &F, cubic: &Cubic<u64>, n: usize) -> Result<[Poly<u64>; 2]> {
    let (polys, [.., a, b]) = (field.polys(), &cubic.0.map(Poly::constant));
    let u = &polys.var();
    let mut last = [u.clone(), polys.one()];
    let mut next = [
        polynomial(&polys, &[(1, &[u, u, u, u]), (-2, &[a, u, u]), (-8, &[b, u]), (1, &[a, a])]),
        polynomial(&polys, &[(4, &[u, u, u]), (4, &[a, u]), (4, &[b])]),
    ];
    for _ in 2..n {
        let [x, z] = &next;
        let product = &polynomial(&polys, &[(1, &[u, x]), (-1, &[a, z])]);
        let [sum, difference] =
            &[1, -1].map(|sign| polynomial(&polys, &[(1, &[x]), (sign, &[u, z])]));
        let top = polynomial(&polys, &[(1, &[product, product]), (-4, &[b, z, sum])]);
        let bottom = polys.mul(difference, difference);
        let after = [polys.quo(&top, &last[0])?, polys.quo(&bottom, &last[1])?];
        last = std::mem::replace(&mut next, after);
    }
    Ok(next)
}
