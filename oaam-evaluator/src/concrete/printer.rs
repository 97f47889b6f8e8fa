//! The external representation of values, for `write` and `display`.

use super::fault::Condition;
use super::runtime::Runtime;
use super::value::Value;
use oaam_core::{LambdaId, RecordType};
use oaam_reader::write;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// How much of a value a message shows, in bytes.
const BRIEF: usize = 200;

/// The field that lowering adds to a record type whose definition may run more than once.
const TYPE_TOKEN: &str = "%type";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// Text as itself; labels for cycles.
    Display,
    /// Text as `read` reads it; labels for cycles.
    Write,
    /// Text as `read` reads it; labels for all that is shared.
    WriteShared,
}

impl Runtime<'_> {
    /// The text of `value`. If that is over `limit` bytes, the error is its beginning.
    pub fn print(&self, value: Value, style: Style, limit: usize) -> Result<String, String> {
        let labels = self.find_labelled(value, style == Style::WriteShared, limit);
        let (tasks, text) = (vec![Task::Value(value, style)], String::new());
        let mut printer = Printer { runtime: self, labels, labelled: 0, tasks, text, limit };
        while printer.text.len() <= printer.limit {
            match printer.tasks.pop() {
                Some(task) => printer.perform(task),
                None => return Ok(printer.text),
            }
        }
        Err(printer.text)
    }

    /// The beginning of what `write` prints, for a message.
    pub fn brief(&self, value: Value) -> String {
        self.print(value, Style::Write, BRIEF)
            .unwrap_or_else(|text| text.chars().take(BRIEF).chain("...".chars()).collect())
    }

    /// The value that is printed at `position` inside `object`.
    fn part(&self, object: Value, position: usize) -> Option<Value> {
        let parts = match object {
            Value::Pair(_) => {
                let pair = self.heap.pair(object);
                &[pair.car, pair.cdr][..]
            }
            Value::Record(_) => {
                let fields = &self.program[self.record_type(object)?].fields;
                let hidden = fields.last().is_some_and(|field| field == TYPE_TOKEN);
                &self.heap.items(object)[..fields.len() - usize::from(hidden)]
            }
            Value::Vector(_) | Value::Values(_) | Value::Box(_) => self.heap.items(object),
            Value::Condition(_) => {
                let condition = Condition::unpack(self.heap.items(object));
                &[condition.message, condition.irritants][..]
            }
            _ => &[],
        };
        parts.get(position).copied()
    }

    /// The objects that a walk meets again while it is inside them, or with `shared` at any time.
    /// It goes only as far as can be printed in `limit` bytes.
    fn find_labelled(
        &self,
        root: Value,
        shared: bool,
        limit: usize,
    ) -> FxHashMap<Value, Option<usize>> {
        let (mut labels, mut is_open) = (FxHashMap::default(), FxHashMap::default());
        let (mut next, mut path) = (Some(root), Vec::new());
        // A pair takes three turns, and at least two bytes of which one may come much later.
        for _ in 0..limit.saturating_mul(4) {
            if let Some(object) = next.filter(|&value| self.part(value, 0).is_some()) {
                match is_open.get(&object) {
                    Some(&open) => labels.extend((open || shared).then_some((object, None))),
                    None => {
                        is_open.insert(object, true);
                        path.push((object, 0));
                    }
                }
            }
            let Some((object, position)) = path.last_mut() else { break };
            next = self.part(*object, *position);
            *position += 1;
            if next.is_none() {
                is_open.insert(*object, false);
                path.pop();
            }
        }
        labels
    }
}

enum Task {
    Value(Value, Style),
    /// The rest of a list, and its closing parenthesis.
    Tail(Value, Style),
    /// The parts of any other object from a position on, and its closing bracket.
    Parts(Value, usize, Style),
}

struct Printer<'a> {
    runtime: &'a Runtime<'a>,
    /// The objects that need a label, with its number once it is printed.
    labels: FxHashMap<Value, Option<usize>>,
    labelled: usize,
    tasks: Vec<Task>,
    text: String,
    /// Printing stops once the text is longer than this.
    limit: usize,
}

impl<'a> Printer<'a> {
    fn put(&mut self, text: impl std::fmt::Display) {
        write!(self.text, "{text}").expect("a string takes any text");
    }

    fn perform(&mut self, task: Task) {
        match task {
            Task::Value(value, style) => self.start(value, style),
            Task::Tail(Value::Null, _) => self.text.push(')'),
            Task::Tail(pair @ Value::Pair(_), style) if !self.labels.contains_key(&pair) => {
                self.element(' ', pair, style);
            }
            Task::Tail(end, style) => {
                self.text.push_str(" . ");
                self.tasks.extend([Task::Tail(Value::Null, style), Task::Value(end, style)]);
            }
            Task::Parts(object, position, style) => {
                let is_vector = matches!(object, Value::Vector(_));
                let Some(part) = self.runtime.part(object, position) else {
                    return self.text.push(if is_vector { ')' } else { '>' });
                };
                self.tasks.push(Task::Parts(object, position + 1, style));
                if position > 0 || !is_vector {
                    self.text.push(' ');
                }
                if let Value::Record(_) = object {
                    self.put(format_args!("{}: ", self.record_type(object).fields[position]));
                }
                self.tasks.push(Task::Value(part, style));
            }
        }
    }

    fn element(&mut self, before: char, pair: Value, style: Style) {
        let pair = self.runtime.heap.pair(pair);
        self.text.push(before);
        self.tasks.extend([Task::Tail(pair.cdr, style), Task::Value(pair.car, style)]);
    }

    fn record_type(&self, record: Value) -> &'a RecordType {
        &self.runtime.program[self.runtime.record_type(record).expect("a record has a type")]
    }

    /// Prints an atom, or opens an object and leaves tasks for the rest of it.
    fn start(&mut self, value: Value, style: Style) {
        match self.labels.get(&value) {
            Some(&Some(label)) => return self.put(format_args!("#{label}#")),
            Some(None) => {
                let label = self.labelled;
                self.labelled += 1;
                self.labels.insert(value, Some(label));
                self.put(format_args!("#{label}="));
            }
            None => {}
        }
        let (heap, plain) = (&self.runtime.heap, style == Style::Display);
        let most = self.limit + 1;
        match value {
            Value::True => self.put("#t"),
            Value::False => self.put("#f"),
            Value::Null => self.put("()"),
            Value::Void | Value::Undefined | Value::Continuation(_) => self.put("#<unspecified>"),
            Value::Eof => self.put("#<eof>"),
            Value::Syntax(_) => self.put("#<syntax>"),
            Value::Fixnum(integer) => self.put(integer),
            Value::Number(_) if heap.number(value).bits() / 4 > self.limit as u64 => {
                self.put("#<a number of many digits");
                self.limit = 0;
            }
            Value::Flonum(_) | Value::Number(_) => self.put(heap.number(value).to_text(10)),
            Value::Char(_) if plain => self.put(value.char()),
            Value::Char(_) => self.put(write::char(value.char())),
            Value::String(_) if plain => self.text.extend(heap.chars(value).iter().take(most)),
            Value::String(_) => {
                self.put(write::string(&heap.chars(value).iter().take(most).collect::<String>()))
            }
            Value::Symbol(_) if plain => self.put(heap.name(value)),
            Value::Symbol(_) => self.put(write::symbol(heap.name(value))),
            Value::Keyword(_) => self.put(format_args!("{}", write::keyword(heap.name(value)))),
            Value::Bytevector(_) => {
                self.put("#u8(");
                for (position, byte) in heap.bytes(value).iter().take(most).enumerate() {
                    self.put(format_args!("{}{byte}", if position > 0 { " " } else { "" }));
                }
                self.put(')');
            }
            Value::Port(_) if heap.port(value).is_input => self.put("#<input-port>"),
            Value::Port(_) => self.put("#<output-port>"),
            Value::Closure(_) => {
                match &self.runtime.program[LambdaId(heap.compound(value).maker)].name {
                    Some(name) => self.put(format_args!("#<procedure {name}>")),
                    None => self.put("#<procedure>"),
                }
            }
            Value::Pair(_) => self.element('(', value, style),
            Value::Vector(_) => self.open("#(", value, style),
            Value::Values(_) => self.open("#<values", value, Style::Write),
            Value::Box(_) => self.open("#<box", value, style),
            Value::Condition(_) => self.open("#<error", value, Style::Write),
            Value::Record(_) => {
                self.open(&format!("#<{}", self.record_type(value).name), value, Style::Write);
            }
            _ => self.put(format_args!("#<{}>", value.kind().name())),
        }
    }

    fn open(&mut self, opening: &str, object: Value, style: Style) {
        self.text.push_str(opening);
        self.tasks.push(Task::Parts(object, 0, style));
    }
}
