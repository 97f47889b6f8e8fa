//! The report as an association list.

use super::document::{self, Fields, Item, LongList, Printer, Section};
use super::plain;
use crate::Report;
use crate::place::Span;
use lexpr::Value;
use oaam_core::Program;
use std::fmt::Write;

pub(crate) fn report(report: &Report) -> String {
    let mut sexp = Sexp { program: report.program(), out: String::new(), record: Vec::new() };
    document::report(report, &mut sexp);
    sexp.out + ")\n"
}

struct Sexp<'a> {
    program: &'a Program,
    out: String,
    /// The fields of the open record.
    record: Fields<'a>,
}

impl<'a> Printer<'a> for Sexp<'a> {
    fn section(&mut self, name: &'static str, section: Section<'a>) {
        match section {
            Section::One(item) => self.top_level(field(name, item)),
            Section::List(items) => {
                self.top_level(format_args!("({name}"));
                items.for_each(|item| self.entry(item));
                self.out.push(')');
            }
        }
    }

    fn long_list<T>(
        &mut self,
        list: LongList,
        _: usize,
        fixed: impl Fn(&mut Self, usize),
        rows: impl Iterator<Item = (usize, T)>,
        found: impl Fn(&mut Self, T),
    ) {
        self.top_level(format_args!("({}", LongList::NAMES[list as usize]));
        for (position, row) in rows {
            fixed(self, position);
            found(self, row);
        }
        self.out.push(')');
    }

    fn entry(&mut self, item: Item<'a>) {
        let _ = write!(self.out, "\n  {}", datum(item));
    }

    fn begin_record(&mut self, at: Span) {
        self.field("at", document::position(&self.program[at.file].name, at));
    }

    fn field(&mut self, name: &'static str, item: Item<'a>) {
        self.record.push((name, item));
    }

    fn end_record(&mut self) {
        let fields = std::mem::take(&mut self.record);
        self.entry(Item::Record(fields));
    }
}

impl Sexp<'_> {
    fn top_level(&mut self, text: impl std::fmt::Display) {
        let before = if self.out.is_empty() { "(" } else { "\n " };
        let _ = write!(self.out, "{before}{text}");
    }
}

fn field(name: &str, item: Item<'_>) -> Value {
    Value::cons(Value::symbol(name.replace('_', "-")), datum(item))
}

fn datum(item: Item<'_>) -> Value {
    match item {
        Item::Flag(flag) => flag.into(),
        Item::Number(number) => number.into(),
        Item::Word(word) => Value::symbol(word),
        // Readers disagree on hexadecimal escapes, so control characters are spelled out first.
        Item::Text(text) => Value::string(&*plain(text)),
        Item::Composed(text) => Value::string(&*plain(&text)),
        Item::Numbers(numbers) => Value::list(numbers),
        Item::List(items) => Value::list(items.into_iter().map(datum)),
        Item::Record(fields) => Value::list(fields.into_iter().map(|it| field(it.0, it.1))),
    }
}
