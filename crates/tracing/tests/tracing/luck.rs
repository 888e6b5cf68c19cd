//! Every job gives the same answer whatever primes and points it draws, and none takes a degree
//! that no memory could hold.

use luroth_algebra::NumberField;
use luroth_poly_core::{Error, Result};
use luroth_tracing::Parameter;

use super::*;

const SEEDS: u64 = 16;

/// Everything that can be asked of a curve, as text.
fn answers(map: &Map, context: &Context) -> Result<Vec<String>> {
    let curve = Curve::new(map, context)?;
    let field = NumberField::new(&ZPoly::from_ints(&[-6, 0, 1]), context)?;
    let origin = vec![Q::from(0); map.coordinates().len()];
    let mut answers = vec![
        format!("{:?}", (curve.tracing_index(), curve.fibre_polynomial(), curve.proper(context)?)),
        format!("{:?}", curve.inversion(context)?),
        format!("{:?}", curve.real_tracing(.., context)?),
        format!("{:?}", curve.exceptional_parameters(context)?),
        format!("{:?}", curve.fibre_through(&Parameter::Finite(2.into()), context)?),
        format!("{:?}", curve.fibre_over(&origin, context)?),
        format!("{:?}", curve.fibre_through_generator(&field, context)?),
    ];
    if origin.len() == 2 {
        answers.push(format!("{:?}", curve.implicit_equation(context)?));
    }
    Ok(answers)
}

#[test]
fn no_answer_depends_on_luck() {
    let mut rng = Rng::new(1);
    // A triple point and a cusp at irrational parameters, which no prime may take for nodes.
    let (triple, cusps) = (poly(&[-2, 0, 0, 1]), poly(&[-6, 0, 1]));
    let mut maps = vec![
        map(&[triple.clone().into(), (triple * poly(&[0, 1])).into()]),
        map(&[cusps.pow(2).into(), (cusps.pow(2) * poly(&[0, 30])).into()]),
    ];
    for (coordinates, degree, index) in [(2, 3, 1), (2, 4, 1), (2, 3, 2), (3, 3, 1), (3, 2, 3)] {
        let outer = Vec::from_iter((0..coordinates).map(|_| random_function(&mut rng, degree)));
        maps.push(after(&map(&outer), &random_function(&mut rng, index)));
    }
    for map in maps {
        let expected = answers(&map, &context()).unwrap();
        for seed in 0..SEEDS {
            let found = answers(&map, &context().with_bad_luck(seed));
            assert_eq!(found.as_ref(), Ok(&expected), "seed {seed}: {map:?}");
        }
    }
}

#[test]
fn a_huge_degree_is_refused() {
    let huge = P::var(0).pow(2_000_000_000);
    for function in [huge.clone().into(), over(P::one(), huge + 1)] {
        let found = Curve::new(&map(&[poly(&[0, 1]).into(), function]), &context());
        assert!(matches!(found, Err(Error::Limit(_))));
    }
}
