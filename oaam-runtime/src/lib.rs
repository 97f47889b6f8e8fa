//! The value sets, preallocated store and frontier loop that oaam's analyzers run on.
//!
//! An analyzer is a [`StoreLayout`] and some blocks of code, generated or interpreted. The store is
//! one array of words. A [`Run`] starts from a copy of the [`EmptyStore`] and steps the blocks on
//! the [frontier](Frontier), which add sets to cells, until nothing grows. What is left is a
//! [`SolvedStore`].
//!
//! Of Scheme this crate knows how arguments bind to parameters and what unknown code does with
//! what it is given. It knows no syntax and no primitive.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

mod calls;
mod frontier;
mod heap;
pub mod layout;
mod memo;
mod pattern;
mod pool;
mod representation;
mod run;
mod sets;
mod sized;
mod store;

pub use frontier::Frontier;
pub use layout::StoreLayout;
pub use pattern::Pattern;
pub use pool::{Pool, SetId};
pub use representation::{Dense, Repr, Representation, Word, base, members_of};
pub use run::{Code, Run};
pub use sized::{Growth, SizedStore};
pub use store::{Address, EmptyStore, Seed, SolvedStore};
