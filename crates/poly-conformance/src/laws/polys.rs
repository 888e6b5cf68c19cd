//! Polynomials in one variable over the integers and the rationals.

use luroth_poly_core::kernel::classical;
use luroth_poly_core::{Backend, Context, Error, Integer, Integers, Poly, Rationals, Ring, ZPoly};

use super::{cancelled, expand, for_seeds};
use crate::{Generator, families, oracle};

/// Awkward, long, or with wide coefficients.
fn any_poly<B: Backend>(random: &mut Generator<B>) -> ZPoly<B> {
    match random.below(6) {
        0 => random.poly(70, 20),
        1 => random.poly(18, 700),
        _ => random.awkward_poly(6),
    }
}

/// Products, divisions and substitutions.
pub fn arithmetic<B: Backend>() {
    let ring = Integers::<B>::new();
    let polys = ring.polys();
    for_seeds::<B>(150, |random| {
        let ([a, b], c) = ([(); 2].map(|()| any_poly(random)), random.awkward());
        let product = &a * &b;
        assert_eq!(product, oracle::product(&ring, &a, &b));
        assert_eq!(a.pow(2), oracle::product(&ring, &a, &a));
        assert_eq!(product.derivative(), a.derivative() * &b + &a * b.derivative());
        assert_eq!(product.eval(&c), a.eval(&c) * b.eval(&c));
        assert_eq!(product.div_exact(&b), (!b.is_zero()).then(|| a.clone()));
        // The difference vanishes at 0 and 1, and modulo the first primes.
        let near = &product + ZPoly::from_ints(&[0, -1, 1]).scale(&families::unlucky(2));
        assert!(b.degree() <= 2 || near.div_exact(&b).is_none());
        assert!(
            b.is_zero() || (a.primitive() * &b).div_exact(&(&b * 2)).is_none_or(|q| q.is_zero())
        );
        let shift = Poly::new(vec![c.clone(), Integer::one()]);
        assert_eq!(polys.translate(&a, &c), polys.compose(&a, &shift));
        let x = random.rational(9);
        assert_eq!(a.eval_rational(&x), Rationals::new().polys().eval(&a.to_rational(), &x));
        assert_eq!(a.sign_at(&x), a.eval_rational(&x).signum());
        assert_eq!(a.reverse(80).reverse(80), a);
        match polys.pseudo_div_rem(&a, &b) {
            Ok([q, r]) => {
                let power = b.leading().pow((a.len() + 1).saturating_sub(b.len()) as u64);
                assert!(r.len() < b.len() && q * &b + r == a.scale(&power));
            }
            Err(error) => assert!(b.is_zero() && error == Error::DivisionByZero),
        }
    });
}

/// A gcd divides, leaves coprime cofactors, and is not misled by unlucky primes.
pub fn gcd<B: Backend>() {
    for_seeds::<B>(150, |random| {
        let (common, a) = (any_poly(random), random.awkward_poly(6));
        let other = random.awkward_poly(6);
        let b = if random.below(2) == 0 { other } else { &a + other.scale(&families::unlucky(3)) };
        let (a, b) = (a * &common, b * &common);
        let gcd = a.gcd(&b);
        assert_eq!(gcd, b.gcd(&a));
        assert_eq!(a.primitive().scale(&a.content()), a);
        let Some((u, v)) = a.div_exact(&gcd).zip(b.div_exact(&gcd)) else {
            return assert!(a.is_zero() && b.is_zero() && gcd.is_zero());
        };
        assert!(gcd.leading().signum() > 0 && u.content().gcd(&v.content()).is_one());
        if u.is_zero() || v.is_zero() {
            assert!(u.is_constant() && v.is_constant());
        } else {
            assert!(!oracle::resultant(&Integers::new(), &u, &v).is_zero());
        }
    });
}

/// Resultants are Sylvester's determinants, and discriminants products of differences of roots.
pub fn resultants<B: Backend>() {
    let ring = Integers::<B>::new();
    for_seeds::<B>(150, |random| {
        let [a, b] = [(); 2].map(|()| random.awkward_poly(5));
        assert_eq!(a.resultant(&b), oracle::resultant(&ring, &a, &b));
        assert!(a.is_constant() || a.resultant(&a).is_zero());
        let roots: Vec<_> = (0..=random.below(6)).map(|_| random.awkward()).collect();
        let split: ZPoly<B> = roots.iter().map(|r| Poly::new(vec![-r, Integer::one()])).product();
        let pairs = (0..roots.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let product: Integer<B> = pairs.map(|(i, j)| (&roots[i] - &roots[j]).pow(2)).product();
        assert_eq!((split * 3).discriminant(), product * 9i64.pow(roots.len() as u32 - 1));
    });
    for_seeds::<B>(3, |random| {
        let a = random.poly(31, 40) + ZPoly::monomial(families::unlucky(2), 33);
        let b = random.poly(45, 70);
        assert_eq!(a.resultant(&b), classical::resultant(&ring, &a, &b));
    });
}

/// An irreducible polynomial, by Eisenstein's criterion at 2.
fn irreducible<B: Backend>(random: &mut Generator<B>) -> ZPoly<B> {
    let (degree, bits) = (random.pick(&[1, 1, 2, 3, 4, 9]), random.pick(&[2, 20, 90]));
    let leading = families::unlucky(random.below(3)) * (random.integer(3) * 2 + 1);
    let rest = (random.poly(degree, bits).shift_up(1) + 1).truncate(degree) * 2;
    (ZPoly::monomial(leading, degree) + rest).primitive()
}

/// Factoring recovers known irreducible factors with their multiplicities.
pub fn factors<B: Backend>() {
    let (context, polys) = (Context::new(), Integers::<B>::new().polys());
    for_seeds::<B>(60, |random| {
        let mut known: Vec<_> =
            (0..random.below(5)).map(|_| (irreducible(random), 1 + random.below(3))).collect();
        known.extend((random.below(3) == 0).then(|| (polys.var(), 2)));
        known.sort();
        known.dedup_by(|f, g| f.0 == g.0);
        let a = expand(&polys, &known).scale(&random.nonzero(70));
        assert_eq!(a.factor(&context), Ok(known.clone()));
        assert_eq!(a.radical(), known.iter().map(|(f, _)| f.clone()).product());
        let parts = a.squarefree();
        assert!(parts.is_sorted_by(|f, g| f.1 < g.1) && expand(&polys, &parts) == a.primitive());
    });
    assert_eq!(ZPoly::<B>::zero().factor(&context), Ok(Vec::new()));
    assert_eq!(ZPoly::<B>::from_ints(&[1, 0, 1]).factor(&cancelled()), Err(Error::Cancelled));
}

/// Polynomials with far more factors modulo each prime than over the integers.
pub fn hard_factors<B: Backend>() {
    let (context, polys) = (Context::new(), Integers::<B>::new().polys());
    let degrees = |a: ZPoly<B>| {
        let factors = a.factor(&context).expect("no cancellation");
        assert_eq!(expand(&polys, &factors), a);
        Vec::from_iter(factors.iter().map(|(factor, _)| factor.degree()))
    };
    let [small, large] = [4, 6].map(families::swinnerton_dyer::<B>);
    assert_eq!(degrees(large), [64]);
    assert_eq!(degrees(polys.translate(&small, &1.into()) * &small), [16, 16]);
    assert_eq!(degrees(polys.var().pow(60) - 1), [1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8, 16]);
    // The outer coefficients are zero, and say nothing about which modular factors belong together.
    let binomial = |degree, top, bottom| ZPoly::monomial(top, degree) + ZPoly::constant(bottom);
    let wide = families::unlucky::<B>(4);
    let left = binomial(16, wide.clone(), (-i64::MAX).into());
    assert_eq!(degrees(left * binomial(10, families::unlucky(1) * 16 - 1, -wide)), [10, 16]);
    let close = ZPoly::monomial(Integer::one(), 2) - ZPoly::constant(families::unlucky(3).pow(2));
    assert_eq!(degrees(close * ZPoly::from_ints(&[1, 1, 0, 1])), [1, 1, 3]);
}

/// Over the rationals, clearing denominators gives what the classical algorithms give.
pub fn over_the_rationals<B: Backend>() {
    let field = Rationals::<B>::new();
    let polys = field.polys();
    for_seeds::<B>(40, |random| {
        let [a, b, c] = [6, 4, 3]
            .map(|len| Poly::from_iter((0..random.below(len + 1)).map(|_| random.rational(12))));
        let (ac, bc) = (polys.mul(&a, &c), polys.mul(&b, &c));
        assert_eq!(ac, oracle::product(&field, &a, &c));
        assert_eq!(polys.resultant(&a, &b), oracle::resultant(&field, &a, &b));
        assert_eq!(polys.gcd(&ac, &bc), polys.mul(&polys.gcd(&a, &b), &polys.monic(&c)));
        assert_eq!(polys.div_exact(&ac, &c), (!c.is_zero()).then(|| a.clone()));
        assert!(b.is_zero() || polys.div_rem(&a, &b) == Ok(classical::div_rem(&field, &a, &b)));
        let inverse = polys.inv_mod(&a, &b);
        assert_eq!(inverse.is_some(), !b.is_constant() && polys.gcd(&a, &b) == polys.one());
        assert!(inverse.is_none_or(|u| polys.mul_mod(&u, &a, &b) == Ok(polys.one())));
        let factors = polys.factor(&ac, &Context::new()).expect("no cancellation");
        assert!(ac.is_zero() || expand(&polys, &factors) == polys.monic(&ac));
        let xs: Vec<_> = (-3..4).map(|x| field.int(x)).collect();
        let ys: Vec<_> = xs.iter().map(|x| polys.eval(&a, x)).collect();
        assert_eq!(polys.interpolate(&xs, &ys), Ok(a));
    });
}
