//! Concrete interpretation: the machine's rules with a fresh address for every allocation.
//!
//! [`run`] runs a program. [`record()`] also notes the values at each label, so that a test can hold
//! any analysis against what really happens. A [`Sandbox`] runs the transformers of macros.

mod datum;
mod equality;
mod fault;
mod heap;
mod machine;
mod number;
mod port;
mod primitives;
mod printer;
mod record;
mod runtime;
mod value;

pub use machine::sandbox::{Allowance, Sandbox};
pub use record::Recording;

use machine::ConcreteMachine;
use oaam_core::{Place, Program};
use port::Console;
use record::Recorder;
use runtime::Runtime;
use std::io::{self, Read, Write};
use std::time::Instant;

/// How many bytes a program may keep in use, unless [`RunOptions::memory_limit`] says otherwise.
pub const DEFAULT_MEMORY_LIMIT: usize = 2 << 30;

/// The surroundings and limits of a run. By default there is no input, and output is dropped.
pub struct RunOptions<'a> {
    /// The standard input.
    pub stdin: Box<dyn Read + 'a>,
    /// The standard output. It is flushed before the other two streams are used, and at the end.
    pub stdout: Box<dyn Write + 'a>,
    /// The standard error.
    pub stderr: Box<dyn Write + 'a>,
    /// What `command-line` gives, the program's name first.
    pub arguments: Vec<String>,
    /// The most steps to take.
    pub fuel: u64,
    /// When to give up.
    pub deadline: Option<Instant>,
    /// The most bytes that the program may keep in use, its continuation included.
    pub memory_limit: usize,
}

impl Default for RunOptions<'_> {
    fn default() -> Self {
        RunOptions {
            stdin: Box::new(io::empty()),
            stdout: Box::new(io::sink()),
            stderr: Box::new(io::sink()),
            arguments: vec!["program".to_owned()],
            fuel: u64::MAX,
            deadline: None,
            memory_limit: DEFAULT_MEMORY_LIMIT,
        }
    }
}

/// What came of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// The most cells of the heap that survived a collection; zero if none was needed.
    pub peak_cells: usize,
    /// The most bytes in use after a collection, the continuation included.
    pub peak_bytes: usize,
}

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// With the value of the last expression, as `write` prints it; a long one is cut short.
    Returned(String),
    /// By `exit` or `emergency-exit`, with this status.
    Exited(u8),
    /// With an error that no handler took.
    Failed(RunError),
    /// At [`RunOptions::memory_limit`].
    OutOfMemory(RunError),
    /// Because nobody reads the standard output any more.
    OutputClosed,
    /// After [`RunOptions::fuel`] steps.
    OutOfFuel,
    /// At [`RunOptions::deadline`].
    TimedOut,
}

/// An error that stopped a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunError {
    /// What went wrong. It may hold any of the program's text.
    pub message: String,
    /// The innermost of the user's expressions that was being evaluated.
    pub place: Option<Place>,
}

/// Runs `program`.
pub fn run(program: &Program, options: RunOptions) -> Outcome {
    let (fuel, deadline) = (options.fuel, options.deadline);
    ConcreteMachine::new(start(program, options), None).run(fuel, deadline)
}

/// Runs `program` on `input` for at most `fuel` steps, and notes everything that happens.
pub fn record(program: &Program, input: &str, fuel: u64) -> Recording {
    let mut output = Vec::new();
    let (stdin, stdout) = (Box::new(input.as_bytes()), Box::new(&mut output));
    let mut runtime = start(program, RunOptions { stdin, stdout, ..RunOptions::default() });
    let mut recorder = Recorder::new(&mut runtime);
    let outcome = ConcreteMachine::new(runtime, Some(&mut recorder)).run(fuel, None);
    Recording { outcome, output: String::from_utf8_lossy(&output).into_owned(), recorder }
}

fn start<'a, 'b: 'a>(program: &'a Program, options: RunOptions<'b>) -> Runtime<'a> {
    let RunOptions { stdin, stdout, stderr, arguments, memory_limit, .. } = options;
    Runtime::new(program, Console { stdin, stdout, stderr }, arguments, memory_limit)
}
