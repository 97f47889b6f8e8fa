//! Data with their places: what the reader makes and macros rewrite.
//!
//! All data live in one arena, so that sharing is free and nothing is dropped recursively.

mod reading;

pub use reading::Reading;

use oaam_core::{Constant, ConstantId, Origin, Place};
use rustc_hash::FxHashMap;
use std::num::NonZeroU32;
use std::ops::{Index, Range};
use std::rc::Rc;

/// A position in a [`Data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DatumId(NonZeroU32);

impl DatumId {
    /// How many data there were once it had been added.
    pub fn number(self) -> u32 {
        self.0.get()
    }

    /// The id with this [`number`](Self::number).
    pub fn from_number(number: u32) -> DatumId {
        DatumId(NonZeroU32::new(number).expect("the first datum is number one"))
    }
}

/// An interned text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

/// A name in code. Two are equal if a binding of one would capture the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identifier {
    /// Its spelling.
    pub symbol: Symbol,
    /// The renaming by which a macro introduced it, if one did.
    pub alias: Option<NonZeroU32>,
}

impl From<Symbol> for Identifier {
    fn from(symbol: Symbol) -> Identifier {
        Identifier { symbol, alias: None }
    }
}

/// Consecutive elements of a list or vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Items {
    start: u32,
    end: u32,
}

impl Items {
    /// How many there are.
    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Those at the positions in `range`.
    pub fn slice(self, range: Range<usize>) -> Items {
        Items { start: self.start + range.start as u32, end: self.start + range.end as u32 }
    }
}

/// What a datum is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DatumKind {
    /// `#t` or `#f`.
    Boolean(bool),
    /// A number, as `write` prints it.
    Number(Symbol),
    /// A character.
    Char(char),
    /// A string.
    String(Symbol),
    /// A symbol.
    Identifier(Identifier),
    /// A keyword, by its name. That of a marker such as `#!optional` is its whole text.
    Keyword(Symbol),
    /// `#!eof`.
    Eof,
    /// `#!void`.
    Void,
    /// A bytevector. Each byte is a character of the text.
    Bytevector(Symbol),
    /// A list. With a tail there is at least one element, and the tail is not itself a `List`.
    List(Items, Option<DatumId>),
    /// A vector.
    Vector(Items),
    /// A labelled datum where it cannot stand itself: inside itself, or after a dot.
    Label(u32),
    /// Another system's notation, or a datum that is not modelled. It matters only where it is used.
    Foreign(Symbol),
    /// Text that could not be read. The reader has reported it.
    Unreadable,
}

/// A datum and where it came from.
#[derive(Clone, Copy, Debug)]
pub struct Datum {
    /// What it is.
    pub kind: DatumKind,
    /// Its text. What a built-in macro made has the place of that macro's call.
    pub place: Place,
    /// Who wrote it.
    pub origin: Origin,
    /// If it was copied from a template, the user's macro call that led to it.
    pub made_by: Option<DatumId>,
}

/// The arena of data and texts. An id is valid until [`Data::truncate`] goes back before it.
#[derive(Default)]
pub struct Data {
    data: Vec<Datum>,
    items: Vec<DatumId>,
    /// What each [`DatumKind::Label`] stands for, once that has been read.
    pub labels: Vec<Option<DatumId>>,
    texts: Vec<Rc<str>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

impl Index<DatumId> for Data {
    type Output = Datum;

    fn index(&self, id: DatumId) -> &Datum {
        &self.data[id.0.get() as usize - 1]
    }
}

impl Index<Items> for Data {
    type Output = [DatumId];

    fn index(&self, items: Items) -> &[DatumId] {
        &self.items[items.start as usize..items.end as usize]
    }
}

impl Index<Symbol> for Data {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.texts[symbol.0 as usize]
    }
}

/// How full a [`Data`] was.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The number of data.
    pub data: usize,
    items: usize,
}

impl Data {
    /// How full it is.
    pub fn extent(&self) -> Extent {
        Extent { data: self.data.len(), items: self.items.len() }
    }

    /// Forgets the data added since `extent`. Symbols stay.
    pub fn truncate(&mut self, extent: Extent) {
        self.data.truncate(extent.data);
        self.items.truncate(extent.items);
    }

    /// Adds a datum.
    pub fn add(&mut self, datum: Datum) -> DatumId {
        let id = DatumId(NonZeroU32::MIN.saturating_add(self.data.len() as u32));
        self.data.push(datum);
        id
    }

    /// Adds the elements of a list or vector.
    pub fn add_items(&mut self, items: &[DatumId]) -> Items {
        let start = self.items.len() as u32;
        self.items.extend_from_slice(items);
        Items { start, end: self.items.len() as u32 }
    }

    /// The one symbol that is spelled `text`.
    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(&symbol) = self.symbols.get(text) {
            return symbol;
        }
        let (symbol, text) = (Symbol(self.texts.len() as u32), Rc::<str>::from(text));
        self.texts.push(text.clone());
        self.symbols.insert(text, symbol);
        symbol
    }

    /// Appends `root` to `constants` as quoted data, keeping what is shared or cyclic so. Fails
    /// with the first [`DatumKind::Foreign`] or [`DatumKind::Unreadable`] datum.
    pub fn quote(
        &self,
        root: DatumId,
        constants: &mut Vec<Constant>,
    ) -> Result<ConstantId, DatumId> {
        let mut quoter =
            Quoter { data: self, constants, seen: FxHashMap::default(), open: Vec::new() };
        let root = quoter.constant(root)?;
        while let Some((id, kind)) = quoter.open.pop() {
            quoter.constants[id.index()] = match kind {
                DatumKind::List(items, Some(tail)) => {
                    Constant::List(quoter.all(items)?, quoter.constant(tail)?)
                }
                DatumKind::List(items, None) => {
                    Constant::List(quoter.all(items)?, quoter.push(Constant::Null))
                }
                DatumKind::Vector(items) => Constant::Vector(quoter.all(items)?),
                _ => continue,
            };
        }
        Ok(root)
    }
}

struct Quoter<'a> {
    data: &'a Data,
    constants: &'a mut Vec<Constant>,
    /// The objects that have an identity.
    seen: FxHashMap<DatumId, ConstantId>,
    /// Lists and vectors that have a number but no contents yet.
    open: Vec<(ConstantId, DatumKind)>,
}

impl Quoter<'_> {
    fn push(&mut self, constant: Constant) -> ConstantId {
        self.constants.push(constant);
        ConstantId::new(self.constants.len() - 1)
    }

    fn all(&mut self, items: Items) -> Result<Vec<ConstantId>, DatumId> {
        self.data[items].iter().map(|&item| self.constant(item)).collect()
    }

    fn constant(&mut self, datum: DatumId) -> Result<ConstantId, DatumId> {
        if let Some(&id) = self.seen.get(&datum) {
            return Ok(id);
        }
        let (data, kind) = (self.data, self.data[datum].kind);
        let object = match kind {
            DatumKind::Foreign(_) | DatumKind::Unreadable => return Err(datum),
            // The reader lets no label stand for a label.
            DatumKind::Label(label) => {
                return self.constant(data.labels[label as usize].ok_or(datum)?);
            }
            DatumKind::Boolean(value) => return Ok(self.push(Constant::Boolean(value))),
            DatumKind::Char(c) => return Ok(self.push(Constant::Char(c))),
            DatumKind::Eof => return Ok(self.push(Constant::Eof)),
            DatumKind::Void => return Ok(self.push(Constant::Void)),
            DatumKind::Keyword(name) => Constant::Keyword(data[name].into()),
            DatumKind::Number(text) => Constant::Number(data[text].into()),
            DatumKind::Identifier(name) => Constant::Symbol(data[name.symbol].into()),
            DatumKind::String(text) => Constant::String(data[text].into()),
            DatumKind::Bytevector(text) => {
                Constant::Bytevector(data[text].chars().map(|c| c as u8).collect())
            }
            DatumKind::List(items, _) if items.is_empty() => Constant::Null,
            DatumKind::List(..) | DatumKind::Vector(_) => {
                self.open.push((ConstantId::new(self.constants.len()), kind));
                Constant::Void
            }
        };
        let id = self.push(object);
        self.seen.insert(datum, id);
        Ok(id)
    }
}
