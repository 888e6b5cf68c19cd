//! Resultants in one to four variables, against Sylvester's determinant and their own laws.

#![no_main]

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use luroth_fuzz::{Number, Terms, on_each_backend};
use luroth_poly_conformance::oracle;
use luroth_poly_core::{Backend, Context, Integer, Integers, MPoly, MPolyRing, Matrix, Ring};

/// The degrees in each variable. The first is eliminated.
const SHAPES: [&[u32]; 6] = [&[4], &[24], &[3, 3], &[7, 5], &[4, 2, 2], &[3, 1, 1, 1]];

#[derive(Arbitrary, Debug)]
struct Input {
    shape: u8,
    /// Renumbers the variables, so that any may be the one eliminated.
    rotation: u8,
    point: [Number; 4],
    /// Makes the leading coefficient of `a` vanish at the point.
    vanishing: bool,
    a: Terms,
    b: Terms,
    c: Terms,
}

fuzz_target!(|input: Input| on_each_backend!(check(&input)));

fn check<B: Backend>(input: &Input) -> String {
    let shape = SHAPES[usize::from(input.shape) % SHAPES.len()];
    let (var, context) = (usize::from(input.rotation) % shape.len(), Context::new());
    let point = input.point.map(Number::value::<B>);
    let [mut a, b, c] = [(&input.a, 20), (&input.b, 20), (&input.c, 3)]
        .map(|(terms, count)| terms.value(shape, count).rename(|i| (i + var) % shape.len()));
    if input.vanishing && shape.len() > 1 {
        let other = (var + 1) % shape.len();
        let root = MPoly::var(other) - MPoly::from(point[other].clone());
        a += root * MPoly::var(var).pow(a.degree(var) as u64 + 1);
    }
    let resultant = |a: &MPoly<B>, b: &MPoly<B>| a.resultant(b, var, &context).unwrap();
    let (value, m, n) = (resultant(&a, &b), a.degree(var), b.degree(var));
    if a.is_zero() || b.is_zero() {
        assert!(value.is_zero());
        return String::new();
    }

    let chain = a.first_subresultants(&b, var, 3, &context).unwrap();
    assert!(chain.first().is_none_or(|first| *first == value));
    if m + n <= 7 {
        let minors = oracle::subresultants(&MPolyRing::new(), &a.to_poly(var), &b.to_poly(var));
        assert!(chain.iter().map(|s| s.to_poly(var)).eq(minors.into_iter().take(3)), "minors");
    }
    assert_eq!(at(&value, &point), sylvester_at(&a, &b, var, &point), "specialization");
    assert_eq!(resultant(&b, &a), &value * (-1i64).pow((m * n) as u32), "swap");
    assert_eq!(value.is_zero(), a.gcd(&b).degree(var) > 0, "zero exactly on a common factor");
    if !c.is_zero() {
        assert_eq!(resultant(&a, &(&b * &c)), &value * resultant(&a, &c), "multiplicativity");
        assert!(c.degree(var) == 0 || resultant(&(&a * &c), &c).is_zero(), "a planted factor");
    }
    format!("{value:?} {chain:?}")
}

fn at<B: Backend>(poly: &MPoly<B>, point: &[Integer<B>]) -> Integer<B> {
    poly.eval_in(&Integers::new(), point, Clone::clone)
}

/// The determinant at a point, where the matrix keeps its size even if a leading coefficient
/// vanishes. It is taken over constant polynomials, so that no modular kernel is involved.
fn sylvester_at<B: Backend>(
    a: &MPoly<B>,
    b: &MPoly<B>,
    var: usize,
    point: &[Integer<B>],
) -> Integer<B> {
    let size = a.degree(var) + b.degree(var);
    let rows = [(a, b), (b, a)].into_iter().flat_map(|(poly, other)| {
        let values = poly.to_poly(var).map(|c| at(c, point));
        (0..other.degree(var)).rev().map(move |i| values.shift_up(i).reverse(size - 1).padded(size))
    });
    let matrix = Matrix::from_rows(size, rows).map(|c| MPoly::from(c.clone()));
    let ring = MPolyRing::new();
    if size == 0 { ring.one() } else { matrix.determinant(&ring) }.leading_coeff()
}
