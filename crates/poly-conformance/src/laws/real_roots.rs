//! Isolating real roots, and computing with them.

use std::cmp::Ordering;
use std::f64::consts::{PI, SQRT_2};

use luroth_poly_core::{
    Backend, Context, Error, Integer, Integers, Rational, RealRoot, Ring, ZPoly,
};

use super::{cancelled, for_seeds};
use crate::families;

/// The roots, after checking that their intervals are disjoint and that each holds one.
fn isolate<B: Backend>(poly: &ZPoly<B>) -> Vec<RealRoot<B>> {
    let roots = poly.real_roots(&Context::new()).expect("a nonzero polynomial");
    assert!(roots.is_sorted_by(|a, b| a.upper() < b.lower()));
    roots.iter().for_each(check_interval);
    roots
}

fn check_interval<B: Backend>(root: &RealRoot<B>) {
    let [low, high] = [root.lower(), root.upper()].map(|x| root.polynomial().sign_at(x));
    assert_eq!(low, -high);
    assert_eq!(root.lower().cmp(root.upper()), 0.cmp(&low.abs()));
}

fn vanishing_at<B: Backend>(x: &Rational<B>) -> ZPoly<B> {
    ZPoly::new(vec![-x.numerator(), x.denominator().clone()])
}

/// Rational roots of any size and distance are found, among complex roots close to them.
pub fn known_roots<B: Backend>() {
    for_seeds::<B>(80, |random| {
        let (mut known, mut poly) = (Vec::<Rational<B>>::new(), ZPoly::from(-6));
        for _ in 0..random.below(7) {
            let power = Rational::from(Integer::one() << random.pick(&[0, 1, 3, 70, 300]));
            let x = match random.below(4) {
                0 => Rational::from(random.integer(3)) / &power,
                1 => random.rational(8) * &power,
                2 => known.last().cloned().unwrap_or_default() + random.rational(3) / &power,
                _ => random.rational(30),
            };
            poly *= vanishing_at(&x).pow(1 + random.below(2) as u64);
            if random.below(3) == 0 {
                poly *= vanishing_at(&x).pow(2).scale(power.numerator()) + 1;
            }
            known.push(x);
        }
        known.sort();
        known.dedup();
        let roots = isolate(&poly);
        assert_eq!(roots.len(), known.len());
        for (root, x) in roots.iter().zip(&known) {
            assert!(known.iter().all(|y| root.cmp_rational(y) == x.cmp(y)));
            assert!(known.iter().all(|y| root.sign_of(&vanishing_at(y)) == (x - y).signum()));
            assert!((root.to_f64() - x.to_f64()).abs() <= x.to_f64().abs() * f64::EPSILON);
        }
    });
    assert!(matches!(ZPoly::<B>::zero().real_roots(&Context::new()), Err(Error::InvalidInput(_))));
    assert_eq!(ZPoly::<B>::from_ints(&[-2, 0, 1]).real_roots(&cancelled()), Err(Error::Cancelled));
}

/// No root is missed: the count is that of Sturm's theorem.
pub fn sturm_counts<B: Backend>() {
    let polys = Integers::<B>::new().polys();
    for_seeds::<B>(150, |random| {
        let poly = random.awkward_poly(7) * random.poly(3, 3) + 1;
        let mut chain = vec![poly.clone()];
        let mut next = poly.derivative();
        while let Some(last) = chain.last().filter(|_| !next.is_zero()) {
            let positive = next.primitive();
            let rest = polys.pseudo_rem(last, &positive).expect("a nonzero divisor");
            let rest = rest.primitive() * -i64::from(rest.leading().signum());
            chain.push(std::mem::replace(&mut next, rest));
        }
        let changes = |side: i32| {
            let sign = |s: &ZPoly<B>| s.leading().signum() * side.pow(s.degree() as u32);
            chain.windows(2).filter(|pair| sign(&pair[0]) != sign(&pair[1])).count()
        };
        assert_eq!(isolate(&poly).len(), changes(-1) - changes(1));
    });
}

/// Many roots with heavy cancellation, and pairs thousands of bits apart.
pub fn crowded_roots<B: Backend>() {
    let roots = isolate(&families::chebyshev::<B>(101));
    assert_eq!(roots.len(), 101);
    for (k, root) in (0..).zip(&roots) {
        assert!((root.to_f64() + (PI * f64::from(2 * k + 1) / 202.0).cos()).abs() < 1e-15);
    }
    let wilkinson: ZPoly<B> = (1..=40).map(|k| ZPoly::from_ints(&[-k, 1])).product();
    assert!(isolate(&wilkinson).iter().map(RealRoot::to_f64).eq((1..=40).map(f64::from)));

    let a = (Integer::<B>::one() << 100) + 1;
    let roots = isolate(&families::mignotte(40, &a));
    let middle = Rational::from(1) / Rational::from(a);
    let sides = roots.iter().map(|root| root.cmp_rational(&middle));
    assert!(sides.eq([Ordering::Less, Ordering::Less, Ordering::Greater, Ordering::Greater]));
}

/// Refinement reaches any width, and signs are exact however small the value.
pub fn refinement<B: Backend>() {
    let minimal = ZPoly::<B>::from_ints(&[-2, 0, 1]);
    let mut root = isolate(&(&minimal * ZPoly::from_ints(&[1, 3]))).pop().expect("three roots");
    assert_eq!(root.to_f64(), SQRT_2);
    let coarse = root.clone();
    for bits in [0, 10, 3000] {
        root.refine(bits);
        check_interval(&root);
        assert!((root.upper() - root.lower()) * Rational::from(Integer::one() << bits) <= 1.into());
    }
    let signs = [root.lower(), root.upper()].map(|x| coarse.sign_of(&vanishing_at(x)));
    assert_eq!(signs, [1, -1]);
    let polys = [&minimal * ZPoly::from_ints(&[7, 5]), ZPoly::zero(), ZPoly::from(-3)];
    assert_eq!(polys.map(|poly| coarse.sign_of(&poly)), [0, 0, -1]);
    let tiny = isolate(&ZPoly::<B>::new(vec![(-2).into(), 0.into(), Integer::one() << 1800]));
    assert_eq!(tiny[0].to_f64(), -SQRT_2 * 0.5f64.powi(900));
}

/// A value at a root has the relative accuracy asked for, however much cancels.
pub fn values<B: Backend>() {
    let minimal = ZPoly::<B>::from_ints(&[-2, 0, 1]);
    let roots = (&minimal * ZPoly::from_ints(&[-3, 0, 1])).real_roots(&Context::new());
    let root = roots.expect("a nonzero polynomial").swap_remove(2);
    assert!(root.clone().value_of(&minimal, 50).is_zero());
    for (power, bits) in [(1, 1), (1, 200), (300, 10), (300, 64)] {
        // √2 - 1 and √2 + 1 are reciprocal, and a power of the first is tiny.
        let [small, large] =
            [-1, 1].map(|c| root.clone().value_of(&ZPoly::from_ints(&[c, 1]).pow(power), bits + 2));
        let error = (small * large - 1).abs();
        assert!(error * Rational::from(Integer::one() << u64::from(bits)) < 1.into());
    }
}
