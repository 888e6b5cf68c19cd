//! Matrices over the integers, the rationals and prime fields.

use luroth_poly_core::{
    Backend, Echelon, Element, Field, Integer, Integers, Matrix, PrimeField, Rational, Rationals,
    Ring, modular,
};

use super::for_seeds;
use crate::{Generator, families, oracle};

/// A matrix of any rank, with columns that are zero or vanish modulo the first primes.
fn any_matrix<B: Backend>(random: &mut Generator<B>, max: usize) -> Matrix<Integer<B>> {
    let [rows, inner, cols] = [(); 3].map(|()| random.below(max + 1));
    let cols = random.pick(&[rows, cols]);
    let a = random.matrix(rows, inner, 3).mul(&Integers::new(), &random.matrix(inner, cols, 30));
    let scales = [0.into(), 1.into(), 1.into(), 1.into(), 1.into(), families::unlucky(2)];
    let scales: Vec<_> = (0..cols).map(|_| random.pick(&scales)).collect();
    Matrix::from_fn(rows, cols, |i, j| &a[(i, j)] * &scales[j])
}

fn check_product<R: Ring>(ring: &R, a: &Matrix<R::Elem>, b: &Matrix<R::Elem>) {
    let columns = b.transpose();
    let entry = |i, j| ring.dot(a.row(i), columns.row(j));
    assert_eq!(a.mul(ring, b), Matrix::from_fn(a.row_count(), b.col_count(), entry));
}

/// The echelon form is reduced and has the row space of `a`; the rest is read off it.
fn check_echelon<F: Field>(field: &F, a: &Matrix<F::Elem>) {
    let (height, width) = (a.row_count(), a.col_count());
    let Echelon { rows, pivots, .. } = a.clone().echelon(field);
    let rank = pivots.len();
    let at_pivots = |m: &Matrix<F::Elem>| {
        Matrix::from_fn(m.row_count(), rank, |i, j| m[(i, pivots[j])].clone())
    };
    assert!(pivots.is_sorted() && at_pivots(&rows) == Matrix::identity(field, rank));
    assert_eq!(at_pivots(a).mul(field, &rows), *a);
    assert_eq!(a.transpose().rank(field), rank);
    let weights = a.transpose().solve(field, &rows.transpose()).expect("rows in the row space");
    assert_eq!(weights.transpose().mul(field, a), rows);

    let kernel = a.clone().nullspace(field);
    assert_eq!(kernel.clone().rank(field), width - rank);
    assert!(kernel.rows().all(|v| a.apply(field, v).iter().all(Element::is_zero)));
    let identity = Matrix::identity(field, height);
    assert_eq!(a.solve(field, &identity).is_some(), rank == height);
    let regular = rank == height && rank == width;
    assert_eq!(a.inverse(field).map(|inverse| inverse.mul(field, a)), regular.then_some(identity));
    assert!(height != width || a.determinant(field).is_zero() != regular);
}

/// Products and determinants of integer matrices, and their images in prime fields.
pub fn products_and_determinants<B: Backend>() {
    let (ring, fields) = (Integers::<B>::new(), families::fields::<B>());
    for_seeds::<B>(80, |random| {
        let (size, cols) = (random.pick(&[0, 1, 2, 3, 4, 5, 8, 8, 27]), random.below(30));
        let a = Matrix::from_fn(size, size, |_, _| random.awkward());
        let b = random.matrix(size, cols, 70);
        check_product(&ring, &a, &b);
        let determinant = a.determinant(&ring);
        assert!(size > 8 || determinant == oracle::determinant(&ring, &a));
        for field in &fields {
            let [a, b] = [&a, &b].map(|m| m.map(|c| c.rem_u64(field.modulus())));
            check_product(field, &a, &b);
            assert_eq!(a.determinant(field), determinant.rem_u64(field.modulus()));
        }
    });
}

/// Echelon forms, kernels, solutions and inverses over the rationals.
pub fn rational_echelon<B: Backend>() {
    for_seeds::<B>(80, |random| {
        let max = random.pick(&[3, 7, 7, 16]);
        let scale = Rational::from(1) / Rational::from(random.nonzero(5));
        check_echelon(
            &Rationals::new(),
            &any_matrix(random, max).to_rational().map(|c| c * &scale),
        );
    });
}

/// The same over prime fields, up to sizes that are done in blocks.
pub fn modular_echelon<B: Backend>() {
    let fields = families::fields::<B>();
    for_seeds::<B>(150, |random| {
        let (field, max) = (random.pick(&fields), random.pick(&[3, 9, 40]));
        check_echelon(&field, &any_matrix(random, max).map(|c| c.rem_u64(field.modulus())));
    });
    let mut random = Generator::<B>::new(0);
    for field in &fields[fields.len() - 2..] {
        let [a, b] = [(270, 250), (250, 290)].map(|(rows, cols)| {
            Matrix::from_rows(cols, (0..rows).map(|_| random.residues(field, cols)))
        });
        check_product(field, &a, &b);
        check_echelon(field, &a.mul(field, &b));
    }
}

/// LLL keeps the lattice and meets both of its conditions exactly.
pub fn lll<B: Backend>() {
    let field = Rationals::<B>::new();
    for_seeds::<B>(40, |random| {
        let (size, bits) = (random.below(8), random.pick(&[4, 60, 400]));
        let dense = random.below(2) == 0;
        let entry = |i, j| {
            if j == size || (dense && j < i) {
                random.integer(bits)
            } else {
                i64::from(i == j).into()
            }
        };
        let basis = Matrix::from_fn(size, size + 1, entry);
        let reduced = basis.lll().expect("independent rows").to_rational();
        for [a, b] in [[&reduced, &basis.to_rational()], [&basis.to_rational(), &reduced]] {
            let change = a.transpose().solve(&field, &b.transpose()).expect("the same span");
            assert!(change.entries().iter().all(|c| c.denominator().is_one()));
        }
        let mut orthogonal: Vec<Vec<Rational<B>>> = Vec::new();
        for row in reduced.rows() {
            let (mut rest, mut mu, mut norm) = (row.to_vec(), field.zero(), field.zero());
            for earlier in &orthogonal {
                norm = field.dot(earlier, earlier);
                mu = field.dot(row, earlier) / &norm;
                assert!(mu.abs() * 100 <= field.int(51));
                field.add_scaled(&mut rest, earlier, &-&mu);
            }
            assert!((field.dot(&rest, &rest) + &mu * &mu * &norm) * 100 >= norm * 99);
            orthogonal.push(rest);
        }
    });
    assert!(Matrix::<Integer<B>>::from_fn(2, 3, |_, _| 1.into()).lll().is_err());
    let unlucky = Matrix::from_fn(1, 1, |_, _| families::unlucky::<B>(2));
    assert_eq!(unlucky.lll().map(|reduced| reduced.map(Integer::abs)), Ok(unlucky));
}

/// Long entries do not hide a short echelon form, even where the first primes divide them all.
pub fn short_echelon_forms<B: Backend>() {
    let mut random = Generator::<B>::new(1);
    let short = random.matrix(6, 12, 8);
    let expected = short.to_rational().echelon(&Rationals::new());
    for unlucky in [0, 1, 3] {
        let spoiler: Integer<B> = modular::primes().take(unlucky).map(Integer::from_u64).product();
        let long = random.matrix(9, 6, 3000).mul(&Integers::new(), &short).map(|c| c * &spoiler);
        assert_eq!(long.to_rational().echelon(&Rationals::new()), expected);
    }
}
