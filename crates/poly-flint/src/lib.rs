#![doc = include_str!("../README.md")]
#![allow(unsafe_code)]

#[cfg(not(all(target_pointer_width = "64", not(windows))))]
compile_error!("the FLINT backend needs a platform whose C `long` has 64 bits");

mod allocator;
mod echelon;
mod field;
mod integer;
mod lanes;
mod matrix;
mod mpoly;
mod poly;
mod runtime;
mod word;

use luroth_poly_core::{Backend, Integer};

pub use allocator::use_global_allocator;
pub use field::Nmod;
pub use integer::Fmpz;
pub use mpoly::FmpzMPoly;
pub use rug;

/// The backend on FLINT and GMP.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flint;

/// The name that every backend crate gives its marker, so that a manifest alone can choose one.
pub type Arithmetic = Flint;

impl Flint {
    /// The same number as rug holds it.
    pub fn to_rug(n: &Integer<Self>) -> rug::Integer {
        n.raw().into()
    }

    /// The same number as this backend holds it.
    pub fn from_rug(n: &rug::Integer) -> Integer<Self> {
        Integer::from_raw(n.into())
    }
}

impl Backend for Flint {
    const NAME: &'static str = "flint";

    type Integer = Fmpz;
    type PrimeField = Nmod;
    type Polys = Self;
    type Matrices = Self;
    type MPoly = FmpzMPoly;
}
