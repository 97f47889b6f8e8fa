//! `oaam graph`.

use super::input::InputArgs;
use super::split::SplitArg;
use super::timeout::TimeoutArg;
use super::{Failure, output};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use oaam_core::{Assumptions, Cell, Program};
use oaam_machine::{Config, Engine};
use std::process::ExitCode;

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    split: SplitArg,
    /// Which of the paper's machines to run
    #[arg(long, value_name = "NAME", default_value = "compiled", value_parser = engine())]
    engine: Engine,
    /// Tell calls apart by the last N call sites
    #[arg(long, value_name = "N", default_value_t = 0)]
    k: usize,
    /// Collect abstract garbage; only with `--engine naive`
    #[arg(long)]
    gc: bool,
    /// How to print the graph
    #[arg(long, value_enum, default_value_t = Format::Dot)]
    format: Format,
    #[command(flatten)]
    timeout: TimeoutArg,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// States and edges
    Json,
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.map(Engine::name))
        .try_map(|name| Engine::named(&name).ok_or("no such engine"))
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    let Args { engine, k, gc, .. } = args;
    if gc && engine != Engine::Naive {
        return Err(Failure::usage("`--gc` needs a store in each state; add `--engine naive`"));
    }
    let config = Config { engine, k, gc, deadline: args.timeout.start() };
    let program = args.split.apply(args.input.load(&[])?.program);
    let graph = oaam_machine::graph(&program, &default_seeds(&program), &config)?;
    output::print(&match args.format {
        Format::Dot => graph.to_dot(&program, &config),
        Format::Json => graph.to_json(&program, &config),
    })?;
    Ok(ExitCode::SUCCESS)
}

/// `read` returns any datum, and unknown code calls a library's exports.
pub(super) fn default_seeds(program: &Program) -> Vec<Cell> {
    Assumptions::default().seeds(program).expect("no entry is named")
}
