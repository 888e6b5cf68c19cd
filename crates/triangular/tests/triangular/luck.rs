//! Every job gives the same answer whatever primes, points and forms it draws.

use std::fmt::Debug;

use luroth_poly_core::{Context, Integer, Result, Rng, modular};
use luroth_poly_native::Native;
use luroth_triangular::{decompose, image, implicitize, invert, reparametrize};

use crate::{Map, P, map, polys, random};

const SEEDS: u64 = 24;

/// Coefficients such as 210 vanish modulo the small primes of bad luck.
const MAPS: [&str; 22] = [
    "(u, u + 210v)",
    "(u, u^2, u + 2310v)",
    "(u v, u, v^2)",
    "(u v, u v^2, u^2)",
    "(u^2 - v^2, 2u v, u^2 + v^2)",
    "(u^2 + 6v, v^2 + 35u, u v)",
    "(2u : 2v : u^2 + v^2 - 1 : u^2 + v^2 + 1)",
    "(u v/(u + v), u/v, (u^2 + v)/u)",
    "(u + v, u v, 30u^2 + 30v^2 + u + v)",
    "(u^2, v^2, u^2 v^2 + 210u)",
    "(u^2 + u, 6v^2 + v, u^2 + u + (6v^2 + v)^2)",
    "(u + 6v, (u + 6v)^2 - 1, (u + 6v)^3 + 1)",
    "(w, (u + v w)/w)",
    "(u v, v w, u v^2 w)",
    "(u (u - 1) v + 1, u^2 (u - 1)^2 v^2)",
    "(u + 30w^2, v + w^3, (u + 30w^2)(v + w^3))",
    "(u v, u v w, u + w, 15w^2)",
    "(1/2, 3, 0u)",
    "(t^2, t^4 + 210t^3)",
    "(6t^4 + t : 10t^3 + t^2 - 3 : 7t^4 - 6t^3 + 1 : 2t^4 + 5t - 8)",
    "(t^3, t^4, t^5 + 30t)",
    "(1/(210t^2 + 1), t^2/(t^2 + 6), t^4)",
];

#[track_caller]
fn assert_no_luck<T: Debug + PartialEq>(name: &str, job: impl Fn(&Context) -> Result<T>) -> T {
    let expected = job(&Context::new()).unwrap();
    for seed in 0..SEEDS {
        let found = job(&Context::new().with_bad_luck(seed));
        assert_eq!(found.as_ref(), Ok(&expected), "{name}, seed {seed}");
    }
    expected
}

#[test]
fn implicit_equations() {
    for text in MAPS {
        let map = map(text);
        assert_no_luck(text, |context| {
            let found = implicitize(&map, context)?;
            Ok((found.equations(context)?, found))
        });
    }
}

#[test]
fn inverses() {
    for text in MAPS {
        assert_no_luck(text, |context| invert(&map(text), context));
    }
}

#[test]
fn proper_parametrizations() {
    for text in MAPS {
        assert!(assert_no_luck(text, |context| reparametrize(&map(text), context)).is_some());
    }
}

#[test]
fn images() {
    for text in MAPS {
        assert_no_luck(text, |context| image(&map(text), context));
    }
}

#[test]
fn relations_that_are_interpolated() {
    let mut rng = Rng::new(1);
    let curve = Map::new(1, vec![random(&mut rng, 1, 19).into(), random(&mut rng, 1, 18).into()]);
    for map in [curve.unwrap(), map("(u^3, v^3, 6u v + u/v)")] {
        assert_no_luck("a chain", |context| implicitize(&map, context));
        assert_no_luck("an inverse", |context| invert(&map, context));
    }
}

#[test]
fn systems() {
    let systems = [
        "x + 210y, y^2 - 2",
        "x^2 + y^2 - 6, x y - 30z, z^2 + x - y",
        "x + y + z, x y + y z + z x, x y z - 1",
        "(x - y)^2 + z, (x + 6y)^2 - z^2, z^3 + x^2 y",
        "x y - 6, x y - 6 + 35(x - 1)^2",
        "x z - y^2, x^2 - y z",
        "x^2 - 2, y^2 - 3, z^2 - 2x z - 1",
        "y^3 - 6x, z^3 - 6x",
        "y^2 - x, z^4 - 10z^2 + 1",
        "x + y + z + w, x y + y z + z w + w x, x y z + y z w + z w x + w x y, x y z w - 1",
    ];
    for text in systems {
        assert_no_luck(text, |context| decompose(&polys(text, "xyzw"), &[], context));
    }
}

#[test]
fn components_that_are_interpolated() {
    // Elimination swells on three quadrics. The line needs other parameters than their curve.
    let mut rng = Rng::new(13);
    let curve = [2, 2, 2].map(|degree| random(&mut rng, 4, degree));
    let system = crate::systems::union(&curve, &polys("x - 1, y - 2, w - 6z", "xyzw"));
    assert_eq!(assert_no_luck("a union", |context| decompose(&system, &[], context)).len(), 2);
}

#[test]
fn factors_that_are_interpolated() {
    let tower = polys("y^2 - 6x - 1, z^3 - y z - 10x", "xyzw");
    let factors = polys("w - y z^2 - 15x z - y, w^2 + (z + x y + 6) w + y z^2 + 1", "xyzw");
    let system = [&tower[..], &[&factors[0] * &factors[1] + &tower[1]]].concat();
    assert_eq!(assert_no_luck("a tower", |context| decompose(&system, &[], context)).len(), 2);
}

/// The product of the first primes that every multi-modular computation uses.
fn spoiler(count: usize) -> P {
    modular::primes().take(count).map(Integer::<Native>::from_u64).product::<Integer<_>>().into()
}

#[test]
fn a_coefficient_that_many_primes_divide_lowers_no_rank() {
    let (context, [x, y, z]) = (Context::new(), [0, 1, 2].map(P::var));
    let (large, [u, v]) = (spoiler(12), [x.clone(), y.clone()]);
    let sheared = &u + &large * &v;
    let plane = Map::new(2, vec![u.clone().into(), sheared.clone().into()]).unwrap();
    let inverse = invert(&plane, &context).unwrap().inverse.unwrap();
    assert_eq!(
        inverse.compose(&plane).unwrap().coordinates(),
        [u.clone().into(), v.clone().into()]
    );

    let surface = [u.clone(), sheared, v.pow(2)];
    let found = implicitize(&Map::new(2, surface.map(Into::into).to_vec()).unwrap(), &context);
    assert_eq!(found.unwrap().chain.polys(), [large.pow(2) * z - (y - x).pow(2)]);
}

#[test]
fn zeros_that_many_primes_merge_stay_apart() {
    let [x, y] = [0, 1].map(P::var);
    let large = spoiler(12);
    // The points (0, 0) and (large, large), and the two with x = 1 ± √2 and y = -x.
    let first = [&x * (&x - &large), &y - &x];
    let second = [(&x - 1).pow(2) - 2, &y + &x];
    let found = decompose(&crate::systems::union(&first, &second), &[], &Context::new()).unwrap();
    let found: Vec<_> = found.iter().map(|chain| chain.polys()).collect();
    assert_eq!(found.len(), 3);
    assert!(found.contains(&&[x - &large, y - &large][..]) && found.contains(&&second[..]));
}
