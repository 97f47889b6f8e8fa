//! Runs one engine in a child process, under limits on time and memory.
//!
//! The child takes `--repeat` and `--timeout`, keeps the time itself, and prints a
//! [`measurement`](oaam_analyzer::command::measurement). The parent watches its memory.

use super::Failure;
use oaam_analyzer::command::peak_memory;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// The line with which a worker starts its clock.
pub(super) const SOLVING: &str = "solving";
/// The line of a worker whose machine has reached its own limit on memory.
pub(super) const OUT_OF_MEMORY: &str = "out of memory";

const TIME_LIMIT_STATUS: i32 = 3;
const POLL: Duration = Duration::from_millis(10);
/// How long a quick run is repeated, to steady its time.
const STEADYING: Duration = Duration::from_millis(500);
const MAX_REPEAT: u128 = 1001;

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) time: Duration,
    pub(super) bytes: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Solved {
    /// The time to an answer.
    pub(super) time: Duration,
    /// The part of it that is solving.
    pub(super) solve_time: Duration,
    pub(super) steps: u64,
    pub(super) states: u64,
    pub(super) singletons: u64,
    pub(super) peak_bytes: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Solved(Solved),
    /// It needs more than this time, and more than this memory, where they are known.
    Stopped {
        by: Resource,
        time: Option<Duration>,
        bytes: Option<u64>,
    },
    /// It could not be run; the user has been told why.
    Failed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Resource {
    Time,
    Memory,
}

pub(super) fn standalone(binary: &Path) -> Command {
    let mut command = Command::new(binary);
    command.arg("--measure").stdin(Stdio::null());
    command
}

/// One run tells the memory and whether the limits hold. If it was quick, more tell the time.
pub(super) fn measure(
    command: &dyn Fn() -> io::Result<Command>,
    limits: Limits,
    repeat: Option<u32>,
) -> Result<Outcome, Failure> {
    let attempt = |repeat, limits| {
        let outcome = command().and_then(|command| run(command, repeat, limits));
        outcome.map_err(|error| Failure::usage(format_args!("a run failed: {error}")))
    };
    let mut outcome = attempt(1, limits)?;
    if let Outcome::Solved(first) = &mut outcome {
        let fitting = (STEADYING.as_nanos() / first.time.as_nanos().max(1)).min(MAX_REPEAT);
        let repeat = repeat.unwrap_or(fitting as u32);
        let limits = Limits { time: limits.time.saturating_mul(repeat), ..limits };
        if repeat > 1
            && let Outcome::Solved(repeated) = attempt(repeat, limits)?
        {
            (first.time, first.solve_time) = (repeated.time, repeated.solve_time);
        }
    }
    Ok(outcome)
}

fn run(mut command: Command, repeat: u32, limits: Limits) -> io::Result<Outcome> {
    command.arg(format!("--repeat={repeat}"));
    command.arg(format!("--timeout={}", limits.time.as_secs_f64().max(1e-9)));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let lines = lines_of(&mut child);
    let (mut started, mut peak) = (None, None);
    let out_of_memory = |started: Option<Instant>, bytes| Outcome::Stopped {
        by: Resource::Memory,
        time: started.map(|started| started.elapsed()),
        bytes,
    };
    let outcome = loop {
        peak = peak_memory(child.id()).or(peak);
        match lines.recv_timeout(POLL) {
            Ok(line) if line == SOLVING => started = Some(Instant::now()),
            Ok(line) if line == OUT_OF_MEMORY => break Some(out_of_memory(started, peak)),
            Ok(line) => match parse(&line) {
                Some(solved) if solved.peak_bytes > Some(limits.bytes) => {
                    break Some(out_of_memory(None, Some(limits.bytes)));
                }
                solved => break solved.map(Outcome::Solved),
            },
            Err(RecvTimeoutError::Timeout) if peak > Some(limits.bytes) => {
                break Some(out_of_memory(started, Some(limits.bytes)));
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break None,
        }
    };
    if let Some(outcome) = outcome {
        child.kill()?;
        return child.wait().map(|_| outcome);
    }
    let mut message = String::new();
    child.stderr.take().expect("it is piped").read_to_string(&mut message)?;
    match child.wait()? {
        status if status.code() == Some(TIME_LIMIT_STATUS) => {
            Ok(Outcome::Stopped { by: Resource::Time, time: Some(limits.time), bytes: peak })
        }
        status => Err(io::Error::other(format!("{status}\n{}", message.trim_end()))),
    }
}

fn lines_of(child: &mut Child) -> Receiver<String> {
    let stdout = BufReader::new(child.stdout.take().expect("it is piped"));
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        stdout.lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
    });
    receiver
}

fn parse(line: &str) -> Option<Solved> {
    let numbers: Option<Vec<u64>> = line.split(' ').map(|word| word.parse().ok()).collect();
    let [answer, solve, steps, states, singletons, peak] = numbers?.try_into().ok()?;
    let [time, solve_time] = [answer, solve].map(Duration::from_nanos);
    Some(Solved {
        time,
        solve_time,
        steps,
        states,
        singletons,
        peak_bytes: (peak > 0).then_some(peak),
    })
}
