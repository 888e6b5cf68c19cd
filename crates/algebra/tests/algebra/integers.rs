use luroth_algebra::integers::{Effort, factor, is_probable_prime, jacobi, sqrt_mod};
use luroth_algebra::lattice;
use luroth_poly_core::{Context, Integer, Integers, Matrix, Ring, Rng};
use luroth_poly_native::Native;

type Z = Integer<Native>;

fn prime(rng: &mut Rng, bits: u64) -> Z {
    std::iter::repeat_with(|| rng.integer::<Native>(bits).abs() + (Z::one() << bits))
        .find(is_probable_prime)
        .unwrap()
}

#[test]
fn planted_factors_are_found() {
    let mut rng = Rng::new(1);
    for sizes in [[3, 13, 14], [15, 15, 16], [20, 30, 40], [5, 35, 150]] {
        let mut planted: Vec<_> = sizes
            .into_iter()
            .zip([3, 1, 2])
            .map(|(bits, power)| (prime(&mut rng, bits), power))
            .collect();
        planted.sort();
        let n: Z = planted.iter().map(|(p, power)| p.pow(*power as u64)).product();
        let found = factor(&-n, &[], Effort::Thorough, &Context::new()).unwrap();
        assert_eq!((found.primes, found.composites), (planted, vec![]));
    }
}

#[test]
fn what_is_not_split_is_said_and_hints_split_it() {
    let mut rng = Rng::new(2);
    let (p, q) = (prime(&mut rng, 100), prime(&mut rng, 110));
    let n = (&p * &q).pow(3) * 12;
    let found = factor(&n, &[], Effort::Quick, &Context::new()).unwrap();
    assert_eq!(
        (&found.composites[..], found.square_part_root()),
        (&[(&p * &q, 3)][..], &p * &q * 2)
    );
    let hinted = factor(&n, &[&p * 35], Effort::Trial, &Context::new()).unwrap();
    assert_eq!(hinted.primes, [(2.into(), 2), (3.into(), 1), (p, 3), (q, 3)]);
}

#[test]
fn square_roots_exist_just_for_residues() {
    let mut rng = Rng::new(3);
    for p in [Z::from(3), 17.into(), 257.into(), prime(&mut rng, 40), prime(&mut rng, 130)] {
        for _ in 0..20 {
            let a = rng.integer::<Native>(140);
            let euler = a.pow_mod(&(&p >> 1), &p).unwrap().symmetric_rem(&p).signum();
            assert_eq!(jacobi(&a, &p), Some(euler));
            assert_eq!(
                sqrt_mod(&a, &p).map(|root| (&root * &root - &a) % &p),
                (euler >= 0).then(Z::zero)
            );
        }
    }
    assert!(!is_probable_prime(&((Z::one() << 128) + 1)) && !is_probable_prime(&Z::from(-7)));
}

#[test]
fn a_small_basis_is_found_from_any_basis_of_its_span() {
    let (mut rng, ring, context) = (Rng::new(4), Integers::<Native>::new(), Context::new());
    for rank in 1..7 {
        let small = Matrix::from_fn(rank, 12, |i, j| {
            if j < rank { i64::from(i == j).into() } else { rng.integer(3) }
        });
        let mixed = Matrix::from_fn(rank, rank, |_, _| rng.integer(200)).mul(&ring, &small);
        let found = lattice::small_basis(&mixed.to_rational(), &context).unwrap();
        assert_eq!(lattice::hermite(&found, &context).unwrap(), small);
        assert!(found.entries().iter().all(|c| c.bits() <= 4));
    }
    assert!(
        lattice::small_basis(&Matrix::from_fn(2, 2, |_, _| Z::one()).to_rational(), &context)
            .is_err()
    );
}

#[test]
fn a_form_in_a_very_skew_basis_is_reduced() {
    let (mut rng, ring) = (Rng::new(5), Integers::<Native>::new());
    for size in [2, 3, 5] {
        let mut skew = Matrix::identity(&ring, size);
        for step in 0..200 {
            let [row, other] = skew.two_rows_mut(step % size, (step + 1) % size);
            ring.add_scaled(row, other, &rng.integer(20));
        }
        let change =
            lattice::reduce_gram(&skew.mul(&ring, &skew.transpose()), &Context::new()).unwrap();
        for basis in [change.mul(&ring, &skew), lattice::reduce(&skew, &Context::new()).unwrap()] {
            assert_eq!(basis.mul(&ring, &basis.transpose()), Matrix::identity(&ring, size));
        }
    }
    assert!(
        lattice::reduce_gram(
            &Matrix::from_fn(2, 2, |i, j| Z::from(i64::from(i != j))),
            &Context::new()
        )
        .is_err()
    );
}
