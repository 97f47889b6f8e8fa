//! What is wrong with a text.

use oaam_core::Place;

/// A stretch of text that is no datum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadFault {
    /// Where.
    pub place: Place,
    /// What is wrong, in one line.
    pub message: String,
    /// How to mend it.
    pub help: Option<String>,
}

impl ReadFault {
    pub(crate) fn new(place: Place, message: impl Into<String>) -> ReadFault {
        ReadFault { place, message: message.into(), help: None }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> ReadFault {
        ReadFault { help: Some(help.into()), ..self }
    }
}

/// A piece of the user's text for a message: in backticks, and cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(200) {
        Some((cut, _)) => format!("`{}...`", &text[..cut]),
        None => format!("`{text}`"),
    }
}
