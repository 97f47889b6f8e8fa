//! Messages on a stream.
//!
//! The framing is read here because `lsp_server` gives up on a stream at its first bad message, and
//! allocates whatever length a header names.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// More than the largest file that can be checked, however it is escaped.
const MAX_BYTES: u64 = 1 << 29;
const LENGTH: &str = "content-length:";

/// Something that is not a message.
pub(crate) struct Malformed {
    /// That of the request that it was meant to be, or null.
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unparsed(reason: impl ToString) -> Malformed {
        Malformed { id: Value::Null, code: ErrorCode::ParseError, reason: reason.to_string() }
    }

    /// Tells the client. A [`lsp_server::Response`] cannot have a null id.
    pub(crate) fn answer(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.reason});
        let text = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        output.flush()
    }
}

/// The next message; `None` at the end of the stream.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    // Whatever precedes a length is skipped, so the stream recovers from a wrong one.
    let mut length = None;
    let length = loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once(LENGTH), length) {
            (Some((_, number)), _) => length = Some(number.trim().parse::<u64>().ok()),
            (None, Some(length)) if line.trim().is_empty() => break length,
            _ => {}
        }
    };
    let Some(length) = length.filter(|&length| length <= MAX_BYTES) else {
        return Some(Err(Malformed::unparsed("the Content-Length is not that of a message")));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(serde_json::from_slice(&body).map_err(Malformed::unparsed).and_then(message))
}

fn message(value: Value) -> Result<Message, Malformed> {
    let id = value.get("id").cloned().unwrap_or_default();
    serde_json::from_value(value).map_err(|_| {
        let reason = "this is not a request, a response or a notification".to_owned();
        Malformed { id, code: ErrorCode::InvalidRequest, reason }
    })
}
