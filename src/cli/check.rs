//! `oaam check`.

use super::input::{EntryArgs, InputArgs};
use super::timeout::TimeoutArg;
use super::{Failure, output};
use oaam_analyzer::command::options::{RunArgs, SHAPES_HELP};
use oaam_analyzer::{EntryCall, Shape};
use oaam_core::{Cell, Program};
use oaam_plan::Solver;
use oaam_report::CheckOptions;
use std::process::ExitCode;

#[derive(clap::Args)]
#[command(after_help = format!("{SILENCING_HELP}\n\n{SHAPES_HELP}"))]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The form of the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also report what fails for only some of the predicted values
    #[arg(long, value_enum, value_name = "WHICH", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "known")]
    possible: Option<Possible>,
    /// Exit with status 1 on a warning or a possible error too
    #[arg(long)]
    deny_warnings: bool,
    #[command(flatten)]
    question: QuestionArgs,
}

const SILENCING_HELP: &str = "\
The comment `; oaam: allow CODE` silences findings on its line or, on a line of its own, in the next
form. `; oaam: allow-file CODE` silences them in the file.";

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// As a compiler shows errors
    #[default]
    Text,
    /// For editors and scripts
    Json,
    /// SARIF 2.1.0, for code-scanning services
    Sarif,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Possible {
    /// Only count what nothing but an unknown value causes
    Known,
    /// List that too
    All,
}

/// What `check` and `why` assume about the world around a program.
#[derive(clap::Args)]
pub(super) struct QuestionArgs {
    #[command(flatten)]
    entries: EntryArgs,
    /// Call an entry after the top level has run, as in '(parse string (list-of symbol))'
    #[arg(long = "call", value_name = "FORM")]
    calls: Vec<EntryCall>,
    /// What `read` returns [default: any datum or the end of file]
    #[arg(long, value_name = "SHAPE")]
    read: Option<Shape>,
    #[command(flatten)]
    pub(super) limit: TimeoutArg,
}

impl QuestionArgs {
    /// The entries that are named, or else those that are called.
    pub(super) fn entries(&self) -> Vec<String> {
        if !self.entries.names.is_empty() {
            return self.entries.names.clone();
        }
        let mut called: Vec<_> = self.calls.iter().map(|call| call.entry().to_owned()).collect();
        called.sort();
        called.dedup();
        called
    }

    pub(super) fn seeds(&self, program: &Program) -> Result<Vec<Cell>, Failure> {
        let (calls, read, limit) = (self.calls.clone(), self.read.clone(), self.limit);
        Ok(RunArgs { format: Default::default(), calls, read, repeat: 1, limit }.seeds(program)?)
    }
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let deadline = args.question.limit.start();
    let program = args.input.load(&args.question.entries())?.program;
    let seeds = args.question.seeds(&program)?;
    let options = CheckOptions::default().possible(args.possible.is_some());
    let options = options.unknown(args.possible == Some(Possible::All));
    let solve = |program| Solver::interpreted(program).solve(&seeds, 1, deadline);
    let checked = oaam_report::check(program, &options, &solve)?;
    output::print(&match args.format {
        Format::Text => checked.render(output::color()),
        Format::Json => checked.to_json(),
        Format::Sarif => checked.to_sarif(),
    })?;
    let failed = checked.has_errors() || (args.deny_warnings && checked.has_warnings());
    Ok(ExitCode::from(u8::from(failed)))
}
