//! Pictures, meshes and Bézier data, against the shapes that they must have.

mod bezier;
mod luck;
mod mesh;
mod over;
mod part;
mod picture;

use luroth_algebra::RationalMap;
use luroth_poly_core::{Context, MPoly, Rational, ZPoly};
use luroth_poly_native::Native;

type P = MPoly<Native>;
type Q = Rational<Native>;
type Map = RationalMap<Native>;

fn context() -> Context {
    Context::new()
}

/// The curve with these numerators and, last, their denominator; constant terms first.
fn curve(forms: &[&[i64]]) -> Map {
    let forms: Vec<P> = forms.iter().map(|f| P::from_univariate(&ZPoly::from_ints(f), 0)).collect();
    Map::from_common_denominator(1, &forms).unwrap()
}

fn circle() -> Map {
    curve(&[&[1, 0, -1], &[0, 2], &[1, 0, 1]])
}
