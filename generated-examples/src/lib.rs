//! Native analyzers of the programs in `scheme/`, made in each of the ways that oaam offers.

#[cfg(doctest)]
mod docs;

use oaam::{Analyzer, Report};

// A definite error in these rules fails `cargo build`.
oaam::check!("scheme/rules.scm");

/// The shortest way: generate an analyzer while compiling, and run it.
pub fn analyze_factorial() -> Report {
    oaam::analyze!("scheme/fact.scm")
}

/// Church numerals, where nearly every call has an unknown target.
pub static CHURCH: Analyzer = oaam::analyzer!("scheme/church.scm");

/// Generators, backtracking and threads.
pub static CONTINUATIONS: Analyzer = oaam::analyzer!("scheme/continuations.scm");

/// Numerical methods.
pub static NUMERIC: Analyzer = oaam::analyzer!("scheme/numeric.scm");

/// An implementation of a small ML.
pub static INTERPRETER: Analyzer = oaam::analyzer!("scheme/interpreter.scm");

/// A SAT solver. Its analyzer comes from `build.rs`.
pub static SOLVER: Analyzer = solver::analyzer();

mod solver {
    include!(concat!(env!("OUT_DIR"), "/solver.rs"));
}

/// A parser with no main program. Each run says what its entry, `parse`, is called with.
pub static PARSER: Analyzer = oaam::analyzer!("scheme/parser.scm", entries = ["parse"]);
