//! Each job prints its answers for seeded inputs, at sizes that no slow oracle could check.

use luroth_poly_conformance::{Generator, families};
use luroth_poly_core::{Backend, Context, Integers, PrimeField, Rationals, Ring, modular};
use luroth_poly_native::Native;

fn integers<B: Backend>(random: &mut Generator<B>) -> String {
    let bits = random.pick(&[60, 130, 2000, 40_000]);
    let [a, b, c] = [bits, bits / 2, bits / 3].map(|bits| random.nonzero(bits));
    let fraction = modular::rational_reconstruction(&b, &a.abs(), &(&a >> 2).root(2));
    format!("{:?}", ((&a * &c).xgcd(&(&b * &c)), a.div_mod_floor(&b), a.root(3), fraction))
}

fn prime_fields<B: Backend>(random: &mut Generator<B>) -> String {
    let field = random.pick(&families::fields::<B>());
    let [a, b] = [70, 45].map(|degree| random.monic(&field, degree));
    let (polys, p) = (field.polys(), field.modulus());
    let kernel = random.matrix(30, 34, 64).map(|c| c.rem_u64(p)).nullspace(&field);
    let euclid = (polys.inv_mod(&b, &a), polys.resultant(&b, &a));
    format!("{:?}", (polys.factor(&a, &Context::new()), polys.roots(&b), euclid, kernel))
}

fn polys<B: Backend>(random: &mut Generator<B>) -> String {
    let [a, b, c] = [(25, 200), (18, 5), (9, 70)].map(|(degree, bits)| random.poly(degree, bits));
    let product = &a * &c * random.awkward_poly(5);
    let factors = product.factor(&Context::new());
    format!("{:?}", (product.gcd(&(&b * &c)), a.resultant(&b), a.discriminant(), factors))
}

fn real_roots<B: Backend>(random: &mut Generator<B>) -> String {
    let poly = random.poly(30, 100) * families::mignotte(9, &random.nonzero(40));
    let mut roots = poly.real_roots(&Context::new()).unwrap();
    let coarse = roots.clone();
    roots.iter_mut().for_each(|root| root.refine(500));
    format!("{:?}", (Vec::from_iter(coarse.iter().map(|root| root.to_f64())), coarse, roots))
}

fn mpolys<B: Backend>(random: &mut Generator<B>) -> String {
    let vars = 2 + random.below(3);
    let [a, b] = [random.dense(vars, 3, 40), random.sparse(vars, 4, 6, 8)];
    let c = random.awkward_mpoly(vars, 2, 4);
    let product = &a * &b * c.pow(2);
    format!("{:?}", (product.gcd(&(b * c)), product.squarefree(), product.factor(&Context::new())))
}

fn elimination<B: Backend>(random: &mut Generator<B>) -> String {
    let (vars, degree) = random.pick(&[(2, 11), (3, 5), (4, 3)]);
    let ([a, b], context) = ([(); 2].map(|()| random.dense(vars, degree, 50)), Context::new());
    format!("{:?}", (a.discriminant(1, &context), a.first_subresultants(&b, 0, 3, &context)))
}

fn matrices<B: Backend>(random: &mut Generator<B>) -> String {
    let ring = Integers::new();
    let singular = random.matrix(18, 14, 30).mul(&ring, &random.matrix(14, 20, 90));
    let kernel = singular.to_rational().nullspace(&Rationals::new());
    format!("{:?}", (random.matrix(25, 25, 100).determinant(&ring), kernel))
}

fn answers<B: Backend>(job: fn(&mut Generator<B>) -> String, threads: usize) -> Vec<String> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| (0..12).map(|seed| job(&mut Generator::new(seed))).collect())
}

fn assert_same(expected: &[String], found: &[String], who: &str) {
    let seed = expected.iter().zip(found).position(|(a, b)| a != b);
    assert_eq!(seed, None, "{who} differs from native on one thread, at this seed");
}

macro_rules! agree {
    ($($job:ident)*) => {$(
        mod $job {
            use super::*;

            #[test]
            fn agree() {
                let expected = answers::<Native>($job, 1);
                assert_same(&expected, &answers::<Native>($job, 3), "native on three threads");
                #[cfg(feature = "flint")]
                assert_same(&expected, &answers::<luroth_poly_flint::Flint>($job, 2), "FLINT");
            }
        }
    )*};
}

agree!(integers prime_fields polys real_roots mpolys elimination matrices);
