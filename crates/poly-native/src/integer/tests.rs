//! The fast algorithms against those of `num-bigint`, around each size at which they take over.

use luroth_poly_core::Rng;
use num_integer::Integer as _;

use super::*;

/// A number of this many words, often with long runs of equal bits.
fn natural(rng: &mut Rng, words: usize) -> BigUint {
    let runs = rng.below(2) == 0;
    let word =
        |_| if runs && rng.below(8) > 0 { 0u64.wrapping_sub(rng.below(2)) } else { rng.next_u64() };
    mul::from_limbs(&(0..words).map(word).collect::<Vec<_>>()) + 1u32
}

#[test]
fn values_around_the_inline_limit() {
    let edges = [0u32, 63, 64, 126, 127, 128].map(|bits| BigInt::from(1) << bits);
    let values: Vec<BigInt> =
        edges.iter().flat_map(|n| [n - 1, n.clone(), n + 1]).flat_map(|n| [-&n, n]).collect();
    let int = Int::from_big;
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y) = (int(a.clone()), int(b.clone()));
        assert_eq!(
            [x.add(&y), x.sub(&y), x.mul(&y), x.neg(), x.gcd(&y)],
            [a + b, a - b, a * b, -a, a.gcd(b)].map(int)
        );
        assert_eq!([x.shl(1), x.shl(64), x.shr(127)], [a << 1, a << 64, a >> 127].map(int));
        assert_eq!(x.cmp(&y), a.cmp(b));
        let mut sum = x.clone();
        sum.add_mul(&x, &y);
        assert_eq!(sum, int(a + a * b));
        if y.signum() != 0 {
            assert_eq!(x.div_mod_floor(&y), (int(a.div_floor(b)), int(a.mod_floor(b))));
        }
    }
}

#[test]
fn products_quotients_and_roots() {
    let mut rng = Rng::new(1);
    for (m, n) in [(3, 2), (47, 49), (200, 150), (150, 2000), (1500, 1300), (2500, 410)] {
        let (a, b) = (natural(&mut rng, m), natural(&mut rng, n));
        let product = &a * &b;
        assert_eq!(mul::product(&a, &b), product);
        assert_eq!(div::div_rem(&product, &b), (a.clone(), BigUint::ZERO));
        assert_eq!(div::div_rem(&(&product - 1u32), &b), (&a - 1u32, &b - 1u32));
        for modulus in [1, 3, (1 << 61) - 1, u64::MAX] {
            assert_eq!(BigUint::from(div::rem_word(&a, modulus)), &a % modulus);
        }
        for exponent in [2, 3, 7] {
            let power = mul::power(&a, exponent.into());
            assert_eq!(div::root(&power, exponent), a);
            assert_eq!(div::root(&(power - 1u32), exponent), &a - 1u32);
        }
        assert_eq!(mul::from_decimal(product.to_string().as_bytes()), product);
    }
}

/// A pair is built from its quotients, so every remainder and cofactor is known.
#[test]
fn euclid_finds_the_chosen_remainders() {
    let mut rng = Rng::new(2);
    for (steps, giants) in [(3, 2), (100, 10), (2000, 50), (20_000, 3000), (20_000, 100_000)] {
        let gcd = natural(&mut rng, 2);
        let (mut a, mut b, mut middle) = (&gcd * 2u32, gcd.clone(), gcd.clone());
        for step in 0..steps {
            let words = 1 + rng.below(40) as usize;
            let quotient = if rng.below(giants) == 0 {
                natural(&mut rng, words)
            } else {
                (1 + rng.below(3)).into()
            };
            (a, b) = (&a * quotient + b, a);
            if step == steps / 2 {
                middle = b.clone();
            }
        }
        assert_eq!(euclid::gcd(&a, &b), gcd);
        for wanted in [gcd, middle] {
            let (rest, cofactor) = euclid::first_remainder(&b, &a, &wanted);
            assert_eq!(*rest.magnitude(), wanted);
            assert_eq!(
                (&*cofactor.big() * BigInt::from(b.clone())).mod_floor(&a.clone().into()),
                *rest.big()
            );
        }
    }
}
