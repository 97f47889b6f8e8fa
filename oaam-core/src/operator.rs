//! The operations of [`crate::Expr::Prim`].

use crate::primitives::{Expect, Flow, PrimitiveId};
use crate::{Filter, FilterId, Program, RecordTypeId, Tag};

/// An operation that calls no procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// An entry of the primitive table.
    Builtin(PrimitiveId),
    /// `vector-ref` or `vector-set!`, with all its arguments, whose index is this constant below
    /// [`crate::Field::SLOTS`].
    AtSlot(PrimitiveId, u8),
    /// Whether the one argument is in the filter: a record predicate, `case`, `eq?` with a constant.
    Is(FilterId),
    /// Makes a record from a value for each field.
    MakeRecord(RecordTypeId),
    /// Reads a field of the one argument.
    GetField(RecordTypeId, u32),
    /// Sets a field of the first argument to the second, and returns void.
    SetField(RecordTypeId, u32),
    /// Fails unless the one argument is in the filter, as a declaration demands. Returns void.
    Expect(FilterId, Role),
}

/// What the value that an [`Operator::Expect`] tests is to a declared procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The argument at this position, from 0.
    Argument(u32),
    /// A part of that argument.
    Within(u32),
    /// One of the further arguments, or a part of one.
    Further,
    /// The result of a procedure that it is given, or a part of that.
    Result,
}

impl Operator {
    /// The table's entry, if the operator has one.
    pub fn primitive(self) -> Option<PrimitiveId> {
        match self {
            Operator::Builtin(id) | Operator::AtSlot(id, _) => Some(id),
            _ => None,
        }
    }

    /// What the argument at `position` must be for the operator to return.
    pub fn expects(self, program: &Program, position: usize) -> Filter {
        match self {
            Operator::Expect(filter, _) => program[filter].clone(),
            Operator::GetField(record_type, _) | Operator::SetField(record_type, _)
                if position == 0 =>
            {
                Filter::of_tags([Tag::Record(record_type)])
            }
            _ => {
                let expect = self.primitive().map_or(Expect::ANY, |id| id.get().expects(position));
                Filter::of(expect.kinds())
            }
        }
    }

    /// For a test of one argument: the arguments for which it may give `#t`, and `#f`.
    pub fn test(self, program: &Program) -> Option<(Filter, Filter)> {
        match self {
            Operator::Is(filter) => Some((program[filter].clone(), program[filter].complement())),
            Operator::Builtin(id) => match id.get().result {
                Flow::Test { yes, no } => Some((Filter::of(yes), Filter::of(no))),
                _ => None,
            },
            _ => None,
        }
    }
}
