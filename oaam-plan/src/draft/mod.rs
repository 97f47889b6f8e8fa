//! The first form of a plan: blocks of operations on locations that have no cell yet.

mod calls;
mod emitter;
mod expressions;
mod mask;
mod terms;
mod unknown;

pub(crate) use mask::{Mask, MaskId, Masks};
pub(crate) use terms::{Evaluation, Guard, Outcome, Point, Term};

use crate::Purpose;
use oaam_core::{Cell, Field, Label, LambdaId, Program, SiteId};
use oaam_runtime::layout::Action;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Something that holds a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Loc(pub u32);

pub(crate) type Locs = SmallVec<[Loc; 4]>;

impl Loc {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Location {
    /// It has a cell whether or not an operation uses it.
    Address(Purpose),
    /// Values on the way to those of an expression. It is dropped if nothing reads it.
    Temporary(Label),
    /// Each use of a constant is a location, so that using one twice ties nothing together.
    Constant(terms::Values),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    /// Opens a region.
    Begin,
    /// Closes the innermost region.
    End,
    /// Leaves the innermost region, or the block, unless the mask admits a value of the set.
    /// The number is a position in [`Draft::guards`].
    Require(Loc, MaskId, u32),
    /// Adds the values of `from` that the mask admits to `into`.
    Flow { into: Loc, from: Loc, mask: MaskId },
    /// Reaches a block.
    Enter(u32),
    /// Brings an access up to date with its inputs.
    Visit(u32),
}

/// A load, store or call whose cells depend on which objects its first input holds.
#[derive(Clone, Debug)]
pub(crate) struct Access {
    pub action: Action,
    /// `None` for a call.
    pub field: Option<Field>,
    pub inputs: Locs,
    pub result: Loc,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub ops: Vec<Op>,
    /// What the block's clause returns, if it starts one.
    pub result: Option<Loc>,
    pub lambda: Option<LambdaId>,
    /// The block that it was cut from.
    pub continues: Option<u32>,
}

/// The locations of one clause of a lambda.
#[derive(Clone, Debug)]
pub(crate) struct Procedure {
    /// Consecutive; the rest parameter is last.
    pub params: Locs,
    pub result: Loc,
    pub block: u32,
    pub body: Label,
}

/// A plan whose locations have no cells yet, and whose values have no bits. Within a block, `Begin`
/// and `End` are balanced.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    pub locations: Vec<Location>,
    pub masks: Masks,
    pub accesses: Vec<Access>,
    pub blocks: Vec<Block>,
    /// By lambda: its clauses, if it may be called.
    procedures: Vec<Option<Vec<Procedure>>>,
    pub guards: Vec<Guard>,
    /// By label.
    pub labels: Vec<Evaluation>,
    /// Each `let` or scope, with the label whose values it returns. An outer one comes first.
    pub tails: Vec<(Label, Label)>,
    /// By variable: it holds the term if the point is reached.
    pub variables: Vec<(Point, Term)>,
    pub inputs: FxHashMap<SiteId, Loc>,
    /// The heap at the start, with the constant fields of allocations.
    pub data: Vec<Cell>,
    pub escaped: Loc,
    pub failed: Loc,
    /// Whether unknown code takes part.
    pub open: bool,
}

impl Draft {
    /// Recurses as deep as the program nests.
    pub(crate) fn new(program: &Program) -> Draft {
        emitter::Emitter::new(program).draft_program()
    }

    /// The clauses of a lambda that may be called.
    pub(crate) fn clauses(&self, lambda: LambdaId) -> &[Procedure] {
        self.procedures[lambda.index()].as_ref().expect("the lambda has been drafted")
    }

    /// The locations that `op` reads.
    pub(crate) fn reads<'a>(&'a self, op: &'a Op) -> &'a [Loc] {
        match op {
            Op::Require(from, ..) | Op::Flow { from, .. } => std::slice::from_ref(from),
            Op::Visit(access) => &self.accesses[*access as usize].inputs,
            Op::Begin | Op::End | Op::Enter(_) => &[],
        }
    }
}
