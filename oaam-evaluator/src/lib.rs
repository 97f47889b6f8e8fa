//! The rules of oaam's machines, and the interpreter that they make.
//!
//! The eval/continue/apply [`rules`] are written once, over the trait in [`policy`]. The
//! [`concrete`] machine is that trait with fresh addresses. The abstract machines are in another
//! crate, so that the expander, which runs macros on this one, is built without them.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

pub mod concrete;
pub mod policy;
pub mod rules;
