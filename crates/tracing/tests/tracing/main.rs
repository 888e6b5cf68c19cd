//! The paper's examples, and its theorems on generated curves.

mod luck;
mod over;
mod paper;
mod real;
mod theorems;

use luroth_algebra::{RationalFunction, RationalMap};
use luroth_poly_core::{Context, MPoly, Rational, Rng, ZPoly};
use luroth_poly_native::Native;
use luroth_tracing::RationalCurve;

type P = MPoly<Native>;
type Q = Rational<Native>;
type Function = RationalFunction<Native>;
type Map = RationalMap<Native>;
type Curve = RationalCurve<Native>;

fn context() -> Context {
    Context::new()
}

/// A polynomial in t, constant term first.
fn poly(coeffs: &[i64]) -> P {
    P::from_univariate(&ZPoly::from_ints(coeffs), 0)
}

fn over(numerator: P, denominator: P) -> Function {
    Function::new(&numerator, &denominator).unwrap()
}

fn map(coordinates: &[Function]) -> Map {
    Map::new(1, coordinates.to_vec()).unwrap()
}

fn curve(coordinates: &[Function]) -> Curve {
    Curve::new(&map(coordinates), &context()).unwrap()
}

fn random_poly(rng: &mut Rng, degree: usize) -> P {
    let lower = (0..degree).map(|_| rng.signed(7)).collect::<Vec<_>>();
    poly(&[lower, vec![1 + rng.below(7) as i64]].concat())
}

/// A function of exactly this degree; one time in three a polynomial.
fn random_function(rng: &mut Rng, degree: usize) -> Function {
    loop {
        let below = [0, degree, rng.below(degree as u64 + 1) as usize][rng.below(3) as usize];
        let function = over(random_poly(rng, degree), random_poly(rng, below));
        if function.degree(0) == degree {
            return function;
        }
    }
}

fn after(outer: &Map, inner: &Function) -> Map {
    outer.compose(&map(std::slice::from_ref(inner))).unwrap()
}
