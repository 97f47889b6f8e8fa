//! Documents as JSON, one entry to a line.

use super::document::{self, Document, Item, Printer, Section};
use super::is_unsafe;
use crate::Report;
use crate::place::Span;
use std::fmt::Write;

/// About how many bytes of JSON a node of the program makes, apart from the name of its file.
const BYTES_FOR_NODE: usize = 64;

pub(crate) fn report(report: &Report) -> String {
    let program = report.program();
    let openings = program.sources.iter().map(|source| {
        let mut json = Json::default();
        json.item(&Item::Text(&source.name));
        format!("\n    {{\"at\":{{\"file\":{},\"line\":", json.out)
    });
    let openings: Vec<String> = openings.collect();
    let size = program.nodes.len() * (BYTES_FOR_NODE + openings.first().map_or(0, String::len));
    let mut json = Json { out: String::with_capacity(size), openings, has_entry: false };
    document::report(report, &mut json);
    json.out + "\n}\n"
}

pub(crate) fn print(document: Document<'_>) -> String {
    let mut json = Json::default();
    document.into_iter().for_each(|(name, section)| json.section(name, section));
    json.out + "\n}\n"
}

#[derive(Default)]
struct Json {
    out: String,
    /// By file: how a record that is placed in it starts.
    openings: Vec<String>,
    /// Whether the open list has an entry yet.
    has_entry: bool,
}

impl<'a> Printer<'a> for Json {
    fn section(&mut self, name: &'static str, section: Section<'a>) {
        match section {
            Section::One(item) => {
                self.heading(name);
                self.item(&item);
            }
            Section::List(items) => {
                self.begin_list(name);
                for item in items {
                    self.separate();
                    self.out.push_str("\n    ");
                    self.item(&item);
                }
                self.end_list();
            }
        }
    }

    fn begin_list(&mut self, name: &'static str) {
        self.heading(name);
        self.out.push('[');
        self.has_entry = false;
    }

    fn end_list(&mut self) {
        self.out.push_str(if self.has_entry { "\n  ]" } else { "]" });
    }

    #[inline]
    fn begin_record(&mut self, at: Span) {
        self.separate();
        self.out.push_str(&self.openings[at.file.index()]);
        self.number(at.line.into());
        self.out.push_str(",\"column\":");
        self.number(at.column.into());
        self.out.push('}');
    }

    // Inlined, so that the name is copied as a constant.
    #[inline(always)]
    fn field(&mut self, name: &'static str, item: Item<'a>) {
        self.out.push_str(",\"");
        self.out.push_str(name);
        self.out.push_str("\":");
        match item {
            Item::Flag(true) => self.out.push_str("true"),
            Item::Flag(false) => self.out.push_str("false"),
            Item::Number(number) => self.number(number),
            _ => self.item(&item),
        }
    }

    #[inline]
    fn end_record(&mut self) {
        self.out.push('}');
    }
}

impl Json {
    fn heading(&mut self, name: &str) {
        self.out.extend([if self.out.is_empty() { "{" } else { "," }, "\n  \"", name, "\": "]);
    }

    #[inline]
    fn separate(&mut self) {
        if std::mem::replace(&mut self.has_entry, true) {
            self.out.push(',');
        }
    }

    #[inline]
    fn number(&mut self, number: u64) {
        // Most have a few digits, which are quicker to push than to copy.
        itoa::Buffer::new()
            .format(number)
            .bytes()
            .for_each(|it| self.out.push(char::from(it & 0x7f)));
    }

    fn item(&mut self, item: &Item<'_>) {
        match item {
            Item::Flag(flag) => self.out.push_str(if *flag { "true" } else { "false" }),
            Item::Number(number) => self.number(*number),
            Item::Word(text) => self.quoted(text),
            Item::Text(text) => push_json_string(&mut self.out, text),
            Item::Numbers(numbers) => {
                self.sequence("[]", numbers, |json, &it| json.number(it.into()))
            }
            Item::List(items) => self.sequence("[]", items, Json::item),
            Item::Record(fields) => self.sequence("{}", fields, |json, (name, item)| {
                json.quoted(name);
                json.out.push(':');
                json.item(item);
            }),
        }
    }

    fn quoted(&mut self, text: &str) {
        self.out.push('"');
        self.out.push_str(text);
        self.out.push('"');
    }

    fn sequence<T>(&mut self, brackets: &str, parts: &[T], write: impl Fn(&mut Json, &T)) {
        self.out.push_str(&brackets[..1]);
        for (position, part) in parts.iter().enumerate() {
            if position > 0 {
                self.out.push(',');
            }
            write(self, part);
        }
        self.out.push_str(&brackets[1..]);
    }
}

/// Appends `text` as a JSON string that is safe to show on a terminal.
#[inline]
pub fn push_json_string(out: &mut String, text: &str) {
    if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        out.push('"');
        out.push_str(text);
        out.push('"');
    } else {
        out.push_str(&safe_for_terminals(serde_json::Value::from(text).to_string()));
    }
}

/// Whether a byte stands for itself in a JSON string, and on a terminal.
fn is_plain(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte) & (byte != b'"') & (byte != b'\\')
}

/// Escapes the control characters that JSON allows in a string.
pub(crate) fn safe_for_terminals(json: String) -> String {
    if json.is_ascii() && !json.contains('\u{7f}') {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if character != '\n' && is_unsafe(character) {
            let _ = write!(escaped, "\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}
