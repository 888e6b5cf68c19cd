//! The algorithms for products and quotients against one another.

use luroth_poly_conformance::Generator;

use super::div::Division;
use super::keys::Packing;
use super::*;
use crate::zpoly::kronecker;

#[test]
fn all_products_and_quotients_agree() {
    let mut random = Generator::<Native>::new(1);
    for (vars, degree, terms, bits) in
        [(1, 9, 5, 3), (2, 6, 30, 70), (3, 20, 25, 10), (5, 3, 40, 200)]
    {
        let mut poly = || Sparse::in_width(&random.sparse(vars, degree, terms, bits), vars);
        let (a, b, noise) = (poly(), poly(), poly());
        let product = a.mul(&b);
        let packing = Packing(product.degrees());
        let products = [
            mul::by_heap::<usize>(&a, &b, &packing),
            mul::by_heap::<u128>(&a, &b, &packing),
            mul::by_heap::<Z>(&a, &b, &packing),
            mul::by_windows([&a, &b], [&a.coeffs, &b.coeffs], &packing, Z::add_mul, |sum| sum),
            packing.unflatten(kronecker(&packing.flatten(&a), &packing.flatten(&b))),
        ];
        assert!(products.iter().all(|other| *other == product));
        for (dividend, expected) in [(product.add(&noise), None), (product, Some(a))] {
            assert!(quotients(&dividend, &b).iter().all(|quotient| *quotient == expected));
        }
    }
}

/// Packed, y − x is x² − x, a multiple of x − 1.
#[test]
fn a_carry_is_no_quotient() {
    let (x, y) = (MPoly::var(0), MPoly::var(1));
    let [a, b] = [y - &x, x - 1].map(|poly| Sparse::in_width(&poly, 2));
    assert!(quotients(&a, &b).iter().all(Option::is_none));
}

fn quotients(a: &Sparse, b: &Sparse) -> [Option<Sparse>; 4] {
    let division = Division::new(a, b).unwrap();
    [
        division.flattened(),
        division.by_windows(),
        division.by_heap::<usize>(),
        division.by_heap::<Z>(),
    ]
}
