//! Why a check gives no findings at all.

use oaam_core::{Place, Source, TimedOut};

/// Why a check stopped.
#[derive(Clone, Debug)]
pub enum Error {
    /// The question makes no sense for this program or project.
    Usage(String),
    /// An `oaam.toml` is wrong.
    Config {
        /// The file.
        source: Source,
        /// What is wrong in it.
        place: Place,
        /// Why.
        message: String,
    },
    /// The files that were named as one program cannot be read or expanded.
    Syntax(oaam_syntax::Error),
    /// The time was up, or the check was cancelled.
    Stopped,
}

impl From<TimedOut> for Error {
    fn from(_: TimedOut) -> Error {
        Error::Stopped
    }
}
