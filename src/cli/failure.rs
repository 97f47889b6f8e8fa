//! How a command stops early.

use oaam_analyzer::command;
use oaam_core::TimedOut;
use oaam_machine::Limit;
use std::fmt::{self, Display};
use std::process::ExitCode;

/// Why a command stopped early: what a standalone analyzer can fail with, or a faulty program.
#[derive(Debug)]
pub(crate) struct Failure(command::Failure);

impl Failure {
    /// Bad usage or bad input, which is status 2. Control characters in `message` are escaped.
    pub(crate) fn usage(message: impl Display) -> Failure {
        Failure(command::Failure::usage(message))
    }

    /// The message, without its label and colours.
    pub(super) fn message(&self) -> String {
        self.0.message()
    }

    /// Tells the user, and gives the exit status.
    pub(super) fn report(&self) -> ExitCode {
        self.0.report()
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<command::Failure> for Failure {
    fn from(failure: command::Failure) -> Failure {
        Failure(failure)
    }
}

impl From<TimedOut> for Failure {
    fn from(timed_out: TimedOut) -> Failure {
        Failure(timed_out.into())
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Failure {
        match limit {
            Limit::Time => TimedOut.into(),
            _ => Failure(command::Failure::limit(limit)),
        }
    }
}

impl From<oaam_syntax::Error> for Failure {
    fn from(error: oaam_syntax::Error) -> Failure {
        Failure(command::Failure::rendered(error.render(command::stderr_color())))
    }
}
