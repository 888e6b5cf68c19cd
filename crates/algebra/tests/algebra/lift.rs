use luroth_algebra::{Image, lift};
use luroth_poly_core::{Context, PrimeField, Ring};
use luroth_poly_native::Native;

#[test]
fn the_candidates_do_not_depend_on_the_thread_count() {
    // The first prime is unlucky, so the answer shows whether it was tried alone.
    let first_candidate = || {
        let first = luroth_poly_core::modular::fields::<Native>().next().unwrap();
        lift::<Native, _, _>(
            &Context::new(),
            "testing",
            |field| {
                let is_later = field.modulus() != first.modulus();
                Ok(Some(Image {
                    shape: is_later,
                    values: vec![field.int(1 + i64::from(is_later))],
                }))
            },
            |_, values| Ok(Some(values[0].clone())),
        )
        .unwrap()
    };
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(first_candidate)
    });
    assert_eq!(one, four);
}
