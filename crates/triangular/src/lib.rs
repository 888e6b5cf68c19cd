#![doc = include_str!("../README.md")]

mod chain;
mod decompose;
mod groebner;
mod ground;
mod guess;
mod image;
mod implicit;
mod interpolate;
mod invert;
mod jacobian;
mod meet;
mod monomials;
mod over;
mod plane_model;
mod points;
mod probe;
mod proper;
mod relations;
mod setback;
mod space_curve;
mod tower;

pub use chain::{AscendingChain, RemainderFormula, characteristic_set};
pub use decompose::decompose;
pub use image::{ExactImage, QuasiVariety, Stratum, image, image_over};
pub use implicit::{Implicitization, Restriction, implicitize};
pub use invert::{Inversion, invert};
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use meet::{
    CommonPoint, Intersection, Operand, Overlap, Parameter, Piece, Preimage, Range, Zeros,
    intersect, self_intersections,
};
pub use over::{
    ChainOver, ImplicitizationOver, decompose_over, implicitize_over, invert_over,
    reparametrize_over,
};
pub use plane_model::{PlaneModel, PlaneModels, plane_models};
pub use proper::{Reparametrization, reparametrize};
