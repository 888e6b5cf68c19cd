//! FLINT keeps a pool of integers for each thread. Values must survive their thread's pool.

use std::cell::RefCell;
use std::thread;

use luroth_poly_conformance::Generator;
use luroth_poly_core::{Context, Integer, MPoly};
use luroth_poly_flint::Flint;

fn wide_poly(seed: u64) -> MPoly<Flint> {
    Generator::new(seed).dense(2, 4, 200)
}

#[test]
fn values_outlive_their_threads() {
    let mut product = MPoly::one();
    for seed in 0..6 {
        product = thread::spawn(move || product * wide_poly(seed)).join().unwrap();
    }
    assert_eq!(product, (0..6).map(wide_poly).product());
}

#[test]
fn threads_share_values() {
    let product = wide_poly(0) * wide_poly(1);
    let factor = || product.factor(&Context::new()).unwrap();
    let results = thread::scope(|scope| [(); 4].map(|()| scope.spawn(factor)).map(|t| t.join()));
    assert_eq!(factor().len(), 2);
    assert!(results.into_iter().all(|factors| factors.unwrap() == factor()));
}

#[test]
fn destructors_of_thread_locals_may_compute() {
    struct Late(Vec<Integer<Flint>>);
    impl Drop for Late {
        fn drop(&mut self) {
            assert_eq!(self.0[0].pow(2), Integer::one() << 200);
        }
    }
    thread_local!(static LATE: RefCell<Late> = const { RefCell::new(Late(Vec::new())) });
    // Registered before FLINT's first use, so destroyed after its clean-up; and more than a pool.
    let fill = |late: &mut Late| late.0 = vec![Integer::one() << 100; 10_000];
    thread::spawn(move || LATE.with_borrow_mut(fill)).join().unwrap();
}
