//! `oaam check`.

use super::input::{self, EntryArgs, ReadingArgs};
use super::split::NoSplitArg;
use super::timeout::TimeoutArg;
use super::{Failure, output};
use clap::ValueHint;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use oaam_analyzer::command::options::{RunArgs, SHAPES_HELP};
use oaam_analyzer::{EntryCall, Shape};
use oaam_core::{Cell, Program};
use oaam_project::{Checker, Interest, Project};
use oaam_report::{CheckOptions, Checked};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

#[derive(clap::Args)]
#[command(after_help = format!("{SILENCING_HELP}\n\n{SHAPES_HELP}"))]
pub(super) struct Args {
    /// Folders to check, or the files of one program, in order; `-` is standard input
    #[arg(value_name = "PATH", default_value = ".", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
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
    #[command(flatten)]
    split: NoSplitArg,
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

// What `check` and `why` assume about the world around a program.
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
        Ok(self.run_args().seeds(program)?)
    }

    fn run_args(&self) -> RunArgs {
        let (calls, read, limit) = (self.calls.clone(), self.read.clone(), self.limit);
        RunArgs { format: Default::default(), calls, batch: false, read, repeat: 1, limit }
    }
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let has_folder = args.paths.iter().any(|path| path.is_dir());
    let reporting = CheckOptions::default().possible(args.possible.is_some());
    let reporting = reporting.split(args.split.splits());
    let question = args.question.run_args();
    let seeds = move |program: &Program| {
        let mut question = question.clone();
        // In a folder, each call goes to the programs that have its entry.
        question.calls.retain(|call| !has_folder || program.entries().any(|it| it == call.entry()));
        question.seeds(program).map_err(|failure| failure.to_string())
    };
    let mut checker = Checker {
        deadline: args.question.limit.start(),
        options: args.reading.options(&args.question.entries()),
        reporting: reporting.unknown(args.possible == Some(Possible::All)),
        seeds: Some(Box::new(seeds)),
        ..Checker::default()
    };
    let (checked, extent) = if has_folder {
        checker.options.optional_entries = std::mem::take(&mut checker.options.entries);
        checker.options.readings = Some(Arc::default());
        let (checked, files) = check_folders(&checker, &args.paths)?;
        (checked, format!(" in {files} file{}", if files == 1 { "" } else { "s" }))
    } else {
        (checker.check_files(&input::inputs(&args.paths)?)?, String::new())
    };
    output::print(&match args.format {
        Format::Text => format!("{}{extent}\n", checked.render(output::color()).trim_end()),
        Format::Json => checked.to_json(),
        Format::Sarif => checked.to_sarif(),
    })?;
    let failed = checked.has_errors() || (args.deny_warnings && checked.has_warnings());
    Ok(ExitCode::from(u8::from(failed)))
}

/// The findings, and how many files were asked about.
fn check_folders(checker: &Checker, paths: &[PathBuf]) -> Result<(Checked, usize), Failure> {
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_err()) {
        return Err(Failure::usage(match path.to_str() {
            Some("-") => "standard input (`-`) cannot be checked together with a folder".to_owned(),
            _ => format!("cannot read `{}`: there is no such file or folder", path.display()),
        }));
    }
    let style = ProgressStyle::with_template("checking {bar:24} {pos}/{len} {elapsed:>3}");
    let bar = ProgressBar::no_length().with_style(style.expect("the template is valid"));
    let bar = bar.with_finish(ProgressFinish::AndClear);
    let files = (&*checker.store, &*checker.configs);
    let project = Project::find(paths, &checker.options.search_paths, files, &Project::default());
    let count = project.files().filter(|file| file.interest == Interest::Asked).count();
    let progress = |done: usize, total: usize| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    };
    Ok((checker.check_project(&Arc::new(project), &progress)?, count))
}

impl From<oaam_project::Error> for Failure {
    fn from(error: oaam_project::Error) -> Failure {
        use oaam_project::Error::{Config, Stopped, Syntax, Usage};
        match error {
            Usage(message) => Failure::usage(message),
            Config { source, place, message } => {
                oaam_syntax::Error::at(&message, Some(place), &[source]).into()
            }
            Syntax(error) => error.into(),
            Stopped => oaam_core::TimedOut.into(),
        }
    }
}
