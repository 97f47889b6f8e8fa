//! Runs the transformers of macros: code that has to be safe to run without having been read.
//!
//! Nothing in a sandbox reaches the world outside, and all its work is counted, in steps and not
//! by the clock, so a program expands alike on every machine.

mod meter;
mod terms;

use super::locations::Locations;
use super::operands::{self, Operand};
use super::stack::Stack;
use super::{ConcreteMachine, State};
use crate::concrete::heap::Heap;
use crate::concrete::port::Console;
use crate::concrete::record::Waiting;
use crate::concrete::runtime::Runtime;
use crate::concrete::value::Value;
use crate::concrete::{Ending, Outcome};
use crate::rules;
use oaam_core::{ConstantId, LambdaId, Program, SiteId, VarId};
use oaam_reader::exchange::{Pause, Term};
use rustc_hash::FxHashMap;
use std::io;
use std::time::Instant;

/// What it costs to start a run, or to go on with one, in steps.
const STEPS_PER_START: u64 = 40;

/// How many steps pass between two looks at what is left of them.
const STEPS_PER_LOOK: u64 = 16;

/// What the code in a [`Sandbox`] may use.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// The steps of one run. A primitive counts as many as its work is worth.
    pub steps: u64,
    /// The steps of all runs together.
    pub steps_in_all: u64,
    /// The bytes that may be in use.
    pub memory: usize,
}

/// One store, in which the roots of a growing program are run one by one.
///
/// Each method takes the program, which since the last call may have changed only by additions and
/// a new root. It borrows the program only until the run pauses, and recurses as deep as a [`Term`]
/// may nest, so it needs [`oaam_core::with_deep_stack`].
pub struct Sandbox {
    allowance: Allowance,
    /// The variables that are empty lists at the start of each run, and as before at its end.
    context: Vec<VarId>,
    store: Store,
    supervision: Option<Box<Supervision>>,
}

/// What the machine keeps from one pause to the next.
#[derive(Default)]
struct Store {
    heap: Heap,
    literals: Vec<Value>,
    constants: FxHashMap<(oaam_core::Value, ConstantId), Value>,
    /// The standard ports, which refuse everything.
    standard: [Value; 3],
    gensyms: u64,
    locations: Locations,
    operands: Vec<Operand>,
    globals: Vec<Value>,
}

/// What a machine in a sandbox has besides its own state.
#[derive(Default)]
pub(super) struct Supervision {
    /// The steps that the present run may still take.
    fuel: u64,
    /// Why the machine has stopped, unless its ending says so.
    pause: Option<Pause>,
    /// The runs that wait for an answer, oldest first.
    waiting: Vec<Run>,
    kept: terms::Kept,
}

struct Run {
    stack: Stack,
    /// The current ports, then the values of [`Sandbox::context`].
    context: Vec<Value>,
    fuel: u64,
}

impl Supervision {
    /// Takes `steps` from the fuel. If that was all, the run stops at its next look.
    pub fn charge(&mut self, steps: u64) {
        self.fuel = self.fuel.saturating_sub(steps);
    }

    /// The values that it keeps alive.
    pub fn roots(&self) -> impl Iterator<Item = &Value> {
        let waiting = self.waiting.iter().flat_map(|Run { stack, context, .. }| {
            stack.values.iter().chain(context).chain([&stack.under])
        });
        waiting.chain(self.kept.values())
    }
}

impl Sandbox {
    /// An empty one. `context` has the variables that hold the dynamic context of a run.
    pub fn new(allowance: Allowance, context: Vec<VarId>) -> Sandbox {
        let empty = Program::default();
        let Runtime { heap, current, .. } =
            Runtime::new(&empty, console(), Vec::new(), allowance.memory);
        let store = Store { heap, standard: current, ..Store::default() };
        let mut supervision = Box::<Supervision>::default();
        current.into_iter().for_each(|port| _ = supervision.kept.number(port));
        Sandbox { allowance, context, store, supervision: Some(supervision) }
    }

    /// Runs the root of `program`.
    pub fn evaluate(&mut self, program: &Program) -> Pause {
        self.run(program, self.new_run(), |machine| {
            machine.runtime.build_constants(machine.operands.len());
            machine.locations.extend(program);
            operands::classify(&machine.runtime, &machine.locations, &mut machine.operands);
            machine.state = State::Eval(program.root, 0);
        })
    }

    /// Calls the procedure of one clause that an earlier run gave as [`Term::Opaque`].
    pub fn call(&mut self, program: &Program, procedure: u32, args: &[Term]) -> Pause {
        self.run(program, self.new_run(), |machine| {
            let (start, procedure) =
                (machine.stack.values.len(), machine.import(&Term::Opaque(procedure)));
            let args: Vec<Value> = args.iter().map(|arg| machine.import(arg)).collect();
            machine.stack.values.extend([procedure].into_iter().chain(args));
            let lambda = &program[LambdaId(machine.runtime.heap.compound(procedure).maker)];
            rules::enter(machine, program.root, &lambda.clauses[0], start, ());
        })
    }

    /// Goes on with the newest run that has [asked](Pause::Asks).
    pub fn answer(&mut self, program: &Program, answer: &Term) -> Pause {
        let run = self.newest().expect("a run waits");
        self.run(program, run, |machine| machine.state = State::Continue(machine.import(answer)))
    }

    /// Gives up the newest run that has asked.
    pub fn abandon(&mut self) {
        self.newest();
    }

    fn newest(&mut self) -> Option<Run> {
        self.supervision.as_mut()?.waiting.pop()
    }

    fn new_run(&self) -> Run {
        let lists = self.context.iter().map(|_| Value::Null);
        let context = self.store.standard.into_iter().chain(lists).collect();
        Run { stack: Stack::new(), context, fuel: self.allowance.steps }
    }

    /// Steps `run`, from where `begin` puts it, until it pauses.
    fn run<'p>(
        &mut self,
        program: &'p Program,
        run: Run,
        begin: impl FnOnce(&mut ConcreteMachine<'p>),
    ) -> Pause {
        let granted = run.fuel.min(self.allowance.steps_in_all);
        let mut machine = self.assemble(program, run.stack);
        machine.runtime.current.copy_from_slice(&run.context[..3]);
        for (var, &value) in self.context.iter().zip(&run.context[3..]) {
            machine.globals[var.index()] = value;
        }
        machine.supervision().fuel = granted;
        begin(&mut machine);
        machine.spend(STEPS_PER_START);
        while !matches!(machine.state, State::Stopped) && machine.spend(STEPS_PER_LOOK) {
            machine.step(STEPS_PER_LOOK);
        }

        let ending = std::mem::replace(&mut machine.outcome.ending, Ending::OutOfFuel);
        let pause = machine.supervision().pause.take().unwrap_or_else(|| match ending {
            Ending::Failed(error) => Pause::Failed(error.message, error.place),
            Ending::OutOfMemory(_) => {
                // Or one run after another could add to what is never collected.
                machine.supervision().fuel = 0;
                Pause::Exhausted(format!("it needs more than {} MB", self.allowance.memory >> 20))
            }
            _ if granted < run.fuel => {
                Pause::Exhausted("the program's macros have used up their steps".to_owned())
            }
            _ => Pause::Exhausted(format!("it takes more than {} steps", self.allowance.steps)),
        });
        let spent = granted - machine.supervision().fuel;
        self.allowance.steps_in_all -= spent;
        if let Pause::Asks(..) = pause {
            let variables = self.context.iter().map(|var| machine.globals[var.index()]);
            let context = machine.runtime.current.into_iter().chain(variables).collect();
            let stack = std::mem::replace(&mut machine.stack, Stack::new());
            machine.supervision().waiting.push(Run { stack, context, fuel: run.fuel - spent });
        }
        let ConcreteMachine { runtime, locations, operands, globals, supervision, .. } = machine;
        let Runtime { heap, literals, constants, gensyms, .. } = runtime;
        let standard = self.store.standard;
        self.store =
            Store { heap, literals, constants, standard, gensyms, locations, operands, globals };
        self.supervision = supervision;
        pause
    }

    /// A machine for `program` that has taken over the store.
    fn assemble<'p>(&mut self, program: &'p Program, stack: Stack) -> ConcreteMachine<'p> {
        let Store {
            heap,
            literals,
            constants,
            standard,
            gensyms,
            locations,
            operands,
            mut globals,
        } = std::mem::take(&mut self.store);
        self.store.standard = standard;
        globals.resize(program.variables.len(), Value::Undefined);
        let runtime = Runtime {
            program,
            heap,
            console: console(),
            literals,
            constants,
            current: standard,
            arguments: Vec::new(),
            at: program.root,
            site: SiteId::default(),
            started: Instant::now(),
            random: fastrand::Rng::with_seed(0),
            gensyms,
        };
        ConcreteMachine {
            runtime,
            locations,
            operands,
            globals,
            stack,
            state: State::Stopped,
            recorder: None,
            supervision: self.supervision.take(),
            waiting: Waiting::default(),
            outcome: Outcome { ending: Ending::OutOfFuel, peak_cells: 0, peak_bytes: 0 },
        }
    }
}

/// A standard stream that is not there.
struct Missing;

impl io::Read for Missing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::PermissionDenied.into())
    }
}

impl io::Write for Missing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn console() -> Console<'static> {
    Console { stdin: Box::new(Missing), stdout: Box::new(Missing), stderr: Box::new(Missing) }
}
