//! Greatest common divisors and resultants from their images modulo primes.
//!
//! Modulo a prime that keeps the leading coefficients, the resultant reduces faithfully and the
//! degree of the gcd can only rise.

use luroth_poly_core::kernel::classical;
use luroth_poly_core::{Integers, Poly, PrimeField, Ring};

use crate::field::Fp;
use crate::residues::{Images, Reducer, norm_bits};
use crate::{Z, ZPoly};

/// The fields that keep both degrees, with the images there.
fn images<'a>(a: &'a ZPoly, b: &'a ZPoly) -> impl Iterator<Item = (Fp, [Poly<u64>; 2])> {
    let mut reducers = [a, b].map(|poly| Reducer::new(poly.coeffs()));
    Fp::sequence()
        .map(move |field| {
            (field, reducers.each_mut().map(|reducer| Poly::new(reducer.modulo(&field))))
        })
        .filter(|(_, [x, y])| x.len() == a.len() && y.len() == b.len())
}

/// Lifts the gcd or the cofactor of the shorter input, whichever turns out smaller.
pub(super) fn gcd(a: &ZPoly, b: &ZPoly) -> ZPoly {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut scale = None;
    let (mut len, mut divisors, mut cofactors) = (b.len(), Images::default(), Images::default());
    for (field, [x, y]) in images(a, b) {
        let polys = field.polys();
        let image = polys.gcd(&x, &y);
        if image.is_constant() {
            break;
        } else if image.len() > len {
            continue;
        } else if image.len() < len {
            (len, divisors, cofactors) = (image.len(), Images::default(), Images::default());
        }
        let scale: &Z = scale.get_or_insert_with(|| a.leading().gcd(&b.leading()));
        let cofactor = polys.quo(&y, &image).expect("a gcd is not zero");
        divisors.push(&field, polys.scale(&image, &scale.rem_u64(field.modulus())).into_coeffs());
        cofactors.push(&field, cofactor.into_coeffs());
        let guess = |images: &Images| images.settled().map(|coeffs| Poly::new(coeffs).primitive());
        let from_cofactor = match len == b.len() {
            true => (cofactors.count() == 1).then(|| b.clone()),
            false => guess(&cofactors).and_then(|cofactor| b.div_exact(&cofactor)),
        };
        let divisor =
            from_cofactor.or_else(|| guess(&divisors).filter(|g| b.div_exact(g).is_some()));
        if let Some(divisor) = divisor.filter(|g| g.len() == len && a.div_exact(g).is_some()) {
            return divisor;
        }
    }
    1.into()
}

pub(super) fn resultant(a: &ZPoly, b: &ZPoly) -> Z {
    if a.len().min(b.len()) <= 3 || a.len() + b.len() <= 10 {
        return classical::resultant(&Integers::new(), a, b);
    }
    let hadamard =
        b.degree() as f64 * norm_bits(a.coeffs()) + a.degree() as f64 * norm_bits(b.coeffs());
    let values = images(a, b).map(|(field, [x, y])| (field, field.poly_resultant(&x, &y)));
    Images::bounded(hadamard, values)
}
