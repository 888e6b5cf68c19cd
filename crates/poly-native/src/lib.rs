#![doc = include_str!("../README.md")]

mod field;
mod integer;
mod matrix;
mod mpoly;
mod residues;
mod simd;
mod zpoly;

use luroth_poly_core::{Backend, Integer};

type Z = Integer<Native>;
type ZPoly = luroth_poly_core::ZPoly<Native>;
type MPoly = luroth_poly_core::MPoly<Native>;

/// The backend in pure Rust.
///
/// ```
/// use luroth_poly_core::ZPoly;
/// use luroth_poly_native::Native;
///
/// let quadratic = ZPoly::<Native>::from_ints(&[-1, -1, 1]);
/// assert_eq!(quadratic.discriminant(), 5.into());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Native;

/// The name that every backend crate gives its marker, so that a manifest alone can choose one.
pub type Arithmetic = Native;

impl Backend for Native {
    const NAME: &'static str = "native";

    type Integer = integer::Int;
    type PrimeField = field::Fp;
    type Polys = Self;
    type Matrices = Self;
    type MPoly = mpoly::Sparse;
}
