//! Copies values out of the heap as terms, and terms into it.

use crate::concrete::Ending;
use crate::concrete::datum;
use crate::concrete::machine::ConcreteMachine;
use crate::concrete::value::{Handle, Value};
use oaam_core::{Constant, ConstantId, SiteId};
use oaam_reader::exchange::Term;
use rustc_hash::FxHashMap;

/// What each part of a term costs, in steps. It pays for the expander's copy too.
const STEPS_PER_PART: u64 = 8;

/// How deep a term may nest.
const DEEPEST: usize = 10_000;

/// Nothing looks at the site of a pair in a sandbox, so with this bit it holds a list's number.
const NUMBERED: u32 = 1 << 31;

/// The values that the expander knows by number. They are never collected.
#[derive(Default)]
pub(super) struct Kept {
    values: Vec<Value>,
    numbers: FxHashMap<Value, u32>,
    /// The uninterned symbols, by the expander's numbers, and back.
    symbols: FxHashMap<u32, Value>,
    of_symbols: FxHashMap<Value, u32>,
}

impl Kept {
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.values.iter().chain(self.symbols.values())
    }

    pub fn number(&mut self, value: Value) -> u32 {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() as u32 - 1
        })
    }
}

impl ConcreteMachine<'_> {
    /// The value of `term`. If it costs more steps than are left, the run stops at its next look.
    pub(super) fn import(&mut self, term: &Term) -> Value {
        let (site, before) = (SiteId::default(), self.runtime.heap.used());
        let mut all =
            |items: &[Term]| -> Vec<Value> { items.iter().map(|it| self.import(it)).collect() };
        let (value, bytes) = match term {
            Term::Atom(constant) => {
                let constants = std::slice::from_ref(constant);
                let value = datum::build(
                    &mut self.runtime.heap,
                    constants,
                    ConstantId::new(0),
                    site,
                    false,
                );
                (value, self.runtime.heap.used() - before)
            }
            Term::List(items, tail, number) => {
                let (items, tail) = (all(items), self.import(tail));
                let list = self.runtime.heap.prepend(site, &items, tail);
                if let Some(number) = number.filter(|number| number & NUMBERED == 0) {
                    self.runtime.heap.pair_mut(list).site = SiteId(NUMBERED | number);
                }
                (list, 0)
            }
            Term::Vector(items) => {
                let items = all(items);
                (self.runtime.heap.new_vector(site, items), 0)
            }
            &Term::Syntax(number) => (Value::Syntax(Handle(number as usize)), 0),
            Term::Renamed(number, name) => {
                let known = self.supervision().kept.symbols.get(number).copied();
                let symbol = known.unwrap_or_else(|| self.runtime.heap.new_symbol(name));
                let kept = &mut self.supervision().kept;
                kept.symbols.insert(*number, symbol);
                kept.of_symbols.insert(symbol, *number);
                (symbol, name.len())
            }
            &Term::Opaque(number) => (self.supervision().kept.values[number as usize], 0),
        };
        self.supervision().charge(STEPS_PER_PART + bytes as u64 / 16);
        value
    }

    /// The term of `value`, which is `depth` levels down in another. Without one the run is over.
    pub(super) fn export(&mut self, value: Value, depth: usize) -> Option<Term> {
        if depth > DEEPEST {
            let message = format!("it makes code that nests more than {DEEPEST} levels deep");
            self.stop(Ending::Failed(self.error_at(self.runtime.at, message)));
            return None;
        }
        self.spend(
            STEPS_PER_PART + if let Value::Pair(_) = value { 0 } else { self.length(value) },
        )
        .then_some(())?;
        let heap = &self.runtime.heap;
        Some(Term::Atom(match value {
            Value::True | Value::False => Constant::Boolean(value == Value::True),
            Value::Null => Constant::Null,
            Value::Void => Constant::Void,
            Value::Eof => Constant::Eof,
            Value::Fixnum(integer) => Constant::Number(integer.to_string()),
            Value::Flonum(_) | Value::Number(_) => Constant::Number(heap.number(value).to_text(10)),
            Value::Char(_) => Constant::Char(value.char()),
            Value::String(_) => Constant::String(heap.text(value)),
            Value::Bytevector(_) => Constant::Bytevector(heap.bytes(value).to_vec()),
            Value::Keyword(_) => Constant::Keyword(heap.name(value).to_string()),
            Value::Symbol(_) => {
                let name = heap.name(value).to_string();
                match self.supervision().kept.of_symbols.get(&value) {
                    Some(&number) => return Some(Term::Renamed(number, name)),
                    None => Constant::Symbol(name),
                }
            }
            Value::Syntax(number) => return Some(Term::Syntax(number.0 as u32)),
            Value::Pair(_) => {
                let site = heap.pair(value).site.0;
                let (mut items, mut rest) = (Vec::new(), value);
                while let Value::Pair(_) = rest {
                    items.push(self.export(self.runtime.heap.pair(rest).car, depth + 1)?);
                    rest = self.runtime.heap.pair(rest).cdr;
                }
                let number = (site & NUMBERED != 0).then_some(site & !NUMBERED);
                return Some(Term::List(items, Box::new(self.export(rest, depth + 1)?), number));
            }
            Value::Vector(_) => {
                let items = heap.items(value).to_vec().into_iter();
                return items
                    .map(|it| self.export(it, depth + 1))
                    .collect::<Option<_>>()
                    .map(Term::Vector);
            }
            _ => return Some(Term::Opaque(self.supervision().kept.number(value))),
        }))
    }
}
