//! The kinds of Scheme values, and sets of kinds.
//!
//! The abstract engines and the reports know kinds only through tables. A new kind takes:
//!
//! - a row here, and for an object a row for each of its fields in `field.rs`;
//! - its primitives in [`crate::primitives`];
//! - a row in the concrete machine's `Value`, and code for those of its primitives that do more
//!   than make an object, test for one, or read or change a field;
//! - a row in the public `Kind` of `oaam-report`, whose order is fixed by earlier releases;
//! - for an atom, one more of the runtime's base bits.

use oaam_runtime::base;
use std::ops::{BitAnd, BitOr, Not};

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $set:ident $name:literal $noun:literal,)*) => {
        /// What a value is. Every concrete value has exactly one kind.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind {
            $(#[doc = concat!("The kind `", $name, "`.")] $(#[$doc])* $kind,)*
        }

        crate::packable! { enum Kind { $($kind),* } }

        impl Kind {
            /// Every kind: the atoms, then the objects.
            pub const ALL: &[Kind] = &[$(Kind::$kind),*];

            /// The name that reports and shapes use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Kind::$kind => $name,)*
                }
            }

            /// How a message speaks of a value of this kind.
            pub fn noun(self) -> &'static str {
                match self {
                    $(Kind::$kind => $noun,)*
                }
            }
        }

        impl Kinds {
            $(
                #[doc = concat!("Only `", $name, "`.")]
                pub const $set: Kinds = Kinds::of(Kind::$kind);
            )*
        }
    };
}

// The atoms come first, and end before `Pair`.
kinds! {
    True TRUE "true" "#t",
    False FALSE "false" "#f",
    Null NULL "null" "the empty list",
    Void VOID "void" "the unspecified value",
    Eof EOF "eof" "the end of file",
    Number NUMBER "number" "a number",
    Char CHAR "char" "a character",
    String STRING "string" "a string",
    Symbol SYMBOL "symbol" "a symbol",
    Bytevector BYTEVECTOR "bytevector" "a bytevector",
    Port PORT "port" "a port",
    Keyword KEYWORD "keyword" "a keyword",
    Pair PAIR "pair" "a pair",
    Vector VECTOR "vector" "a vector",
    Procedure PROCEDURE "procedure" "a procedure",
    Record RECORD "record" "a record",
    Promise PROMISE "promise" "a promise",
    Condition CONDITION "condition" "an error object",
    Box BOX "box" "a box",
    HashTable HASH_TABLE "hash-table" "a hash table",
    /// Zero or several results on their way to `call-with-values`, held as a list.
    Values VALUES "values" "multiple values",
}

// The runtime cannot see `Kind`, but gives each atom the bit of its position here, and the opaque
// object the next one.
const _: () = {
    assert!(base::COUNT == Kinds::ATOMS.0.count_ones() + 1, "each atom needs a base bit");
    assert!(base::TRUE == Kinds::TRUE.0 as u64 && base::NULL == Kinds::NULL.0 as u64);
};

/// A set of kinds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kinds(u32);

crate::packable! { struct Kinds(bits); }

impl Kinds {
    /// No kind.
    pub const NONE: Kinds = Kinds(0);
    /// Every kind.
    pub const ANY: Kinds = Kinds((1 << Kind::ALL.len()) - 1);
    /// The kinds whose values hold no other value.
    pub const ATOMS: Kinds = Kinds(Kinds::PAIR.0 - 1);
    /// The kinds whose values are told apart by where they were made.
    pub const OBJECTS: Kinds = Kinds(Kinds::ANY.0 & !Kinds::ATOMS.0);
    /// The kinds whose values may flow as themselves, as a [`crate::Literal`].
    pub const LITERALS: Kinds = Kinds(
        Kinds::NUMBER.0 | Kinds::CHAR.0 | Kinds::STRING.0 | Kinds::SYMBOL.0 | Kinds::KEYWORD.0,
    );
    /// The kinds of the data of R7RS.
    pub const DATA: Kinds = Kinds(
        Kinds::BOOLEAN.0
            | Kinds::LIST.0
            | Kinds::LITERALS.0 & !Kinds::KEYWORD.0
            | Kinds::BYTEVECTOR.0
            | Kinds::VECTOR.0,
    );
    /// `#t` and `#f`.
    pub const BOOLEAN: Kinds = Kinds(Kinds::TRUE.0 | Kinds::FALSE.0);
    /// What a list starts with.
    pub const LIST: Kinds = Kinds(Kinds::NULL.0 | Kinds::PAIR.0);

    /// The set of one kind.
    #[inline]
    pub const fn of(kind: Kind) -> Kinds {
        Kinds(1 << kind as u32)
    }

    /// Whether `kind` is a member.
    #[inline]
    pub fn contains(self, kind: Kind) -> bool {
        self.intersects(Kinds::of(kind))
    }

    /// Whether the sets share a kind.
    #[inline]
    pub fn intersects(self, other: Kinds) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The members, in the order of [`Kind::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        Kind::ALL.iter().copied().filter(move |&kind| self.contains(kind))
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    #[inline]
    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;

    #[inline]
    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

impl Not for Kinds {
    type Output = Kinds;

    #[inline]
    fn not(self) -> Kinds {
        Kinds(Kinds::ANY.0 & !self.0)
    }
}
