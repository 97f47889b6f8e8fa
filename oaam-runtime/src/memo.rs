//! Shares work among accesses: in a large program, many see the same large set of objects.
//!
//! The memo table is direct-mapped, so anything may be forgotten. An entry is a [`MemoKey`] and two
//! cells: some members of a table, and what was read from them or written to them.

use crate::layout::{Access, Action, Arity};
use crate::{Repr, Representation, Run};

/// With fewer members than this, visiting them is as quick as a look-up.
const WORTH_REMEMBERING: usize = 6;

/// What an entry of the memo table says about its members.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MemoKey {
    table: u32,
    /// For a call, its [`Arity`] in one word.
    arity: u32,
    /// For a read, when the table's changes were last passed on: the entry holds what the members'
    /// cells held, give or take changes that have yet to be. For a write, which stays true, the
    /// complement of the input's position.
    version: u64,
}

impl MemoKey {
    #[inline(always)]
    fn new(access: &Access, version: u64) -> MemoKey {
        let arity = match access.action {
            Action::Call(Arity { count, more, fails }) => {
                count << 2 | u32::from(more) << 1 | u32::from(fails)
            }
            _ => 0,
        };
        MemoKey { table: access.table, arity, version }
    }

    /// What the `input` of such an access has put into the members' cells.
    #[inline(always)]
    pub(crate) fn write(access: &Access, input: usize) -> MemoKey {
        MemoKey::new(access, !(input as u64))
    }
}

/// The entry of the memo table in which some question belongs.
#[derive(Clone, Copy)]
pub(crate) struct MemoEntry {
    position: usize,
    key: MemoKey,
    /// The cell of the members that it is about.
    members: u32,
    /// The cell of the answer.
    pub(crate) values: u32,
    /// Whether it holds the answer to this question now.
    pub(crate) is_known: bool,
}

impl Run<'_> {
    /// The key of what such an access reads.
    #[inline(always)]
    pub(crate) fn read_key(&self, access: &Access) -> MemoKey {
        let refresher = self.layout.tables[access.table as usize].refresher;
        MemoKey::new(access, self.frontier.last_start(refresher))
    }

    /// Whether the set in the cell `members` is large enough for the memo table.
    #[inline(always)]
    pub(crate) fn is_worth_remembering(&mut self, sets: impl Representation, members: u32) -> bool {
        if sets.repr() == Repr::Word {
            return false;
        }
        let (mut members, mut count) = (self.members(sets, members), 0);
        while count <= WORTH_REMEMBERING && members.next().is_some() {
            count += 1;
        }
        count > WORTH_REMEMBERING
    }

    /// The entry for `key` and the set in the cell `members`.
    #[inline]
    pub(crate) fn look_up(
        &self,
        sets: impl Representation,
        key: MemoKey,
        members: u32,
    ) -> MemoEntry {
        const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
        // Reads of all times share a place, so that a new one replaces the one that it outdates.
        let input = if key.version >> 63 == 0 { 0 } else { key.version as u32 };
        let about =
            (u64::from(key.table) << 32 | u64::from(key.arity << 8 ^ input)).wrapping_mul(MIX);
        let hash = (self.digest(sets, members) ^ about).wrapping_mul(MIX);
        let position =
            ((hash ^ hash >> 32).wrapping_mul(MIX) >> 40) as usize & (self.memo_keys.len() - 1);
        let first = self.layout.memo.start + 2 * position as u32;
        let is_known = self.memo_keys[position] == key && self.equal(sets, first, members);
        MemoEntry { position, key, members: first, values: first + 1, is_known }
    }

    /// Makes `entry` say that the cell `members` goes with the cell `values`.
    #[inline]
    pub(crate) fn remember(
        &mut self,
        entry: MemoEntry,
        (objects, members): (impl Representation, u32),
        (contents, values): (impl Representation, u32),
    ) {
        self.memo_keys[entry.position] = entry.key;
        self.copy(objects, entry.members, members);
        self.copy(contents, entry.values, values);
    }

    /// Notes that the set of `values` is being written to the cells of `members`. Returns false if
    /// it is known to be there already.
    #[inline]
    pub(crate) fn note_write(
        &mut self,
        key: MemoKey,
        (objects, members): (impl Representation, u32),
        (contents, values): (impl Representation, u32),
    ) -> bool {
        let entry = self.look_up(objects, key, members);
        if entry.is_known {
            return self.add(contents, entry.values, values);
        }
        self.remember(entry, (objects, members), (contents, values));
        true
    }
}
