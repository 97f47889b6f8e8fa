//! The external representation of Scheme data: bytes to text, text to data, and back.
//!
//! The reader takes linear time and does not recurse. It knows no special form.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

pub mod datum;
pub mod exchange;
pub mod number;
pub mod write;

mod decode;
mod fault;
mod header;
mod lexer;
mod limits;
mod notation;
mod parser;
mod read;
mod text;

pub use decode::decode;
pub use fault::{ReadFault, quote};
pub use lexer::fold;
pub use notation::Notation;
pub use parser::Forms;
pub use read::{Read, ReadError, read, read_file};
