//! Generates a native Rust flow analyzer from a Scheme program, in a build script.
//!
//! [`Build`] writes a Rust file, and a crate that depends on [`oaam`](https://docs.rs/oaam)
//! includes it. In `build.rs`:
//!
//! ```
//! # let out = tempfile::tempdir().unwrap();
//! oaam_codegen::Build::new()
//!     .file("scheme/fact.scm")
//! #   .out_dir(out.path())
//!     .generate("fact.rs")?;
//! # Ok::<(), oaam_codegen::Error>(())
//! ```
//!
//! In the crate, `mod fact { include!(concat!(env!("OUT_DIR"), "/fact.rs")); }` then provides
//! `fact::analyzer()`, a `const fn` that gives an `oaam::Analyzer`.

mod build;
mod error;
#[doc(hidden)]
pub mod expand;
mod generate;
mod module;
mod watch;

pub use build::Build;
pub use error::Error;
#[doc(hidden)]
pub use module::module;
