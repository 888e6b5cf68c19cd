//! Floating point and modular arithmetic against exact integers.

use luroth_poly_conformance::Generator;

use super::*;

#[test]
fn modular_products_match_the_schoolbook() {
    let mut random = Generator::<Native>::new(1);
    for bits in [1, 47, 200, 2000] {
        let (a, b) = (random.matrix(5, 7, bits), random.matrix(7, 4, bits));
        assert_eq!(
            modular_product(&a, &b, 2 * bits + 4),
            classical::matrix_mul(&Integers::new(), &a, &b)
        );
    }
}

#[test]
fn only_rows_that_no_short_vector_needs_are_dropped() {
    let mut random = Generator::<Native>::new(2);
    for size in [3, 8, 20] {
        // The weights add up to zero, so (1, …, 1, 0) is the one short vector.
        let mut weights: Vec<Z> = (1..size).map(|_| random.integer(300)).collect();
        weights.push(-weights.iter().cloned().sum::<Z>());
        let unit = |i| (0..size).map(move |j| Z::from(i64::from(i == j)));
        let mut rows: Vec<Vec<Z>> =
            (0..size).zip(weights).map(|(i, w)| unit(i).chain([w]).collect()).collect();
        lll::reduce_and_drop(&mut rows, size);
        assert_eq!(rows.len(), 1);
        assert!(rows[0].iter().map(Z::abs).eq((0..=size).map(|j| Z::from(i64::from(j < size)))));
    }
}
