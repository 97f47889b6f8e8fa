//! Builds values from quoted data, and from what `read` reads.

use super::heap::Heap;
use super::number::Number;
use super::value::Value;
use oaam_core::{Constant, ConstantId, SiteId};
use rustc_hash::FxHashMap;

/// A fresh copy of the datum `root`, with its sharing and cycles. Its objects belong to `site`.
/// The strings of a `literal` cannot be changed.
pub(super) fn build(
    heap: &mut Heap,
    constants: &[Constant],
    root: ConstantId,
    site: SiteId,
    literal: bool,
) -> Value {
    let mut builder =
        Builder { heap, constants, site, literal, built: FxHashMap::default(), empty: Vec::new() };
    let datum = builder.allocate(root);
    while let Some((id, object)) = builder.empty.pop() {
        builder.fill(id, object);
    }
    datum
}

struct Builder<'a> {
    heap: &'a mut Heap,
    constants: &'a [Constant],
    site: SiteId,
    literal: bool,
    built: FxHashMap<ConstantId, Value>,
    /// Lists and vectors that have yet to be filled.
    empty: Vec<(ConstantId, Value)>,
}

impl Builder<'_> {
    fn allocate(&mut self, id: ConstantId) -> Value {
        if let Some(&value) = self.built.get(&id) {
            return value;
        }
        let (heap, site) = (&mut *self.heap, self.site);
        let value = match &self.constants[id.index()] {
            Constant::Boolean(truth) => return Value::from(*truth),
            Constant::Null => return Value::Null,
            Constant::Void => return Value::Void,
            Constant::Eof => return Value::Eof,
            Constant::Char(char) => return Value::from(*char),
            Constant::Symbol(name) => return heap.intern(name),
            Constant::Keyword(name) => return heap.keyword(name),
            Constant::Number(text) => {
                return heap.new_number(Number::parse(text, 10).expect("the reader wrote it"));
            }
            Constant::String(text) if self.literal => heap.new_literal_string(text),
            Constant::String(text) => heap.new_string(text.chars()),
            Constant::Bytevector(bytes) => heap.new_bytevector(&bytes[..]),
            Constant::List(items, _) => heap.new_list(site, &vec![Value::Void; items.len()]),
            Constant::Vector(items) => heap.new_vector(site, vec![Value::Void; items.len()]),
        };
        self.built.insert(id, value);
        self.empty.push((id, value));
        value
    }

    fn fill(&mut self, id: ConstantId, object: Value) {
        match &self.constants[id.index()] {
            Constant::List(items, tail) => {
                let (mut last, mut rest) = (object, object);
                for &item in items {
                    self.heap.pair_mut(rest).car = self.allocate(item);
                    (last, rest) = (rest, self.heap.pair(rest).cdr);
                }
                self.heap.pair_mut(last).cdr = self.allocate(*tail);
            }
            Constant::Vector(items) => {
                for (position, &item) in items.iter().enumerate() {
                    self.heap.items_mut(object)[position] = self.allocate(item);
                }
            }
            _ => {}
        }
    }
}
