//! Fields of objects.
//!
//! Which cells a load reads depends on the objects that reach it, so its readers cannot be listed
//! ahead of time. Instead each access keeps its result up to date: it adds the fields of objects
//! that are new to it, and at the end of a round those of its objects that changed. Blocks wake
//! only if that result grows.
//!
//! The operations take the representations of the table's `objects` and of their `contents`.

use crate::layout::{Access, Action, NOBODY, Table, part};
use crate::memo::MemoKey;
use crate::sets::Sum;
use crate::{Repr, Representation, Run, base};

/// What any field of the opaque object holds, if the set with this head has that object.
#[inline(always)]
pub(crate) fn fields_of_opaque(head: u64) -> u64 {
    if head & base::OPAQUE != 0 { base::UNKNOWN } else { 0 }
}

impl<'a> Run<'a> {
    /// Brings an [`Action::Load`] up to date with its input, and tells whether its result grew.
    /// Nothing is woken.
    #[inline(never)]
    pub fn load(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: u32,
    ) -> bool {
        let (access, table, input) = self.access(access);
        let mut grew = self.add_bits(access.result, fields_of_opaque(self.get(input)));
        if self.take_fresh(objects, access, table, input) {
            grew |= self.extend(objects, contents, access);
        }
        grew
    }

    /// Brings an [`Action::Tails`] up to date with its input.
    #[inline(never)]
    pub fn tails(&mut self, lists: impl Representation, access: u32, exempt: u32) {
        let (access, _, input) = self.access(access);
        self.set(access.heads, self.get(input));
        self.follow(lists, access, input, exempt);
    }

    /// Brings an [`Action::Store`] up to date with its inputs.
    #[inline(never)]
    pub fn store(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: u32,
    ) {
        let (access, table, input) = self.access(access);
        let values = self.layout.inputs[access.inputs.start as usize + 1].cell;
        let mut has_targets = self.take_fresh(objects, access, table, input);
        let targets = self.layout.scratch.fresh;
        if self.words[access.heads as usize + 1].replace(self.get(values)) != self.get(values) {
            has_targets = self.select(objects, targets, input, Some(table.mask), None);
        }
        if has_targets && self.is_worth_remembering(objects, targets) {
            self.count_large_operation();
            let key = MemoKey::write(access, 1);
            has_targets = self.note_write(key, (objects, access.seen), (contents, values));
        }
        if has_targets {
            for object in self.members(objects, targets) {
                let cell = table.cell(object);
                if self.add(contents, cell, values) {
                    self.wake(cell, NOBODY);
                }
            }
        }
        if self.get(input) & base::OPAQUE != 0 {
            self.escape(contents.repr(), values);
        }
    }

    /// Passes the changes to a table on to the accesses that have read it.
    #[inline(never)]
    pub fn refresh(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        table: u32,
    ) {
        let (layout, table) = (self.layout, &self.layout.tables[table as usize]);
        let (changed, stale) = (layout.scratch.changed, layout.scratch.fresh);
        self.copy(objects, changed, table.changed);
        self.clear(objects, table.changed);
        for access in part(&layout.accesses, &table.readers) {
            if !self.meets(objects, access.seen, changed) {
                continue;
            }
            self.select(objects, stale, access.seen, Some(changed), None);
            let grew = if access.action == Action::Tails {
                let lists = self.read(objects, contents, access, stale);
                self.follow(objects, access, lists, NOBODY);
                continue;
            } else if self.is_worth_remembering(objects, stale) {
                let values = self.read(objects, contents, access, stale);
                self.add(contents, access.result, values)
            } else {
                self.absorb(objects, contents, access, stale)
            };
            if grew {
                self.wake(access.result, NOBODY);
            }
        }
    }

    /// An access, its table, and the cell of its first input.
    #[inline(always)]
    pub(crate) fn access(&self, number: u32) -> (&'a Access, &'a Table, u32) {
        let (layout, access) = (self.layout, &self.layout.accesses[number as usize]);
        let input = layout.inputs[access.inputs.start as usize].cell;
        (access, &layout.tables[access.table as usize], input)
    }

    /// Puts the table's members that are new to `access` in the scratch cell `fresh`, and counts
    /// them as seen. Tells whether there are any.
    #[inline(always)]
    pub(crate) fn take_fresh(
        &mut self,
        objects: impl Representation,
        access: &Access,
        table: &Table,
        input: u32,
    ) -> bool {
        let fresh = self.layout.scratch.fresh;
        let has_fresh = self.select(objects, fresh, input, Some(table.mask), Some(access.seen));
        if has_fresh && objects.repr() != Repr::Word {
            self.add(objects, access.seen, fresh);
        }
        self.set(access.heads, self.get(input));
        has_fresh
    }

    /// Adds what the fresh members give to the result of `access`, and tells whether it grew.
    #[inline(always)]
    pub(crate) fn extend(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: &Access,
    ) -> bool {
        let fresh = self.layout.scratch.fresh;
        if !self.is_worth_remembering(objects, fresh) {
            return self.absorb(objects, contents, access, fresh);
        }
        // Accesses come to one set by different steps, so the whole set is the likelier to be known.
        let whole = self.look_up(objects, self.read_key(access), access.seen);
        if whole.is_known {
            return self.add(contents, access.result, whole.values);
        }
        let values = self.read(objects, contents, access, fresh);
        let grew = self.add(contents, access.result, values);
        if self.get(access.heads) & base::OPAQUE == 0 {
            self.remember(whole, (objects, access.seen), (contents, access.result));
        }
        grew
    }

    /// Adds the set of `lists`, and all that follows it, to the result of an [`Action::Tails`].
    #[inline(never)]
    fn follow(&mut self, sets: impl Representation, access: &Access, lists: u32, exempt: u32) {
        let (fresh, before) = (self.layout.scratch.fresh, self.get(access.result));
        let pairs = self.layout.tables[access.table as usize].mask;
        let mut next = lists;
        while self.select(sets, fresh, next, None, Some(access.result)) {
            self.add(sets, access.result, fresh);
            self.add_bits(access.result, fields_of_opaque(self.get(fresh)));
            if !self.select(sets, fresh, fresh, Some(pairs), None) {
                break;
            }
            next = self.read(sets, sets, access, fresh);
        }
        if self.get(access.result) != before {
            self.wake(access.result, exempt);
        }
    }

    /// [`Run::gather`], through the memo table.
    #[inline]
    fn read(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: &Access,
        members: u32,
    ) -> u32 {
        if !self.is_worth_remembering(objects, members) {
            return self.gather(objects, contents, access, members);
        }
        let entry = self.look_up(objects, self.read_key(access), members);
        if !entry.is_known {
            self.count_large_operation();
            let values = self.gather(objects, contents, access, members);
            self.remember(entry, (objects, members), (contents, values));
        }
        entry.values
    }

    /// Gives a cell with the fields of `members`, or with what they return.
    #[inline]
    fn gather(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: &Access,
        members: u32,
    ) -> u32 {
        let mut sum = Sum::default();
        self.watch(
            objects,
            access,
            members,
            #[inline(always)]
            |run, cell| run.add_to_sum(contents, &mut sum, cell),
        );
        self.save_sum(contents, &sum, self.layout.scratch.sum);
        self.layout.scratch.sum
    }

    /// Adds what a few `members` give to the result of `access`, and tells whether it grew.
    #[inline(always)]
    pub(crate) fn absorb(
        &mut self,
        objects: impl Representation,
        contents: impl Representation,
        access: &Access,
        members: u32,
    ) -> bool {
        let before = self.get(access.result);
        self.watch(
            objects,
            access,
            members,
            #[inline(always)]
            |run, cell| _ = run.add(contents, access.result, cell),
        );
        self.get(access.result) != before
    }

    /// Calls `read` with each cell that `access` reads of `members`. From now on their changes are
    /// passed on.
    #[inline(always)]
    fn watch(
        &mut self,
        objects: impl Representation,
        access: &Access,
        members: u32,
        mut read: impl FnMut(&mut Self, u32),
    ) {
        let (layout, table) = (self.layout, &self.layout.tables[access.table as usize]);
        self.add(objects, table.watched, members);
        if let Action::Call(arity) = access.action {
            for member in self.members(objects, members) {
                for clause in arity.select(layout.clauses_of(table, member)) {
                    read(self, clause.result);
                }
            }
        } else {
            for member in self.members(objects, members) {
                read(self, table.cell(member));
            }
        }
    }
}
