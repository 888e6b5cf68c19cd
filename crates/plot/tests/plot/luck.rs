//! No drawing depends on the primes that it draws, and none takes a degree that no memory could
//! hold.

use luroth_plot::{Arc, Bezier, ConjugatePoints, Mesh, Picture};
use luroth_poly_core::{Error, Result};

use super::*;

const SEEDS: u64 = 8;

fn unit() -> [Q; 2] {
    [0.into(), 1.into()]
}

#[test]
fn no_drawing_depends_on_luck() {
    let [x, y] = [0, 1].map(P::var);
    // The origin is isolated on the first curve, and a tacnode on the second.
    let equations = [y.pow(2) + x.pow(4) - x.pow(5) * 6, y.pow(2) - x.pow(4) + y.pow(4) * 30];
    let coordinates = [0, 0, 1].map(|c| ZPoly::from_ints(&[c]));
    let origin = [ConjugatePoints { field: ZPoly::from_ints(&[0, 1]), coordinates }];
    let doubled = circle().compose(&curve(&[&[1, 0, 6], &[0, 35]])).unwrap();
    let surface = Map::from_common_denominator(2, &[x.clone(), y.clone(), &x * &y, x + y - 1]);
    let surface = surface.unwrap();
    let drawings = |context: &Context| -> Result<_> {
        Ok((
            Picture::implicit(&equations[0], &origin, None, context)?,
            Picture::implicit(&equations[1], &origin, None, context)?,
            Picture::parametric(&doubled, &[Arc::whole()], None, None, context)?,
            Bezier::new(&doubled, unit(), None, context)?,
            Mesh::new(&surface, &[unit().map(Some), unit().map(Some)], 4, context)?,
        ))
    };
    let expected = drawings(&context()).unwrap();
    for seed in 0..SEEDS {
        assert_eq!(drawings(&context().with_bad_luck(seed)).as_ref(), Ok(&expected), "seed {seed}");
    }
}

#[test]
fn huge_degrees_are_refused() {
    let [x, y] = [0, 1].map(P::var);
    let (huge, wide) = (x.pow(2_000_000_000) + &x, x.pow(60_000) + y.pow(60_000) - 1);
    let map = |parameters, polys: &[&P]| {
        Map::new(parameters, polys.iter().map(|&poly| poly.clone().into()).collect()).unwrap()
    };
    let (plane, square) = (map(1, &[&x, &huge]), [unit().map(Some), unit().map(Some)]);
    let errors = [
        Picture::implicit(&(&huge - &y), &[], None, &context()).err(),
        Picture::implicit(&wide, &[], None, &context()).err(),
        Picture::parametric(&plane, &[Arc::whole()], None, None, &context()).err(),
        Bezier::new(&plane, unit(), None, &context()).err(),
        Mesh::new(&map(1, &[&x, &x, &huge]), &square[..1], 4, &context()).err(),
        Mesh::new(&map(2, &[&x, &y, &wide]), &square, 4, &context()).err(),
    ];
    for error in errors {
        assert!(matches!(error, Some(Error::Limit(_))), "{error:?}");
    }
}
