//! Division and square roots: the top half of the answer depends only on the top of the operands.

use num_bigint::BigUint;
use num_integer::{Integer, Roots};

use super::mul::{convolution_threshold, power, product};

pub(super) fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let (divisor_bits, quotient_bits) = (b.bits(), a.bits().saturating_sub(b.bits()));
    let words = (divisor_bits.min(quotient_bits) / 64) as usize;
    if words < 64 || words < 3 * convolution_threshold() {
        return a.div_rem(b);
    }
    if divisor_bits > quotient_bits + 128 {
        // Dropping low bits never lowers the quotient, and raises it by at most one.
        let dropped = divisor_bits - quotient_bits - 64;
        let (quotient, _) = div_rem(&(a >> dropped), &(b >> dropped));
        let multiple = product(&quotient, b);
        return if multiple > *a {
            (quotient - 1u32, a + b - multiple)
        } else {
            (quotient, a - multiple)
        };
    }
    let half = quotient_bits / 128 * 64;
    let top = a >> half;
    let (high, rest) = div_rem(&top, b);
    let (low, rest) = div_rem(&(a - ((top - rest) << half)), b);
    ((high << half) + low, rest)
}

/// The `n`-th root rounded down. One Newton step from the root of the top half of the digits lands
/// on it or one above.
pub(super) fn root(a: &BigUint, n: u32) -> BigUint {
    let dropped = (a.bits() / u64::from(n) / 2).saturating_sub(u64::from(n.ilog2()) + 2);
    if n == 1 || dropped < 24 {
        return u128::try_from(a).map_or_else(|_| a.nth_root(n), |a| a.nth_root(n).into());
    }
    let guess = root(&(a >> (u64::from(n) * dropped)), n);
    let (quotient, _) =
        div_rem(&(a >> (u64::from(n - 1) * dropped)), &power(&guess, (n - 1).into()));
    let root = (quotient + (guess << dropped) * (n - 1)) / n;
    if power(&root, n.into()) > *a { root - 1u32 } else { root }
}

/// The remainder by one word. With the powers of 2⁶⁴ at hand, each word costs one product.
pub(super) fn rem_word(a: &BigUint, modulus: u64) -> u64 {
    const GROUP: usize = 6;
    let step = |high: u64, low: u64| {
        ((u128::from(high) << 64 | u128::from(low)) % u128::from(modulus)) as u64
    };
    let mut limbs = a.iter_u64_digits().rev();
    if limbs.len() < 3 * GROUP || modulus >> 61 != 0 {
        return limbs.fold(0, step);
    }
    let mut powers = [1; GROUP + 2];
    (1..powers.len()).for_each(|i| powers[i] = step(powers[i - 1], 0));
    let times = |word: u64, i: usize| u128::from(word).wrapping_mul(powers[i].into());
    let groups = limbs.len() / GROUP;
    let mut sum = u128::from((&mut limbs).take(a.iter_u64_digits().len() % GROUP).fold(0, step));
    for _ in 0..groups {
        // Eight terms below 2¹²⁵ cannot overflow.
        let mut group = 0u128;
        for i in (0..GROUP).rev() {
            group = group.wrapping_add(times(limbs.next().unwrap_or(0), i));
        }
        sum = group + times(sum as u64, GROUP) + times((sum >> 64) as u64, GROUP + 1);
    }
    (sum % u128::from(modulus)) as u64
}
