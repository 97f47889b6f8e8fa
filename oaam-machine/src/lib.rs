//! The abstract machines of *Optimizing Abstract Abstract Machines*.
//!
//! The eval/continue/apply rules are written once, in [`oaam_evaluator`], over one trait.
//! The [`concrete`] machine is that trait with fresh addresses. Each abstract [`Engine`] is that
//! trait with the addresses of uniform k-CFA, a kind of store, and a way to reach the fixed point.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

mod analysis;
mod config;
pub mod describe;
mod order;

pub use analysis::graph::{Graph, StateKind, Vertex, graph};
pub use analysis::try_solve;
pub use config::{Config, Engine, Limit, MEMORY_LIMIT};
pub use oaam_evaluator::concrete;
pub use order::{Event, Order, order};

use oaam_core::{Cell, Program, Solution, TimedOut};

/// [`try_solve`], for a caller to whom one [`Limit`] is as good as another.
pub fn solve(program: &Program, seeds: &[Cell], config: &Config) -> Result<Solution, TimedOut> {
    try_solve(program, seeds, config).map_err(|_| TimedOut)
}
