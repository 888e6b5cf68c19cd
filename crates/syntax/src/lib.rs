#![doc = include_str!("../README.md")]

mod decode;
mod error;
mod expand;
mod expression;
mod frame;
mod lexer;
mod limits;
mod list;
mod names;
mod parser;
mod print;
mod read;
mod small;
mod source;
mod token;
mod words;

pub use decode::decode;
pub use error::{Place, ReadError};
pub use limits::Limits;
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use luroth_radical as radical;
pub use names::{fresh_name, names};
pub use print::{Printer, Style};
pub use read::{
    Constant, Curve, ExactRange, Forms, InputKind, Interval, Letter, Map, Piece, Readable, Reader,
    Substitution, Surface, System, Tuple, function, map, polynomial,
};
