//! Documents as JSON, one entry to a line.

use super::document::{self, Document, Item, LongList, Printer, Section};
use super::is_unsafe;
use crate::Report;
use crate::place::Span;
use oaam_core::Source;
use std::fmt::Write;
use std::sync::OnceLock;

/// About how many bytes an entry of a long list has after its fixed start.
const BYTES_AFTER_START: usize = 32;

/// By [`LongList`]: the text with which its entries start. It is written once for an analyzer.
#[derive(Debug, Default)]
pub(crate) struct Starts([OnceLock<Pieces>; LongList::NAMES.len()]);

/// Pieces of text, each from one of `ends` to the next.
#[derive(Debug)]
struct Pieces {
    text: String,
    ends: Vec<usize>,
}

pub(crate) fn report(report: &Report) -> String {
    let (sources, starts) = (&report.program().sources, &report.tables().json);
    let known = starts.0.iter().filter_map(OnceLock::get);
    let size: usize = known.map(|it| it.text.len() + BYTES_AFTER_START * it.ends.len()).sum();
    let mut json =
        Json { out: String::with_capacity(size + size / 8), sources, starts, has_entry: false };
    document::report(report, &mut json);
    json.out + "\n}\n"
}

pub(crate) fn print(document: Document<'_>) -> String {
    let mut json =
        Json { out: String::new(), sources: &[], starts: &Starts::default(), has_entry: false };
    document.into_iter().for_each(|(name, section)| json.section(name, section));
    json.out + "\n}\n"
}

struct Json<'r> {
    out: String,
    sources: &'r [Source],
    starts: &'r Starts,
    /// Whether the open list has an entry yet.
    has_entry: bool,
}

impl<'a> Printer<'a> for Json<'_> {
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
                    self.entry(item);
                }
                self.end_list();
            }
        }
    }

    fn long_list<T>(
        &mut self,
        list: LongList,
        count: usize,
        fixed: impl Fn(&mut Self, usize),
        rows: impl Iterator<Item = (usize, T)>,
        found: impl Fn(&mut Self, T),
    ) {
        let starts = self.starts;
        let Pieces { text, ends } = starts.0[list as usize].get_or_init(|| {
            let (mut json, mut ends) = (Json { out: String::new(), ..*self }, vec![0]);
            for position in 0..count {
                fixed(&mut json, position);
                ends.push(json.out.len());
            }
            Pieces { text: json.out, ends }
        });
        self.begin_list(LongList::NAMES[list as usize]);
        for (position, row) in rows {
            self.separate();
            self.out.push_str(&text[ends[position]..ends[position + 1]]);
            found(self, row);
        }
        self.end_list();
    }

    fn entry(&mut self, item: Item<'a>) {
        self.out.push_str("\n    ");
        self.item(&item);
    }

    fn begin_record(&mut self, at: Span) {
        self.out.push_str("\n    {\"at\":{\"file\":");
        push_json_string(&mut self.out, &self.sources[at.file.index()].name);
        self.field("line", Item::Number(at.line.into()));
        self.field("column", Item::Number(at.column.into()));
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
            other => self.item(&other),
        }
    }

    #[inline]
    fn end_record(&mut self) {
        self.out.push('}');
    }
}

impl Json<'_> {
    fn begin_list(&mut self, name: &str) {
        self.heading(name);
        self.out.push('[');
        self.has_entry = false;
    }

    fn end_list(&mut self) {
        self.out.push_str(if self.has_entry { "\n  ]" } else { "]" });
    }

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
        if number >= 10 {
            self.number(number / 10);
        }
        self.out.push(char::from(b'0' + (number % 10) as u8));
    }

    fn item(&mut self, item: &Item<'_>) {
        match item {
            Item::Flag(flag) => self.out.push_str(if *flag { "true" } else { "false" }),
            Item::Number(number) => self.number(*number),
            Item::Word(text) => self.quoted(text),
            Item::Text(text) => push_json_string(&mut self.out, text),
            Item::Composed(text) => push_json_string(&mut self.out, text),
            Item::Numbers(numbers) => {
                self.sequence("[]", numbers, |json, &it| json.number(it.into()))
            }
            Item::List(items) => self.sequence("[]", items, Self::item),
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

    fn sequence<T>(&mut self, brackets: &str, parts: &[T], write: impl Fn(&mut Self, &T)) {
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
    out.push('"');
    if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        out.push_str(text);
    } else {
        push_escaped(out, text);
    }
    out.push('"');
}

/// Whether a byte stands for itself in a JSON string, and on a terminal.
fn is_plain(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte) & (byte != b'"') & (byte != b'\\')
}

fn push_escaped(out: &mut String, text: &str) {
    const SHORT: [(char, char); 7] = [
        ('"', '"'),
        ('\\', '\\'),
        ('\n', 'n'),
        ('\r', 'r'),
        ('\t', 't'),
        ('\x08', 'b'),
        ('\x0c', 'f'),
    ];
    for character in text.chars() {
        match SHORT.iter().find(|it| it.0 == character) {
            Some(&(_, letter)) => out.extend(['\\', letter]),
            None if is_unsafe(character) => _ = write!(out, "\\u{:04x}", u32::from(character)),
            None => out.push(character),
        }
    }
}
