//! Degrees that no memory could hold densely.

use luroth_poly_core::{Context, Error};
use luroth_triangular::{
    AscendingChain, characteristic_set, decompose, image, implicitize, invert, reparametrize,
};

use crate::{Map, P, map, polys};

#[test]
fn huge_degrees_are_refused() {
    let (context, [u, v]) = (Context::new(), [0, 1].map(P::var));
    let system = [u.pow(2_000_000_000) + &v, &u * &v + 1];
    let map = Map::new(2, system.clone().map(Into::into).to_vec()).unwrap();
    let chain = AscendingChain::new(vec![u.pow(2) - 2]).unwrap();
    let errors = [
        decompose(&system, &[], &context).err(),
        decompose(&system[1..], &system[..1], &context).err(),
        characteristic_set(&system, &context).err(),
        AscendingChain::new(system[..1].to_vec()).err(),
        chain.divide(&system[0], &context).err(),
        chain.pseudo_remainder(&system[0], &context).err(),
        implicitize(&map, &context).err(),
        invert(&map, &context).err(),
        reparametrize(&map, &context).err(),
        image(&map, &context).err(),
    ];
    for error in errors {
        assert!(matches!(error, Some(Error::Limit(_))), "{error:?}");
    }
}

#[test]
fn sparse_maps_of_high_degree_are_answered() {
    let (context, map) = (Context::new(), map("(u + v^1000, v, u + v^1000 + v^2)"));
    assert_eq!(implicitize(&map, &context).unwrap().chain.polys(), polys("z - y^2 - x", "xyz"));
    assert_eq!(invert(&map, &context).unwrap().degree, Some(1));
}
