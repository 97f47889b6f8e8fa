//! Standard output.

use super::{Failure, timeout};
use anstream::{AutoStream, ColorChoice};
use std::io::{ErrorKind, Write, stdout};

/// Prints `text` as it is. A closed pipe is no error: the reader has seen all that it wanted.
///
/// The time limit ends here, so that an answer is never cut short.
pub fn print(text: &str) -> Result<(), Failure> {
    timeout::disarm();
    write(text).map(drop)
}

/// Prints a part of the output, and tells whether anybody still reads it.
pub(super) fn write(text: &str) -> Result<bool, Failure> {
    let mut stdout = stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::usage(format_args!("cannot write to standard output: {error}")))
        }
        outcome => Ok(outcome.is_ok()),
    }
}

/// Whether standard output is to be coloured: it is a terminal, and `NO_COLOR` is not set.
pub fn color() -> bool {
    AutoStream::choice(&stdout()) != ColorChoice::Never
}

/// `text` with every control character but the line break escaped, so that a terminal shows it.
pub fn printable(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            printable.extend(character.escape_default());
        } else {
            printable.push(character);
        }
    }
    printable
}
