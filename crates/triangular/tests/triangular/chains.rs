use luroth_poly_core::{Context, Error, Rng};
use luroth_triangular::{AscendingChain, characteristic_set};

use crate::{P, polys, random};

#[test]
fn the_remainder_formula_holds() {
    let (mut rng, context) = (Rng::new(1), Context::new());
    let chain = AscendingChain::new(polys("x y^2 - x - 1, (x + y) z^2 + y z - 3", "xyz")).unwrap();
    for degree in 0..6 {
        let poly = random(&mut rng, 3, degree);
        let formula = chain.divide(&poly, &context).unwrap();
        let sum: P = formula.quotients.iter().zip(chain.polys()).map(|(q, a)| q * a).sum();
        assert_eq!(&formula.multiplier * &poly, sum + &formula.remainder);
        assert!(formula.remainder.degree(1) < 2 && formula.remainder.degree(2) < 2);
        assert_eq!(chain.pseudo_remainder(&poly, &context).unwrap(), formula.remainder);
    }
}

#[test]
fn only_ascending_chains_are_accepted() {
    for text in ["y, x", "x^2 - 2, y - x^2", "x, x + 1", "1"] {
        assert!(matches!(AscendingChain::new(polys(text, "xy")), Err(Error::InvalidInput(_))));
    }
}

#[test]
fn a_characteristic_set_reduces_its_system() {
    let (mut rng, context) = (Rng::new(2), Context::new());
    for _ in 0..5 {
        let system = [random(&mut rng, 3, 2), random(&mut rng, 3, 2)];
        let chain = characteristic_set(&system, &context).unwrap().unwrap();
        assert_eq!(chain.ranks(), [(1, 4), (2, 1)]);
        assert!(
            system.iter().all(|poly| chain.pseudo_remainder(poly, &context).unwrap().is_zero())
        );
    }
    assert_eq!(characteristic_set(&polys("x y - 1, x", "xy"), &context), Ok(None));
}
