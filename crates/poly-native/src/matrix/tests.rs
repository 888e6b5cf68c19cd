//! Floating point and modular arithmetic against exact integers.

use luroth_poly_conformance::Generator;

use super::*;

#[test]
fn modular_products_match_the_schoolbook() {
    let mut random = Generator::<Native>::new(1);
    for bits in [1, 47, 200, 2000] {
        let (a, b) = (random.matrix(5, 7, bits), random.matrix(7, 4, bits));
        assert_eq!(modular_product(&a, &b, 2 * bits + 4), schoolbook(&a, &b));
    }
}

#[test]
fn floating_point_lengths_are_close_lower_bounds() {
    let mut random = Generator::<Native>::new(2);
    for (size, bits) in [(2, 30), (8, 300), (20, 300)] {
        let row = |i| {
            (0..size).map(|j| Z::from(i64::from(i == j))).chain([random.integer(bits)]).collect()
        };
        let mut rows: Vec<Vec<Z>> = (0..size).map(row).collect();
        let volume = exact_lll::reduce(&mut rows.clone()).pop();
        assert!(float_lll::reduce(&mut rows, 0.995));
        let gram = exact_lll::reduce(&mut rows);
        assert_eq!(gram.last(), volume.as_ref());
        for (bound, pair) in
            float_lll::orthogonal_lengths(&rows).unwrap().iter().zip(gram.windows(2))
        {
            let length = pair[1].to_f64() / pair[0].to_f64();
            assert!((0.999 * length..=length).contains(bound));
        }
    }
}
