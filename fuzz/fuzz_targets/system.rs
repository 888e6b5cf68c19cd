//! A system is decomposed. Each component must solve it, the components must hold every zero that a
//! search finds, and neither bad luck nor another way to write the system may change them.

#![no_main]

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use luroth_fuzz::{Luck, Terms, on_each_backend};
use luroth_poly_core::{Backend, Context, MPoly};
use luroth_triangular::{AscendingChain, decompose};

const VARIABLES: usize = 3;
/// Zeros are searched for among the points with these coordinates.
const GRID: [i64; 3] = [-1, 0, 1];

#[derive(Arbitrary, Debug)]
struct Input {
    luck: Luck,
    /// Each equation is quadratic in one variable and linear in the others.
    equations: [Option<Terms>; VARIABLES],
    /// A variable that must not vanish.
    nonzero: Option<u8>,
    /// A point of the grid through which the equations are made to pass.
    through: Option<[u8; VARIABLES]>,
}

fuzz_target!(|input: Input| on_each_backend!(check(&input)));

fn check<B: Backend>(input: &Input) -> String {
    let context = Context::new();
    let system = equations::<B>(input);
    let nonzero = Vec::from_iter(input.nonzero.map(|var| MPoly::var(usize::from(var) % VARIABLES)));
    let chains = decompose(&system, &nonzero, &context).unwrap();

    let vanishes = |poly: &MPoly<B>, chain: &AscendingChain<B>| {
        chain.pseudo_remainder(poly, &context).unwrap().is_zero()
    };
    for chain in &chains {
        assert!(system.iter().all(|poly| vanishes(poly, chain)), "{chain:?} is no solution");
        assert!(!chain.initials().iter().chain(&nonzero).any(|poly| vanishes(poly, chain)));
        assert!(chain.polys().len() <= system.len(), "{chain:?} is too small for a component");
        // Off its initials a chain's zeros are its component, so no other component may be there.
        for other in chains.iter().filter(|other| *other != chain) {
            let inside = chain.polys().iter().all(|poly| vanishes(poly, other));
            assert!(!inside || chain.initials().iter().any(|poly| vanishes(poly, other)));
        }
    }
    for index in 0..GRID.len().pow(VARIABLES as u32) {
        let point = grid_point([0, 1, 2].map(|var| index / GRID.len().pow(var)));
        let is_zero = |poly: &MPoly<B>| poly.compose(&point).is_zero();
        if system.iter().all(is_zero) && !nonzero.iter().any(is_zero) {
            let is_held = chains.iter().any(|chain| chain.polys().iter().all(is_zero));
            assert!(is_held, "{point:?} is on no component");
        }
    }

    // The same ideal, in equations that hide their factors and their shape.
    let mut mixed = system.clone();
    for i in 1..mixed.len() {
        mixed[i] = &mixed[i] + &mixed[i - 1];
    }
    assert_eq!(decompose(&mixed, &nonzero, &input.luck.context()).as_ref(), Ok(&chains));
    format!("{chains:?}")
}

fn equations<B: Backend>(input: &Input) -> Vec<MPoly<B>> {
    let mut system = Vec::new();
    for (var, terms) in input.equations.iter().enumerate() {
        let Some(terms) = terms else { continue };
        let mut degrees = [1; VARIABLES];
        degrees[var] = 2;
        let poly = terms.value::<B>(&degrees, 4);
        system.push(match input.through {
            Some(point) => &poly - poly.compose(&grid_point(point.map(usize::from))),
            None => poly,
        });
    }
    system
}

fn grid_point<B: Backend>(indices: [usize; VARIABLES]) -> [MPoly<B>; VARIABLES] {
    indices.map(|index| GRID[index % GRID.len()].into())
}
