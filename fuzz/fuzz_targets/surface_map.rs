//! A map in two parameters is implicitized, inverted and made proper. Each answer is substituted
//! back, and must not change under bad luck.

#![no_main]

use libfuzzer_sys::fuzz_target;
use luroth_algebra::{RationalFunction, RationalMap};
use luroth_fuzz::{Luck, Surface, on_each_backend};
use luroth_poly_core::{Backend, Context, MPoly};
use luroth_triangular::{implicitize, invert, reparametrize};

fuzz_target!(|input: (Luck, Surface)| on_each_backend!(check(&input)));

fn check<B: Backend>((luck, surface): &(Luck, Surface)) -> String {
    let Ok(map) = RationalMap::from_common_denominator(2, &surface.value::<B>()) else {
        return String::new();
    };
    let answers = |context: &Context| {
        let implicit = implicitize(&map, context).unwrap();
        (implicit, invert(&map, context).unwrap(), reparametrize(&map, context).unwrap())
    };
    let found = answers(&Context::new());
    assert_eq!(answers(&luck.context()), found, "luck shows");
    let (implicit, inversion, proper) = &found;

    let graph = [map.coordinates(), identity(2).coordinates()].concat();
    for relation in implicit.chain.polys().iter().chain(&inversion.relations) {
        assert!(vanishes(relation, &graph), "{relation:?} is no relation");
    }
    assert!(!implicit.chain.initials().iter().any(|initial| vanishes(initial, &graph)));
    if let [equation] = implicit.chain.polys() {
        assert_eq!(equation.factor(&Context::new()).unwrap(), [(equation.clone(), 1)]);
    }
    assert_eq!(implicit.dimension, 2 - inversion.free.len());
    assert_eq!(implicit.dimension, 3 - implicit.chain.polys().len());

    assert_eq!(inversion.inverse.is_some(), inversion.degree == Some(1));
    assert!(inversion.degree.is_none_or(|degree| degree.is_multiple_of(surface.sheets())));
    if let Some(inverse) = &inversion.inverse {
        assert_eq!(inverse.compose(&map), Ok(identity(2)));
    }
    match proper {
        Some(proper) => {
            assert_eq!(proper.map.compose(&proper.substitution).as_ref(), Ok(&map));
            assert_eq!(proper.inverse.compose(&proper.map), Ok(identity(implicit.dimension)));
        }
        None => assert!(inversion.degree > Some(1), "a curve or a proper map was not mended"),
    }
    format!("{found:?}")
}

fn identity<B: Backend>(size: usize) -> RationalMap<B> {
    RationalMap::new(size, (0..size).map(RationalFunction::var).collect()).unwrap()
}

fn vanishes<B: Backend>(poly: &MPoly<B>, at: &[RationalFunction<B>]) -> bool {
    RationalFunction::from(poly.clone()).compose(at).unwrap().numerator().is_zero()
}
