//! The paper's three ways to reach a fixed point.

use super::gc::Collector;
use super::machine::AbstractMachine;
use super::state::State;
use super::store::{PerState, Snapshot, Wide};
use super::{Interner, bytes_of};
use crate::{Limit, MEMORY_LIMIT};
use rustc_hash::FxHashSet;
use std::time::Instant;

/// How many steps and successors there are between two looks at the limits.
const STRIDE: usize = 256;

/// The state graph, and what it cost.
pub(super) struct Explored {
    /// The first is the initial one. With a store in each state, several may be alike.
    pub states: Vec<State>,
    /// As positions in `states`, if they are wanted.
    pub edges: Option<FxHashSet<(u32, u32)>>,
    pub steps: u64,
    deadline: Option<Instant>,
    unchecked: usize,
}

impl Explored {
    pub fn new(deadline: Option<Instant>, edges: bool) -> Explored {
        let edges = edges.then(FxHashSet::default);
        Explored { states: Vec::new(), edges, steps: 0, deadline, unchecked: STRIDE }
    }

    #[inline]
    fn edge(&mut self, from: usize, to: usize) {
        if let Some(edges) = &mut self.edges {
            edges.insert((from as u32, to as u32));
        }
    }

    /// Counts some `work`, and now and then checks the time and the memory in use.
    #[inline]
    fn spend(&mut self, work: usize, bytes: impl FnOnce() -> usize) -> Result<(), Limit> {
        self.unchecked += work;
        if self.unchecked < STRIDE {
            return Ok(());
        }
        self.unchecked = 0;
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Limit::Time);
        }
        let edges = self.edges.as_ref().map_or(0, FxHashSet::capacity);
        if bytes() + edges * 12 > MEMORY_LIMIT { Err(Limit::Memory) } else { Ok(()) }
    }
}

/// Section "Static analysis as fixed-point computation": the states, each with its own store, that
/// the first one reaches.
pub(super) fn reachable(
    machine: &mut AbstractMachine<'_, PerState>,
    mut explored: Explored,
    gc: bool,
) -> Result<Explored, Limit> {
    let mut collector = gc.then(|| Collector::new(machine));
    let mut seen = Interner::from_iter([(machine.inject(), Snapshot::default())]);
    let mut from = 0;
    while let Some(&(state, store)) = seen.get_index(from) {
        machine.store.install(store);
        machine.step(state, &[]);
        explored.steps += 1;
        for position in 0..machine.successors.len() {
            let (next, mut store) = machine.successors[position];
            if let Some(collector) = &mut collector {
                store = collector.collect(machine, next, store);
            }
            explored.edge(from, seen.insert_full((next, store)).0);
            let (work, collector_bytes) =
                collector.as_ref().map_or((1, 0), |it| (STRIDE, it.bytes()));
            explored.spend(work, || machine.bytes() + bytes_of(&seen) + collector_bytes)?;
        }
        from += 1;
    }
    explored.states = seen.into_iter().map(|(state, _)| state).collect();
    Ok(explored)
}

/// Section "Store widening": every round steps every state found so far.
pub(super) fn widened<S: Wide>(
    machine: &mut AbstractMachine<'_, S>,
    mut explored: Explored,
) -> Result<Explored, Limit> {
    let mut seen = Interner::from_iter([machine.inject()]);
    loop {
        let known = seen.len();
        for from in 0..known {
            machine.step(seen[from], &[]);
            machine.store.end_step(&mut machine.values.sets);
            explored.steps += 1;
            for &(next, ()) in &machine.successors {
                explored.edge(from, number(&mut seen, next));
            }
            explored.spend(1 + machine.successors.len(), || machine.bytes() + bytes_of(&seen))?;
        }
        if !machine.store.end_round(&mut machine.values.sets) && seen.len() == known {
            explored.states = seen.into_iter().collect();
            return Ok(explored);
        }
    }
}

/// Section "Timestamped frontier": a round steps those successors of the last round that have not
/// been seen with the present store.
///
/// A step has to name all its successors every time, old ones too. That is what carries a change
/// of the store, such as a new frame at a return address, on to the states that read it.
pub(super) fn frontier<S: Wide>(
    machine: &mut AbstractMachine<'_, S>,
    mut explored: Explored,
) -> Result<Explored, Limit> {
    /// When a state last was a successor, and the timestamp with which it was last seen.
    #[derive(Clone, Copy)]
    struct Visit {
        round: u64,
        time: u64,
    }
    let code = machine.compile();
    let mut seen = Interner::from_iter([machine.inject()]);
    let mut visits = vec![Visit { round: 0, time: 1 }];
    let (mut frontier, mut successors) = (vec![0], Vec::new());
    let (mut round, mut time) = (0, 1);
    while !frontier.is_empty() {
        round += 1;
        for from in frontier.drain(..) {
            machine.step(seen[from], &code);
            machine.store.end_step(&mut machine.values.sets);
            explored.steps += 1;
            for &(next, ()) in &machine.successors {
                let to = number(&mut seen, next);
                explored.edge(from, to);
                if to == visits.len() {
                    visits.push(Visit { round: 0, time: 0 });
                }
                if std::mem::replace(&mut visits[to].round, round) != round {
                    successors.push(to);
                }
            }
            let bytes = || machine.bytes() + bytes_of(&seen) + size_of_val(&visits[..]);
            explored.spend(1 + machine.successors.len(), bytes)?;
        }
        time += u64::from(machine.store.end_round(&mut machine.values.sets));
        let unseen = |&to: &usize| std::mem::replace(&mut visits[to].time, time) != time;
        frontier.extend(successors.drain(..).filter(unseen));
    }
    explored.states = seen.into_iter().collect();
    Ok(explored)
}

/// Most successors are old, and finding is cheaper than inserting.
#[inline]
fn number(seen: &mut Interner<State>, state: State) -> usize {
    seen.get_index_of(&state).unwrap_or_else(|| seen.insert_full(state).0)
}
