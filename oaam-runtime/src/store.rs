//! A store before and after solving.

use crate::memo::MemoKey;
use crate::representation::{IN_HEAD, LOW, members_in};
use crate::sets::{TAIL_GREW, interned, pooled};
use crate::{Code, Frontier, Pattern, Pool, Repr, Run, StoreLayout};
use std::cell::Cell;
use std::time::Instant;

/// Where a cell's set is in the store's words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Address {
    /// The position of its head, which is the cell's number.
    pub head: u32,
    /// The position of its tail, if it is dense.
    pub tail: u32,
    /// Its representation.
    pub repr: Repr,
}

/// A member that a run's assumptions put into a cell.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    /// The cell.
    pub cell: u32,
    /// Its representation.
    pub repr: Repr,
    /// The member.
    pub member: u32,
}

/// A store before solving: constants and quoted data, and nothing that a run computes.
#[derive(Debug)]
pub struct EmptyStore {
    layout: StoreLayout,
    /// Positions of words, and bits that they start with.
    bits: Vec<(u32, u64)>,
    pool: Option<Box<Pool>>,
}

impl EmptyStore {
    /// The store of `layout`.
    pub fn new(mut layout: StoreLayout) -> EmptyStore {
        let (mut bits, mut pool) = (Vec::new(), None);
        for (cell, repr, pattern) in std::mem::take(&mut layout.initial) {
            encode(layout.address(cell, repr), &pattern, &mut pool, |at, word| {
                bits.push((at, word))
            });
        }
        EmptyStore { layout, bits, pool }
    }

    /// Runs `code` on a copy of this store with `seeds` added. Gives `None` if the deadline passes.
    pub fn solve(
        &self,
        code: Code<'_>,
        seeds: &[Seed],
        deadline: Option<Instant>,
    ) -> Option<SolvedStore> {
        let layout = &self.layout;
        let mut store = vec![0; layout.words as usize];
        self.bits.iter().for_each(|&(at, bits)| store[at as usize] |= bits);
        let words = Cell::from_mut(&mut store[..]).as_slice_of_cells();
        let (frontier, tails) = (layout.frontier as usize, layout.first_tail() as usize);
        let mut run = Run {
            words,
            frontier: Frontier(&words[frontier..tails]),
            lanes: words[tails..].as_chunks().0,
            pool: self.pool.clone(),
            layout,
            code,
            memo_keys: vec![MemoKey::default(); layout.memo.len() / 2],
            large_operations: 0,
            deadline,
            timed_out: false,
        };
        run.frontier.initialize(layout.first_refresher..layout.blocks);
        for &Seed { cell, repr, member } in seeds {
            run.insert(repr, cell, member);
        }
        run.run_rounds();
        let (steps, Run { pool, timed_out, .. }) = (run.frontier.steps(), run);
        (!timed_out).then_some(SolvedStore { words: store, pool, steps })
    }

    /// How many of the program's blocks a run reached.
    pub fn reached_blocks(&self, solved: &SolvedStore) -> u64 {
        let word = |block| solved.word(self.layout.frontier + Frontier::reached_word(block));
        (0..self.layout.first_refresher).filter(|&block| word(block) != 0).count() as u64
    }
}

/// Calls `put` with the position and some bits of each word that makes an empty cell hold `pattern`.
fn encode(
    address: Address,
    pattern: &Pattern,
    pool: &mut Option<Box<Pool>>,
    mut put: impl FnMut(u32, u64),
) {
    let low = pattern.head(address.repr);
    match address.repr {
        repr if pattern.word(repr).is_some() => put(address.head, low),
        Repr::Interned => {
            let rest = pattern.members().filter(|&member| member >= IN_HEAD);
            put(address.head, interned(low, pool.get_or_insert_default().of_sorted(rest)));
        }
        _ => {
            put(address.head, low | TAIL_GREW);
            pattern.tail_words().for_each(|(at, bits)| put(address.tail + at as u32, bits));
        }
    }
}

/// A store at the fixed point. It does not change.
#[derive(Clone, Debug, Default)]
pub struct SolvedStore {
    words: Vec<u64>,
    pool: Option<Box<Pool>>,
    /// How many times a block ran.
    pub steps: u64,
}

impl SolvedStore {
    /// Appends a cell of interned `members`, in ascending order, to a store that was solved by other
    /// means.
    pub fn push(&mut self, members: impl IntoIterator<Item = u32>) -> Address {
        let address = Address { head: self.words.len() as u32, tail: 0, repr: Repr::Interned };
        encode(address, &Pattern::of_sorted(members), &mut self.pool, |_, head| {
            self.words.push(head)
        });
        address
    }

    /// One word: the head of a cell, or a word that is nonzero if some point was reached.
    #[inline]
    pub fn word(&self, position: u32) -> u64 {
        self.words[position as usize]
    }

    /// What tells a set from the others of its universe: a word, and the tail if it has one.
    #[inline]
    pub fn identity(&self, address: Address) -> (u64, &[u64]) {
        match (address.repr, self.word(address.head)) {
            (Repr::Dense(lanes), head) if head > LOW => {
                (head & LOW, &self.words[address.tail as usize..][..2 * usize::from(lanes)])
            }
            (_, head) => (head, &[]),
        }
    }

    /// The members of a cell, in ascending order.
    #[inline]
    pub fn members(&self, address: Address) -> impl Iterator<Item = u32> + '_ {
        let (head, tail) = self.identity(address);
        let tail = tail.iter().enumerate().map(|(at, &word)| (IN_HEAD + 64 * at as u32, word));
        let pool = self.pool.as_deref().filter(|_| address.repr == Repr::Interned);
        let from_pool = pool.into_iter().flat_map(move |pool| pool.words(pooled(head)));
        members_in(address.repr.low(head), tail.chain(from_pool))
    }

    /// Whether a member of a cell is in `mask`.
    pub fn meets(&self, address: Address, mask: &Pattern) -> bool {
        if address.repr == Repr::Interned {
            return self.members(address).any(|member| mask.contains(member));
        }
        let (head, tail) = self.identity(address);
        head & mask.head(address.repr) != 0
            || !tail.is_empty() && mask.tail_words().any(|(at, bits)| tail[at] & bits != 0)
    }
}
