//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parametrization.
//!
//! If a curve's order modulo a prime factor of n is smooth, a suitable multiple of a point is the
//! neutral element there, and the factor divides its z-coordinate.

use luroth_poly_core::{Backend, Context, Integer, Result};
use rayon::prelude::*;

use super::{Effort, small_primes};

/// The second stage tries one more prime, up to this multiple of the first stage's bound.
const SECOND_STAGE: u64 = 50;
/// The second stage walks in steps of this length.
const STRIDE: u64 = 210;

/// A proper divisor of the composite `n`, which has no small ones.
pub(super) fn find_divisor<B: Backend>(
    n: &Integer<B>,
    effort: Effort,
    context: &Context,
) -> Result<Option<Integer<B>>> {
    // Pairs of a number of curves and their smoothness bound. Tiny bounds come first, as larger
    // ones find all factors of a small number at once.
    let rounds: &[(u64, u64)] = match effort {
        Effort::Trial => &[],
        Effort::Quick => &[(6, 20), (6, 150)],
        Effort::Thorough => &[(12, 20), (12, 150), (30, 2000), (60, 11_000)],
    };
    let cost = n.bits().div_ceil(333).pow(2);
    let mut sigma = 6;
    for &(curves, bound) in rounds {
        let sigmas: Vec<i64> = (sigma..).take((curves / cost) as usize).collect();
        sigma += curves as i64;
        for batch in sigmas.chunks(rayon::current_num_threads()) {
            context.check()?;
            let found = batch.par_iter().find_map_first(|&sigma| {
                try_curve(n, sigma, bound).filter(|d| !d.is_one() && d != n)
            });
            if found.is_some() {
                return Ok(found);
            }
        }
    }
    Ok(None)
}

/// The x and z of a point.
type Point<B> = [Integer<B>; 2];

struct Curve<'a, B: Backend> {
    n: &'a Integer<B>,
    /// (A + 2) / 4, for the curve By² = x³ + Ax² + x.
    a24: Integer<B>,
}

impl<B: Backend> Curve<'_, B> {
    fn mul(&self, a: &Integer<B>, b: &Integer<B>) -> Integer<B> {
        a * b % self.n
    }

    fn double(&self, [x, z]: &Point<B>) -> Point<B> {
        let [sum, difference] = [x + z, x - z].map(|c| self.mul(&c, &c));
        let cross = &sum - &difference;
        [
            self.mul(&sum, &difference),
            self.mul(&cross, &(self.mul(&self.a24, &cross) + &difference)),
        ]
    }

    fn add(&self, [x, z]: &Point<B>, [u, w]: &Point<B>, difference: &Point<B>) -> Point<B> {
        let (a, b) = (self.mul(&(x - z), &(u + w)), self.mul(&(x + z), &(u - w)));
        let [plus, minus] = [&a + &b, &a - &b].map(|c| self.mul(&c, &c));
        [self.mul(&difference[1], &plus), self.mul(&difference[0], &minus)]
    }

    fn multiple(&self, point: &Point<B>, k: u64) -> Point<B> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..k.ilog2()).rev() {
            let sum = self.add(&low, &high, point);
            (low, high) = if k >> bit & 1 == 1 {
                (sum, self.double(&high))
            } else {
                (self.double(&low), sum)
            };
        }
        low
    }

    /// A number that vanishes modulo p if the point has a prime order up to `bound` there.
    fn second_stage(&self, point: &Point<B>, bound: u64) -> Integer<B> {
        let offsets = (1..STRIDE / 2).filter(|k| [2, 3, 5, 7].iter().all(|p| k % p != 0));
        let babies: Vec<Point<B>> = offsets.map(|k| self.multiple(point, k)).collect();
        let stride = self.multiple(point, STRIDE);
        let (mut giant, mut next) = (stride.clone(), self.double(&stride));
        let mut product = Integer::one();
        for _ in 0..bound / STRIDE {
            for [x, z] in &babies {
                product = self.mul(&product, &(x * &giant[1] - z * &giant[0]));
            }
            let after = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        product
    }
}

fn try_curve<B: Backend>(n: &Integer<B>, sigma: i64, bound: u64) -> Option<Integer<B>> {
    let (u, v) = (Integer::<B>::from(sigma * sigma - 5), Integer::<B>::from(4 * sigma));
    let inverse = (u.pow(3) * &v * 16).inv_mod(n)?;
    let curve = Curve { n, a24: (&v - &u).pow(3) * (&u * 3 + &v) * inverse % n };
    let mut point = [u.pow(3), v.pow(3)];
    for prime in small_primes(bound as usize) {
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    let divisor = point[1].gcd(n);
    Some(if divisor.is_one() {
        curve.second_stage(&point, SECOND_STAGE * bound).gcd(n)
    } else {
        divisor
    })
}
