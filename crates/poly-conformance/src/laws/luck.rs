//! The context's primes and random choices, and the fingerprint that seeds them.

use std::collections::BTreeSet;

use luroth_poly_core::{Backend, Context, Integer, MPoly, PrimeField, Rng, modular};

fn moduli<F: PrimeField>(fields: impl Iterator<Item = F>) -> Vec<u64> {
    fields.take(30).map(|field| field.modulus()).collect()
}

fn draws(mut rng: Rng) -> Vec<i64> {
    (0..30).map(|_| rng.signed(u32::MAX)).collect()
}

/// With ordinary luck the choices are the usual ones, and random primes follow their seed.
pub fn ordinary<B: Backend>() {
    let context = Context::new();
    assert_eq!(moduli(context.fields::<B>()), moduli(modular::fields::<B>()));
    assert_eq!(draws(context.rng(7)), draws(Rng::new(7)));
    let [first, again, other] = [1, 1, 2].map(|seed| moduli(context.random_fields::<B>(seed)));
    assert!(first == again && first != other && first.iter().all(|p| p >> 49 == 1));
}

/// Bad luck brings small primes, which the backend takes, and degenerate draws. It always turns.
pub fn bad<B: Backend>() {
    let (mut small, mut spoiled) = (BTreeSet::<u64>::new(), 0);
    for seed in 0..60 {
        let context = Context::new().with_bad_luck(seed);
        for primes in [moduli(context.fields::<B>()), moduli(context.random_fields::<B>(seed))] {
            let run = primes.partition_point(|&p| p < 512);
            assert!((1..=8).contains(&run) && primes[run..].iter().all(|p| p >> 49 == 1));
            assert_eq!(BTreeSet::from_iter(&primes).len(), primes.len());
            small.extend(&primes[..run]);
        }
        let is_fair = |seed: u64| draws(context.rng(seed)) == draws(Rng::new(seed));
        assert!((100..103).any(is_fair) && modular::primes().skip(2).take(5).all(is_fair));
        let first = draws(context.rng(0));
        assert!(first[12..].iter().all(|draw| draw.abs() > 1));
        spoiled += usize::from(first[0].abs() <= 1);
    }
    assert!(small.contains(&2) && small.len() > 30 && spoiled >= 30);
}

/// A fingerprint sees every part of its input, and never changes.
pub fn fingerprints<B: Backend>() {
    let [x, y] = [0, 1].map(MPoly::<B>::var);
    let long = |n: Integer<B>| x.scale(&(n + (Integer::one() << 200)));
    let inputs = [
        vec![],
        vec![MPoly::zero()],
        vec![x.clone()],
        vec![y.clone()],
        vec![-&x],
        vec![x.pow(2)],
        vec![&x + &y],
        vec![x.clone(), y.clone()],
        vec![y.clone(), x.clone()],
        vec![long(0.into())],
        vec![long(Integer::one() << 100)],
        vec![long(((1 << 61) - 1).into())],
    ];
    let distinct = BTreeSet::from_iter(inputs.iter().map(MPoly::fingerprint));
    assert_eq!(distinct.len(), inputs.len());
    // A variable that has cancelled leaves no trace.
    assert_eq!(MPoly::fingerprint([&(&x + &y - &y)]), MPoly::fingerprint([&x]));
    // The term count, the exponents after their count, the sign, and the limbs after theirs.
    let words = [1, 2, 3, 1, 1, 2, 0, 5];
    let digest = words.into_iter().fold(0, |digest, word| Rng::new(digest ^ word).next_u64());
    let term = (x.pow(3) * y).scale(&(Integer::from(-5) << 64));
    assert_eq!(MPoly::fingerprint([&term]), digest);
}
