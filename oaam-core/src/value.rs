//! Abstract values.

use crate::{Field, Kind, Kinds, LambdaId, LiteralId, Program, SiteId};

/// A monovariant abstract value. Sets of these form a plain powerset: no engine widens, and a
/// literal stays in a set beside its kind's [`Value::Atom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// Any value of one of the [`Kinds::ATOMS`].
    Atom(Kind),
    /// Any value of the [`Kinds::OBJECTS`] that unknown code made or was given. With every atom
    /// beside it, it is [`Value::unknown`].
    Opaque,
    /// One value of the [`Kinds::LITERALS`].
    Literal(LiteralId),
    /// A procedure made by one `lambda`.
    Closure(LambdaId),
    /// An object made at one site.
    Object(SiteId),
}

impl Value {
    /// The values that together stand for any value at all.
    pub fn unknown() -> impl Iterator<Item = Value> {
        Value::atoms(Kinds::ATOMS).chain([Value::Opaque])
    }

    /// The [`Value::Atom`] of each of `kinds`.
    pub fn atoms(kinds: Kinds) -> impl Iterator<Item = Value> {
        (kinds & Kinds::ATOMS).iter().map(Value::Atom)
    }

    /// The value's kind; an opaque value has no single one.
    #[inline]
    pub fn kind(self, program: &Program) -> Option<Kind> {
        match self {
            Value::Atom(kind) => Some(kind),
            Value::Opaque => None,
            Value::Literal(literal) => Some(program[literal].kind),
            Value::Closure(_) => Some(Kind::Procedure),
            Value::Object(site) => Some(program[site].kind),
        }
    }

    /// A number that orders as the value does.
    #[inline]
    pub fn encode(self) -> u32 {
        match self {
            Value::Atom(kind) => kind as u32,
            Value::Opaque => OPAQUE,
            Value::Literal(literal) => 1 << 30 | literal.0,
            Value::Closure(lambda) => 2 << 30 | lambda.0,
            Value::Object(site) => 3 << 30 | site.0,
        }
    }

    /// The inverse of [`Value::encode`].
    #[inline]
    pub fn decode(code: u32) -> Value {
        let id = code & ((1 << 30) - 1);
        match code >> 30 {
            0 if id == OPAQUE => Value::Opaque,
            0 => Value::Atom(Kind::ALL[id as usize]),
            1 => Value::Literal(LiteralId(id)),
            2 => Value::Closure(LambdaId(id)),
            _ => Value::Object(SiteId(id)),
        }
    }
}

/// The code after the last atom's.
const OPAQUE: u32 = Kind::Pair as u32;

/// What one field of one site holds before the program starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The object.
    pub site: SiteId,
    /// The field.
    pub field: Field,
    /// Its values. Several cells for one field add up.
    pub values: Vec<Value>,
}
