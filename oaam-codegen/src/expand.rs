//! What the macros expand to.

use crate::{Build, module};
use oaam_core::Program;
use oaam_plan::Solver;
use oaam_report::CheckOptions;
use std::path::PathBuf;
use std::sync::Arc;

/// Stands for the macro's `$crate`, which has no spelling.
pub const CRATE: &str = "__oaam_crate";

/// The outcome of a macro.
#[derive(Debug)]
pub struct Expansion {
    /// Rust code, which is there even with an error, so that no further errors follow.
    pub code: String,
    /// The message of a compile error.
    pub error: Option<String>,
}

/// An expression of type `Analyzer`.
pub fn analyzer(build: &Build) -> Expansion {
    let (program, files) = build.load();
    let (analyzer, error) = match program {
        Ok(program) => (module::expression(&program, CRATE), None),
        Err(error) => (stub(), Some(error.to_string())),
    };
    Expansion { code: tracking(&files.read) + &analyzer, error }
}

/// An expression of type `Analyzer`, for a macro that has failed.
pub fn stub() -> String {
    format!("{CRATE}::Analyzer::native(|| ::core::unreachable!())")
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
fn tracking(files: &[PathBuf]) -> String {
    let paths = files.iter().filter(|file| file.is_file()).filter_map(|file| file.to_str());
    paths.map(|path| format!("const _: &[u8] = ::core::include_bytes!({path:?});")).collect()
}
