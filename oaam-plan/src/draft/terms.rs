//! What the draft knows of each label, without a location for each.

use super::{Loc, MaskId};
use oaam_core::{Label, Value};
use oaam_runtime::layout::NOBODY;
use smallvec::{SmallVec, smallvec};

/// A constant set. Most have one or two members.
pub(crate) type Values = SmallVec<[Value; 2]>;

/// A set of values, in terms of locations.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    /// These values, sorted.
    Known(Values),
    /// The values of a location that a mask admits.
    Part(Loc, MaskId),
    /// `#t` if `yes` admits a value of the location, and `#f` if `no` does.
    Test { of: Loc, yes: MaskId, no: MaskId },
}

impl Term {
    pub(crate) const EMPTY: Term = Term::Known(Values::new_const());

    pub(crate) fn all(loc: Loc) -> Term {
        Term::Part(loc, MaskId::ALL)
    }

    /// The location that it reads.
    pub(crate) fn location(&self) -> Option<Loc> {
        match *self {
            Term::Known(_) => None,
            Term::Part(loc, _) | Term::Test { of: loc, .. } => Some(loc),
        }
    }

    pub(crate) fn one(value: Value) -> Term {
        Term::Known(smallvec![value])
    }
}

/// A place in the code, named by the last thing that decides whether evaluation gets there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Point {
    /// The start of a block.
    Block(u32),
    /// Just past the [`super::Op::Require`] of this guard.
    Guard(u32),
}

impl Point {
    pub(crate) const NEVER: Point = Point::Block(NOBODY);
}

/// A test that evaluation has to pass.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guard {
    /// The expression that makes it.
    pub label: Label,
    /// Whether the index tells by it if some label is reached, so that passing it has to be noted.
    pub is_indexed: bool,
}

/// How one label is evaluated.
#[derive(Clone, Debug)]
pub(crate) struct Evaluation {
    /// It is reached if this is.
    pub start: Point,
    /// It returns the values of `outcome` if this is reached, and otherwise none.
    pub end: Point,
    pub outcome: Outcome,
}

impl Evaluation {
    pub(crate) const NEVER: Evaluation =
        Evaluation { start: Point::NEVER, end: Point::NEVER, outcome: Outcome::Term(Term::EMPTY) };
}

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Term(Term),
    /// What either branch of a conditional returns.
    Either(Label, Label),
}
