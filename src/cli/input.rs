//! The arguments that name a program.

use super::Failure;
use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use oaam_syntax::{Dialect, Input, Loaded, Options};
use std::io::Read;
use std::path::{Path, PathBuf};

/// More than a source file may hold, so that the front end refuses an endless stream.
const STDIN_BYTES: u64 = (64 << 20) + 1;

// The files of a program, and how to read them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// The program's files, in order; `-` is standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub(crate) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: ReadingArgs,
}

// How to read a program, for a command that names its files in another way.
#[derive(Clone, Debug, Default, clap::Args)]
pub(crate) struct ReadingArgs {
    /// Look for libraries in this folder too
    #[arg(short = 'I', long = "search-path", value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) search_paths: Vec<PathBuf>,
    /// Which Scheme this is; detected if not given
    #[arg(long, value_name = "NAME", value_parser = dialects())]
    pub(crate) dialect: Option<&'static Dialect>,
    /// A file that declares what the program's host provides
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) declarations: Vec<PathBuf>,
    /// Read names without regard to case, as old programs expect
    #[arg(long)]
    pub(crate) fold_case: bool,
}

// The procedures that are called from outside the program.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct EntryArgs {
    /// A procedure that is called from outside: with unknown arguments, or as --call says
    #[arg(long = "entry", value_name = "NAME")]
    pub(crate) names: Vec<String>,
}

impl InputArgs {
    /// Whether one of the files is standard input.
    pub(crate) fn reads_stdin(&self) -> bool {
        self.files.iter().any(|file| is_stdin(file))
    }

    /// Reads and expands the program.
    pub(crate) fn load(&self, entries: &[String]) -> Result<Loaded, Failure> {
        self.reading.load(&self.files, entries)
    }
}

impl ReadingArgs {
    /// Reads and expands `files` as one program.
    pub(crate) fn load(&self, files: &[PathBuf], entries: &[String]) -> Result<Loaded, Failure> {
        Ok(oaam_syntax::load(&inputs(files)?, &self.options(entries))?)
    }

    /// These arguments as the front end takes them.
    pub(crate) fn options(&self, entries: &[String]) -> Options {
        Options {
            entries: entries.to_vec(),
            dialect: self.dialect,
            declarations: self.declarations.iter().cloned().map(Input::File).collect(),
            fold_case: self.fold_case,
            search_paths: self.search_paths.clone(),
            ..Default::default()
        }
    }
}

/// `files` as the front end takes them. Standard input is read here.
pub(crate) fn inputs(files: &[PathBuf]) -> Result<Vec<Input>, Failure> {
    if files.iter().filter(|file| is_stdin(file)).count() > 1 {
        return Err(Failure::usage("standard input (`-`) can be read only once"));
    }
    files.iter().map(|file| input(file)).collect()
}

fn dialects() -> impl TypedValueParser<Value = &'static Dialect> {
    let names = PossibleValuesParser::new(Dialect::all().iter().map(Dialect::name));
    names.try_map(|name| Dialect::parse(&name))
}

fn is_stdin(file: &Path) -> bool {
    file.as_os_str() == "-"
}

fn input(file: &Path) -> Result<Input, Failure> {
    if !is_stdin(file) {
        return Ok(Input::File(file.to_owned()));
    }
    let mut bytes = Vec::new();
    match std::io::stdin().take(STDIN_BYTES).read_to_end(&mut bytes) {
        Ok(_) => Ok(Input::Text { name: "<stdin>".to_owned(), bytes }),
        Err(error) => Err(Failure::usage(format_args!("cannot read standard input: {error}"))),
    }
}
