//! The timestamped frontier.
//!
//! The store has a clock, which advances whenever a cell grows. Each block has two timestamps: when
//! it last started, and when something that it reads last grew. The frontier is the reached blocks
//! that read something newer than their last start. The paper has one timestamp for the whole
//! store, and so steps every state after any change; here a change stamps only the cell's readers.
//!
//! A round sweeps over the frontier. A block that calls one that is due runs it at once, to a
//! bounded depth, so that the caller goes on with the result and need not start over. Changes to
//! the heap are gathered as they happen and passed on by the last blocks of the round. A round in
//! which nothing ran is the fixed point.

use crate::Run;
use crate::layout::{NOBODY, START};
use std::cell::Cell;
use std::time::Instant;

// Positions among the frontier's words. Each block's two timestamps follow.
const CLOCK: usize = 0;
const DEPTH: usize = 1;
const STEPS: usize = 2;
const FIRST_BLOCK: usize = 4;

/// Marks the start of a block that is running. It is later than any time, so that block is not due.
const RUNNING: u64 = 1 << 62;
/// How many blocks may run one inside another. A debug build fits a test thread's stack.
const MAX_DEPTH: u64 = 40;
/// How many blocks a sweep tests at once.
const STRIDE: usize = 8;
/// How many steps or large operations pass between two looks at the deadline.
const WORK_BETWEEN_DEADLINES: u64 = 256;

/// The clock and the blocks' timestamps, which are words of the store.
///
/// The clock holds the timestamp that the next growth gets, from 1. So a block has seen all that is
/// older than its start, and a start of 0 means that it has not been reached.
#[derive(Clone, Copy, Debug)]
pub struct Frontier<'a>(pub(crate) &'a [Cell<u64>]);

impl<'a> Frontier<'a> {
    /// How many words the frontier of `blocks` blocks takes.
    pub const fn words(blocks: u32) -> u32 {
        FIRST_BLOCK as u32 + 2 * blocks.next_multiple_of(STRIDE as u32)
    }

    /// The position among those of the word that is nonzero once `block` is reached.
    pub const fn reached_word(block: u32) -> u32 {
        FIRST_BLOCK as u32 + 2 * block
    }

    /// Sets the clock going. The blocks that pass on changes count as reached from the start.
    pub(crate) fn initialize(self, refreshers: std::ops::Range<u32>) {
        self.0[CLOCK].set(1);
        refreshers.for_each(|block| self.started(block).set(1));
    }

    #[inline]
    fn started(self, block: u32) -> &'a Cell<u64> {
        &self.0[FIRST_BLOCK + 2 * block as usize]
    }

    #[inline]
    fn newest_input(self, block: u32) -> &'a Cell<u64> {
        &self.0[FIRST_BLOCK + 2 * block as usize + 1]
    }

    /// When `block` last started.
    #[inline]
    pub(crate) fn last_start(self, block: u32) -> u64 {
        self.started(block).get() & !RUNNING
    }

    /// How many times a block has run.
    pub(crate) fn steps(self) -> u64 {
        self.0[STEPS].get()
    }

    /// Advances the clock if something `grew`, and gives the timestamp of that growth; else 0.
    #[inline]
    pub(crate) fn tick(self, grew: bool) -> u64 {
        let now = self.0[CLOCK].get();
        self.0[CLOCK].set(now + u64::from(grew));
        now & u64::from(grew).wrapping_neg()
    }

    /// Notes that something that `block` reads grew at `time`.
    #[inline]
    pub(crate) fn stamp(self, block: u32, time: u64) {
        let newest = self.newest_input(block);
        newest.set(newest.get().max(time));
    }

    /// [`Frontier::stamp`], for a `time` that is the newest of all.
    #[inline]
    pub(crate) fn stamp_now(self, block: u32, time: u64) {
        self.newest_input(block).set(time);
    }

    /// Whether a block that is called should run now. One that is running will notice by itself.
    #[inline]
    pub fn is_due(self, block: u32) -> bool {
        self.newest_input(block).get() >= self.started(block).get()
    }

    /// Reaches a block, and leaves it for a sweep to run.
    #[inline]
    pub(crate) fn reach(self, block: u32) {
        if self.started(block).get() == 0 {
            self.started(block).set(1);
            self.stamp(block, 1);
        }
    }

    /// Starts a block that is due. If the stack is deep it returns false, and leaves the block on
    /// the frontier.
    #[inline]
    pub fn start(self, block: u32) -> bool {
        let depth = self.0[DEPTH].get();
        if depth >= MAX_DEPTH {
            self.reach(block);
            return false;
        }
        self.0[DEPTH].set(depth + 1);
        self.step(block);
        true
    }

    /// Whether a block whose body has just run must run again. If not, it is finished.
    #[inline]
    pub fn again(self, block: u32) -> bool {
        let started = self.last_start(block);
        if self.newest_input(block).get() >= started {
            self.step(block);
            return true;
        }
        self.started(block).set(started);
        self.0[DEPTH].update(|depth| depth - 1);
        false
    }

    #[inline]
    fn step(self, block: u32) {
        self.started(block).set(self.0[CLOCK].get() | RUNNING);
        self.0[STEPS].update(|steps| steps + 1);
    }
}

/// A word whose top bit tells whether a block with these timestamps is on the frontier. It is
/// arithmetic, so that a sweep compiles to vector instructions.
#[inline(always)]
fn on_frontier([started, newest_input]: &[Cell<u64>; 2]) -> u64 {
    !newest_input.get().wrapping_sub(started.get()) & started.get().wrapping_neg()
}

impl Run<'_> {
    /// Runs blocks until the frontier is empty, or the deadline has passed.
    pub(crate) fn run_rounds(&mut self) {
        self.enter(START, NOBODY);
        let blocks = self.frontier.0[FIRST_BLOCK..].as_chunks::<2>().0;
        let mut next_look = 0;
        loop {
            let steps = self.frontier.steps();
            for (first, stride) in (0..).step_by(STRIDE).zip(blocks.as_chunks::<STRIDE>().0) {
                if stride.iter().fold(0, |any, times| any | on_frontier(times)) >> 63 == 0 {
                    continue;
                }
                for (block, times) in (first..).zip(stride) {
                    if on_frontier(times) >> 63 != 0 {
                        (self.code)(self, block, NOBODY);
                    }
                }
                if self.deadline.is_some() && self.frontier.steps() >= next_look {
                    next_look = self.frontier.steps() + WORK_BETWEEN_DEADLINES;
                    self.look_at_deadline();
                }
            }
            if self.frontier.steps() == steps || self.timed_out {
                return;
            }
        }
    }

    /// Reaches a block, and runs it if it has anything to do. What it returns does not wake `exempt`.
    #[inline]
    pub fn enter(&mut self, block: u32, exempt: u32) {
        if self.frontier.is_due(block) {
            (self.code)(self, block, exempt);
        }
    }

    /// Counts an operation on large sets. With those, one block and its callees can run for long.
    #[inline]
    pub(crate) fn count_large_operation(&mut self) {
        self.large_operations += 1;
        if self.large_operations.is_multiple_of(WORK_BETWEEN_DEADLINES) {
            self.look_at_deadline();
        }
    }

    #[cold]
    fn look_at_deadline(&mut self) {
        if !self.timed_out && self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.timed_out = true;
            // No block starts from now on.
            self.frontier.0[DEPTH].update(|depth| depth + MAX_DEPTH);
        }
    }
}
