//! Values as a report shows them.

use crate::Place;
use crate::format::plain;
use crate::value_table::ValueTable;
use std::fmt;
use std::sync::Arc;

macro_rules! kinds {
    (@core $kind:ident) => { oaam_core::Kind::$kind };
    (@core $kind:ident $core:ident) => { oaam_core::Kind::$core };
    ($($kind:ident $name:literal $doc:literal $(= $core:ident)?,)*) => {
        /// What a value is.
        ///
        /// ```
        /// # use oaam_report::Kind;
        /// assert_eq!(Kind::Bytevector.name(), "bytevector");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $doc] $kind,)*
        }

        impl Kind {
            /// The name that the JSON report uses.
            pub fn name(self) -> &'static str {
                match self {
                    $(Kind::$kind => $name,)*
                }
            }

            pub(crate) fn of(kind: oaam_core::Kind) -> Kind {
                match kind {
                    $(kinds!(@core $kind $($core)?) => Kind::$kind,)*
                }
            }
        }
    };
}

// A new kind goes last, since users can see the order and the discriminants.
kinds! {
    True "true" "`#t`.",
    False "false" "`#f`.",
    Null "null" "The empty list.",
    Void "void" "The unspecified value.",
    Eof "eof" "The end-of-file object.",
    Number "number" "A number.",
    Char "char" "A character.",
    String "string" "A string.",
    Symbol "symbol" "A symbol.",
    Pair "pair" "A pair.",
    Vector "vector" "A vector.",
    Bytevector "bytevector" "A bytevector.",
    Procedure "procedure" "A procedure, a continuation or a parameter.",
    Record "record" "A record.",
    Port "port" "A port.",
    Promise "promise" "A promise.",
    Condition "condition" "An error object.",
    Unknown "unknown" "Any value at all, from code that the analysis cannot see." = Values,
    Keyword "keyword" "A keyword, such as `#:name`.",
    Box "box" "A box.",
    HashTable "hash-table" "A hash table.",
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// An abstract value: a literal, the objects made at one place, or any value of a kind.
///
/// ```
#[doc = report_of!("(cons 1 2)")]
/// let pair = report.result().iter().next().unwrap();
/// assert_eq!(pair.kind, Kind::Pair);
/// assert_eq!(pair.place, Some(Place::new("program.scm", 1, 1)));
/// assert_eq!(pair.to_string(), "pair at program.scm:1:1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Value {
    /// What it is.
    pub kind: Kind,
    /// The number, character, string, symbol or keyword, as `write` prints it.
    pub literal: Option<String>,
    /// The name of a procedure, or of a record's type.
    pub name: Option<String>,
    /// Where the object or procedure is made; `None` for a built-in procedure.
    pub place: Option<Place>,
}

impl Value {
    pub(crate) fn any(kind: Kind) -> Value {
        Value { kind, literal: None, name: None, place: None }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, &self.literal) {
            (Kind::True, _) => f.write_str("#t")?,
            (Kind::False, _) => f.write_str("#f")?,
            (Kind::Null, _) => f.write_str("'()")?,
            (Kind::Symbol, Some(literal)) => write!(f, "'{}", plain(literal))?,
            (_, Some(literal)) => f.write_str(&plain(literal))?,
            (kind, None) => f.write_str(kind.name())?,
        }
        if let Some(name) = &self.name {
            write!(f, " {}", plain(name))?;
        }
        self.place.as_ref().map_or(Ok(()), |place| write!(f, " at {place}"))
    }
}

/// A set of [`Value`]s, ordered by kind and then by source. It is cheap to clone.
///
/// Every value that really occurs is covered by a member. The set is empty for code that is never
/// reached or never returns.
///
/// ```
#[doc = report_of!("(if (read) 1 'none)")]
/// let result = report.result();
/// assert_eq!(result.kinds(), [Kind::Number, Kind::Symbol]);
/// assert!(result.may_be(Kind::Number) && !result.may_be(Kind::Pair));
/// assert_eq!(result.len(), 2);
/// assert_eq!(result.to_string(), "{1, 'none}");
/// ```
#[derive(Clone)]
pub struct Values {
    /// Every value of the program.
    pub(crate) table: Arc<ValueTable>,
    /// Ascending positions in `table`.
    pub(crate) members: Arc<[u32]>,
}

impl Values {
    /// The members.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Value> + Clone {
        let values = self.table.values();
        self.members.iter().map(|&member| &values[member as usize])
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The kinds of the members, each once.
    pub fn kinds(&self) -> Vec<Kind> {
        let mut kinds: Vec<Kind> = self.members.iter().map(|&it| self.table.kind_at(it)).collect();
        kinds.dedup();
        kinds
    }

    /// Whether a value of `kind` may occur: a member has that kind, or is [`Kind::Unknown`].
    pub fn may_be(&self, kind: Kind) -> bool {
        self.members.iter().any(|&it| [kind, Kind::Unknown].contains(&self.table.kind_at(it)))
    }
}

impl PartialEq for Values {
    fn eq(&self, other: &Values) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Values {}

impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (position, value) in self.iter().enumerate() {
            write!(f, "{}{value}", if position == 0 { "" } else { ", " })?;
        }
        f.write_str("}")
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
