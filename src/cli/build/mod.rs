//! `oaam build`.

mod export;

use super::input::{EntryArgs, InputArgs};
use super::split::SplitArg;
use super::{Failure, native};
use clap::ValueHint;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use tempfile::NamedTempFile;

/// A file with one of these extensions is somebody's program, even if it is not an input.
const SCHEME_EXTENSIONS: [&str; 6] = ["scm", "sld", "sls", "sps", "ss", "rkt"];

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    entries: EntryArgs,
    #[command(flatten)]
    split: SplitArg,
    /// Where to put the analyzer
    #[arg(short, long, value_name = "BINARY", value_hint = ValueHint::FilePath)]
    #[arg(required_unless_present = "project")]
    output: Option<PathBuf>,
    /// Write the analyzer's Cargo project into this folder instead, without compiling it
    #[arg(long = "crate", value_name = "DIR", value_hint = ValueHint::DirPath)]
    #[arg(conflicts_with = "output")]
    project: Option<PathBuf>,
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let loaded = args.input.load(&args.entries.names)?;
    let (program, mut inputs) = (args.split.apply(loaded.program), loaded.files);
    if args.input.reads_stdin() {
        inputs.push("/dev/stdin".into());
    }
    if let Some(folder) = &args.project {
        export::write(folder, &program, &inputs)?;
    }
    if let Some(output) = &args.output {
        check_output(output, &inputs)?;
        let binary = native::build(&program)?;
        replace(output, &binary, 0o777).map_err(|error| cannot_write(output, error))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Finds what is wrong with the output's path before the user has waited for the compiler.
fn check_output(output: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let refuse = |reason: &str| Err(cannot_write(output, reason));
    let names_folder = output.to_string_lossy().ends_with(std::path::is_separator);
    let is_scheme = SCHEME_EXTENSIONS.iter().any(|&e| output.extension() == Some(e.as_ref()));
    if is_input(output, inputs) {
        refuse("it is an input of the program")
    } else if output.as_os_str() == "-" {
        refuse("a binary is not written to standard output; name a file")
    } else if output.is_dir() || names_folder {
        refuse("it names a folder; name the binary, or use --crate for a Cargo project")
    } else if output.exists() && !output.is_file() {
        refuse("it is not a regular file")
    } else if output.exists() && is_scheme {
        refuse("it would replace a Scheme file")
    } else if !folder_of(output).is_dir() {
        refuse(&format!("there is no folder {}", folder_of(output).display()))
    } else {
        temporary_beside(output, 0o600).map(drop).map_err(|error| cannot_write(output, error))
    }
}

/// Whether `path` leads to one of `inputs`, through whatever links.
fn is_input(path: &Path, inputs: &[PathBuf]) -> bool {
    path.canonicalize().is_ok_and(|path| {
        inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == path))
    })
}

/// Writes a file so that it is either whole or as it was. The umask applies to `mode`.
fn replace(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let mut file = temporary_beside(path, mode)?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path().persist(path)?)
}

#[cfg_attr(not(unix), expect(unused_variables))]
fn temporary_beside(path: &Path, mode: u32) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    builder.prefix(".oaam-").tempfile_in(folder_of(path))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot_write(path: &Path, reason: impl std::fmt::Display) -> Failure {
    Failure::usage(format_args!("cannot write {}: {reason}", path.display()))
}
