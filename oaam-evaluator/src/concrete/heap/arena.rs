//! Cells of one size, with the bitmap that serves both the collector and the allocator.
//!
//! A collection clears the bitmap and marks what is live. Allocation then walks it and hands out
//! the unmarked cells, so cells that own no other memory need no sweep.

use std::ops::{Index, IndexMut};

const WORD: usize = u64::BITS as usize;

/// How many words of the bitmap an arena grows by at least.
const LEAST_GROWTH: usize = 4;

#[derive(Debug, Default)]
pub(in crate::concrete) struct Arena<T> {
    cells: Vec<T>,
    marks: Vec<u64>,
    /// How many words of `marks` the allocator has taken.
    taken: usize,
    /// The cells of the last word taken that are still free.
    free: u64,
}

impl<T: Default> Arena<T> {
    #[inline]
    pub fn add(&mut self, cell: T) -> usize {
        if self.free == 0 {
            self.find_free_cells();
        }
        let position = (self.taken - 1) * WORD + self.free.trailing_zeros() as usize;
        self.free &= self.free - 1;
        self.cells[position] = cell;
        position
    }

    #[cold]
    fn find_free_cells(&mut self) {
        while self.free == 0 {
            if self.taken == self.marks.len() {
                // Doubling would take the process far past the memory limit.
                self.resize(self.taken + LEAST_GROWTH.max(self.taken / 8));
            }
            self.free = !self.marks[self.taken];
            self.taken += 1;
        }
    }

    fn resize(&mut self, words: usize) {
        self.cells.reserve_exact((words * WORD).saturating_sub(self.cells.len()));
        self.cells.resize_with(words * WORD, T::default);
        self.marks.resize(words, 0);
    }

    /// Starts a collection. Nothing may be added until every live cell is marked.
    pub fn unmark_all(&mut self) {
        self.marks.fill(0);
        (self.taken, self.free) = (0, 0);
    }

    /// Marks a cell, and tells whether that is news.
    #[inline]
    pub fn mark(&mut self, position: usize) -> bool {
        let (word, bit) = (&mut self.marks[position / WORD], 1 << (position % WORD));
        let news = *word & bit == 0;
        *word |= bit;
        news
    }

    pub fn is_marked(&self, position: usize) -> bool {
        self.marks[position / WORD] & 1 << (position % WORD) != 0
    }

    /// How many cells are marked.
    pub fn live(&self) -> usize {
        self.marks.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Every cell, free or not.
    pub fn cells_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.cells.iter_mut()
    }

    /// Drops what the unmarked cells own.
    pub fn sweep(&mut self) {
        for (cells, marks) in self.cells.chunks_mut(WORD).zip(&self.marks) {
            let mut dead = !marks;
            while dead != 0 {
                cells[dead.trailing_zeros() as usize] = T::default();
                dead &= dead - 1;
            }
        }
    }

    /// Gives back the room past the last marked cell, if that is most of it and over `spare` bytes.
    pub fn trim(&mut self, spare: usize) {
        let used = self.marks.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        let kept = 2 * used + spare / (WORD * size_of::<T>());
        if kept < self.marks.len() / 2 {
            self.resize(kept);
            self.cells.shrink_to_fit();
        }
    }
}

impl<T> Index<usize> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, position: usize) -> &T {
        &self.cells[position]
    }
}

impl<T> IndexMut<usize> for Arena<T> {
    #[inline]
    fn index_mut(&mut self, position: usize) -> &mut T {
        &mut self.cells[position]
    }
}
