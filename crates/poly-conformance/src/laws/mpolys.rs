//! Polynomials in several variables.

use luroth_poly_core::{
    Backend, Context, Error, Integer, Integers, MPoly, MPolyRing, Monomial, PrimeField, Ring,
    modular,
};

use super::{cancelled, expand, for_seeds};
use crate::{Generator, families};

/// Awkward, dense, or with exponents that fill several words.
fn any_poly<B: Backend>(random: &mut Generator<B>) -> MPoly<B> {
    let vars = 1 + random.below(4);
    match random.below(6) {
        0 => random.dense(vars, 4, 70),
        1 => random.sparse(3 * vars, 300, 5, 10),
        _ => random.awkward_mpoly(vars, 3, 6),
    }
}

/// Terms come out sorted, combined and nonzero, whatever their order, width and size.
pub fn terms<B: Backend>() {
    for_seeds::<B>(200, |random| {
        let vars = random.pick(&[1, 2, 3, 8, 9, 40]);
        let degree = random.pick(&[1, 127, 128, 70_000, u32::MAX as usize]);
        let mut terms: Vec<_> = (0..random.below(30))
            .map(|_| (random.monomial(vars, degree), random.awkward()))
            .collect();
        terms.extend(terms.first().map(|(m, c)| (m.clone(), -c)));
        let poly = MPoly::from_terms(terms.clone());
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let sums = terms.chunk_by(|a, b| a.0 == b.0).map(|like| {
            (like[0].0.clone(), like.iter().map(|(_, c)| c.clone()).sum::<Integer<B>>())
        });
        let sums: Vec<_> = sums.filter(|(_, c)| !c.is_zero()).collect();
        assert_eq!(Vec::from_iter(poly.terms().map(|(m, c)| (m, c.clone()))), sums);
        for var in 0..=vars {
            let degree = sums.iter().map(|(m, _)| m[var] as usize).max().unwrap_or(0);
            assert_eq!((poly.degree(var), poly.vars().contains(&var)), (degree, degree > 0));
        }
        assert_eq!(poly.main_var(), poly.vars().last().copied());
        assert_eq!(&poly + MPoly::var(50) - MPoly::var(50), poly);
    });
}

/// Products term by term, and exact division.
pub fn arithmetic<B: Backend>() {
    for_seeds::<B>(150, |random| {
        let ([a, b], c) = ([(); 2].map(|()| any_poly(random)), random.awkward());
        let product = &a * &b;
        let pairs = a.terms().flat_map(|s| b.terms().map(move |t| (s.clone(), t)));
        let terms = pairs.map(|((m, c), (n, d))| {
            (Monomial::new(Vec::from_iter((0..12).map(|var| m[var] + n[var]))), c * d)
        });
        assert_eq!(product, MPoly::from_terms(terms));
        assert_eq!((&a + &b) * (&a - &b), a.pow(2) - b.pow(2));
        assert_eq!((&a + &b).scale(&c), a.scale(&c) - (-&b).scale(&c));
        assert_eq!(product.derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
        assert_eq!(product.div_exact(&b), (!b.is_zero()).then(|| a.clone()));
        assert!((a.primitive() * &b).div_exact(&(&b * 2)).is_none_or(|q| q.is_zero()));
        assert!(b.is_constant() || (product + 1).div_exact(&b).is_none());
    });
    let (x, y) = (MPoly::<B>::var(0), MPoly::var(1));
    let (a, b) = (x.pow(1 << 31) + &y, x.pow((1 << 31) - 1) - y.pow(1 << 30));
    assert_eq!(((&a * &b).degree(0), (&a * &b).div_exact(&b)), (u32::MAX as usize, Some(a)));
}

/// Views by one variable lose nothing, and substitution commutes with evaluation.
pub fn substitution<B: Backend>() {
    let field = modular::fields::<B>().next().expect("a first prime");
    for_seeds::<B>(80, |random| {
        let [a, b, c] = [(); 3].map(|()| random.awkward_mpoly(3, 3, 6));
        let (var, point) = (random.below(4), [(); 3].map(|()| random.integer(5)));
        let at = |poly: &MPoly<B>, point: &[_]| poly.eval_in(&Integers::new(), point, Clone::clone);
        assert_eq!(MPoly::from_poly(&a.to_poly(var), var), a);
        assert_eq!(a.coeff_in(var, 1), a.to_poly(var).coeff(1));
        let moved = [at(&b, &point), at(&c, &point), point[2].clone()];
        assert_eq!(at(&a.compose(&[b.clone(), c]), &point), at(&a, &moved));
        assert_eq!(a.substitute(0, &b), a.compose(std::slice::from_ref(&b)));
        assert_eq!(a.rename(|var| var / 2), a.compose(&[0, 0, 1].map(MPoly::var)));
        let residues = point.each_ref().map(|x| x.rem_u64(field.modulus()));
        assert_eq!(a.eval_modulo(&field, &residues), at(&a, &point).rem_u64(field.modulus()));
        let dense = random.awkward_poly(5);
        assert_eq!(MPoly::from_univariate(&dense, var).to_univariate(var), Some(dense));
        if let Ok([q, r]) = a.pseudo_div_rem(&b, var) {
            let steps = (a.to_poly(var).len()).saturating_sub(b.degree(var));
            assert_eq!(q * &b + r, a * b.coeff_in(var, b.degree(var)).pow(steps as u64));
        } else {
            assert!(b.is_zero());
        }
    });
}

/// A polynomial that is irreducible because it is linear in one variable, with coprime coefficients.
fn irreducible<B: Backend>(random: &mut Generator<B>, vars: usize) -> MPoly<B> {
    let (var, bits) = (random.below(vars), random.pick(&[2, 8, 70]));
    let u =
        random.sparse(vars, 2, 3, bits).coeff_in(var, 0).scale(&families::unlucky(random.below(2)));
    let v = random.sparse(vars - 1, 2, 3, bits).rename(|i| i + usize::from(i >= var));
    let u = if u.is_zero() { MPoly::one() } else { u };
    ((&u * &v + 1) * MPoly::var(var) + u).primitive()
}

/// Gcds recover a known common factor, also where the cofactors agree modulo the first primes.
pub fn gcd<B: Backend>() {
    for_seeds::<B>(100, |random| {
        let vars = 1 + random.below(4);
        let common = random.awkward_mpoly(vars, 3, 5);
        let normal = if common.leading_coeff().is_negative() { -&common } else { common.clone() };
        let (u, other) = (irreducible(random, vars), irreducible(random, vars));
        let near = &u + MPoly::from(families::unlucky(3));
        let v = if other == u || random.below(2) == 0 { near.primitive() } else { other };
        let (a, b) = (&common * &u * 6, &common * v * -4);
        assert_eq!(a.gcd(&b), &normal * 2);
        assert_eq!(MPoly::gcd_all([&a, &b, &MPoly::zero(), &common]), normal);
        assert_eq!(a.primitive().scale(&a.content()), a);
        assert_eq!((&common * (MPoly::var(4) + u)).content_in(4), normal);
    });
}

/// Factoring recovers known irreducible factors with their multiplicities.
pub fn factors<B: Backend>() {
    let ring = MPolyRing::<B>::new();
    for_seeds::<B>(60, |random| {
        let vars = 1 + random.below(4);
        let mut known: Vec<_> = (0..random.below(4))
            .map(|_| (irreducible(random, vars), 1 + random.below(2)))
            .collect();
        known.extend((random.below(3) == 0).then(|| (MPoly::var(1), 3)));
        known.sort_by_key(|(factor, _)| (factor.total_degree(), factor.clone()));
        known.dedup_by(|f, g| f.0 == g.0);
        let a = expand(&ring, &known).scale(&random.nonzero(70));
        assert_eq!(a.factor(&Context::new()), Ok(known.clone()));
        let with = |e| known.iter().filter(|f| f.1 == e).map(|f| f.0.clone()).product::<MPoly<B>>();
        let parts = (1..4).map(|e| (with(e), e)).filter(|(part, _)| !part.is_constant());
        assert_eq!(a.radical(), known.iter().map(|f| f.0.clone()).product());
        assert_eq!(a.squarefree(), Vec::from_iter(parts));
    });
}

/// Polynomials that split further over an extension, or under most substitutions.
pub fn hard_factors<B: Backend>() {
    let degrees = |a: MPoly<B>| {
        let factors = a.factor(&Context::new()).expect("no cancellation");
        assert_eq!(expand(&MPolyRing::new(), &factors), a.primitive());
        Vec::from_iter(factors.iter().map(|(factor, _)| factor.total_degree()))
    };
    let [x, y, z] = [0, 1, 2].map(MPoly::<B>::var);
    assert_eq!(degrees(x.pow(12) - y.pow(12)), [1, 1, 2, 2, 2, 4]);
    assert_eq!(degrees(x.pow(3) + y.pow(3) + z.pow(3) - &x * &y * &z * 3), [1, 2]);
    let vanishing: MPoly<B> = (-5..=5).map(|root| &x - root).product();
    assert_eq!(degrees((y.pow(2) - 1 + &vanishing) * (&vanishing * y.pow(2) + 1)), [11, 13]);
    let norm = MPoly::from_univariate(&families::swinnerton_dyer(4), 0);
    assert_eq!(degrees(norm.substitute(0, &(&x * &y + &y + 1))), [32]);
    assert!(matches!((x.pow(1 << 31) + &x + 1).factor(&Context::new()), Err(Error::Limit(_))));
    assert_eq!((x * y).factor(&cancelled()), Err(Error::Cancelled));
}

/// A division or conversion that must succeed reports a failure as an internal error.
pub fn exact_quotients<B: Backend>() {
    let [x, y] = [0, 1].map(MPoly::<B>::var);
    let (a, b) = ((&x + 1) * &y * 4, (&x + 1) * &x * 6);
    assert_eq!(a.exact_quotient(&y), Ok((&x + 1) * 4));
    assert_eq!(a.gcd_and_cofactors(&b), ((&x + 1) * 2, [&y * 2, &x * 3]));
    assert_eq!(MPoly::cofactors([&a, &MPoly::zero(), &b]), [&y * 2, MPoly::zero(), &x * 3]);
    let dense = b.univariate_in(0).expect("one variable");
    let failures = [
        a.exact_quotient(&b).err(),
        a.univariate_in(0).err(),
        dense.exact_quotient(&4.into()).err(),
        dense.leading().exact_quotient(&0.into()).err(),
        MPolyRing::new().exact_quotient(&x, &y).err(),
    ];
    assert!(failures.iter().all(|error| matches!(error, Some(Error::Internal(_)))), "{failures:?}");
}
