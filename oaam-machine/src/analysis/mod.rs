//! The abstract machines: one [`Policy`](oaam_evaluator::policy::Policy), uniform k-CFA, that the paper's
//! steps combine with a store and a way to reach the fixed point.

mod address;
mod calls;
mod context;
mod domain;
mod fixpoint;
mod gc;
pub(crate) mod graph;
mod machine;
mod observer;
mod semantics;
mod solution;
mod state;
mod store;
mod unknown;
mod values;

pub(crate) use observer::Observer;
pub(crate) use state::{State, Waiting};

use crate::{Config, Engine, Limit};
use fixpoint::Explored;
use machine::{AbstractMachine, Style};
use oaam_core::{Cell, Program, Solution, Stats};
use std::time::Instant;
use store::{Array, Copied, Logged, Stacks, Store, Table};

/// Numbers its items in the order in which they are first seen.
type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// About how many bytes `interner` takes: each item has a hash and a bucket.
fn bytes_of<T>(interner: &Interner<T>) -> usize {
    interner.len() * (size_of::<T>() + 28)
}

/// What is wanted of a machine that has reached its fixed point.
trait Question {
    type Answer;
    /// Whether it needs [`Explored::edges`].
    const EDGES: bool;

    fn answer<S: Store>(machine: AbstractMachine<'_, S>, explored: Explored) -> Self::Answer;
}

/// Puts together the engine that `config` names, and runs it.
fn ask<Q: Question>(
    program: &Program,
    seeds: &[Cell],
    config: &Config,
) -> Result<Q::Answer, Limit> {
    let style = Style {
        k: config.k,
        stored_operands: config.engine >= Engine::Baseline,
        lazy: config.engine >= Engine::Lazy,
        compiled: config.engine >= Engine::Compiled,
    };
    let explored = Explored::new(config.deadline, Q::EDGES);
    macro_rules! run {
        ($store:ty, $fixpoint:ident $(, $argument:expr)?) => {{
            let mut machine = AbstractMachine::<$store>::new(program, seeds, style);
            let explored = fixpoint::$fixpoint(&mut machine, explored $(, $argument)?)?;
            Ok(Q::answer(machine, explored))
        }};
    }
    match config.engine {
        Engine::Naive => run!(store::PerState, reachable, config.gc),
        Engine::Baseline => run!(Copied, widened),
        Engine::Frontier => run!(Copied, frontier),
        Engine::Deltas | Engine::Lazy | Engine::Compiled => run!(Logged, frontier),
        Engine::Imperative => run!(Stacks<Table>, frontier),
        Engine::Preallocated => run!(Stacks<Array>, frontier),
    }
}

/// Analyzes `program`, whose heap starts as [`Program::data`] and `seeds`.
pub fn try_solve(program: &Program, seeds: &[Cell], config: &Config) -> Result<Solution, Limit> {
    let start = Instant::now();
    let (mut solution, end) = ask::<Flows>(program, seeds, config)?;
    solution.stats.solve_ns = (end - start).as_nanos() as u64;
    Ok(solution)
}

/// Explores the state graph of [`Engine::Lazy`], as far as `observer` allows.
pub(crate) fn observe(
    program: &Program,
    seeds: &[Cell],
    k: usize,
    deadline: Option<Instant>,
    observer: &mut dyn Observer,
) -> Result<(), Limit> {
    let style = Style { k, stored_operands: true, lazy: true, compiled: false };
    let mut machine = AbstractMachine::<Stacks<Array>>::new(program, seeds, style);
    machine.observer = Some(observer);
    fixpoint::frontier(&mut machine, Explored::new(deadline, false)).map(drop)
}

/// The solution, and when the fixed point was reached.
struct Flows;

impl Question for Flows {
    type Answer = (Solution, Instant);
    const EDGES: bool = false;

    fn answer<S: Store>(mut machine: AbstractMachine<'_, S>, explored: Explored) -> Self::Answer {
        let end = Instant::now();
        let states = explored.states.len() as u64;
        let stats = Stats { solve_ns: 0, steps: explored.steps, states };
        (Solution { stats, ..machine.solution() }, end)
    }
}
