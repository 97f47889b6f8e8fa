//! What the macros expand to.

use crate::{Build, module};
use oaam_core::Program;
use oaam_plan::Solver;
use oaam_report::CheckOptions;
use proc_macro2::TokenStream;
use quote::quote;
use std::path::PathBuf;
use std::sync::Arc;

/// The outcome of a macro.
#[derive(Debug)]
pub struct Expansion {
    /// Rust code, which is there even with an error, so that no further errors follow.
    pub code: TokenStream,
    /// The message of a compile error.
    pub error: Option<String>,
}

/// An expression of type `Analyzer`, in which `oaam` is the path of that crate.
pub fn analyzer(build: &Build, oaam: &TokenStream) -> Expansion {
    let (program, files) = build.load();
    let (analyzer, error) = match program {
        Ok(program) => (module::expression(&program, oaam), None),
        Err(error) => (stub(oaam), Some(error.to_string())),
    };
    Expansion { code: [tracking(&files.read), analyzer].into_iter().collect(), error }
}

/// An expression of type `Analyzer`, for a macro that has failed.
pub fn stub(oaam: &TokenStream) -> TokenStream {
    quote!(#oaam::Analyzer::native(|| ::core::unreachable!()))
}

/// Items that do nothing, and an error if the program has a definite one.
pub fn check(build: &Build) -> Expansion {
    let (program, files) = build.read();
    let options = CheckOptions::default().split(build.split != Some(false));
    let errors = |program| definite_errors(program, &options);
    let error = program.map_or_else(|error| Some(error.to_string()), errors);
    Expansion { code: tracking(&files.read), error }
}

fn definite_errors(program: Program, options: &CheckOptions) -> Option<String> {
    let solve = |program: Arc<Program>| {
        let seeds = oaam_core::Assumptions::default().seeds(&program).expect("it names no entry");
        Solver::interpreted(program).solve(&seeds, 1, None)
    };
    let checked = oaam_report::check(program, options, &solve);
    let checked = checked.expect("there is no time limit");
    let heading = "the Scheme program does not pass `oaam check`";
    checked.has_errors().then(|| format!("{heading}\n\n{}", checked.render(false).trim_end()))
}

/// Makes Cargo rebuild the crate when one of `files` changes.
fn tracking(files: &[PathBuf]) -> TokenStream {
    let paths = files.iter().filter(|file| file.is_file()).filter_map(|file| file.to_str());
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}
