//! What oaam's front end, engines and reports share: the core [`Program`], the abstract
//! [`Value`]s, the table of [`primitives`], and the [`Solution`] that every engine returns.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

mod assumptions;
mod edit;
mod field;
mod filter;
mod ids;
pub mod index;
mod kind;
mod operator;
mod packed;
pub mod primitives;
mod program;
mod sets;
mod solution;
mod source;
mod split;
mod stack;
pub mod transfer;
mod value;

pub use assumptions::{Assumptions, Shape, UnknownEntry};
pub use field::Field;
pub use filter::{Filter, Tag};
pub use ids::*;
pub use kind::{Kind, Kinds};
pub use oaam_runtime::SetId;
pub use operator::{Operator, Role};
pub use packed::{Pack, Packed, pack, unpack};
pub use program::*;
pub use sets::Sets;
pub use solution::{Solution, Stats, TimedOut, View};
pub use source::{Place, Source};
pub use stack::with_deep_stack;
pub use value::{Cell, Value};

/// The feature identifiers that hold in every dialect, for `cond-expand` and `features`.
pub const FEATURES: &[&str] =
    &["exact-closed", "full-unicode", "ieee-float", "oaam", "r7rs", "ratios"];
