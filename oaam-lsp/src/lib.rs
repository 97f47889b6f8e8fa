//! The language server.
//!
//! One thread owns all state and answers every request (`server`). It never waits for an analysis:
//! the `scheduler` runs each on a thread of its own, and a request that needs one is put aside
//! until it is there. The `workspace` knows which analyses still hold, and the `features` read them.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam) and has no stable interface of its own.

mod analysis;
mod documents;
mod features;
mod scheduler;
mod server;
mod text;
mod transport;
mod uri;
mod workspace;

pub use server::serve;
