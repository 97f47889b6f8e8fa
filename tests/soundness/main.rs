//! The promises of docs/soundness.md, held against concrete runs: of random programs with parts
//! that the analysis cannot see, of every built-in on values of every kind, and of chosen traps.
#![cfg(feature = "cli")]

mod builtins;
mod coverage;
mod hiding;
mod promises;
mod random;
mod traps;
