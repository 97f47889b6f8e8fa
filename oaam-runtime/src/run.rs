//! The store while it is being solved.

use crate::layout::{NOBODY, part};
use crate::memo::MemoKey;
use crate::representation::LOW;
use crate::sets::Lane;
use crate::{Frontier, Pool, Repr, Representation, StoreLayout, Word};
use std::cell::Cell;
use std::time::Instant;

/// An analyzer's blocks: runs the block of the first number, whose result does not wake the block
/// of the second. The body goes in a loop between [`Frontier::start`] and [`Frontier::again`].
pub type Code<'a> = &'a dyn Fn(&mut Run<'_>, u32, u32);

/// One run of an analyzer, from the empty store to the fixed point.
///
/// The sets in its cells only grow. Between operations, each reached block has either seen the
/// current value of every cell that it reads, or is running, or is on the [`Frontier`].
///
/// Operations that may grow a cell take a block that is `exempt` from being woken: one that is
/// running and has yet to read that cell, so that waking it would only repeat its work.
pub struct Run<'a> {
    /// The whole store. A cell's number is the position of its head.
    pub words: &'a [Cell<u64>],
    /// The part of it that says which blocks have to run.
    pub frontier: Frontier<'a>,
    /// The part of it that holds the tails of dense sets.
    pub(crate) lanes: &'a [Lane],
    /// Only a program with interned sets has one.
    pub(crate) pool: Option<Box<Pool>>,
    pub(crate) layout: &'a StoreLayout,
    pub(crate) code: Code<'a>,
    /// By entry of the memo table.
    pub(crate) memo_keys: Vec<MemoKey>,
    pub(crate) large_operations: u64,
    pub(crate) deadline: Option<Instant>,
    pub(crate) timed_out: bool,
}

impl Run<'_> {
    /// The head of a cell.
    #[inline(always)]
    pub(crate) fn get(&self, cell: u32) -> u64 {
        self.words[cell as usize].get()
    }

    #[inline(always)]
    pub(crate) fn set(&self, cell: u32, head: u64) {
        self.words[cell as usize].set(head);
    }

    /// Adds members that a head holds to a cell, and tells whether it grew. Nothing is woken.
    #[inline(always)]
    pub(crate) fn add_bits(&self, cell: u32, bits: u64) -> bool {
        let old = self.get(cell);
        self.set(cell, old | bits);
        bits & !old != 0
    }

    /// Adds members that a head holds to a cell, and wakes whatever depends on it if it grew.
    #[inline(always)]
    pub fn join_bits(&mut self, cell: u32, bits: u64, exempt: u32) {
        if self.add_bits(cell, bits) {
            self.wake(cell, exempt);
        }
    }

    /// Adds the set of `from` to `into`, or its part in the cell `mask`, and tells whether it grew.
    /// Nothing is woken. The word `seen` remembers the head of `from`: until that changes, the
    /// caller need not come here again.
    #[inline(never)]
    pub fn join(&mut self, sets: impl Representation, flow: [u32; 3], mask: Option<u32>) -> bool {
        let [into, from, seen] = flow;
        let (head, before) = (self.get(from), self.get(seen));
        self.set(seen, head);
        match mask {
            // Only the members in the head have grown, so the rest is there already.
            _ if sets.repr() != Repr::Word && head ^ before <= LOW => {
                self.add_bits(into, head & LOW & mask.map_or(LOW, |mask| self.get(mask)))
            }
            Some(mask) => self.add_within(sets, into, from, mask),
            None => self.add(sets, into, from),
        }
    }

    /// Whether two cells share a member, which if so notes that evaluation gets to `point`.
    #[inline(never)]
    pub fn passes(&mut self, sets: impl Representation, cell: u32, mask: u32, point: u32) -> bool {
        let passes = self.meets(sets, cell, mask);
        self.set(point, u64::from(passes));
        passes
    }

    /// Joins sets whose representation is `repr`, which is most likely one word or `likely`.
    #[inline(always)]
    pub(crate) fn join_any(
        &mut self,
        likely: impl Representation,
        repr: Repr,
        into: u32,
        from: u32,
    ) {
        let grew = if repr == Repr::Word {
            self.add(Word, into, from)
        } else if repr == likely.repr() {
            self.add(likely, into, from)
        } else {
            self.add_any(repr, into, from)
        };
        if grew {
            self.wake(into, NOBODY);
        }
    }

    /// Advances the clock for a cell that has grown, and stamps whatever depends on it.
    #[inline]
    pub fn wake(&mut self, cell: u32, exempt: u32) {
        let (layout, time) = (self.layout, self.frontier.tick(true));
        let dependents = &layout.dependents[cell as usize];
        for &reader in part(&layout.readers, &dependents.readers) {
            if reader != exempt {
                self.frontier.stamp_now(reader, time);
            }
        }
        if let Some(owner) = dependents.owner {
            let table = &layout.tables[owner.table as usize];
            if self.contains(table.objects, table.watched, owner.member) {
                self.insert(table.objects, table.changed, owner.member);
                self.frontier.stamp_now(table.refresher, time);
            }
        }
    }
}
