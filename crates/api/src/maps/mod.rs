//! Rational maps. One parameter goes to `tracing` where that can answer, and the rest to
//! `triangular`.

mod exceptional;
mod fibre;
mod fibres;
mod image;
mod implicitize;
mod index;
mod invert;
mod proper;

pub use exceptional::{ExceptionalFibres, ExceptionalParameters};
pub use fibre::{Fibre, FibreReport};
pub use fibres::{AlgebraicFibre, RationalFibre};
pub use image::{Image, ImagePiece, ImageReport, MissedPoints};
pub use implicitize::{Implicitize, ImplicitizeReport, Restriction};
pub use index::{Cut, Index, IndexReport, RealInterval};
pub use invert::{Invert, InvertReport};
use luroth_poly_core::Backend;
pub use proper::{Proper, ProperReport, Reparametrization};

/// The coordinates, and then the parameters.
fn all_names<B: Backend>(read: &luroth_syntax::Map<B>) -> Vec<String> {
    [&read.coordinates[..], &read.parameters].concat()
}
