//! `oaam analyze`.

use super::input::{EntryArgs, InputArgs};
use super::split::SplitArg;
use super::{Failure, native, timeout};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use oaam::{Analyzer, Error, ErrorKind, Query, Report};
use oaam_analyzer::command::options::{RunArgs, SHAPES_HELP};
use oaam_core::{Cell, Program, Solution};
use oaam_machine::{Config, Limit};
use std::collections::hash_map::{Entry, HashMap};
use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::time::Instant;

/// The fastest engine that tells calling contexts apart.
const CONTEXT_ENGINE: oaam_machine::Engine = oaam_machine::Engine::Preallocated;

#[derive(clap::Args)]
#[command(after_help = SHAPES_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    entries: EntryArgs,
    #[command(flatten)]
    split: SplitArg,
    #[command(flatten)]
    run: RunArgs,
    /// What solves the analysis [default: interpreted, or preallocated if --k is above 0]
    #[arg(long, value_name = "NAME", value_parser = Engine::parser())]
    engine: Option<Engine>,
    /// Tell calls apart by their last N call sites (k-CFA), on the paper's machines
    #[arg(long, value_name = "N", default_value_t = 0)]
    k: usize,
    /// Collect abstract garbage, on the naive engine
    #[arg(long)]
    gc: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Engine {
    Interpreted,
    Native,
    Machine(oaam_machine::Engine),
}

impl Engine {
    pub(super) fn all() -> impl Iterator<Item = Engine> {
        let machines = oaam_machine::Engine::ALL.iter().copied().map(Engine::Machine);
        [Engine::Interpreted, Engine::Native].into_iter().chain(machines)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Engine::Interpreted => "interpreted",
            Engine::Native => "native",
            Engine::Machine(machine) => machine.name(),
        }
    }

    pub(super) fn parser() -> impl TypedValueParser<Value = Engine> {
        PossibleValuesParser::new(Engine::all().map(Engine::name))
            .try_map(|name| Engine::all().find(|e| e.name() == name).ok_or("no such engine"))
    }
}

impl Args {
    fn engine(&self) -> Result<Engine, Failure> {
        let by_default =
            if self.k == 0 { Engine::Interpreted } else { Engine::Machine(CONTEXT_ENGINE) };
        let engine = self.engine.unwrap_or(by_default);
        if self.gc && engine != Engine::Machine(oaam_machine::Engine::Naive) {
            return Err(Failure::usage(
                "--gc needs --engine naive: no other engine has a store in each state to collect",
            ));
        }
        if self.k > 0 && !matches!(engine, Engine::Machine(_)) {
            return Err(Failure::usage(format_args!(
                "the {} engine supports only --k 0; leave out --engine to use {}",
                engine.name(),
                CONTEXT_ENGINE.name()
            )));
        }
        Ok(engine)
    }

    /// The entries that are named, or else those that are called.
    fn entries(&self) -> Vec<String> {
        if !self.entries.names.is_empty() {
            return self.entries.names.clone();
        }
        let mut called: Vec<_> = self.run.calls.iter().map(|c| c.entry().to_owned()).collect();
        called.sort();
        called.dedup();
        called
    }
}

pub(super) fn run(args: Args) -> Result<ExitCode, Failure> {
    // Several passes need a deep stack, and one thread for all of them starts only once.
    oaam_core::with_deep_stack(|| analyze(args))
}

fn analyze(args: Args) -> Result<ExitCode, Failure> {
    let deadline = args.run.limit.start();
    let engine = args.engine()?;
    if args.run.batch && args.input.reads_stdin() {
        return Err(Failure::usage(
            "--batch reads standard input, so the program has to be in a file",
        ));
    }
    let load = |entries: &[String]| {
        Ok::<_, Failure>(Arc::new(args.split.apply(args.input.load(entries)?.program)))
    };
    let program = load(&args.entries())?;
    match engine {
        Engine::Native => return run_native(&program, &args.run, deadline),
        Engine::Interpreted if args.run.batch && program.entries().next().is_none() => {
            // As with --call, a procedure that is called is an entry.
            let mut analyzers: HashMap<Vec<String>, Analyzer> = HashMap::new();
            let ask = |query: &Query| match analyzers
                .entry(query.entries().map(String::from).collect())
            {
                Entry::Occupied(known) => known.get().run_with(query),
                Entry::Vacant(new) => {
                    let program = load(new.key())
                        .map_err(|it| Error::new(ErrorKind::UnknownEntry, it.message()))?;
                    new.insert(Analyzer::interpreted(program)).run_with(query)
                }
            };
            args.run.answer(ask, deadline)?;
        }
        Engine::Interpreted => {
            let analyzer = Analyzer::interpreted_with_tables(program);
            args.run.answer(|query| analyzer.run_with(query), deadline)?;
            // The process is about to end, which frees it sooner.
            std::mem::forget(analyzer);
        }
        Engine::Machine(engine) if args.run.batch => {
            let config = Config { engine, k: args.k, gc: args.gc, deadline };
            let ask = |query: &Query| {
                let solution =
                    solve(&program, &query.seeds(&program)?, &config, 1).map_err(|limit| {
                        let kind = if limit == Limit::Time {
                            ErrorKind::TimedOut
                        } else {
                            ErrorKind::Program
                        };
                        Error::new(kind, Failure::from(limit).message())
                    })?;
                Ok(Report::new(program.clone(), solution, engine.name()))
            };
            args.run.answer(ask, deadline)?;
        }
        Engine::Machine(engine) => {
            let config = Config { engine, k: args.k, gc: args.gc, deadline };
            let solution = solve(&program, &args.run.seeds(&program)?, &config, args.run.repeat)?;
            args.run.print(&Report::new(program, solution, engine.name()), deadline)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Solves `repeat` times, and keeps the median time.
fn solve(
    program: &Program,
    seeds: &[Cell],
    config: &Config,
    repeat: u32,
) -> Result<Solution, Limit> {
    let mut solution = oaam_machine::try_solve(program, seeds, config)?;
    let mut times = vec![solution.stats.solve_ns];
    for _ in 1..repeat {
        times.push(oaam_machine::try_solve(program, seeds, config)?.stats.solve_ns);
    }
    times.sort_unstable();
    solution.stats.solve_ns = times[times.len() / 2];
    Ok(solution)
}

fn run_native(
    program: &Program,
    run: &RunArgs,
    deadline: Option<Instant>,
) -> Result<ExitCode, Failure> {
    // A wrong question is refused before the wait for the compiler.
    run.seeds(program)?;
    let analyzer = native::cached(program)?;
    // From here the analyzer keeps the time.
    timeout::disarm();
    let status = Command::new(&analyzer.path).args(run.to_arguments(deadline)).status();
    let path = analyzer.path.display();
    let status = status.map_err(|e| Failure::usage(format_args!("cannot run {path}: {e}")))?;
    match status.code().map(u8::try_from) {
        Some(Ok(code)) => Ok(ExitCode::from(code)),
        _ => Err(Failure::usage(format_args!("the analyzer {path} ended with {status}"))),
    }
}
