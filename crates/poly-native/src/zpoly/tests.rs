//! The algorithms for each operation against one another.

use luroth_poly_conformance::{Generator, families};
use luroth_poly_core::Integers;
use luroth_poly_core::kernel::classical;

use super::*;

#[test]
fn kronecker_matches_the_schoolbook() {
    let mut random = Generator::<Native>::new(1);
    for bits in (1..70).chain([127, 128, 500]) {
        let (m, n) = (random.below(40), random.below(40));
        let extreme = ZPoly::new(vec![Z::one() - (Z::one() << bits); 31]);
        for (a, b) in [(random.poly(m, bits), random.poly(n, bits)), (extreme.clone(), extreme)] {
            assert_eq!(kronecker(a.coeffs(), b.coeffs()), mul::schoolbook(a.coeffs(), b.coeffs()));
            assert_eq!(div::exact(&(&a * &b), &b), Some(a));
        }
    }
}

#[test]
fn taylor_shifts_match_horner() {
    let mut random = Generator::<Native>::new(2);
    let large = Z::one() << 70;
    for (degree, c) in [
        (0, 5.into()),
        (300, 1.into()),
        (300, (-1).into()),
        (40, i64::MIN.into()),
        (140, 999.into()),
        (50, large),
    ] {
        let a = random.poly(degree, 63);
        assert_eq!(translate::translate(&a, &c), classical::translate(&Integers::new(), &a, &c));
    }
}

#[test]
fn recombination_of_many_modular_factors() {
    let context = Context::new();
    let hard = families::swinnerton_dyer::<Native>(5);
    let shifted = translate::translate(&hard, &1.into());
    assert_eq!((&hard * &shifted).factor(&context).unwrap(), [(hard, 1), (shifted, 1)]);

    // One cyclotomic factor for each divisor. Few coefficients of f·g′/g tell them apart.
    for n in [60, 64, 105] {
        let roots_of_unity = ZPoly::monomial(Z::one(), n) - ZPoly::from(1);
        assert_eq!(
            roots_of_unity.factor(&context).unwrap().len(),
            (1..=n).filter(|d| n % d == 0).count()
        );
    }
}
