//! `--timeout`.
//!
//! Engines look at their deadline as they go. A watchdog ends the process in any phase that does
//! not: reading, expanding, compiling or rendering.

use super::Failure;
use oaam_core::TimedOut;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long an engine has to notice its deadline, and stop tidily, before the watchdog acts.
const GRACE: Duration = Duration::from_millis(100);

// The time limit of a command.
#[derive(Clone, Copy, Debug, clap::Args)]
#[expect(missing_docs, reason = "clap would show it as the summary of a command")]
pub struct TimeoutArg {
    /// Give up after this many seconds, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
}

struct Watchdog {
    armed: bool,
    before_exit: Option<fn()>,
}

static WATCHDOG: Mutex<Watchdog> = Mutex::new(Watchdog { armed: false, before_exit: None });

impl TimeoutArg {
    /// Starts the clock, and gives the deadline. Call it once, before reading any input: shortly
    /// after the deadline the process ends with status 3, unless it has begun to print.
    pub fn start(&self) -> Option<Instant> {
        let limit = self.timeout?;
        let deadline = Instant::now().checked_add(limit)?;
        watchdog().armed = true;
        // Where the system refuses a thread, the engines still keep the deadline.
        let _ = std::thread::Builder::new().spawn(move || watch(limit));
        Some(deadline)
    }
}

fn watch(limit: Duration) {
    std::thread::sleep(limit.saturating_add(GRACE));
    // The lock is held until the process ends, so that no output can begin.
    let watchdog = watchdog();
    if watchdog.armed {
        if let Some(before_exit) = watchdog.before_exit {
            before_exit();
        }
        let failure = Failure::from(TimedOut);
        failure.print();
        std::process::exit(failure.status.into());
    }
}

/// Calls the watchdog off.
pub fn disarm() {
    watchdog().armed = false;
}

/// Has the watchdog call `clean_up` before it ends the process.
pub fn before_exit(clean_up: fn()) {
    watchdog().before_exit = Some(clean_up);
}

fn watchdog() -> MutexGuard<'static, Watchdog> {
    WATCHDOG.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Parses a positive number of seconds.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds above 0, such as 10 or 0.5"),
    }
}
