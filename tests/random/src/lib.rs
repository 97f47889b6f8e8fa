//! Seeded random Scheme programs for property tests.
//!
//! Generation is directed by types, with unions and a few deliberate slips, so that a concrete run
//! goes far and nearly always ends. What can be written is listed in `src/rules/*.txt`. A program
//! has no `import`, always expands, and reads nothing but string ports.
//!
//! ```
//! use oaam_random::{Features, program, program_with};
//!
//! assert_eq!(program(7), program(7));
//! let small = program_with(7, Features { size: 30, continuations: false, ..Features::default() });
//! assert!(!small.contains("call/cc"));
//! ```
//!
//! `cargo run -p oaam-random -- SEED [SIZE]` prints a program, and [`shrink()`] cuts a failing one
//! down.

mod data;
mod features;
mod generator;
mod narrow;
mod random;
mod rules;
mod shrink;
mod tree;
mod types;

pub use features::Features;
pub use random::Random;
pub use shrink::shrink;

/// The seeds that `OAAM_SEEDS=FROM..TO` asks a property test to try, if it is set.
pub fn seeds_asked_for() -> Option<std::ops::Range<u64>> {
    let range = std::env::var("OAAM_SEEDS").ok()?;
    let bounds =
        range.split_once("..").and_then(|(from, to)| from.parse().ok().zip(to.parse().ok()));
    let (from, to) = bounds.expect("OAAM_SEEDS is FROM..TO");
    Some(from..to)
}

/// The program of `seed`, with the default [`Features`].
pub fn program(seed: u64) -> String {
    program_with(seed, Features::default())
}

/// The program of `seed` that stays within `features`.
///
/// Each program leaves out some of the allowed features, so that a batch also holds the simple
/// programs on which an analysis takes its short cuts.
pub fn program_with(seed: u64, features: Features) -> String {
    let body = generator::Generator::new(seed, features).program();
    tree::layout(&tree::parse(&(rules::definitions_used_by(&body) + &body)))
}

#[cfg(test)]
mod tests;
