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
mod question;

pub use exceptional::{ExceptionalFibres, ExceptionalParameters, RealSpecialPoint};
pub use fibre::{Fibre, FibreReport};
pub(crate) use fibres::real_parameters;
pub use fibres::{AlgebraicFibre, RationalFibre};
pub use image::{Image, ImagePiece, ImageReport, MissedPoints};
pub use implicitize::{Implicitize, ImplicitizeReport, Restriction};
pub use index::{Cut, Index, IndexReport, RealInterval};
pub use invert::{Invert, InvertReport};
use luroth_poly_core::Backend;
pub use proper::{Proper, ProperReport, Reparametrization};
pub(crate) use question::{AnyCurve, Question};

/// The coordinates, and then the parameters.
fn all_names<B: Backend>(read: &luroth_syntax::Map<B>) -> Vec<String> {
    [&read.coordinates[..], &read.parameters].concat()
}

/// Why an answer over this field says nothing of real parameters.
fn no_real_count(field: &crate::Field) -> &'static str {
    if field.symbols().is_empty() {
        "The coefficients are not real, so real parameters are not counted."
    } else {
        "Real parameters are counted only with values for the constants, from --set."
    }
}
