//! Factoring over a prime field.
//!
//! An irreducible polynomial divides x^(pⁱ) − x^(pʲ) exactly when its degree divides i − j, which
//! sorts the factors by degree in baby and giant steps (Kaltofen and Shoup). Factors of one degree
//! are told apart by whether the trace of a random element is a square (Cantor and Zassenhaus).

use luroth_poly_core::{Context, Factors, Poly, PrimeField, Result, Ring, Rng};

use super::Fp;
use super::div::div_rem;
use super::quotient::Quotient;

/// The monic irreducible factors of a monic polynomial.
pub(super) fn factor(field: &Fp, a: &Poly<u64>, context: &Context) -> Result<Factors<Poly<u64>>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree(field, a) {
        for (product, degree) in distinct_degrees(field, &part, context)? {
            let split = split_equal_degree(field, product, degree, context)?;
            factors.extend(split.into_iter().map(|factor| (factor, multiplicity)));
        }
    }
    Ok(factors)
}

pub(super) fn roots(field: &Fp, a: &Poly<u64>) -> Vec<u64> {
    let polys = field.polys();
    let linear = match a.degree() {
        1 => a.clone(),
        _ => polys.gcd(a, &polys.sub(&Quotient::new(field, a).frobenius(), &polys.var())),
    };
    let factors = split_equal_degree(field, linear, 1, &Context::new())
        .expect("nothing cancels a fresh context");
    factors.iter().map(|factor| field.neg(&factor.coeff(0))).collect()
}

fn quotient(field: &Fp, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
    let [quotient, _] = div_rem(field, a, b);
    quotient
}

/// Musser's decomposition. What the derivative does not see is a p-th power.
fn squarefree(field: &Fp, a: &Poly<u64>) -> Factors<Poly<u64>> {
    let polys = field.polys();
    let mut repeated = polys.gcd(a, &polys.derivative(a));
    let mut radical = quotient(field, a, &repeated);
    let (mut parts, mut multiplicity) = (Vec::new(), 1);
    while !radical.is_constant() {
        let higher = polys.gcd(&radical, &repeated);
        if higher.len() < radical.len() {
            parts.push((quotient(field, &radical, &higher), multiplicity));
        }
        (repeated, radical) = (quotient(field, &repeated, &higher), higher);
        multiplicity += 1;
    }
    if !repeated.is_constant() {
        let p = field.modulus() as usize;
        let root = repeated.coeffs().iter().step_by(p).copied().collect();
        parts.extend(squarefree(field, &root).into_iter().map(|(part, power)| (part, power * p)));
    }
    parts
}

/// The product of the factors of each degree of a monic squarefree polynomial, with that degree.
pub(crate) fn distinct_degrees(
    field: &Fp,
    a: &Poly<u64>,
    context: &Context,
) -> Result<Vec<(Poly<u64>, usize)>> {
    let polys = field.polys();
    let (ring, steps) = (Quotient::new(field, a), (a.degree() / 2).isqrt().max(1));
    let mut giant = ring.frobenius();
    let mut babies = vec![polys.var()];
    let frobenius = ring.substitution(&giant, steps - 1);
    while babies.len() < steps {
        context.check()?;
        let next = frobenius.apply(&giant);
        babies.push(std::mem::replace(&mut giant, next));
    }
    let stride = ring.substitution(&giant, steps);
    let (mut rest, mut parts, mut covered) = (a.clone(), Vec::new(), 0);
    while rest.degree() >= 2 * (covered + 1) {
        context.check()?;
        let differences: Vec<_> = babies.iter().rev().map(|baby| polys.sub(&giant, baby)).collect();
        let product = differences.iter().fold(polys.one(), |product, d| ring.mul(&product, d));
        let mut found = polys.gcd(&rest, &product);
        rest = quotient(field, &rest, &found);
        for (degree, difference) in (covered + 1..).zip(&differences) {
            if found.degree() < 2 * degree {
                break;
            }
            let part = polys.gcd(&found, difference);
            found = quotient(field, &found, &part);
            parts.push((part, degree));
        }
        parts.push((found.clone(), found.degree()));
        covered += steps;
        giant = stride.apply(&giant);
    }
    parts.push((rest.clone(), rest.degree()));
    parts.retain(|(part, _)| !part.is_constant());
    Ok(parts)
}

/// The factors of a monic squarefree polynomial, all of which have the given degree.
pub(crate) fn split_equal_degree(
    field: &Fp,
    a: Poly<u64>,
    degree: usize,
    context: &Context,
) -> Result<Vec<Poly<u64>>> {
    let (polys, p) = (field.polys(), field.modulus());
    let (mut pending, mut factors, mut rng) = (vec![a], Vec::new(), Rng::new(p));
    while let Some(a) = pending.pop() {
        context.check()?;
        if a.degree() <= degree {
            factors.extend((!a.is_constant()).then_some(a));
            continue;
        }
        let ring = Quotient::new(field, &a);
        let trace = match degree {
            1 => Poly::new(vec![rng.below(p), 1]),
            _ => trace(field, &ring, &(0..a.degree()).map(|_| rng.below(p)).collect(), degree),
        };
        let character = ring.pow(&trace, p / 2);
        let part = polys.gcd(&a, &polys.sub(&character, &polys.one()));
        pending.extend([quotient(field, &a, &part), part]);
    }
    Ok(factors)
}

/// The sum of the first `count` conjugates of `a`, by doubling their number.
fn trace(field: &Fp, ring: &Quotient, a: &Poly<u64>, count: usize) -> Poly<u64> {
    let polys = field.polys();
    let (mut sum, mut power) = (a.clone(), ring.frobenius());
    let once = ring.substitution(&power, 2 * (count.count_ones() as usize - 1));
    for bit in (0..count.ilog2()).rev() {
        let many = ring.substitution(&power, 2);
        (sum, power) = (polys.add(&sum, &many.apply(&sum)), many.apply(&power));
        if count >> bit & 1 == 1 {
            (sum, power) = (polys.add(a, &once.apply(&sum)), once.apply(&power));
        }
    }
    sum
}
