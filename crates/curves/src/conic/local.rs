//! Places at which a conic has no point, which proves that it has none over the ground field.

use std::fmt;

use luroth_algebra::integers::{self, Effort, is_probable_prime, jacobi, remove_factor};
use luroth_algebra::{NumberField, TernaryForm};
use luroth_poly_core::{Backend, Context, Integer, MPoly, PrimeField, Result, ZPoly};

use super::Conic;

/// A place of the ground field at which a curve has no simple point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction<B: Backend> {
    /// A real embedding.
    Real,
    /// A place above this prime. Beyond 2⁶⁴ it is a probable prime, and otherwise a divisor of it
    /// is meant.
    Prime(Integer<B>),
    /// A place above some prime divisor of this composite number.
    DivisorOf(Integer<B>),
    /// A place at which this polynomial vanishes. It is irreducible over Q, and the constants are
    /// its variables from 1 on.
    Divisor(MPoly<B>),
}

impl<B: Backend> Obstruction<B> {
    pub(super) fn at_divisor_of(n: &Integer<B>) -> Self {
        if is_probable_prime(n) { Self::Prime(n.clone()) } else { Self::DivisorOf(n.clone()) }
    }

    /// The place that is easiest to check: a real one, or else one above the least odd prime.
    pub(super) fn of_form(form: &TernaryForm<B>) -> Option<Self> {
        if !form.definite_embeddings().is_empty() {
            return Some(Self::Real);
        }
        form.obstructing_primes().into_iter().min_by_key(|p| *p == 2.into()).map(Self::Prime)
    }
}

impl<B: Backend> fmt::Display for Obstruction<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real => write!(f, "a real place"),
            Self::Prime(prime) => write!(f, "the prime {prime}"),
            Self::DivisorOf(n) => write!(f, "a prime divisor of {n}"),
            Self::Divisor(poly) => write!(f, "the zeros of {poly:?}"),
        }
    }
}

/// Looks at the real places of a number field, and at its odd places of degree one, which need no
/// order and so cost little whatever the degree.
pub(super) fn easy_obstruction<B: Backend>(
    conic: &Conic<B>,
    context: &Context,
) -> Result<Option<Obstruction<B>>> {
    let field = &conic.field;
    let Ok(basis) = conic.orthogonal_basis()? else { return Ok(None) };
    let squares = basis.iter().map(|vector| conic.pairing(vector, vector));
    let diagonal: Vec<ZPoly<B>> = squares.map(|c| c.numerator().scale(c.denominator())).collect();
    for root in field.minimal_polynomial().real_roots(context)? {
        if diagonal.iter().map(|c| root.sign_of(c)).sum::<i32>().abs() == 3 {
            return Ok(Some(Obstruction::Real));
        }
    }
    let norm = field.minimal_polynomial().resultant(conic.determinant().numerator());
    for (prime, _) in integers::factor(&norm, &[], Effort::Quick, context)?.primes {
        let word = prime.to_i64().filter(|&p| p > 2);
        let Some(residues) = word.and_then(|p| B::PrimeField::new(p as u64)) else { continue };
        if field
            .places_above(&residues)
            .iter()
            .any(|place| is_anisotropic(field, &diagonal, &prime, place.generator()))
        {
            return Ok(Some(Obstruction::Prime(prime)));
        }
    }
    Ok(None)
}

/// At an odd prime, a diagonal form has no zero if just two of its valuations agree in parity and
/// minus the product of their unit parts is no square.
fn is_anisotropic<B: Backend>(
    field: &NumberField<B>,
    diagonal: &[ZPoly<B>],
    prime: &Integer<B>,
    generator: u64,
) -> bool {
    let minimal = field.minimal_polynomial();
    let (mut root, mut modulus) = (Integer::from_u64(generator), prime.clone());
    while diagonal.iter().any(|c| (c.eval(&root) % &modulus).is_zero()) {
        modulus = &modulus * &modulus;
        let Some(inverse) = minimal.derivative().eval(&root).inv_mod(&modulus) else {
            return false;
        };
        root = (&root - minimal.eval(&root) * inverse) % &modulus;
    }
    let mut by_parity = [Vec::new(), Vec::new()];
    for c in diagonal {
        let mut unit = c.eval(&root) % &modulus;
        by_parity[remove_factor(&mut unit, prime) % 2].push(unit);
    }
    by_parity
        .iter()
        .any(|units| units.len() == 2 && jacobi(&-(&units[0] * &units[1]), prime) == Some(-1))
}
