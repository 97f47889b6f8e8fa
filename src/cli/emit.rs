//! `oaam emit`.

use super::input::{EntryArgs, InputArgs};
use super::split::SplitArg;
use super::{Failure, output};
use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    entries: EntryArgs,
    #[command(flatten)]
    split: SplitArg,
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let program = args.split.apply(args.input.load(&args.entries.names)?.program);
    output::print(&oaam_codegen::module(&program, "oaam"))?;
    Ok(ExitCode::SUCCESS)
}
