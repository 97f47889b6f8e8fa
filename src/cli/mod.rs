//! The command line: one module for each command.

mod analyze;
mod build;
mod check;
mod compare;
mod completions;
mod emit;
mod failure;
mod graph;
mod input;
mod lsp;
mod native;
mod order;
mod output;
mod run;
mod split;
mod why;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use oaam_analyzer::command::{self, timeout};
use std::process::ExitCode;

const EXIT_STATUS: &str = "\
Exit status:
  0  done
  1  `check` found an error, or the program given to `run` failed
  2  bad usage or bad input
  3  a time limit was reached";

#[derive(Parser)]
#[command(name = "oaam", version, about, after_help = EXIT_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

// Only the command that is used has its arguments built. A doc comment on a struct of arguments
// would then replace the summary below, so those have plain comments.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Analyze a program at once
    Analyze(analyze::Args),
    /// Generate and compile a standalone analyzer
    Build(build::Args),
    /// Print the generated Rust
    Emit(emit::Args),
    /// Report errors
    Check(check::Args),
    /// Show how the values at a place got there
    Why(why::Args),
    /// Serve an editor as a language server, on standard input and output
    Lsp(lsp::Args),
    /// Run the program on the concrete machine
    Run(run::Args),
    /// Print the state graph of one of the paper's machines
    Graph(graph::Args),
    /// Tell whether one expression is always evaluated before another
    Order(order::Args),
    /// Time the engines side by side
    Compare(compare::Args),
    /// Print a script that completes these commands in a shell
    Completions(completions::Args),
}

pub(crate) fn main() -> ExitCode {
    let outcome = match command::parse::<Cli>(Cli::command()).command {
        Command::Analyze(args) => analyze::run(args),
        Command::Build(args) => build::run(args),
        Command::Emit(args) => emit::run(args),
        Command::Check(args) => check::run(args),
        Command::Why(args) => why::run(args),
        Command::Lsp(args) => lsp::run(args),
        Command::Run(args) => run::run(args),
        Command::Graph(args) => graph::run(args),
        Command::Order(args) => order::run(args),
        Command::Compare(args) => compare::run(args),
        Command::Completions(args) => completions::run(args),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}
