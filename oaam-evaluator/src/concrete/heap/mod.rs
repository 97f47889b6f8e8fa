//! The concrete store. Addresses are fresh when they are handed out, and reused only after the
//! collector has found that nothing can reach them.
//!
//! Allocation never collects. The machine does so between steps, when its state is the only root.

mod arena;
mod collect;
mod lists;
mod tables;

pub(super) use tables::Column;

use super::fault::{Answer, Fault};
use super::number::{Number, Real};
use super::port::Port;
use super::value::{Handle, Home, Value};
use arena::Arena;
use num_traits::ToPrimitive;
use oaam_core::SiteId;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    pub car: Value,
    pub cdr: Value,
    pub site: SiteId,
}

/// Any object but a pair, or a piece of a continuation.
#[derive(Debug, Default)]
pub(super) struct Compound {
    /// The number of its site, of a closure's lambda, or of a continuation's frames.
    pub maker: u32,
    pub items: Box<[Value]>,
}

/// Something that holds no value.
#[derive(Debug, Default)]
enum Leaf {
    #[default]
    Free,
    Number(Box<Number>),
    String {
        chars: Box<[char]>,
        literal: bool,
    },
    Symbol(Rc<str>),
    Bytevector(Box<[u8]>),
    Port(Box<Port>),
}

impl Compound {
    fn bytes(&self) -> usize {
        size_of::<Compound>() + size_of_val(&*self.items)
    }
}

impl Leaf {
    fn bytes(&self) -> usize {
        size_of::<Leaf>()
            + match self {
                Leaf::Free => 0,
                Leaf::Number(number) => size_of::<Number>() + (number.bits() / 8) as usize,
                Leaf::String { chars, .. } => size_of_val(&**chars),
                Leaf::Symbol(name) => size_of::<(Rc<str>, Handle)>() + name.len(),
                Leaf::Bytevector(bytes) => bytes.len(),
                Leaf::Port(port) => port.bytes(),
            }
    }
}

#[derive(Debug, Default)]
pub(super) struct Heap {
    pairs: Arena<Pair>,
    compounds: Arena<Compound>,
    leaves: Arena<Leaf>,
    /// The interned symbols. It does not keep them alive.
    symbols: FxHashMap<Rc<str>, Handle>,
    /// The bytes that survived the last collection, and those allocated since.
    used: usize,
    /// The value of `used` at which a collection is due.
    due: usize,
    /// The most bytes that may be live.
    limit: usize,
}

impl Heap {
    /// Refuses a single allocation of `count` items of `T` that could never fit.
    pub fn admit<T>(&self, count: usize) -> Answer<()> {
        let fits = count.checked_mul(size_of::<T>()).is_some_and(|bytes| bytes <= self.limit);
        if fits { Ok(()) } else { Err(Box::new(Fault::TooLarge)) }
    }

    /// The most bytes that may be live.
    pub fn limit(&self) -> usize {
        self.limit
    }

    /// The bytes that survived the last collection, and those allocated since.
    pub fn used(&self) -> usize {
        self.used
    }

    /// Counts memory that an object has taken since it was made.
    pub fn charge(&mut self, bytes: usize) {
        self.used += bytes;
    }

    #[inline]
    pub fn cons(&mut self, site: SiteId, car: Value, cdr: Value) -> Value {
        self.used += size_of::<Pair>();
        Value::Pair(Handle(self.pairs.add(Pair { car, cdr, site })))
    }

    #[inline]
    pub fn pair(&self, value: Value) -> &Pair {
        let Value::Pair(handle) = value else { value.mistaken("a pair") };
        &self.pairs[handle.0]
    }

    #[inline]
    pub fn pair_mut(&mut self, value: Value) -> &mut Pair {
        let Value::Pair(handle) = value else { value.mistaken("a pair") };
        &mut self.pairs[handle.0]
    }

    /// Makes a compound, for the caller to wrap in the variant of its kind.
    pub fn add_compound(&mut self, maker: u32, items: impl Into<Box<[Value]>>) -> Handle {
        let compound = Compound { maker, items: items.into() };
        self.used += compound.bytes();
        Handle(self.compounds.add(compound))
    }

    pub fn new_vector(&mut self, site: SiteId, items: impl Into<Box<[Value]>>) -> Value {
        Value::Vector(self.add_compound(site.0, items))
    }

    #[inline]
    pub fn compound(&self, value: Value) -> &Compound {
        &self.compounds[compound_position(value)]
    }

    #[inline]
    pub fn compound_mut(&mut self, value: Value) -> &mut Compound {
        &mut self.compounds[compound_position(value)]
    }

    #[inline]
    pub fn items(&self, value: Value) -> &[Value] {
        &self.compound(value).items
    }

    #[inline]
    pub fn items_mut(&mut self, value: Value) -> &mut [Value] {
        &mut self.compound_mut(value).items
    }

    fn add_leaf(&mut self, leaf: Leaf) -> Handle {
        self.used += leaf.bytes();
        Handle(self.leaves.add(leaf))
    }

    fn leaf(&self, value: Value) -> &Leaf {
        &self.leaves[leaf_position(value)]
    }

    fn leaf_mut(&mut self, value: Value) -> &mut Leaf {
        &mut self.leaves[leaf_position(value)]
    }

    /// The value of `number`, in its smallest representation.
    pub fn new_number(&mut self, number: impl Into<Number>) -> Value {
        let number = number.into();
        let immediate = match &number {
            Number::Real(Real::Integer(integer)) => integer.to_i64().map(Value::Fixnum),
            Number::Real(Real::Float(float)) => Some(Value::from(*float)),
            _ => None,
        };
        immediate.unwrap_or_else(|| Value::Number(self.add_leaf(Leaf::Number(Box::new(number)))))
    }

    pub fn number(&self, value: Value) -> Cow<'_, Number> {
        match value {
            Value::Fixnum(integer) => Cow::Owned(Real::from(integer).into()),
            Value::Flonum(float) => Cow::Owned(Real::Float(float.get()).into()),
            _ => match self.leaf(value) {
                Leaf::Number(number) => Cow::Borrowed(number),
                _ => value.mistaken("a number"),
            },
        }
    }

    pub fn new_string(&mut self, chars: impl IntoIterator<Item = char>) -> Value {
        let chars = chars.into_iter().collect();
        Value::String(self.add_leaf(Leaf::String { chars, literal: false }))
    }

    /// A string that cannot be changed.
    pub fn new_literal_string(&mut self, text: &str) -> Value {
        Value::String(self.add_leaf(Leaf::String { chars: text.chars().collect(), literal: true }))
    }

    pub fn chars(&self, value: Value) -> &[char] {
        let Leaf::String { chars, .. } = self.leaf(value) else { value.mistaken("a string") };
        chars
    }

    pub fn is_literal(&self, string: Value) -> bool {
        matches!(self.leaf(string), Leaf::String { literal: true, .. })
    }

    /// The characters of a string, unless it is a literal.
    pub fn chars_mut(&mut self, value: Value) -> Option<&mut [char]> {
        match self.leaf_mut(value) {
            Leaf::String { chars, literal: false } => Some(chars),
            _ => None,
        }
    }

    /// A string's text.
    pub fn text(&self, value: Value) -> String {
        self.chars(value).iter().collect()
    }

    pub fn intern(&mut self, name: &str) -> Value {
        if let Some(&handle) = self.symbols.get(name) {
            return Value::Symbol(handle);
        }
        let name: Rc<str> = name.into();
        let handle = self.add_leaf(Leaf::Symbol(name.clone()));
        self.symbols.insert(name, handle);
        Value::Symbol(handle)
    }

    /// A symbol that is like no other, whatever its name.
    pub fn new_symbol(&mut self, name: &str) -> Value {
        Value::Symbol(self.add_leaf(Leaf::Symbol(name.into())))
    }

    /// The keyword called `name`.
    pub fn keyword(&mut self, name: &str) -> Value {
        Value::Keyword(Handle(leaf_position(self.intern(name))))
    }

    /// The name of a symbol or a keyword.
    pub fn name(&self, value: Value) -> &Rc<str> {
        let Leaf::Symbol(name) = self.leaf(value) else { value.mistaken("a symbol") };
        name
    }

    pub fn new_bytevector(&mut self, bytes: impl Into<Box<[u8]>>) -> Value {
        Value::Bytevector(self.add_leaf(Leaf::Bytevector(bytes.into())))
    }

    pub fn bytes(&self, value: Value) -> &[u8] {
        let Leaf::Bytevector(bytes) = self.leaf(value) else { value.mistaken("a bytevector") };
        bytes
    }

    pub fn bytes_mut(&mut self, value: Value) -> &mut [u8] {
        let Leaf::Bytevector(bytes) = self.leaf_mut(value) else { value.mistaken("a bytevector") };
        bytes
    }

    pub fn new_port(&mut self, port: Port) -> Value {
        Value::Port(self.add_leaf(Leaf::Port(Box::new(port))))
    }

    pub fn port(&self, value: Value) -> &Port {
        let Leaf::Port(port) = self.leaf(value) else { value.mistaken("a port") };
        port
    }

    pub fn port_mut(&mut self, value: Value) -> &mut Port {
        let Leaf::Port(port) = self.leaf_mut(value) else { value.mistaken("a port") };
        port
    }

    /// Every port that has not been freed.
    pub fn ports_mut(&mut self) -> impl Iterator<Item = &mut Port> {
        self.leaves.cells_mut().filter_map(|leaf| match leaf {
            Leaf::Port(port) => Some(&mut **port),
            _ => None,
        })
    }
}

#[inline]
fn compound_position(value: Value) -> usize {
    let Home::Compound(handle) = value.home() else { value.mistaken("an object with items") };
    handle.0
}

#[inline]
fn leaf_position(value: Value) -> usize {
    let Home::Leaf(handle) = value.home() else { value.mistaken("an atom in the heap") };
    handle.0
}
