//! Interned sparse bit sets, for universes that are too large for dense ones, and for reports.
//!
//! Large programs have many cells but few distinct sets, so each set is stored once and the
//! operations are memoized on set numbers.

use crate::representation::members_in;
use std::cmp::Ordering;

/// A set in a [`Pool`]. Equal sets of one pool have equal numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetId(pub(crate) u32);

impl SetId {
    /// The empty set, in every pool.
    pub const EMPTY: SetId = SetId(0);

    /// Whether this is the empty set.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// A dense number, for indexing side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// 256 neighbouring members. The fixed size lets the word loops compile to vector instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Chunk {
    words: [u64; 4],
    index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Union,
    Intersection,
    Difference,
}

#[derive(Clone, Copy, Debug, Default)]
struct Outcome {
    left: u32,
    /// The right operand, shifted to make room for the operation.
    right: u32,
    result: SetId,
}

#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    start: u32,
    end: u32,
    hash: u32,
    /// The last `union_all` that met this set.
    visit: u32,
}

/// Holds sets of `u32`, each once.
#[derive(Clone, Debug)]
pub struct Pool {
    chunks: Vec<Chunk>,
    entries: Vec<Entry>,
    /// Open addressing over `entries`; the empty set marks a free bucket.
    buckets: Vec<SetId>,
    /// Direct-mapped: a collision only costs a recomputation.
    memo: Vec<Outcome>,
    scratch: [Vec<Chunk>; 2],
    distinct: Vec<SetId>,
    visit: u32,
}

const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

impl Default for Pool {
    fn default() -> Self {
        Pool {
            chunks: Vec::new(),
            entries: vec![Entry::default()],
            buckets: vec![SetId::EMPTY; 256],
            memo: vec![Outcome::default(); 512],
            scratch: Default::default(),
            distinct: Vec::new(),
            visit: 0,
        }
    }
}

impl Pool {
    /// The set of `members`, which must be in ascending order.
    pub fn of_sorted(&mut self, members: impl IntoIterator<Item = u32>) -> SetId {
        let mut chunks = std::mem::take(&mut self.scratch[0]);
        chunks.clear();
        for member in members {
            let index = member >> 8;
            if chunks.last().is_none_or(|last| last.index != index) {
                debug_assert!(chunks.last().is_none_or(|last| last.index < index));
                chunks.push(Chunk { words: [0; 4], index });
            }
            let last = chunks.len() - 1;
            chunks[last].words[(member as usize >> 6) & 3] |= 1 << (member & 63);
        }
        let set = self.intern(&chunks);
        self.scratch[0] = chunks;
        set
    }

    /// The members of `set`, in ascending order.
    #[inline]
    pub fn members(&self, set: SetId) -> impl Iterator<Item = u32> + '_ {
        members_in(0, self.words(set))
    }

    /// The words of `set`, each with its first member.
    #[inline]
    pub(crate) fn words(&self, set: SetId) -> impl Iterator<Item = (u32, u64)> + '_ {
        let chunks = self.chunks_of(set);
        (0..4 * chunks.len()).map(move |at| {
            let chunk = &chunks[at / 4];
            ((chunk.index << 8) + 64 * (at % 4) as u32, chunk.words[at % 4])
        })
    }

    /// Whether `member` is in `set`.
    pub fn contains(&self, set: SetId, member: u32) -> bool {
        let chunks = self.chunks_of(set);
        chunks
            .binary_search_by_key(&(member >> 8), |chunk| chunk.index)
            .is_ok_and(|at| chunks[at].words[(member as usize >> 6) & 3] >> (member & 63) & 1 != 0)
    }

    /// The members of either set.
    #[inline]
    pub fn union(&mut self, left: SetId, right: SetId) -> SetId {
        if right.is_empty() || left == right {
            left
        } else if left.is_empty() {
            right
        } else {
            self.unite(left, right)
        }
    }

    #[inline(never)]
    fn unite(&mut self, left: SetId, right: SetId) -> SetId {
        self.combine(Operation::Union, left.min(right), left.max(right))
    }

    /// The members of both sets.
    pub fn intersection(&mut self, left: SetId, right: SetId) -> SetId {
        if left.is_empty() || right.is_empty() {
            SetId::EMPTY
        } else if left == right {
            left
        } else {
            self.combine(Operation::Intersection, left, right)
        }
    }

    /// The members of `left` that `right` lacks.
    pub fn difference(&mut self, left: SetId, right: SetId) -> SetId {
        if left == right || left.is_empty() {
            SetId::EMPTY
        } else if right.is_empty() {
            left
        } else {
            self.combine(Operation::Difference, left, right)
        }
    }

    /// The union of `sets`, without storing the partial unions.
    pub fn union_all(&mut self, sets: impl IntoIterator<Item = SetId>) -> SetId {
        self.visit += 1;
        let mut distinct = std::mem::take(&mut self.distinct);
        distinct.clear();
        sets.into_iter().for_each(|set| {
            let visit = std::mem::replace(&mut self.entries[set.index()].visit, self.visit);
            if visit != self.visit && !set.is_empty() {
                distinct.push(set);
            }
        });
        let sum = self.union_distinct(&distinct);
        self.distinct = distinct;
        sum
    }

    fn union_distinct(&mut self, sets: &[SetId]) -> SetId {
        match *sets {
            [] => return SetId::EMPTY,
            [only] => return only,
            [left, right] => return self.union(left, right),
            _ => {}
        }
        let [mut sum, mut next] = std::mem::take(&mut self.scratch);
        sum.clear();
        for &set in sets {
            merge(Operation::Union, &sum, self.chunks_of(set), &mut next);
            std::mem::swap(&mut sum, &mut next);
        }
        let set = self.intern(&sum);
        self.scratch = [sum, next];
        set
    }

    #[inline]
    fn chunks_of(&self, set: SetId) -> &[Chunk] {
        let entry = self.entries[set.index()];
        &self.chunks[entry.start as usize..entry.end as usize]
    }

    fn combine(&mut self, operation: Operation, left: SetId, right: SetId) -> SetId {
        let key = right.0 << 2 | operation as u32;
        let hash = ((u64::from(left.0) << 32 | u64::from(key)).wrapping_mul(MIX) >> 36) as usize;
        let memo = self.memo[hash & (self.memo.len() - 1)];
        if memo.left == left.0 && memo.right == key {
            return memo.result;
        }
        let mut chunks = std::mem::take(&mut self.scratch[0]);
        merge(operation, self.chunks_of(left), self.chunks_of(right), &mut chunks);
        let result = [left, right]
            .into_iter()
            .find(|&operand| self.chunks_of(operand) == chunks)
            .unwrap_or_else(|| self.intern(&chunks));
        self.scratch[0] = chunks;
        let at = hash & (self.memo.len() - 1);
        self.memo[at] = Outcome { left: left.0, right: key, result };
        result
    }

    fn intern(&mut self, chunks: &[Chunk]) -> SetId {
        if chunks.is_empty() {
            return SetId::EMPTY;
        }
        let hash = hash_of(chunks);
        let mut at = hash as usize & (self.buckets.len() - 1);
        while !self.buckets[at].is_empty() {
            let candidate = self.buckets[at];
            if self.entries[candidate.index()].hash == hash && self.chunks_of(candidate) == chunks {
                return candidate;
            }
            at = (at + 1) & (self.buckets.len() - 1);
        }
        let set = SetId(self.entries.len() as u32);
        let start = self.chunks.len() as u32;
        self.chunks.extend_from_slice(chunks);
        self.entries.push(Entry { start, end: self.chunks.len() as u32, hash, visit: 0 });
        self.buckets[at] = set;
        if self.entries.len() * 2 > self.buckets.len() {
            self.grow();
        }
        set
    }

    fn grow(&mut self) {
        let size = self.buckets.len() * 4;
        self.buckets = vec![SetId::EMPTY; size];
        for (number, entry) in self.entries.iter().enumerate().skip(1) {
            let mut at = entry.hash as usize & (size - 1);
            while !self.buckets[at].is_empty() {
                at = (at + 1) & (size - 1);
            }
            self.buckets[at] = SetId(number as u32);
        }
        self.memo = vec![Outcome::default(); size.min(1 << 16)];
    }
}

fn hash_of(chunks: &[Chunk]) -> u32 {
    let fold = |left: u64, right: u64| {
        let product = u128::from(left ^ MIX) * u128::from(right ^ 0xa076_1d64_78bd_642f);
        (product >> 64) as u64 ^ product as u64
    };
    let hash = chunks.iter().fold(0, |hash: u64, Chunk { words, index }| {
        let content = fold(words[0], words[1]) ^ fold(words[2], words[3]).rotate_left(23);
        (hash.rotate_left(29) ^ content ^ u64::from(*index)).wrapping_mul(MIX)
    });
    (hash >> 32) as u32
}

fn merge(operation: Operation, left: &[Chunk], right: &[Chunk], out: &mut Vec<Chunk>) {
    match operation {
        Operation::Union => merge_with(left, right, out, |a, b| a | b),
        Operation::Intersection => merge_with(left, right, out, |a, b| a & b),
        Operation::Difference => merge_with(left, right, out, |a, b| a & !b),
    }
}

fn merge_with(left: &[Chunk], right: &[Chunk], out: &mut Vec<Chunk>, op: impl Fn(u64, u64) -> u64) {
    let (keeps_left, keeps_right) = (op(1, 0) != 0, op(0, 1) != 0);
    out.clear();
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (left.get(i), right.get(j)) {
        match a.index.cmp(&b.index) {
            Ordering::Less => {
                out.extend(keeps_left.then_some(*a));
                i += 1;
            }
            Ordering::Greater => {
                out.extend(keeps_right.then_some(*b));
                j += 1;
            }
            Ordering::Equal => {
                let words: [u64; 4] = std::array::from_fn(|word| op(a.words[word], b.words[word]));
                if (keeps_left && keeps_right) || words != [0; 4] {
                    out.push(Chunk { words, index: a.index });
                }
                (i, j) = (i + 1, j + 1);
            }
        }
    }
    if keeps_left {
        out.extend_from_slice(&left[i..]);
    }
    if keeps_right {
        out.extend_from_slice(&right[j..]);
    }
}
