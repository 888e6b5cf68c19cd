//! The heavy operations of a backend.

use luroth_benches::{Suite, inputs, on_both_backends};
use luroth_poly_conformance::Generator;
use luroth_poly_core::{Backend, Context, Matrix, Rationals, Ring, modular};

fn univariate<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    for (degree, bits) in [(50, 64), (200, 500)] {
        let size = format!("degree {degree}, {bits} bits");
        let three = || {
            let mut random = Generator::<B>::new(1);
            [(); 3].map(|()| random.poly(degree, bits))
        };
        let products = || {
            let [a, b, c] = three();
            [a * &c, b * &c]
        };
        suite.case("product", &size, three, |[a, b, _]| a * b);
        suite.case("gcd", &size, products, |[a, b]| a.gcd(b));
        suite.case("resultant", &size, three, |[a, b, _]| a.resultant(b));
        suite.case("factor", &size, products, |[a, _]| a.factor(&context));
        suite.case("real roots", &size, three, |[a, ..]| a.real_roots(&context));
    }
}

fn multivariate<B: Backend>(suite: &mut Suite<B>) {
    let context = Context::new();
    for (variables, degree) in [(2, 20), (3, 6)] {
        let size = format!("{variables} variables, degree {degree}");
        let three = || {
            let mut random = Generator::<B>::new(2);
            [(); 3].map(|()| random.dense(variables, degree, 16))
        };
        let products = || {
            let [a, b, c] = three();
            [a * &c, b * &c]
        };
        suite.case("product", &size, three, |[a, b, _]| a * b);
        suite.case("gcd", &size, products, |[a, b]| a.gcd(b));
        suite.case("resultant", &size, three, |[a, b, _]| a.resultant(b, 0, &context));
        suite.case("factor", &size, products, |[a, _]| a.factor(&context));
    }
    for degree in [10, 20] {
        let curve = || inputs::rational_curve::<B>(degree, 4);
        suite.case("discriminant", format!("degree {degree}"), curve, |f| {
            f.discriminant(1, &context)
        });
    }
}

fn matrices<B: Backend>(suite: &mut Suite<B>) {
    let integers = || Generator::<B>::new(3).matrix(40, 45, 32).to_rational();
    suite.case("nullspace", "40 x 45 over Q", integers, |matrix| {
        matrix.clone().nullspace(&Rationals::new())
    });
    let field = modular::fields::<B>().next().expect("there are primes");
    let residues = || {
        let mut random = Generator::<B>::new(4);
        Matrix::from_rows(420, (0..400).map(|_| random.residues(&field, 420)))
    };
    suite.case("nullspace", "400 x 420 mod p", residues, |matrix| matrix.clone().nullspace(&field));
    let pair = || [5, 6].map(|seed| Generator::<B>::new(seed).monic(&field, 2000));
    suite.case("product", "degree 2000 mod p", pair, |[a, b]| field.polys().mul(a, b));
    suite.case("gcd", "degree 2000 mod p", pair, |[a, b]| field.polys().gcd(a, b));
}

fn cases<B: Backend>(suite: &mut Suite<B>) {
    univariate(suite);
    multivariate(suite);
    matrices(suite);
}

on_both_backends!(cases);
