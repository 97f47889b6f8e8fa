//! The finished plan: what the interpreter runs and the code generator prints.

use crate::arrange::arrange;
use crate::draft::Draft;
use crate::universe::Universes;
use crate::{chunk, tidy};
use oaam_core::index::StoreIndex;
use oaam_core::{Field, Label, LambdaId, Program, SiteId, VarId, pack, with_deep_stack};
use oaam_runtime::layout::part;
use oaam_runtime::{Repr, StoreLayout};

/// A program as blocks of operations on numbered cells.
///
/// It follows from the program's text alone, and holds no value that has to be solved for. Running
/// its blocks until nothing grows gives the least fixed point of the analysis, which `index` reads.
#[derive(Debug)]
pub struct Plan {
    /// The store.
    pub layout: StoreLayout,
    /// The code, by block number.
    pub blocks: Vec<Block>,
    /// Where the values of each label are in the store.
    pub index: StoreIndex,
    /// By cell.
    pub cells: Vec<CellInfo>,
    /// By table of the layout.
    pub tables: Vec<TableInfo>,
}

/// The code of a procedure's clause, of a part of one, or of what happens outside the program.
#[derive(Clone, Debug)]
pub struct Block {
    /// Its operations.
    pub steps: Vec<Step>,
    /// The procedure, if it is one's.
    pub lambda: Option<LambdaId>,
    /// The block that it was cut from, if it goes on where that one stops.
    pub continues: Option<u32>,
}

/// What a cell is.
#[derive(Clone, Copy, Debug)]
pub struct CellInfo {
    /// What it is for.
    pub purpose: Purpose,
    /// The universe of its values.
    pub universe: u32,
    /// The representation of that.
    pub repr: Repr,
}

/// What a cell is for. Generated code is named after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// What a variable holds.
    Variable(VarId),
    /// What a clause of a procedure returns.
    Result(LambdaId),
    /// The values of an expression, or some on the way to those.
    Expression(Label),
    /// A field of the objects of a site, or what is assumed at an input.
    Field(SiteId, Field),
    /// What unknown code has been given.
    Escaped,
    /// Whether anything may fail.
    Failed,
    /// Not a set: it is nonzero once evaluation gets past a test made for an expression.
    Point(Label),
    /// Not a set: the last head of an operand of the operation that fills this cell.
    Seen(u32),
    /// The members of a table that have been read.
    Watched(u32),
    /// The members of a table whose changes have yet to be passed on.
    Changed(u32),
    /// A set that never changes.
    Constant,
    /// Only the runtime uses it.
    Private,
}

/// What a table is.
#[derive(Clone, Copy, Debug)]
pub struct TableInfo {
    /// The universe of its members.
    pub universe: u32,
    /// Their field; `None` for procedures.
    pub field: Option<Field>,
    /// Whether a set of that universe may hold the opaque object.
    pub is_open: bool,
}

/// Some bits of a head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bits {
    /// The universe that numbers them.
    pub universe: u32,
    /// The bits.
    pub word: u64,
}

/// A word that a step reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    /// A constant.
    Constant(Bits),
    /// The head of a cell, or some bits of it.
    Cell(u32, Option<Bits>),
}

/// An operation. Those that need only the heads of cells are apart from those that need whole sets.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Opens a region.
    Begin,
    /// Closes the innermost region.
    End,
    /// Leaves the innermost region, or the block, if a word is zero.
    Require {
        /// The cell whose head that is.
        cell: u32,
        /// The bits that count, if not all.
        mask: Option<Bits>,
        /// The word to set otherwise, if the index reads one.
        point: Option<u32>,
    },
    /// Leaves the innermost region, or the block, unless two cells share a member.
    RequireWide {
        /// The values.
        cell: u32,
        /// A constant cell.
        mask: u32,
        /// The word to set otherwise. Once it is set the test is known to pass.
        point: u32,
    },
    /// Adds members that a head holds to a cell.
    Flow {
        /// The cell.
        into: u32,
        /// The members.
        values: Operand,
        /// Whom a change need not wake.
        exempt: Exempt,
    },
    /// Adds the set of one cell to another.
    FlowWide {
        /// The cell that grows.
        into: u32,
        /// The values.
        from: u32,
        /// A constant cell of the values that count, if not all.
        mask: Option<u32>,
        /// The word that holds the head of `from` as it was the last time.
        seen: u32,
        /// Whom a change need not wake.
        exempt: Exempt,
    },
    /// Reaches a block.
    Enter {
        /// The block.
        block: u32,
        /// Whom its result need not wake.
        exempt: Exempt,
    },
    /// Brings an access up to date, if the heads of its inputs are not those that it remembers.
    Visit {
        /// A position in [`StoreLayout::accesses`].
        access: u32,
        /// Those heads.
        inputs: Vec<Operand>,
        /// Whom its result need not wake.
        exempt: Exempt,
    },
    /// Passes the changes to a table on to its accesses. It is the whole of its block.
    Refresh {
        /// A position in [`StoreLayout::tables`].
        table: u32,
    },
}

/// A reader that is running and has yet to read what a step changes, so that it need not be woken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exempt {
    /// This block; [`NOBODY`](oaam_runtime::layout::NOBODY) for none.
    Block(u32),
    /// The block that the running one was given by its [`Step::Enter`].
    Caller,
}

impl Plan {
    /// Plans `program`.
    pub fn new(program: &Program) -> Plan {
        let draft = tidy_draft(program);
        arrange(program, &draft, Universes::new(program, &draft))
    }

    /// Plans `program` with all its values in one universe, of interned sets or else of the smallest
    /// that fit. It gives the same answers without unification, and so is a check on [`Plan::new`].
    pub fn without_universes(program: &Program, interned: bool) -> Plan {
        let draft = tidy_draft(program);
        arrange(program, &draft, Universes::single(program, &draft, interned))
    }

    /// What generated code has to carry beside its blocks: see [`crate::Solver::native`].
    pub fn image(&self, program: &Program) -> Vec<u8> {
        [pack(&self.layout), pack(&self.index), pack(&pack(program))].concat()
    }

    /// The blocks that read `cell`.
    pub fn readers(&self, cell: u32) -> &[u32] {
        part(&self.layout.readers, &self.layout.dependents[cell as usize].readers)
    }

    /// Whether growth of `cell` concerns no block but one that is `exempt`.
    pub fn wakes_nobody(&self, cell: u32, exempt: Exempt) -> bool {
        self.layout.dependents[cell as usize].owner.is_none()
            && self.readers(cell).iter().all(|&reader| exempt == Exempt::Block(reader))
    }

    /// The representation of the widest argument of a call.
    pub fn widest_argument(&self, access: u32) -> Repr {
        let inputs = part(&self.layout.inputs, &self.layout.accesses[access as usize].inputs);
        inputs[1..].iter().map(|input| input.repr).max().unwrap_or_default()
    }
}

fn tidy_draft(program: &Program) -> Draft {
    let mut draft = with_deep_stack(|| Draft::new(program));
    tidy::tidy(&mut draft);
    chunk::chunk(&mut draft);
    draft
}
