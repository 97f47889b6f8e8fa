//! Concrete values: immediates, and handles to what the heap holds.

use oaam_core::Kind;

/// A position in one of the heap's arenas. The variant of [`Value`] that holds it says which.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Handle(pub usize);

/// An inexact real, held as its bits so that `==` on values is `eqv?` on floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Flonum(u64);

impl Flonum {
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Scalar(u64);

impl Scalar {
    pub fn get(self) -> char {
        char::from_u32(self.0 as u32).expect("it was made from a char")
    }
}

/// Where the heap keeps a value.
#[derive(Clone, Copy)]
pub(super) enum Home {
    /// Nowhere: it is an immediate.
    None,
    Pair(Handle),
    /// Among the things that hold no value.
    Leaf(Handle),
    /// Among the things that are a row of values.
    Compound(Handle),
}

macro_rules! values {
    (leaves: $($leaf:ident)*; compounds: $($compound:ident)*;) => {
        /// A Scheme value; `==` is identity.
        ///
        /// Every payload is one integer word, which lets the compiler pass a value in two
        /// registers.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub(super) enum Value {
            /// What a variable holds before its definition has run. No expression returns it.
            #[default]
            Undefined,
            True,
            False,
            Null,
            Void,
            Eof,
            /// Every exact integer that fits.
            Fixnum(i64),
            Flonum(Flonum),
            Char(Scalar),
            $($leaf(Handle),)*
            Pair(Handle),
            Closure(Handle),
            $($compound(Handle),)*
            /// A piece of a captured continuation. No expression returns it.
            Continuation(Handle),
            /// A syntax object, by the expander's number. Only a sandbox has these.
            Syntax(Handle),
        }

        impl Value {
            pub fn kind(self) -> Kind {
                match self {
                    Value::True => Kind::True,
                    Value::False => Kind::False,
                    Value::Null => Kind::Null,
                    Value::Void | Value::Undefined | Value::Continuation(_) => Kind::Void,
                    Value::Eof => Kind::Eof,
                    Value::Syntax(_) => Kind::Record,
                    Value::Fixnum(_) | Value::Flonum(_) => Kind::Number,
                    Value::Char(_) => Kind::Char,
                    Value::Pair(_) => Kind::Pair,
                    Value::Closure(_) => Kind::Procedure,
                    $(Value::$leaf(_) => Kind::$leaf,)*
                    $(Value::$compound(_) => Kind::$compound,)*
                }
            }

            #[inline]
            pub fn home(self) -> Home {
                match self {
                    Value::Pair(handle) => Home::Pair(handle),
                    $(Value::$leaf(handle))|* => Home::Leaf(handle),
                    Value::Closure(handle)
                    | Value::Continuation(handle)
                    $(| Value::$compound(handle))* => Home::Compound(handle),
                    _ => Home::None,
                }
            }

            /// The compound at `handle`, as an object of `kind`.
            pub fn compound(kind: Kind, handle: Handle) -> Value {
                match kind {
                    $(Kind::$compound => Value::$compound(handle),)*
                    _ => unreachable!("{} is not made as a compound", kind.noun()),
                }
            }
        }
    };
}

// Each is named as its `Kind` is. A `Number` is neither a fixnum nor a flonum, and a `Keyword`
// shares the leaf of the symbol with its name.
values! {
    leaves: Number String Symbol Keyword Bytevector Port;
    compounds: Vector Record Promise Condition Values Box HashTable;
}

impl Value {
    /// The character of a value that is known to be one.
    pub fn char(self) -> char {
        match self {
            Value::Char(scalar) => scalar.get(),
            _ => self.mistaken("a character"),
        }
    }

    /// Arguments are checked against the primitive table before a primitive sees them.
    #[cold]
    pub fn mistaken(self, expected: &str) -> ! {
        unreachable!("{self:?} passed the check for {expected}")
    }
}

impl From<bool> for Value {
    fn from(holds: bool) -> Value {
        if holds { Value::True } else { Value::False }
    }
}

impl From<char> for Value {
    fn from(char: char) -> Value {
        Value::Char(Scalar(char.into()))
    }
}

impl From<f64> for Value {
    fn from(float: f64) -> Value {
        Value::Flonum(Flonum(float.to_bits()))
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Value {
        Value::Fixnum(count as i64)
    }
}

impl From<u8> for Value {
    fn from(byte: u8) -> Value {
        Value::Fixnum(byte.into())
    }
}
