//! Factoring integers as far as a given effort goes.

use std::collections::BTreeMap;

use luroth_poly_core::{Backend, Context, Factors, Integer, PrimeField, Result, Ring};

use super::{ecm, is_probable_prime};

/// Trial division covers the primes below this.
const TRIAL_BOUND: usize = 1 << 12;

/// How hard to look for factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Small primes and perfect powers only. A prime beyond 256 bits is not recognised, and is
    /// listed with the composites.
    Trial,
    /// A few elliptic curves too, which find most factors of up to 9 digits.
    Quick,
    /// Enough curves to find most factors of up to 20 digits; fewer beyond 100 digits in all.
    Thorough,
}

/// A product of pairwise coprime powers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartialFactors<B: Backend> {
    /// The [probable primes](is_probable_prime), in ascending order.
    pub primes: Factors<Integer<B>>,
    /// The composite numbers that were not split, in ascending order. None is a perfect power.
    pub composites: Factors<Integer<B>>,
}

impl<B: Backend> PartialFactors<B> {
    /// The greatest number known whose square divides the product.
    pub fn square_part_root(&self) -> Integer<B> {
        self.primes
            .iter()
            .chain(&self.composites)
            .map(|(base, e)| base.pow(*e as u64 / 2))
            .product()
    }
}

/// Factors the absolute value of `n`; 0 gets no factors. Common divisors with the `hints` are free.
pub fn factor<B: Backend>(
    n: &Integer<B>,
    hints: &[Integer<B>],
    effort: Effort,
    context: &Context,
) -> Result<PartialFactors<B>> {
    let mut rest = if n.is_zero() { Integer::one() } else { n.abs() };
    let mut bases = BTreeMap::new();
    for prime in small_primes(TRIAL_BOUND) {
        if rest.rem_u64(prime) == 0 {
            remove_factor(&mut rest, &Integer::from_u64(prime));
            bases.insert(Integer::from_u64(prime), true);
        }
    }
    let mut pending = vec![rest];
    while let Some(part) = pending.pop() {
        context.check()?;
        let mut part = power_base(&part);
        bases.keys().for_each(|base| _ = remove_factor(&mut part, base));
        if part.is_one() {
            continue;
        }
        // A base that shares a divisor with the new part is split as well.
        if let Some(base) = bases.keys().find(|base| !base.gcd(&part).is_one()).cloned() {
            let common = base.gcd(&part);
            bases.remove(&base);
            pending.extend([&base / &common, &part / &common, common]);
            continue;
        }
        let part = power_base(&part);
        let is_prime = (effort != Effort::Trial || part.bits() <= 256) && is_probable_prime(&part);
        let hinted =
            hints.iter().map(|hint| hint.gcd(&part)).find(|gcd| !gcd.is_one() && *gcd != part);
        let divisor = if is_prime || hinted.is_some() {
            hinted
        } else {
            ecm::find_divisor(&part, effort, context)?
        };
        match divisor {
            Some(divisor) => pending.extend([&part / &divisor, divisor]),
            None => _ = bases.insert(part, is_prime),
        }
    }
    let (mut factors, mut rest) = (PartialFactors::default(), n.abs());
    for (base, is_prime) in bases {
        let exponent = remove_factor(&mut rest, &base);
        if is_prime { &mut factors.primes } else { &mut factors.composites }.push((base, exponent));
    }
    Ok(factors)
}

/// Divides `n` by `factor` as often as possible, and counts how often; not at all if `n` is zero or
/// `factor` is a unit.
pub fn remove_factor<B: Backend>(n: &mut Integer<B>, factor: &Integer<B>) -> usize {
    let Some(quotient) = n.div_exact(factor).filter(|quotient| quotient.bits() < n.bits()) else {
        return 0;
    };
    *n = quotient;
    let pairs = remove_factor(n, &(factor * factor));
    let last = n.div_exact(factor).map(|quotient| *n = quotient);
    1 + 2 * pairs + usize::from(last.is_some())
}

/// The least number of which the positive `n` is a power, if `n` has no prime factor below 2¹⁰.
pub(crate) fn power_base<B: Backend>(n: &Integer<B>) -> Integer<B> {
    let mut base = n.clone();
    for exponent in small_primes(n.bits() as usize / 10 + 1) {
        while base.bits() > 10 * exponent && is_power_residue(&base, exponent) {
            let root = base.root(exponent as u32);
            if root.pow(exponent) != base {
                break;
            }
            base = root;
        }
    }
    base
}

/// A sieve that spares nearly all the roots: a power is one modulo every prime.
fn is_power_residue<B: Backend>(n: &Integer<B>, exponent: u64) -> bool {
    let fields = (1..).filter_map(|k| B::PrimeField::new(2 * k * exponent + 1));
    fields
        .take(4)
        .all(|field| field.pow(&n.rem_u64(field.modulus()), (field.modulus() - 1) / exponent) <= 1)
}

/// The primes below `bound`.
pub(crate) fn small_primes(bound: usize) -> impl Iterator<Item = u64> {
    let mut composite = vec![false; bound];
    (2..bound).filter_map(move |n| {
        let is_prime = !composite[n];
        if is_prime {
            (n.saturating_mul(n)..bound).step_by(n).for_each(|multiple| composite[multiple] = true);
        }
        is_prime.then_some(n as u64)
    })
}
