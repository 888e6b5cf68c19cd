//! `tracing` and `triangular` answer the same questions about curves by unrelated methods.

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Context, MPoly, Monomial, Rng};
use luroth_poly_native::Native;
use luroth_tracing::RationalCurve;
use luroth_triangular::{implicitize, invert, reparametrize};

fn function(rng: &mut Rng, degree: u32) -> RationalFunction<Native> {
    let [above, below] = [degree, rng.below(u64::from(degree) + 1) as u32].map(|top| {
        let lower = (0..top).map(|power| (Monomial::new([power]), rng.signed(5).into()));
        MPoly::from_terms(lower) + MPoly::var(0).pow(top.into())
    });
    RationalFunction::new(&above, &below).unwrap()
}

#[test]
fn both_subjects_find_the_same_curve_index_and_inverse() {
    let (mut rng, context, mut improper) = (Rng::new(7), Context::new(), 0);
    for round in 0..60 {
        let size = 2 + round as usize % 2;
        let outer = Vec::from_iter((0..size).map(|_| function(&mut rng, 2 + round % 3)));
        let inner = RationalMap::new(1, vec![function(&mut rng, 1 + round / 20)]).unwrap();
        let map = RationalMap::new(1, outer).unwrap().compose(&inner);
        let Some(map) = map.ok().filter(|map| !map.is_constant()) else { continue };
        let curve = RationalCurve::new(&map, &context).unwrap();
        improper += usize::from(!curve.is_proper());

        if size == 2 {
            let equation = curve.implicit_equation(&context).unwrap().primitive();
            let chain = implicitize(&map, &context).unwrap().chain;
            assert_eq!(Vec::from_iter(chain.polys().iter().map(MPoly::primitive)), [equation]);
        }
        let (ours, theirs) = (curve.inversion(&context).unwrap(), invert(&map, &context).unwrap());
        assert_eq!(theirs.degree, Some(curve.tracing_index()), "{map:?}");
        // Inverses agree only on the curve.
        let on_curve = |inverse: &RationalFunction<Native>| inverse.compose(map.coordinates());
        let theirs = theirs.inverse.map(|inverse| on_curve(&inverse.coordinates()[0]));
        assert_eq!(ours.inverse.as_ref().map(on_curve), theirs);

        let proper = reparametrize(&map, &context).unwrap().unwrap().map;
        let degrees = Vec::from_iter(proper.coordinates().iter().map(|f| f.degree(0)));
        assert_eq!(degrees, curve.proper_degrees());
    }
    assert!(improper > 20);
}
