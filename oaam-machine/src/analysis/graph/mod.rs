//! A machine's state graph.

mod formats;

use super::address::Owner;
use super::context::Context;
use super::fixpoint::Explored;
use super::machine::AbstractMachine;
use super::state::{Kont, State};
use super::store::Store;
use super::values::Datum;
use super::{Question, ask};
use crate::{Config, Limit};
use oaam_core::{Cell, Expr, Label, Program, Value};

/// The states that a machine reaches, and its transitions under any of the stores it meets.
#[derive(Clone, Debug)]
pub struct Graph {
    /// In the order in which they were found, the initial one first.
    pub states: Vec<Vertex>,
    /// Pairs of positions in `states`, ascending.
    pub edges: Vec<(u32, u32)>,
}

/// A state, as far as it can be told in terms of the program.
#[derive(Clone, Debug)]
pub struct Vertex {
    /// What it is about to do.
    pub kind: StateKind,
    /// The expression that it evaluates, applies or fails in; for a `co` state, the one whose
    /// value is awaited.
    pub label: Option<Label>,
    /// The value of a `co` state, unless that is delayed.
    pub value: Option<Value>,
    /// The reference whose variable a `co` state has yet to look up.
    pub delayed: Option<Label>,
    /// Whether it is a `co` state that follows a variable reference.
    pub follows_reference: bool,
    /// The calls of its context, the latest first.
    pub context: Vec<Label>,
}

/// The kinds of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StateKind {
    /// The paper's `ev`.
    Eval,
    /// The paper's `co`.
    Continue,
    /// The paper's `ap`.
    Apply,
    /// A failure is about to call the program's handlers.
    Raise,
    /// Unknown code runs.
    Unknown,
}

/// The state graph of `program` on the machine of `config`.
pub fn graph(program: &Program, seeds: &[Cell], config: &Config) -> Result<Graph, Limit> {
    ask::<Graph>(program, seeds, config)
}

impl Question for Graph {
    type Answer = Graph;
    const EDGES: bool = true;

    fn answer<S: Store>(machine: AbstractMachine<'_, S>, explored: Explored) -> Graph {
        let mut edges: Vec<_> = explored.edges.into_iter().flatten().collect();
        edges.sort_unstable();
        let mut states: Vec<_> = explored.states.iter().map(|&it| vertex(&machine, it)).collect();
        for &(from, to) in &edges {
            if let State::Eval(label, ..) = explored.states[from as usize]
                && matches!(machine.program[label].expr, Expr::Ref { .. })
            {
                let to = &mut states[to as usize];
                to.follows_reference = to.kind == StateKind::Continue;
            }
        }
        Graph { states, edges }
    }
}

fn vertex<S: Store>(machine: &AbstractMachine<'_, S>, state: State) -> Vertex {
    let new = |kind, label, context| Vertex {
        kind,
        label,
        value: None,
        delayed: None,
        follows_reference: false,
        context: machine.contexts.calls(context).to_vec(),
    };
    let continues = |k: Kont| match machine.addresses.owner(k.address()) {
        (Owner::Expression(label), context) => new(StateKind::Continue, Some(label), context),
        (_, context) => new(StateKind::Continue, None, context),
    };
    match state {
        State::Eval(at, env, _) => new(StateKind::Eval, Some(at), machine.contexts.now(env)),
        State::Apply(at, env, _) => new(StateKind::Apply, Some(at), machine.contexts.now(env)),
        State::Continue(k, set) => Vertex {
            value: machine.values.members(set).next().map(Datum::monovariant),
            ..continues(k)
        },
        State::ContinueVariable(k, at, _) => {
            Vertex { delayed: Some(at), follows_reference: true, ..continues(k) }
        }
        State::ContinueResult(k) => continues(k),
        State::Raise(at, context, _) => new(StateKind::Raise, Some(at), context),
        State::Unknown => new(StateKind::Unknown, None, Context::EMPTY),
    }
}
