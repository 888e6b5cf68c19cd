//! Resultants and subresultants, by sequences and by interpolation.

use std::time::Duration;

use luroth_poly_core::modular::bivariate_subresultants;
use luroth_poly_core::{
    Backend, Context, Error, Integers, MPoly, MPolyRing, Monomial, Poly, PrimeField, Ring,
};

use super::{cancelled, for_seeds};
use crate::{Generator, families, oracle};

/// Subresultants are determinants, also where the sequence skips degrees.
pub fn subresultants_are_determinants<B: Backend>() {
    let (ring, fields) = (Integers::<B>::new(), families::fields::<B>());
    for_seeds::<B>(200, |random| {
        let [a, b] = [6, 5].map(|max| {
            let degree = random.below(max + 1);
            random.poly(degree, 1) * 3
        });
        assert_eq!(ring.polys().subresultants(&a, &b), oracle::subresultants(&ring, &a, &b));
        let field = random.pick(&fields[..3]);
        let [a, b] = [a, b].map(|poly| poly.modulo(&field));
        assert_eq!(field.polys().subresultants(&a, &b), oracle::subresultants(&field, &a, &b));
        assert_eq!(field.polys().resultant(&a, &b), oracle::resultant(&field, &a, &b));
        let monic = random.poly(4, 3) + Poly::monomial(1.into(), 6);
        let discriminant = monic.discriminant().rem_u64(field.modulus());
        assert_eq!(field.polys().discriminant(&monic.modulo(&field)), discriminant);
    });
}

/// Two polynomials whose remainders in variable 0 are abnormal at some points, or at all.
fn pair<B: Backend>(random: &mut Generator<B>, vars: usize, degree: usize) -> [MPoly<B>; 2] {
    let (t, x, bits) = (MPoly::var(0), MPoly::var(1), random.pick(&[1, 8, 70]));
    let [a, b] = [degree, degree - random.below(2)].map(|degree| random.dense(vars, degree, bits));
    let top = t.pow(degree as u64 + 1);
    match random.below(9) {
        0 => [a + top * (x - 1), b],
        1 => [a + top.scale(&families::unlucky(2)), b.scale(&families::unlucky(1))],
        2 => [a.substitute(0, &t.pow(2)), b.coeff_in(0, 0) + t.pow(4)],
        3 => [a * (&t + &x), b * (t + x)],
        4 => [&a * &t + b.coeff_in(0, 0) + (x - 1) * b, a],
        5 => [b, a].map(|poly| {
            let lifted = |m: Monomial| m.clone().with(vars, (degree - m.degree()) as u32);
            MPoly::from_terms(poly.terms().map(|(m, c)| (lifted(m), c.clone())))
        }),
        6 => [(); 2].map(|()| random.sparse(vars, degree, 5, bits)),
        7 => [b.substitute(0, &(t * &x)), a],
        _ => [a.derivative(0), a],
    }
}

/// Interpolation gives what the sequence gives, in fields too small for it as well.
pub fn bivariate<B: Backend>() {
    let fields = families::fields::<B>();
    let rows = |poly: &MPoly<B>, field: &B::PrimeField| {
        let poly = poly.substitute(2, &MPoly::one()).to_poly(0);
        poly.map(|c| c.to_univariate(1).expect("one variable").modulo(field))
    };
    for_seeds::<B>(300, |random| {
        let (field, degree, count) = (random.pick(&fields), 1 + random.below(6), random.below(8));
        let [a, b] = pair(random, 2, degree).map(|poly| rows(&poly, &field));
        let mut chain = field.polys().polys().subresultants(&a, &b);
        chain.truncate(count);
        assert_eq!(bivariate_subresultants(&field, &a, &b, count), Ok(chain));
    });
    for_seeds::<B>(1, |random| {
        let field = &fields[fields.len() - 1];
        let [a, b] = [30, 29].map(|degree| rows(&random.dense(2, degree, 60), field));
        let at = |poly: &Poly<Poly<u64>>| poly.map(|c| field.polys().eval(c, &12345));
        let chain = bivariate_subresultants(field, &a, &b, 2).expect("residues");
        let values = field.polys().subresultants(&at(&a), &at(&b));
        assert_eq!(Vec::from_iter(chain.iter().map(at)), values[..2]);
        let unreduced = Poly::constant(Poly::constant(field.modulus()));
        assert!(bivariate_subresultants(field, &a, &unreduced, 1).is_err());
    });
}

/// Small resultants are determinants, for zero, constants and absent variables too.
pub fn small_resultants<B: Backend>() {
    let (ring, context) = (MPolyRing::<B>::new(), Context::new());
    for_seeds::<B>(150, |random| {
        let (vars, var) = (1 + random.below(4), random.below(3));
        let [a, b] = [(); 2].map(|()| random.awkward_mpoly(vars, 3, 5));
        let expected = oracle::resultant(&ring, &a.to_poly(var), &b.to_poly(var));
        assert_eq!(a.resultant(&b, var, &context), Ok(expected));
    });
    let [x, p, q] = [0, 1, 2].map(MPoly::<B>::var);
    let cubic = x.pow(3) * 2 + &p * &x + &q;
    assert_eq!(cubic.discriminant(0, &context), Ok(p.pow(3) * -8 - q.pow(2) * 108));
    assert_eq!(cubic.discriminant(1, &context), Ok(MPoly::one()));
    assert_eq!(cubic.discriminant(3, &context), Ok(MPoly::zero()));
}

/// At sizes where interpolation takes over, it gives what the sequence gives.
pub fn large_resultants<B: Backend>() {
    let (ring, context) = (MPolyRing::<B>::new(), Context::new());
    for_seeds::<B>(45, |random| {
        let (vars, degree) = random.pick(&[(2, 7), (2, 7), (3, 4), (4, 3)]);
        let var = random.below(3);
        let [a, b] = pair(random, vars, degree).map(|poly| poly.rename(|i| (i + var) % 6));
        let chain = ring.polys().subresultants(&a.to_poly(var), &b.to_poly(var));
        let chain: Vec<_> = chain.iter().map(|member| MPoly::from_poly(member, var)).collect();
        if let Some(first) = chain.first() {
            assert_eq!(a.resultant(&b, var, &context).as_ref(), Ok(first));
        }
        let two = chain.iter().take(2).cloned().collect();
        assert_eq!(a.first_subresultants(&b, var, 2, &context), Ok(two));
        assert_eq!(a.subresultants(&b, var, &context), Ok(chain));
    });
}

/// Elimination can be stopped, exploits sparsity, and refuses degrees that do not fit.
pub fn limits<B: Backend>() {
    let mut random = Generator::<B>::new(0);
    let [a, b] = [(); 2].map(|()| random.dense(3, 16, 200));
    assert_eq!(a.resultant(&b, 0, &cancelled()), Err(Error::Cancelled));
    let hurried = Context::new().with_timeout(Duration::from_millis(20));
    assert_eq!(a.resultant(&b, 0, &hurried), Err(Error::Timeout));

    let [t, x, y] = [0, 1, 2].map(MPoly::<B>::var);
    let resultant =
        |e: u64| (t.pow(2) - x.pow(e)).resultant(&(t.pow(3) - y.pow(e)), 0, &Context::new());
    assert_eq!(resultant(1 << 20), Ok(y.pow(2 << 20) - x.pow(3 << 20)));
    assert!(matches!(resultant(1 << 31), Err(Error::Limit(_))));

    // Only the eliminated variable is laid out densely.
    let (context, sparse) = (Context::new(), x.pow(2_000_000_000) + &y);
    assert_eq!(sparse.resultant(&(&y - 1), 2, &context), Ok(-x.pow(2_000_000_000) - 1));
    let refusals = [
        sparse.resultant(&(&x - &y), 1, &context).err(),
        y.resultant(&sparse, 1, &context).err(),
        sparse.discriminant(1, &context).err(),
        sparse.subresultants(&(&x - &y), 1, &context).err(),
        (x.pow(100_000) + &y).subresultants(&(x.pow(100_000) - &t), 1, &context).err(),
        sparse.pseudo_div_rem(&(&x - &y), 1).err(),
        sparse.checked_gcd(&(&x - &y)).err(),
        x.pow(2_000_000_000).univariate_in(1).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::Limit(_)))), "{refusals:?}");
}
