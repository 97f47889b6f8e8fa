//! Turns a Scheme program into its own native flow analyzer.
//!
//! A flow analysis predicts every value that each expression and variable of a program can take.
//! [`analyze!`] generates Rust code for the analysis of one program while your crate compiles, and
//! solves it when your crate runs:
//!
//! ```
//! let report = oaam::analyze!("scheme/fact.scm");
//! assert_eq!(report.result().kinds(), [oaam::Kind::Number]);
//! println!("{report}");
//! let json = report.to_json();
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Analyze a program that is part of your crate | [`analyze!`] |
//! | Ask it many what-if questions | [`analyzer!`] and [`Query`] |
//! | Analyze a program that you get at run time | [`Loader`] |
//! | Fail `cargo build` on a broken script | [`check!`] |
//! | Read the answer | [`Report`] |
//!
//! The default feature, `cli`, only builds the `oaam` command. A library turns it off with
//! `default-features = false`, and loses nothing that is documented here.

mod datum;
mod loader;
mod macros;

pub use lexpr;
pub use loader::Loader;
pub use oaam_analyzer::{Analyzer, EntryCall, Error, ErrorKind, Query, Shape};
pub use oaam_report::{
    Call, Certainty, Check, Explanation, Expression, Finding, Kind, ParsePlaceError, Place,
    Procedure, Reference, Report, Severity, Stats, Step, Value, Values, Variable,
};

/// What the macros and generated code name.
#[doc(hidden)]
pub mod __private {
    pub use oaam_analyzer::__private::{Generated, runtime};
    pub use oaam_macros::{analyzer, check};
}
