//! What the `oaam` command and a standalone analyzer share: options, output and time limits.

pub mod batch;
mod measure;
pub mod options;
pub mod output;
pub mod standalone;
pub mod timeout;

use crate::{Error, ErrorKind};
use anstream::{AutoStream, ColorChoice};
use oaam_core::TimedOut;
use std::fmt::Display;
use std::io::{Write, stderr};
use std::process::ExitCode;

pub use measure::{measurement, peak_memory};

/// Why a command stopped early.
#[derive(Debug)]
pub struct Failure {
    status: u8,
    /// As the user sees it, without a final line break.
    text: String,
}

impl Failure {
    /// Bad usage or bad input, which is status 2. Control characters in `message` are escaped.
    pub fn usage(message: impl Display) -> Failure {
        Failure::new(2, message)
    }

    /// A limit was reached, which is status 3.
    pub fn limit(message: impl Display) -> Failure {
        Failure::new(3, message)
    }

    /// Bad input, with a message that is ready for the terminal.
    pub fn rendered(text: String) -> Failure {
        Failure { status: 2, text }
    }

    fn new(status: u8, message: impl Display) -> Failure {
        let label = if stderr_color() { "\x1b[1;91merror\x1b[0m" } else { "error" };
        Failure { status, text: format!("{label}: {}", output::printable(&message.to_string())) }
    }

    /// The message, without the label and the colours that the terminal gets.
    pub fn message(&self) -> String {
        let text = anstream::adapter::strip_str(self.text.trim_end()).to_string();
        text.strip_prefix("error: ").unwrap_or(&text).to_owned()
    }

    /// Tells the user, and gives the exit status.
    pub fn report(&self) -> ExitCode {
        timeout::disarm();
        self.print();
        ExitCode::from(self.status)
    }

    fn print(&self) {
        // With standard error closed there is nobody left to tell.
        let _ = writeln!(AutoStream::auto(stderr()), "{}", self.text.trim_end());
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.text.trim_end())
    }
}

impl From<TimedOut> for Failure {
    fn from(timed_out: TimedOut) -> Failure {
        Failure::limit(format_args!("{timed_out}; allow more time with --timeout"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error.kind() {
            ErrorKind::TimedOut => TimedOut.into(),
            _ => Failure::usage(error),
        }
    }
}

/// Parses the command line by `command`, or ends the process with its help or a usage error.
pub fn parse<T: clap::FromArgMatches>(command: clap::Command) -> T {
    let parsed = command.try_get_matches().and_then(|matches| T::from_arg_matches(&matches));
    parsed.unwrap_or_else(|error| {
        // clap would pass the control characters of a wrong argument on to the terminal.
        let mut arguments = std::env::args_os().map(|text| text.to_string_lossy().into_owned());
        if error.use_stderr() && arguments.any(|text| output::printable(&text) != text) {
            Failure::rendered(output::printable(&error.render().to_string())).print();
            std::process::exit(error.exit_code());
        }
        error.exit()
    })
}

/// Whether standard error is to be coloured.
pub fn stderr_color() -> bool {
    AutoStream::choice(&stderr()) != ColorChoice::Never
}
