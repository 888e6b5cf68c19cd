//! Inputs that are hard on purpose.

use luroth_poly_core::{Backend, Integer, Integers, PrimeField, Ring, ZPoly, modular};

/// The product of the first primes that modular algorithms use.
pub fn unlucky<B: Backend>(count: usize) -> Integer<B> {
    modular::primes().take(count).map(Integer::from_u64).product()
}

/// Prime fields from 2 elements to the largest allowed, around each size at which kernels switch.
pub fn fields<B: Backend>() -> Vec<B::PrimeField> {
    let below = |bits: u32| (0..1u64 << bits).rev().find(|&n| modular::is_prime(n));
    let primes = [2, 3, 7, 257].into_iter().chain([32, 50, 52, 63].into_iter().filter_map(below));
    let primes = primes.chain(modular::primes().take(1));
    primes.map(|p| B::PrimeField::new(p).expect("a prime below 2⁶³")).collect()
}

/// The minimal polynomial of √2 + √3 + √5 + … with `count` roots. Its degree is `2^count`, and
/// modulo every prime its factors have degree at most 2.
pub fn swinnerton_dyer<B: Backend>(count: usize) -> ZPoly<B> {
    let x = ZPoly::from_ints(&[0, 1]);
    (2..).filter(|&n| modular::is_prime(n)).take(count).fold(x.clone(), |poly, p| {
        // poly(x + √p) = even + √p odd, and the next polynomial is the norm of that.
        let (mut even, mut odd) = (ZPoly::zero(), ZPoly::zero());
        for c in poly.coeffs().iter().rev() {
            (even, odd) =
                (&even * &x + &odd * p as i64 + ZPoly::constant(c.clone()), odd * &x + even);
        }
        &even * &even - &odd * &odd * p as i64
    })
}

/// `x^degree - 2(ax - 1)²`, which has two roots about `a^(-degree/2 - 1)` apart, next to `1/a`.
pub fn mignotte<B: Backend>(degree: usize, a: &Integer<B>) -> ZPoly<B> {
    ZPoly::monomial(Integer::one(), degree) - ZPoly::new(vec![(-1).into(), a.clone()]).pow(2) * 2
}

/// The polynomial with `T(cos θ) = cos(degree θ)`. All its roots are real.
pub fn chebyshev<B: Backend>(degree: usize) -> ZPoly<B> {
    let start = (ZPoly::from(1), Integers::new().polys().var());
    (0..degree).fold(start, |(low, high), _| (high.clone(), high.shift_up(1) * 2 - low)).0
}
