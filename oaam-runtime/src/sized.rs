//! What generated code holds of a [`Run`], and its operations on sets of one word. Each compiles to
//! a few instructions, as all positions are constants.

use crate::heap::fields_of_opaque;
use crate::{Frontier, Run, members_of};
use std::cell::Cell;

/// The store of a run, with its size and the position of its frontier in its type, so that constant
/// positions need no bounds check.
#[derive(Clone, Copy, Debug)]
pub struct SizedStore<'a, const WORDS: usize, const FRONTIER: usize>(&'a [Cell<u64>; WORDS]);

/// What [`SizedStore::join`] did to a cell, to be passed on to the cell's readers.
#[derive(Clone, Copy, Debug)]
pub struct Growth<'a, const WORDS: usize, const FRONTIER: usize> {
    store: SizedStore<'a, WORDS, FRONTIER>,
    /// When the cell grew; 0 if it did not.
    time: u64,
}

impl<'a, const WORDS: usize, const FRONTIER: usize> SizedStore<'a, WORDS, FRONTIER> {
    /// The store of the run that executes this code.
    #[inline]
    pub fn of(run: &Run<'a>) -> Self {
        SizedStore(run.words.first_chunk().expect("the generated code belongs to this store"))
    }

    #[inline]
    fn frontier(self) -> Frontier<'a> {
        Frontier(&self.0[FRONTIER..])
    }

    /// See [`Frontier::is_due`].
    #[inline]
    pub fn is_due(self, block: u32) -> bool {
        self.frontier().is_due(block)
    }

    /// See [`Frontier::start`].
    #[inline]
    pub fn start(self, block: u32) -> bool {
        self.frontier().start(block)
    }

    /// See [`Frontier::again`].
    #[inline]
    pub fn again(self, block: u32) -> bool {
        self.frontier().again(block)
    }

    /// The head of a cell.
    #[inline]
    pub fn get(self, cell: u32) -> u64 {
        self.0[cell as usize].get()
    }

    /// Overwrites the head of a cell, and gives what it held.
    #[inline]
    pub fn replace(self, cell: u32, head: u64) -> u64 {
        self.0[cell as usize].replace(head)
    }

    /// Whether the head of a cell has one of the bits of `mask`.
    #[inline]
    pub fn meets(self, cell: u32, mask: u64) -> bool {
        self.get(cell) & mask != 0
    }

    /// [`SizedStore::meets`], which if so notes that evaluation gets to `point`.
    #[inline]
    pub fn passes(self, cell: u32, mask: u64, point: u32) -> bool {
        let passes = self.meets(cell, mask);
        if passes {
            self.0[point as usize].set(1);
        }
        passes
    }

    /// Whether the words from `seen` on differ from `heads`.
    #[inline]
    pub fn is_new<const N: usize>(self, seen: u32, heads: [u64; N]) -> bool {
        let (mut differing, mut position) = (0, 0);
        while position < N {
            differing |= self.0[seen as usize + position].get() ^ heads[position];
            position += 1;
        }
        differing != 0
    }

    /// Gives the objects that an access has to visit, if any, and notes its inputs in the words from
    /// `seen` on. Those are the new `objects`, or all of them if one of the `others` has grown.
    #[inline]
    pub fn visit<const N: usize>(self, seen: u32, objects: u64, others: [u64; N]) -> Option<u64> {
        if !self.is_new(seen + 1, others) {
            return (objects != self.get(seen)).then(|| objects & !self.replace(seen, objects));
        }
        let mut position = 0;
        while position < N {
            self.0[seen as usize + 1 + position].set(others[position]);
            position += 1;
        }
        self.replace(seen, objects);
        Some(objects)
    }

    /// Notes that the cells of some members of a table have grown. The table is given by its cells
    /// `watched` and `changed`, and its refresher.
    #[inline]
    pub fn touch(self, members: u64, [watched, changed, refresher]: [u32; 3]) {
        if self.meets(watched, members) {
            self.add(changed, members & self.get(watched));
            self.frontier().stamp(refresher, self.frontier().tick(true));
        }
    }

    /// Adds `values` to a cell that no other block reads, and tells whether it grew.
    #[inline]
    pub fn add(self, cell: u32, values: u64) -> bool {
        let old = self.get(cell);
        self.0[cell as usize].set(old | values);
        old | values != old
    }

    /// Adds `values` to a cell, and advances the clock if it grew.
    #[inline]
    pub fn join(self, cell: u32, values: u64) -> Growth<'a, WORDS, FRONTIER> {
        Growth { store: self, time: self.frontier().tick(self.add(cell, values)) }
    }

    /// Advances the clock for a cell that the runtime has added to.
    #[inline]
    pub fn grown(self) -> Growth<'a, WORDS, FRONTIER> {
        Growth { store: self, time: self.frontier().tick(true) }
    }

    /// The union of the cells of `objects`, where the member `first` has the cell `cell`.
    #[inline]
    pub fn gather(self, objects: u64, first: u32, cell: u32) -> u64 {
        members_of(objects).fold(0, |sum, object| sum | self.get(cell + object - first))
    }

    /// Adds `values` to the cells of `objects`, and gives those whose cell grew.
    #[inline]
    pub fn scatter(self, objects: u64, first: u32, cell: u32, values: u64) -> u64 {
        members_of(objects).fold(0, |grown, object| {
            grown | u64::from(self.add(cell + object - first, values)) << object
        })
    }

    /// What any field of the opaque object holds, if that is among `objects`.
    #[inline]
    pub fn unknown_if_opaque(self, objects: u64) -> u64 {
        fields_of_opaque(objects)
    }
}

impl<const WORDS: usize, const FRONTIER: usize> Growth<'_, WORDS, FRONTIER> {
    /// [`SizedStore::touch`], if the cell grew. It is that of `member`.
    #[inline]
    pub fn touch(self, member: u64, table: [u32; 3]) {
        if self.time != 0 {
            self.store.touch(member, table);
        }
    }

    /// Puts a reader of the cell on the frontier if it grew. It does not branch, as a large
    /// analyzer has more of these than a processor can predict.
    #[inline]
    pub fn wake(self, reader: u32) -> Self {
        self.store.frontier().stamp(reader, self.time);
        self
    }

    /// [`Growth::wake`], unless `reader` is `exempt`.
    #[inline]
    pub fn wake_unless(self, reader: u32, exempt: u32) -> Self {
        self.store.frontier().stamp(reader, if reader == exempt { 0 } else { self.time });
        self
    }
}
