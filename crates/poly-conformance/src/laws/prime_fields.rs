//! Prime fields of every size, with their vectors and polynomials.

use luroth_poly_core::kernel::classical;
use luroth_poly_core::{Backend, Context, Error, Field, Poly, PrimeField, Ring};

use super::{cancelled, expand, for_seeds};
use crate::{Generator, families, oracle};

fn for_fields<B: Backend>(seeds: u64, check: impl Fn(&B::PrimeField, &mut Generator<B>)) {
    let fields = families::fields::<B>();
    for_seeds(seeds, |random| fields.iter().for_each(|field| check(field, random)));
}

/// A polynomial of any length from zero up to `max`, mostly short.
fn any_poly<B: Backend>(field: &B::PrimeField, random: &mut Generator<B>, max: usize) -> Poly<u64> {
    let bound = random.pick(&[3, 12, max]);
    let len = random.below(bound + 1);
    Poly::new(random.residues(field, len))
}

/// Only primes below 2⁶³ give a field, whose arithmetic is that of remainders.
pub fn elements<B: Backend>() {
    for n in [0, 1, 4, 561, 3_215_031_751, u64::MAX - 58] {
        assert!(B::PrimeField::new(n).is_none(), "{n}");
    }
    for_fields::<B>(10, |field, random| {
        let p = field.modulus();
        let reduce = |n: i128| n.rem_euclid(p.into()) as u64;
        for n in [0, -1, i64::MIN, i64::MAX, p as i64, -(p as i64)] {
            assert_eq!(field.int(n), reduce(n.into()));
        }
        let values = [vec![0, 1, p - 1, p / 2], random.residues(field, 4)].concat();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y, mut sum) = (i128::from(*a), i128::from(*b), *a);
            field.add_mul(&mut sum, a, b);
            let found = [field.add(a, b), field.sub(a, b), field.mul(a, b), field.neg(a), sum];
            assert_eq!(found, [x + y, x - y, x * y, -x, x + x * y].map(reduce));
            assert_eq!(field.div_exact(&field.mul(a, b), b), (*b != 0).then_some(*a));
        }
        assert!(values.iter().all(|a| field.pow(a, p) == *a && field.pow(a, 0) == 1));
        assert_eq!(field.inv(&0), Err(Error::DivisionByZero));
    });
}

/// Vector operations are those of the elements, at every length and with the largest residues.
pub fn vectors<B: Backend>() {
    for_fields::<B>(60, |field, random| {
        let (bound, extreme) = (random.pick(&[20, 80, 5000]), random.below(4) == 0);
        let len = random.below(bound);
        let [start, a, b] = [(); 3].map(|()| {
            let len = len + random.pick(&[0, 0, 0, 1, 9]);
            if extreme { vec![field.modulus() - 1; len] } else { random.residues(field, len) }
        });
        let c = b.first().copied().unwrap_or(0);
        let product = |i: usize| Some(field.mul(a.get(i)?, b.get(i)?));
        let plus = |term: &dyn Fn(usize) -> Option<u64>| {
            Vec::from_iter((0..start.len()).map(|i| field.add(&start[i], &term(i).unwrap_or(0))))
        };
        assert_eq!(field.dot(&a, &b), (0..).map_while(product).fold(0, |s, x| field.add(&s, &x)));
        let [mut products, mut multiples, mut scaled] = [(); 3].map(|()| start.clone());
        field.add_products(&mut products, &a, &b);
        field.add_scaled(&mut multiples, &a, &c);
        field.scale_all(&mut scaled, &c);
        assert_eq!(products, plus(&product));
        assert_eq!(multiples, plus(&|i| a.get(i).map(|a| field.mul(a, &c))));
        assert_eq!(scaled, Vec::from_iter(start.iter().map(|x| field.mul(x, &c))));
        let powers = field.powers(&c, len);
        assert_eq!(powers.last().copied(), len.checked_sub(1).map(|e| field.pow(&c, e as u64)));
    });
}

/// Products, divisions, translations and series.
pub fn poly_arithmetic<B: Backend>() {
    for_fields::<B>(30, |field, random| {
        let polys = field.polys();
        let [a, b] = [(); 2].map(|()| any_poly(field, random, 300));
        let product = polys.mul(&a, &b);
        assert_eq!(product, oracle::product(field, &a, &b));
        assert_eq!(polys.mul(&a, &a), oracle::product(field, &a, &a));
        assert_eq!(polys.mul_truncated(&a, &b, 7), product.truncate(7));
        assert_eq!(polys.div_exact(&product, &b), (!b.is_zero()).then(|| a.clone()));
        match polys.div_rem(&a, &b) {
            Ok([q, r]) => {
                assert!(r.len() < b.len() && polys.add(&polys.mul(&q, &b), &r) == a);
                assert_eq!(polys.div_exact(&a, &b), r.is_zero().then_some(q));
            }
            Err(error) => assert!(b.is_zero() && error == Error::DivisionByZero),
        }
        let c = random.residues(field, 1)[0];
        assert_eq!(polys.translate(&a, &c), classical::translate(field, &a, &c));
        let one = polys.inv_series(&b, 70).map(|inverse| polys.mul_truncated(&inverse, &b, 70));
        assert_eq!(one.ok(), (b.coeff(0) != 0).then(|| polys.one()));
    });
}

/// Gcds, modular inverses and resultants agree with Euclid's algorithm.
pub fn euclid<B: Backend>() {
    for_fields::<B>(30, |field, random| {
        let polys = field.polys();
        let degree = random.pick(&[0, 0, 1, 20]);
        let common = random.monic(field, degree);
        let [a, b] = [(); 2].map(|()| polys.mul(&any_poly(field, random, 90), &common));
        let gcd = polys.gcd(&a, &b);
        assert_eq!(gcd, polys.monic(&classical::gcd(field, &a, &b)));
        assert_eq!(polys.gcd(&a, &a), polys.monic(&a));
        let inverse = polys.inv_mod(&a, &b);
        assert_eq!(inverse.is_some(), gcd == polys.one() && !b.is_constant());
        assert!(inverse.is_none_or(|u| u.len() < b.len() && polys.mul_mod(&u, &a, &b) == Ok(gcd)));
        if !a.is_constant() && !b.is_constant() {
            assert_eq!(polys.resultant(&a, &b), classical::resultant(field, &a, &b));
        }
    });
}

/// The same at lengths where transforms and half-gcds take over.
pub fn long_polys<B: Backend>() {
    let fields = families::fields::<B>();
    let mut random = Generator::<B>::new(0);
    for field in [&fields[1], &fields[fields.len() - 2], &fields[fields.len() - 1]] {
        let polys = field.polys();
        let [a, b, c] = [2100, 1900, 700].map(|degree| random.monic(field, degree));
        let (ac, bc) = (polys.mul(&a, &c), polys.mul(&b, &c));
        assert_eq!(ac, classical::mul(field, &a, &c));
        assert_eq!(polys.div_rem(&polys.add(&ac, &b), &a), Ok([c.clone(), b.clone()]));
        let gcd = polys.monic(&classical::gcd(field, &a, &b));
        assert_eq!(polys.gcd(&ac, &bc), polys.mul(&gcd, &c));
        let parts = field.mul(&polys.resultant(&a, &b), &polys.resultant(&c, &b));
        assert_eq!(polys.resultant(&ac, &b), parts);
        let one = polys.inv_mod(&b, &a).map(|u| polys.mul_mod(&u, &b, &a));
        assert_eq!(one, gcd.is_constant().then_some(Ok(gcd)));
    }
}

/// Interpolation inverts evaluation, and refuses repeated places.
pub fn interpolation<B: Backend>() {
    for_fields::<B>(10, |field, random| {
        let (polys, len) = (field.polys(), random.pick(&[0, 1, 2, 9, 40, 300]));
        let mut xs = random.residues(field, len);
        xs.sort_unstable();
        xs.dedup();
        let terms = random.pick(&[xs.len(), xs.len() / 2]);
        let poly = Poly::new(random.residues(field, terms));
        let mut ys: Vec<u64> = xs.iter().map(|x| polys.eval(&poly, x)).collect();
        assert_eq!(polys.interpolate(&xs, &ys), Ok(poly));
        if let Some(&first) = xs.first() {
            xs.push(first);
            assert!(polys.interpolate(&xs, &ys).is_err());
            ys.push(ys[0]);
            assert!(polys.interpolate(&xs, &ys).is_err());
        }
    });
}

/// Whether `a` shares no factor with `x^(p^i) - x` up to half its degree.
fn is_irreducible<F: PrimeField>(field: &F, a: &Poly<u64>) -> bool {
    let (polys, p) = (field.polys(), field.modulus());
    let times = |u: &Poly<u64>, v: &Poly<u64>| polys.mul_mod(u, v, a).expect("a nonzero modulus");
    let mut power = polys.var();
    (0..a.degree() / 2).all(|_| {
        power = (0..p.ilog2()).rev().fold(power.clone(), |x, bit| {
            if p >> bit & 1 == 1 { times(&times(&x, &x), &power) } else { times(&x, &x) }
        });
        polys.gcd(a, &polys.sub(&power, &polys.var())).is_constant()
    })
}

/// Factors are irreducible, sorted and complete, also for multiplicities beyond the characteristic.
pub fn factors_and_roots<B: Backend>() {
    for_fields::<B>(12, |field, random| {
        let polys = field.polys();
        let parts = (0..random.below(5)).map(|_| {
            let degree = random.pick(&[1, 1, 2, 5, 12]);
            (random.monic(field, degree), random.pick(&[1, 1, 2, 3, 7]))
        });
        let a = expand(&polys, &parts.collect());
        let factors = polys.factor(&polys.neg(&a), &Context::new()).expect("no cancellation");
        assert_eq!(expand(&polys, &factors), a);
        assert!(factors.is_sorted_by(|f, g| f.0 < g.0));
        assert!(factors.iter().all(|(f, _)| !f.is_constant() && is_irreducible(field, f)));
        let linear = factors.iter().filter(|(f, _)| f.degree() == 1);
        let mut roots: Vec<u64> = linear.map(|(f, _)| field.neg(&f.coeff(0))).collect();
        roots.sort_unstable();
        assert_eq!(polys.roots(&a), roots);
        match polys.squarefree(&a) {
            Ok(parts) => assert_eq!(expand(&polys, &parts), a),
            Err(_) => assert!(factors.iter().any(|(_, e)| *e as u64 >= field.modulus())),
        }
        assert_eq!(polys.factor(&a, &cancelled()), Err(Error::Cancelled));
        if field.modulus() < 300 {
            let all = polys.sub(&Poly::monomial(1, field.modulus() as usize), &polys.var());
            assert_eq!(polys.roots(&all), Vec::from_iter(0..field.modulus()));
        }
    });
}
