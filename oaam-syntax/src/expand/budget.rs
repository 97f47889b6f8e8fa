//! Stops an expansion that does not end, or that explodes.

use super::{Expanded, Expander};
use crate::error::{Cause, Fault};
use crate::limits::{EXPANSION_DEPTH, EXPANSION_MEMORY, EXPANSION_WORK, TREE_DEPTH};
use oaam_reader::datum::{Datum, DatumId, Extent, Items};

/// The work of one step of a walk over data.
const STEP: usize = 48;

/// Spending never fails; [`Expander::check_budget`] notices soon after.
#[derive(Clone, Default)]
pub(super) struct Budget {
    source_data: u64,
    source_bytes: u64,
    /// Bytes of the module.
    kept: u64,
    /// Bytes of what macros made, which are given back.
    scratch: u64,
    work: u64,
    /// How often something has come to refer to what macros made.
    pins: u64,
    /// How deep the expander has recursed.
    pub depth: usize,
    /// The height of the highest node.
    pub height: u32,
}

impl Budget {
    /// A larger program may spend more.
    pub fn credit(&mut self, data: usize, bytes: usize) {
        self.source_data += data as u64;
        self.source_bytes += bytes as u64;
    }

    pub fn keep(&mut self, bytes: usize) {
        self.kept += bytes as u64;
        self.work += bytes as u64;
    }

    pub fn scratch(&mut self, bytes: usize) {
        self.scratch += bytes as u64;
        self.work += bytes as u64;
    }

    pub fn steps(&mut self, count: usize) {
        self.work += (count * STEP) as u64;
    }

    /// Takes back what was spent since `earlier`, on a library or a transformer that is given up.
    pub fn refund(&mut self, earlier: &Budget) {
        let Budget { source_data, source_bytes, pins, .. } = *self;
        *self = Budget { source_data, source_bytes, pins, ..earlier.clone() };
    }

    /// Keeps all that macros have made so far from being freed.
    pub fn pin(&mut self) {
        self.pins += 1;
    }

    fn is_spent(&self) -> bool {
        let allowed = |(base, each)| base + each * self.source_data + 2 * self.source_bytes;
        self.kept + self.scratch > allowed(EXPANSION_MEMORY) || self.work > allowed(EXPANSION_WORK)
    }
}

/// What macros had made at some moment.
pub(super) struct Scratch {
    extent: Extent,
    aliases: usize,
    macros: usize,
    bytes: u64,
    source_data: u64,
    pins: u64,
}

impl Expander<'_, '_> {
    pub(super) fn check_budget(&self, form: DatumId) -> Expanded<()> {
        if self.budget.is_spent() {
            let message = "macro expansion does not end, or its result is too large";
            Err(self.refusal(form, message.into()))
        } else if self.budget.height > TREE_DEPTH {
            let message = format!("this form expands to more than {TREE_DEPTH} levels of nesting");
            Err(self.refusal(form, message).help(
                "each clause of `cond` or `case`, operand of `and` or `or`, and \
                 binding of `let*` adds a level or two",
            ))
        } else {
            Ok(())
        }
    }

    /// Runs `work`, which handles the parts of `form`, one level deeper.
    pub(super) fn descend<T>(
        &mut self,
        form: DatumId,
        work: impl FnOnce(&mut Self) -> Expanded<T>,
    ) -> Expanded<T> {
        if self.budget.depth >= EXPANSION_DEPTH {
            return Err(self.too_deep(form));
        }
        self.budget.steps(1);
        self.budget.depth += 1;
        let result = work(self);
        self.budget.depth -= 1;
        result.and_then(|result| self.check_budget(form).map(|()| result))
    }

    fn too_deep(&self, form: DatumId) -> Fault {
        let message = format!(
            "macro expansion does not end, or nests deeper than the limit of {EXPANSION_DEPTH} levels"
        );
        self.refusal(form, message)
    }

    /// A limit is reported at the user's macro call, not inside the macro.
    fn refusal(&self, form: DatumId, message: String) -> Fault {
        let call = self.data[form].made_by.unwrap_or(form);
        Fault::new(self.data[call].place, message).because(Cause::Exhausted)
    }

    pub(super) fn add_datum(&mut self, datum: Datum) -> DatumId {
        self.budget.scratch(size_of::<Datum>());
        self.data.add(datum)
    }

    pub(super) fn add_items(&mut self, items: &[DatumId]) -> Items {
        self.budget.scratch(size_of_val(items));
        self.data.add_items(items)
    }

    pub(super) fn scratch(&self) -> Scratch {
        Scratch {
            extent: self.data.extent(),
            aliases: self.scopes.alias_count(),
            macros: self.macros.len(),
            bytes: self.budget.scratch,
            source_data: self.budget.source_data,
            pins: self.budget.pins,
        }
    }

    /// Frees what macros have made for an expression that is now expanded. Nothing refers to it,
    /// unless it is pinned, or a file was read meanwhile, whose forms are kept for the next `include`.
    pub(super) fn release(&mut self, scratch: Scratch) {
        if (scratch.source_data, scratch.pins) == (self.budget.source_data, self.budget.pins) {
            self.data.truncate(scratch.extent);
            self.scopes.truncate_aliases(scratch.aliases);
            self.macros.truncate(scratch.macros);
            self.budget.scratch = scratch.bytes;
        }
    }
}
