//! The shared suite, and what only a layer over C can get wrong. `scripts/valgrind` runs these.

mod contracts;
mod threads;

use luroth_poly_conformance::{Generator, conformance_tests};
use luroth_poly_flint::{Flint, rug};

conformance_tests!(Flint);

#[test]
fn integers_pass_through_rug() {
    let mut random = Generator::<Flint>::new(0);
    for _ in 0..200 {
        let (a, b) = (random.awkward(), random.awkward());
        let product: rug::Integer = Flint::to_rug(&a) * Flint::to_rug(&b);
        assert_eq!(Flint::from_rug(&product), &a * &b);
        assert_eq!(product.to_string(), (a * b).to_string());
    }
}
