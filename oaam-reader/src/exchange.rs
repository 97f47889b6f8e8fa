//! What passes between the expander and the machine that runs a macro's transformer. Neither
//! knows the other.

use oaam_core::{Constant, Place};

/// A value on its way in or out of the machine. It is a tree: sharing is lost, and a cycle refused.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A constant that holds no other.
    Atom(Constant),
    /// One or more elements and what follows them. The last is a number of the expander's, which
    /// stays with the first pair, so that a list that comes back is known again.
    List(Vec<Term>, Box<Term>, Option<u32>),
    /// A vector.
    Vector(Vec<Term>),
    /// A syntax object, by the expander's number. The machine cannot look into it.
    Syntax(u32),
    /// An uninterned symbol, by the expander's number, and its name.
    Renamed(u32, String),
    /// Any other value, by the machine's number. The expander cannot look into it.
    Opaque(u32),
}

impl Term {
    /// A proper list.
    pub fn list(items: Vec<Term>) -> Term {
        let null = Term::Atom(Constant::Null);
        if items.is_empty() { null } else { Term::List(items, Box::new(null), None) }
    }

    /// An interned symbol.
    pub fn symbol(name: &str) -> Term {
        Term::Atom(Constant::Symbol(name.to_owned()))
    }

    /// The elements of a list, and none for anything else.
    pub fn items(&self) -> &[Term] {
        match self {
            Term::List(items, ..) => items,
            _ => &[],
        }
    }
}

impl From<bool> for Term {
    fn from(holds: bool) -> Term {
        Term::Atom(Constant::Boolean(holds))
    }
}

/// Why the machine has stopped. Only a run that [asks](Pause::Asks) can go on.
#[derive(Clone, Debug, PartialEq)]
pub enum Pause {
    /// The run is over, with this value.
    Returned(Term),
    /// It waits for the answer to a request: a name, and a list of operands.
    Asks(String, Term),
    /// It has failed, or has tried what it may not do: why, and where.
    Failed(String, Option<Place>),
    /// It has used up its steps or its memory, as the text says.
    Exhausted(String),
}
