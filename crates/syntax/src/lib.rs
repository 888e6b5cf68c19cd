#![doc = include_str!("../README.md")]

mod decode;
mod error;
mod expand;
mod expression;
mod lexer;
mod limits;
mod list;
mod names;
mod parser;
mod print;
mod read;
mod source;
mod token;
mod words;

pub use decode::decode;
pub use error::{Place, ReadError};
pub use limits::Limits;
pub use luroth_algebra as algebra;
pub use luroth_poly_core as poly;
pub use names::{fresh_name, names};
pub use print::{Printer, Style};
pub use read::{
    Constant, Curve, Forms, InputKind, Letter, Map, Piece, Readable, Reader, System, Tuple,
    function, map, polynomial,
};
