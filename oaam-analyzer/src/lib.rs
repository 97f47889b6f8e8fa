//! Runs an analyzer under assumptions, from Rust or as a standalone command.
//!
//! This crate is the part of [`oaam`](https://docs.rs/oaam) that a standalone analyzer links. Use
//! it through `oaam`.

mod analyzer;
#[cfg(feature = "command")]
#[doc(hidden)]
pub mod command;
mod entry_call;
mod error;
mod query;
mod shape;

pub use analyzer::Analyzer;
pub use entry_call::EntryCall;
pub use error::{Error, ErrorKind};
pub use query::Query;
pub use shape::Shape;

/// What generated code names.
#[doc(hidden)]
pub mod __private {
    pub use crate::analyzer::Generated;
    pub use oaam_plan::runtime;
}
