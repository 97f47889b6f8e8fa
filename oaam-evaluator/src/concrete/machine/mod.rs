//! The concrete machine: its state, and the loop that steps it by the shared rules.

mod failure;
mod locations;
mod operands;
mod policy;
pub(super) mod sandbox;
mod stack;

use super::fault::Answer;
use super::record::{Recorder, Waiting};
use super::runtime::Runtime;
use super::value::Value;
use super::{Ending, Outcome};
use crate::rules;
use locations::{Location, Locations};
use oaam_core::{Label, LambdaId, SiteId, VarId};
use operands::Operand;
use stack::Stack;
use std::time::Instant;

/// How many steps pass between two looks at the clock.
const STEPS_PER_TICK: u64 = 1 << 10;

/// How many steps a busy program's output waits in a buffer at most.
const STEPS_PER_FLUSH: u64 = 1 << 22;

#[derive(Clone, Copy, Debug)]
enum State {
    Eval(Label, usize),
    Continue(Value),
    Stopped,
}

/// The interpreter: the shared rules, with one mutable stack as the continuation.
///
/// Between two steps, every live value can be reached from `globals`, `stack`, `state` or the
/// runtime, so that is where the heap may be collected.
pub(super) struct ConcreteMachine<'p> {
    runtime: Runtime<'p>,
    locations: Locations,
    /// By label.
    operands: Vec<Operand>,
    /// By variable; only the top-level ones are used.
    globals: Vec<Value>,
    stack: Stack,
    state: State,
    recorder: Option<&'p mut Recorder>,
    supervision: Option<Box<sandbox::Supervision>>,
    /// When recording: the expressions that will return the next value given to the top frame.
    waiting: Waiting,
    outcome: Outcome,
}

impl<'p> ConcreteMachine<'p> {
    pub fn new(runtime: Runtime<'p>, recorder: Option<&'p mut Recorder>) -> ConcreteMachine<'p> {
        let (program, mut locations, mut operands) =
            (runtime.program, Locations::default(), Vec::new());
        locations.extend(program);
        match recorder {
            // A recording has to see every expression.
            Some(_) => operands.resize(program.nodes.len(), Operand::Complex),
            None => operands::classify(&runtime, &locations, &mut operands),
        }
        ConcreteMachine {
            operands,
            runtime,
            locations,
            globals: vec![Value::Undefined; program.variables.len()],
            stack: Stack::new(),
            state: State::Eval(program.root, 0),
            recorder,
            supervision: None,
            waiting: Waiting::default(),
            outcome: Outcome { ending: Ending::OutOfFuel, peak_cells: 0, peak_bytes: 0 },
        }
    }

    /// Runs the program for at most `fuel` steps.
    pub fn run(mut self, mut fuel: u64, deadline: Option<Instant>) -> Outcome {
        while fuel > 0 && !matches!(self.state, State::Stopped) {
            let steps = fuel.min(STEPS_PER_TICK);
            fuel -= steps;
            self.step(steps);
            if fuel % STEPS_PER_FLUSH < steps {
                self.runtime.console.show_output();
            }
            let is_running = !matches!(self.state, State::Stopped);
            if is_running && deadline.is_some_and(|deadline| Instant::now() >= deadline) {
                self.stop(Ending::TimedOut);
            }
        }
        self.flush_everything();
        self.outcome
    }

    fn step(&mut self, steps: u64) {
        for _ in 0..steps {
            if self.runtime.heap.is_due(self.stack.bytes()) {
                self.collect();
            }
            if self.recorder.is_some() {
                self.note_state();
            }
            match self.state {
                State::Eval(label, base) => rules::eval(self, label, base, ()),
                State::Continue(value) => rules::resume(self, value, ()),
                State::Stopped => return,
            }
        }
    }

    fn stop(&mut self, ending: Ending) {
        (self.state, self.outcome.ending) = (State::Stopped, ending);
    }

    #[cold]
    fn collect(&mut self) {
        let (value, at) = match self.state {
            State::Eval(label, _) => (Value::Void, label),
            State::Continue(value) => (value, self.runtime.at),
            State::Stopped => return,
        };
        // A program that allocates this much may take long over few steps.
        self.runtime.console.show_output();
        let Runtime { heap, literals, constants, current, .. } = &mut self.runtime;
        let registers = [value, self.stack.under];
        let roots = [&registers[..], &self.stack.values, &self.globals, literals, current];
        let roots = roots.into_iter().flatten().chain(constants.values());
        let roots = roots.chain(self.supervision.iter().flat_map(|it| it.roots()));
        let live = heap.collect(roots.copied(), self.stack.bytes());
        self.outcome.peak_bytes = self.outcome.peak_bytes.max(live);
        self.outcome.peak_cells = self.outcome.peak_cells.max(heap.live_cells());
        if live > heap.limit() {
            let hint = if self.stack.bytes() > live / 4 { ", in a deep recursion" } else { "" };
            let message =
                format!("out of memory: more than {} MiB in use{hint}", heap.limit() >> 20);
            self.stop(Ending::OutOfMemory(self.error_at(at, message)));
        }
    }

    #[cold]
    fn note_state(&mut self) {
        let Some(recorder) = &mut self.recorder else { return };
        match self.state {
            State::Eval(label, _) => self.waiting = recorder.reach(label, self.waiting),
            State::Continue(value) => recorder.returned(&self.runtime, self.waiting, value),
            State::Stopped => {}
        }
    }

    #[inline]
    fn note_binding(&mut self, var: VarId, value: Value) {
        if let Some(recorder) = &mut self.recorder {
            recorder.bound(&self.runtime, var, value);
        }
    }

    /// What a location holds.
    #[inline]
    fn read(&self, location: Location, base: usize) -> Value {
        match location {
            Location::Local(offset) => self.stack.values[base + offset as usize],
            Location::Captured(item) => {
                self.runtime.heap.items(self.stack.values[base])[item as usize]
            }
            Location::Global(var) => self.globals[var.index()],
        }
    }

    /// A variable's value, if it has one yet.
    #[inline]
    fn variable(&self, location: Location, boxed: bool, base: usize) -> Option<Value> {
        let held = self.read(location, base);
        let value = if boxed { self.runtime.heap.pair(held).car } else { held };
        (!matches!(value, Value::Undefined)).then_some(value)
    }

    /// A box is a pair that the program never sees, with the value as its `car`.
    #[inline]
    fn new_box(&mut self, value: Value) -> Value {
        self.runtime.heap.cons(SiteId::default(), value, Value::Null)
    }

    /// Makes the operand at `position` of the stack the variable `var`.
    #[inline]
    fn bind_in_place(&mut self, var: VarId, position: usize) {
        if self.recorder.is_some() {
            self.note_binding(var, self.stack.values[position]);
        }
        if self.locations.boxed[var.index()] {
            self.stack.values[position] = self.new_box(self.stack.values[position]);
        }
    }

    fn close(&mut self, lambda: LambdaId, base: usize) -> Value {
        let captures = self.locations.captures[lambda.index()].iter();
        let items: Box<[Value]> = captures.map(|&location| self.read(location, base)).collect();
        Value::Closure(self.runtime.heap.add_compound(lambda.0, items))
    }

    /// Replaces the list on top of the stack by its elements.
    fn spread(&mut self) -> Answer<()> {
        let list = self.stack.values.pop().expect("`apply` has a list");
        if let Some(supervision) = &mut self.supervision {
            supervision.charge(self.runtime.heap.spine(list).count() as u64);
        }
        self.runtime.heap.elements(list).map(|elements| self.stack.values.extend(elements))
    }
}
