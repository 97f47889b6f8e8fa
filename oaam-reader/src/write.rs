//! How `write` spells characters, strings and symbols. The reader reads each spelling back, and
//! none holds a control character.

use crate::number::{self, BadNumber};
use std::fmt::Write;

/// The character names of R7RS.
pub(crate) const CHAR_NAMES: [(&str, char); 9] = [
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7f'),
    ("escape", '\x1b'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
];

/// A character, such as `#\a` or `#\newline`.
pub fn char(c: char) -> String {
    match CHAR_NAMES.iter().find(|&&(_, named)| named == c) {
        Some((name, _)) => format!("#\\{name}"),
        None if is_invisible(c) => format!("#\\x{:x}", u32::from(c)),
        None => format!("#\\{c}"),
    }
}

/// A string, in its quotation marks.
pub fn string(text: &str) -> String {
    quoted(text, '"')
}

/// A symbol, between bars if it would not read back otherwise.
pub fn symbol(name: &str) -> String {
    let special = |c| is_invisible(c) || " ()[]{}\"|;'`,\\".contains(c);
    let plain =
        !(name.is_empty() || name == "." || name.starts_with('#') || name.contains(special));
    if plain && !is_numeric(name) { name.to_owned() } else { quoted(name, '|') }
}

/// A keyword, or a marker such as `#!default`.
pub fn keyword(name: &str) -> String {
    let is_marker = name.strip_prefix("#!").is_some_and(|rest| symbol(rest) == rest);
    if is_marker { name.to_owned() } else { format!("#:{}", symbol(name)) }
}

/// Whether `name` is a number, or starts as an infinity or a NaN does: other readers commit to a
/// number there.
fn is_numeric(name: &str) -> bool {
    let starts_as =
        |special: &str| name.get(1..6).is_some_and(|it| it.eq_ignore_ascii_case(special));
    (name.starts_with(['+', '-']) && (starts_as("inf.0") || starts_as("nan.0")))
        || (name.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
            && number::try_parse(name, 10) != Err(BadNumber::Syntax))
}

/// Whether a terminal would show nothing for `c`, or act on it.
pub fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{feff}')
}

fn quoted(text: &str, mark: char) -> String {
    let mut out = String::with_capacity(text.len() + 2);
    out.push(mark);
    for c in text.chars() {
        match c {
            '\x07' => out.push_str("\\a"),
            '\x08' => out.push_str("\\b"),
            '\t' => out.push_str("\\t"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            _ if c == mark || c == '\\' => out.extend(['\\', c]),
            _ if is_invisible(c) => _ = write!(out, "\\x{:x};", u32::from(c)),
            _ => out.push(c),
        }
    }
    out.push(mark);
    out
}
