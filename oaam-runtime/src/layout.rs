//! Where everything is in the store. All of it is fixed before the analyzer runs.

use crate::{Address, Frontier, Pattern, Repr, base};
use std::ops::Range;

/// In place of a block that need not be woken: no block. It is a real block number, so that it
/// needs no test, and that block is never reached.
pub const NOBODY: u32 = 0;
/// The block that solving starts from.
pub const START: u32 = 1;

/// The arrangement of one program's store, which is an array of words in three parts: the head of
/// each cell, the [`Frontier`], and the tails of the dense cells.
///
/// Sets move only between cells of one universe, which have one representation. The exception is
/// the [`base`] members, which are the same bits of every head.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoreLayout {
    /// How many words the store has.
    pub words: u32,
    /// The position of the frontier's first word. It is even, so that lanes are aligned.
    pub frontier: u32,
    /// How many blocks there are.
    pub blocks: u32,
    /// The first of the last blocks, each of which is the [`Table::refresher`] of a table.
    pub first_refresher: u32,
    /// By cell: whom its growth concerns.
    pub dependents: Vec<Dependents>,
    /// By cell: the first lane of its tail. It ends at the last cell that has one.
    pub tails: Vec<u32>,
    /// The cells that do not start empty.
    pub initial: Vec<(u32, Repr, Pattern)>,
    /// The blocks that [`Dependents::readers`] refers to.
    pub readers: Vec<u32>,
    /// The fields and procedures of each universe.
    pub tables: Vec<Table>,
    /// The operations that depend on which objects a set holds, grouped by table.
    pub accesses: Vec<Access>,
    /// What [`Access::inputs`] refers to.
    pub inputs: Vec<Input>,
    /// For each member of each table of procedures, its part of `clauses`.
    pub procedures: Vec<Range<u32>>,
    /// The clauses of procedures that flow as values.
    pub clauses: Vec<Clause>,
    /// The cell of what unknown code has been given.
    pub escaped: u32,
    /// The cell that gains `#t` when something may fail, and the opaque object when unknown code
    /// is called.
    pub failed: u32,
    /// The runtime's own cells.
    pub scratch: Scratch,
    /// The cells of the memo table, two for each entry, with tails as long as any. The number of
    /// entries is a power of two; it is 0 only if the objects of every table fit a word.
    pub memo: Range<u32>,
}

impl StoreLayout {
    /// The clauses of a member of a table of procedures.
    #[inline(always)]
    pub fn clauses_of(&self, table: &Table, member: u32) -> &[Clause] {
        part(&self.clauses, &self.procedures[table.cell(member) as usize])
    }

    /// The position of the first word of the tails.
    pub fn first_tail(&self) -> u32 {
        self.frontier + Frontier::words(self.blocks)
    }

    /// Where the set of a cell is.
    pub fn address(&self, cell: u32, repr: Repr) -> Address {
        let tail =
            if repr.lanes() > 0 { self.first_tail() + 2 * self.tails[cell as usize] } else { 0 };
        Address { head: cell, tail, repr }
    }
}

/// Who depends on a cell.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dependents {
    /// The part of [`StoreLayout::readers`] that has it as an operand.
    pub readers: Range<u32>,
    /// For an object's field or a procedure's result that an access may read: whose it is.
    pub owner: Option<Owner>,
}

/// A member of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Owner {
    /// The table.
    pub table: u32,
    /// The member.
    pub member: u32,
}

/// Cells for what one operation works out on the way, with tails as long as any.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scratch {
    /// The members that an access has to visit.
    pub fresh: u32,
    /// The union of their cells.
    pub sum: u32,
    /// The members whose changes a refresh passes on.
    pub changed: u32,
}

/// One field of the objects of a universe, or its procedures.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The members that it covers.
    pub members: Range<u32>,
    /// A constant cell that holds them.
    pub mask: u32,
    /// The representation of sets of them.
    pub objects: Repr,
    /// The representation of what the field holds, or of what the procedures return.
    pub contents: Repr,
    /// The first member's cell, or its position in [`StoreLayout::procedures`].
    pub first: u32,
    /// The part of [`StoreLayout::accesses`] that reads it.
    pub readers: Range<u32>,
    /// The cell of the members that an access has read.
    pub watched: u32,
    /// The cell of those among them whose cell has grown since the last refresh.
    pub changed: u32,
    /// The block that passes those changes on to the accesses.
    pub refresher: u32,
}

impl Table {
    /// Where the cell of `member` is.
    #[inline(always)]
    pub fn cell(&self, member: u32) -> u32 {
        self.first + member - self.members.start
    }
}

/// A load, store or call: an operation whose cells depend on which objects its first input holds.
/// It remembers its inputs, so that it only has to handle what is new in them.
///
/// Its result holds what the cells of all the members that it has seen hold, apart from changes
/// that are noted in [`Table::changed`].
#[derive(Clone, Debug, PartialEq)]
pub struct Access {
    /// What it does.
    pub action: Action,
    /// The table that it does it to.
    pub table: u32,
    /// Its part of [`StoreLayout::inputs`].
    pub inputs: Range<u32>,
    /// The cell of its result.
    pub result: u32,
    /// The first of the words that hold the head of each input at its last visit.
    pub heads: u32,
    /// The cell of the members that it has seen. For [`Action::Tails`] that is its result, and
    /// otherwise for sets of one word it is the first of `heads`.
    pub seen: u32,
}

/// An operand of an [`Access`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Input {
    /// Its cell.
    pub cell: u32,
    /// The representation of that.
    pub repr: Repr,
}

/// What an [`Access`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Reads a field of its input.
    Load,
    /// Gives its input and all that follows it by the field.
    Tails,
    /// Adds its second input to a field of its first.
    Store,
    /// Calls its first input with the others.
    Call(Arity),
}

/// How a call passes its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arity {
    /// How many leading arguments there are.
    pub count: u32,
    /// Whether one more input stands for one or more further arguments.
    pub more: bool,
    /// Whether a wrong number of arguments counts as a failure.
    pub fails: bool,
}

/// One parameter list and body of a procedure.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// How many parameters are required.
    pub required: u32,
    /// The cell of the first. The others follow, and then the rest parameter.
    pub params: u32,
    /// The pairs of the rest parameter.
    pub rest: Option<Rest>,
    /// The body.
    pub block: u32,
    /// The cell of what it returns.
    pub result: u32,
}

/// What a call adds to a cell of the clause that it enters.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// The argument at a position.
    Input(u32),
    /// One member, of a universe with this representation.
    Member(Repr, u32),
}

impl Clause {
    /// What a call that enters it adds to which cell.
    pub fn bindings(&self, arity: Arity) -> Vec<(u32, Source)> {
        let required =
            (0..self.required).map(|it| (self.params + it, Source::Input(arity.input(it))));
        let mut bindings: Vec<_> = required.collect();
        self.bind_rest(arity, |cell, source| bindings.push((cell, source)));
        bindings
    }

    /// Calls `bind` with what such a call adds to the rest parameter and to its pairs.
    #[inline(always)]
    pub(crate) fn bind_rest(&self, arity: Arity, mut bind: impl FnMut(u32, Source)) {
        let Some(Rest { repr, pair, car, cdr }) = self.rest else { return };
        let list = self.params + self.required;
        let extra = arity.input(self.required)..arity.count + u32::from(arity.more);
        let (null, pair) = (Source::Member(repr, base::NULL.ilog2()), Source::Member(repr, pair));
        if extra.is_empty() || self.required > arity.count {
            bind(list, null);
        }
        if !extra.is_empty() {
            bind(list, pair);
            bind(cdr, null);
        }
        if extra.len() > 1 || arity.more {
            bind(cdr, pair);
        }
        extra.for_each(|position| bind(car, Source::Input(position)));
    }

    /// Whether a call may enter it, if no earlier clause takes that call.
    #[inline(always)]
    fn fits(&self, arity: Arity) -> bool {
        if arity.more {
            self.rest.is_some() || self.required > arity.count
        } else {
            self.accepts(arity.count)
        }
    }

    #[inline(always)]
    fn accepts(&self, count: u32) -> bool {
        count == self.required || (self.rest.is_some() && count > self.required)
    }
}

impl Arity {
    /// The input for a parameter. Past the leading arguments, the last stands for each further one.
    #[inline(always)]
    pub(crate) fn input(self, position: u32) -> u32 {
        position.min(self.count)
    }

    /// The clauses of a procedure that such a call may enter.
    #[inline(always)]
    pub fn select(self, mut clauses: &[Clause]) -> impl Iterator<Item = &Clause> {
        std::iter::from_fn(
            #[inline(always)]
            move || {
                while let [clause, others @ ..] = clauses {
                    clauses = others;
                    if clause.fits(self) {
                        // With a known count, the first that fits takes the call.
                        clauses = if self.more { others } else { &[] };
                        return Some(clause);
                    }
                }
                None
            },
        )
    }

    /// Whether such a call may find no clause, and that counts as a failure.
    #[inline(always)]
    pub fn may_fail(self, clauses: &[Clause]) -> bool {
        let takes_all = |clause: &Clause| {
            if self.more {
                clause.rest.is_some() && clause.accepts(self.count + 1)
            } else {
                clause.accepts(self.count)
            }
        };
        self.fails && !clauses.iter().any(takes_all)
    }
}

/// The site of a rest parameter's pairs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rest {
    /// The representation of the parameter's universe.
    pub repr: Repr,
    /// The site, as a member of the parameter's universe.
    pub pair: u32,
    /// The cell of its `car`.
    pub car: u32,
    /// The cell of its `cdr`.
    pub cdr: u32,
}

/// The part of `items` that `range` names.
#[inline(always)]
pub fn part<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}
