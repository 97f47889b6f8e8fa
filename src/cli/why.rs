//! `oaam why`.

use super::check::QuestionArgs;
use super::input::ReadingArgs;
use super::split::NoSplitArg;
use super::{Failure, output};
use clap::ValueHint;
use oaam_analyzer::command::options::SHAPES_HELP;
use oaam_core::Program;
use oaam_plan::Solver;
use oaam_report::{Explanation, Place, Report};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

#[derive(clap::Args)]
#[command(after_help = SHAPES_HELP)]
pub(super) struct Args {
    /// A variable or an expression; any character of it will do
    #[arg(value_name = "FILE:LINE:COLUMN")]
    place: Place,
    /// The program's files, in order, if it is more than the file of the place
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The form of the paths
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    split: NoSplitArg,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// One step to a line
    #[default]
    Text,
    /// For editors and scripts
    Json,
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let deadline = args.question.limit.start();
    let files = if args.files.is_empty() { vec![args.place.file().into()] } else { args.files };
    let program = args.reading.load(&files, &args.question.entries())?.program;
    let program = Arc::new(args.split.apply(program));
    let place = in_program(&args.place, &program);
    let seeds = args.question.seeds(&program)?;
    let solution = Solver::interpreted(program.clone()).solve(&seeds, 1, deadline)?;
    let report = Report::new(program, solution, "interpreted");
    let Some(paths) = report.why(&place) else {
        let message = format!("the program has no variable or expression at {place}");
        return Err(Failure::usage(message));
    };
    output::print(&match args.format {
        Format::Json => Explanation::json_of(&paths),
        Format::Text if paths.is_empty() => {
            format!("{place}: no value: {}\n", reason(&report, &place))
        }
        Format::Text => paths.iter().map(Explanation::to_string).collect::<Vec<_>>().join("\n"),
    })?;
    Ok(ExitCode::SUCCESS)
}

/// `place`, with its file named as the program names it.
fn in_program(place: &Place, program: &Program) -> Place {
    let wanted = Path::new(place.file()).canonicalize().ok();
    let mut names = program.sources.iter().map(|source| source.name.as_str());
    let same = names.find(|name| match &wanted {
        Some(wanted) => Path::new(name).canonicalize().is_ok_and(|path| path == *wanted),
        None => place.file() == "-" && *name == "<stdin>",
    });
    Place::new(same.unwrap_or(place.file()), place.line(), place.column())
}

fn reason(report: &Report, place: &Place) -> &'static str {
    let is_binding = |variable: &oaam_report::Variable| {
        let (start, length) = (&variable.place, variable.name.chars().count() as u32);
        (start.file(), start.line()) == (place.file(), place.line())
            && (start.column()..start.column() + length).contains(&place.column())
    };
    if report.variables().iter().any(is_binding) {
        "this variable is never bound"
    } else if report.is_reachable(place) == Some(true) {
        "this expression is reached, but never returns"
    } else {
        "this expression is never reached"
    }
}
