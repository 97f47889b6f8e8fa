//! The paper's temporal question: "Do we always evaluate e₁ before e₂?"
//!
//! The answer is yes if the state graph has no path to `ev(e₂)` that avoids `ev(e₁)`. The graph is
//! cut at `ev(e₁)` while it is explored, not afterwards. What only happens after e₁ then never
//! reaches the store, so a procedure that is called both before and after cannot seem to return
//! from the first call into the second.

mod path;

pub use path::Event;

use crate::Limit;
use crate::analysis::{self, Observer, State, Waiting};
use oaam_core::{Cell, Label, Program};
use rustc_hash::{FxHashMap, FxHashSet};
use std::time::Instant;

/// Whether one expression is evaluated before another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    /// No run starts to evaluate the second without having started the first.
    Always,
    /// No run evaluates the second at all.
    NeverReached,
    /// A run may get to the second in this way, without the first.
    Path(Vec<Event>),
}

/// Asks whether every run starts to evaluate one of `first` before it starts any of `second`.
pub fn order(
    program: &Program,
    seeds: &[Cell],
    [first, second]: [&[Label]; 2],
    k: usize,
    deadline: Option<Instant>,
) -> Result<Order, Limit> {
    let search = |cuts: &[Label]| {
        let mut search = Search::new(cuts, second);
        analysis::observe(program, seeds, k, deadline, &mut search)?;
        Ok(Some(search).filter(|search| search.found.is_some()))
    };
    Ok(match search(first)? {
        Some(found) => Order::Path(path::events(program, &found, first, second)),
        None if search(&[])?.is_some() => Order::Always,
        None => Order::NeverReached,
    })
}

/// Cuts the graph, looks for a goal, and remembers how each state was first reached.
struct Search {
    cuts: FxHashSet<Label>,
    goals: FxHashSet<Label>,
    found: Option<State>,
    /// The state that is being stepped, and the cause of the successors that are being made.
    step: Option<(State, Cause)>,
    /// The initial state has no cause.
    causes: FxHashMap<State, Option<Cause>>,
    pushers: FxHashMap<Waiting, State>,
}

#[derive(Clone, Copy)]
struct Cause {
    /// The state before; after a return, that of the call. A path thus returns where it called.
    previous: State,
    /// After a return, the callee's last state.
    returning: Option<State>,
}

impl Search {
    fn new(cuts: &[Label], goals: &[Label]) -> Search {
        Search {
            cuts: cuts.iter().copied().collect(),
            goals: goals.iter().copied().collect(),
            found: None,
            step: None,
            causes: FxHashMap::default(),
            pushers: FxHashMap::default(),
        }
    }
}

impl Observer for Search {
    fn allows(&mut self, state: State) -> bool {
        if self.step.is_none() {
            self.causes.insert(state, None);
        }
        self.step = Some((state, Cause { previous: state, returning: None }));
        match state {
            _ if self.found.is_some() => false,
            State::Eval(label, ..) if self.goals.contains(&label) => {
                self.found = Some(state);
                false
            }
            State::Eval(label, ..) => !self.cuts.contains(&label),
            _ => true,
        }
    }

    fn emit(&mut self, state: State) {
        self.causes.entry(state).or_insert(self.step.map(|(_, cause)| cause));
    }

    fn push(&mut self, waiting: Waiting) {
        if let Some((state, _)) = self.step
            && matches!(waiting, Waiting::Call(..) | Waiting::UnknownCall(..) | Waiting::Escape(..))
        {
            self.pushers.entry(waiting).or_insert(state);
        }
    }

    fn pop(&mut self, waiting: Waiting) {
        let Some((state, cause)) = &mut self.step else { return };
        *cause = match self.pushers.get(&waiting) {
            Some(&call) => Cause { previous: call, returning: Some(*state) },
            None => Cause { previous: *state, returning: None },
        };
    }

    fn bytes(&self) -> usize {
        self.causes.capacity() * size_of::<(State, Cause)>()
    }
}
