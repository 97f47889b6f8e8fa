//! Operations from cell to cell, in each representation. None of them wakes anything.

use crate::representation::{IN_HEAD, LOW, MAX_LANES};
use crate::{Pool, Repr, Representation, Run, SetId};
use std::cell::Cell;

/// Two words of a tail.
pub(crate) type Lane = [Cell<u64>; 2];

/// Added to the head of a dense set when its tail grows.
pub(crate) const TAIL_GREW: u64 = 1 << IN_HEAD;

#[inline(always)]
fn load(lane: &Lane) -> [u64; 2] {
    [lane[0].get(), lane[1].get()]
}

#[inline(always)]
fn save(lane: &Lane, words: [u64; 2]) {
    lane[0].set(words[0]);
    lane[1].set(words[1]);
}

#[inline(always)]
fn or(a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
    [a[0] | b[0], a[1] | b[1]]
}

#[inline(always)]
fn and(a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
    [a[0] & b[0], a[1] & b[1]]
}

#[inline(always)]
fn minus(a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
    [a[0] & !b[0], a[1] & !b[1]]
}

/// Whether `bits` is nonzero for some pair of words. The compiler makes vector code of a loop that
/// only tests or only writes, but not of one that does both.
#[inline(always)]
fn any(left: &[Lane], right: &[Lane], bits: impl Fn(u64, u64) -> u64) -> bool {
    let both = left.as_flattened().iter().zip(right.as_flattened());
    both.fold(0, |all, (left, right)| all | bits(left.get(), right.get())) != 0
}

/// The part of an interned set that is in the pool.
#[inline(always)]
pub(crate) fn pooled(head: u64) -> SetId {
    SetId((head >> IN_HEAD) as u32)
}

/// The head of an interned set.
#[inline(always)]
pub(crate) fn interned(low: u64, rest: SetId) -> u64 {
    u64::from(rest.0) << IN_HEAD | low & LOW
}

impl<'a> Run<'a> {
    #[inline(always)]
    fn tail(&self, lanes: u8, cell: u32) -> &'a [Lane] {
        &self.lanes[self.layout.tails[cell as usize] as usize..][..lanes.into()]
    }

    fn pool(&mut self) -> &mut Pool {
        self.pool.get_or_insert_default()
    }

    /// Adds the set of `from` to `into`, and tells whether that grew.
    #[inline(always)]
    pub(crate) fn add(&mut self, sets: impl Representation, into: u32, from: u32) -> bool {
        let added = self.get(from);
        match sets.repr() {
            Repr::Dense(lanes) if added > LOW => {
                let (target, source) = (self.tail(lanes, into), self.tail(lanes, from));
                let grows = any(source, target, |added, old| added & !old);
                if grows {
                    target
                        .iter()
                        .zip(source)
                        .for_each(|(it, added)| save(it, or(load(it), load(added))));
                }
                self.add_dense_head(into, added, grows)
            }
            Repr::Interned => self.add_interned(into, added),
            _ => self.add_bits(into, added),
        }
    }

    /// [`Run::add`], for where it is seldom needed.
    #[inline(never)]
    pub(crate) fn add_any(&mut self, repr: Repr, into: u32, from: u32) -> bool {
        self.add(repr, into, from)
    }

    /// [`Run::add`] of the members that the cell `mask` has too.
    #[inline(always)]
    pub(crate) fn add_within(
        &mut self,
        sets: impl Representation,
        into: u32,
        from: u32,
        mask: u32,
    ) -> bool {
        let (added, kept) = (self.get(from), self.get(mask));
        match sets.repr() {
            Repr::Dense(lanes) if added > LOW => {
                let [target, source, mask] =
                    [self.tail(lanes, into), self.tail(lanes, from), self.tail(lanes, mask)];
                let words = source
                    .as_flattened()
                    .iter()
                    .zip(mask.as_flattened())
                    .zip(target.as_flattened());
                let grows =
                    words.fold(0, |all, ((a, b), old)| all | a.get() & b.get() & !old.get()) != 0;
                if grows {
                    for ((lane, added), kept) in target.iter().zip(source).zip(mask) {
                        save(lane, or(load(lane), and(load(added), load(kept))));
                    }
                }
                self.add_dense_head(into, added & kept, grows)
            }
            Repr::Interned => {
                let rest = self.pool().intersection(pooled(added), pooled(kept));
                self.add_interned(into, interned(added & kept, rest))
            }
            _ => self.add_bits(into, added & kept),
        }
    }

    #[inline(always)]
    fn add_dense_head(&self, into: u32, low: u64, tail_grew: bool) -> bool {
        let old = self.get(into);
        let new = (old | low & LOW) + TAIL_GREW * u64::from(tail_grew);
        self.set(into, new);
        new != old
    }

    #[inline(never)]
    fn add_interned(&mut self, into: u32, added: u64) -> bool {
        let old = self.get(into);
        let new = interned(old | added, self.pool().union(pooled(old), pooled(added)));
        self.set(into, new);
        new != old
    }

    /// Overwrites `into` with the members of `from` that the cell `mask` has and the cell `known`
    /// lacks. Tells whether there are any.
    #[inline(always)]
    pub(crate) fn select(
        &mut self,
        sets: impl Representation,
        into: u32,
        from: u32,
        mask: Option<u32>,
        known: Option<u32>,
    ) -> bool {
        let kept = mask.map_or(u64::MAX, |mask| self.get(mask));
        let dropped = known.map_or(0, |known| self.get(known));
        let bits = self.get(from) & kept & !dropped;
        let head = match sets.repr() {
            Repr::Word => bits,
            Repr::Dense(lanes) => {
                let (into, from) = (self.tail(lanes, into), self.tail(lanes, from));
                let (mask, known) =
                    (mask.map(|it| self.tail(lanes, it)), known.map(|it| self.tail(lanes, it)));
                for lane in 0..usize::from(lanes) {
                    let words = load(&from[lane]);
                    let words = mask.map_or(words, |mask| and(words, load(&mask[lane])));
                    let words = known.map_or(words, |known| minus(words, load(&known[lane])));
                    save(&into[lane], words);
                }
                (bits & LOW) + TAIL_GREW * u64::from(any(into, into, |word, _| word))
            }
            Repr::Interned => {
                let mut rest = pooled(self.get(from));
                if mask.is_some() {
                    rest = self.pool().intersection(rest, pooled(kept));
                }
                interned(bits, self.pool().difference(rest, pooled(dropped)))
            }
        };
        self.set(into, head);
        head != 0
    }

    /// Overwrites `into` with the set of `from`.
    #[inline(always)]
    pub(crate) fn copy(&mut self, sets: impl Representation, into: u32, from: u32) {
        self.set(into, self.get(from));
        if let Repr::Dense(lanes) = sets.repr() {
            let both = self.tail(lanes, into).iter().zip(self.tail(lanes, from));
            both.for_each(|(into, from)| save(into, load(from)));
        }
    }

    /// Empties a cell.
    #[inline(always)]
    pub(crate) fn clear(&mut self, sets: impl Representation, cell: u32) {
        self.set(cell, 0);
        if let Repr::Dense(lanes) = sets.repr() {
            self.tail(lanes, cell).iter().for_each(|lane| save(lane, [0; 2]));
        }
    }

    /// Whether two cells share a member.
    #[inline(always)]
    pub(crate) fn meets(&mut self, sets: impl Representation, cell: u32, mask: u32) -> bool {
        let (head, kept) = (self.get(cell), self.get(mask));
        match sets.repr() {
            repr if repr.low(head & kept) != 0 => true,
            Repr::Dense(lanes) if head > LOW => {
                any(self.tail(lanes, cell), self.tail(lanes, mask), |held, kept| held & kept)
            }
            Repr::Interned => !self.pool().intersection(pooled(head), pooled(kept)).is_empty(),
            _ => false,
        }
    }

    /// Whether two cells hold the same set.
    #[inline(always)]
    pub(crate) fn equal(&self, sets: impl Representation, left: u32, right: u32) -> bool {
        let differing = self.get(left) ^ self.get(right);
        let Repr::Dense(lanes) = sets.repr() else { return differing == 0 };
        differing & LOW == 0 && !any(self.tail(lanes, left), self.tail(lanes, right), |a, b| a ^ b)
    }

    /// A word that is the same for equal sets, and seldom for others.
    #[inline(always)]
    pub(crate) fn digest(&self, sets: impl Representation, cell: u32) -> u64 {
        let Repr::Dense(lanes) = sets.repr() else { return self.get(cell) };
        let mix = |sum: u64, word: u64| sum.wrapping_add(sum << 3).wrapping_add(word) ^ sum >> 29;
        let lanes = self.tail(lanes, cell).iter().map(load);
        let [a, b] = lanes.fold([self.get(cell) & LOW, 0], |sum, words| {
            [mix(sum[0], words[0]), mix(sum[1], words[1])]
        });
        a ^ b.rotate_left(21)
    }

    /// Whether `member` is in a cell.
    #[inline(always)]
    pub(crate) fn contains(&mut self, repr: Repr, cell: u32, member: u32) -> bool {
        let head = self.get(cell);
        match repr {
            _ if member < repr.in_head() => head >> member & 1 != 0,
            Repr::Dense(_) => {
                self.tail_word(cell, member).get() >> ((member - IN_HEAD) % 64) & 1 != 0
            }
            _ => self.pool().contains(pooled(head), member),
        }
    }

    /// Adds `member` to a cell, and tells whether it grew.
    #[inline(always)]
    pub(crate) fn insert(&mut self, repr: Repr, cell: u32, member: u32) -> bool {
        match repr {
            _ if member < repr.in_head() => self.add_bits(cell, 1 << member),
            Repr::Dense(_) => {
                let (word, bit) = (self.tail_word(cell, member), 1 << ((member - IN_HEAD) % 64));
                let grew = word.replace(word.get() | bit) & bit == 0;
                self.set(cell, self.get(cell) + TAIL_GREW * u64::from(grew));
                grew
            }
            _ => self.insert_interned(cell, member),
        }
    }

    #[inline(never)]
    fn insert_interned(&mut self, cell: u32, member: u32) -> bool {
        let added = self.pool().of_sorted([member]);
        self.add_interned(cell, interned(0, added))
    }

    #[inline(always)]
    fn tail_word(&self, cell: u32, member: u32) -> &'a Cell<u64> {
        let word = (member - IN_HEAD) as usize / 64;
        &self.lanes[self.layout.tails[cell as usize] as usize + word / 2][word % 2]
    }

    /// The members of a cell, in ascending order.
    #[inline(always)]
    pub(crate) fn members(&mut self, sets: impl Representation, cell: u32) -> Members<'a> {
        let head = self.get(cell);
        let (tail, pooled) = match sets.repr() {
            Repr::Dense(lanes) if head > LOW => (self.tail(lanes, cell).as_flattened(), None),
            Repr::Interned => (&[][..], Some(self.pooled_words(head))),
            _ => (&[][..], None),
        };
        Members { word: sets.repr().low(head), first: 0, next: IN_HEAD, tail, pooled }
    }

    /// The words of an interned set, the last first.
    #[inline(never)]
    fn pooled_words(&mut self, head: u64) -> Vec<(u32, u64)> {
        let mut words: Vec<_> = self.pool().words(pooled(head)).collect();
        words.reverse();
        words
    }

    /// Adds the set of a cell to `sum`.
    #[inline(always)]
    pub(crate) fn add_to_sum(&self, sets: impl Representation, sum: &mut Sum, cell: u32) {
        let head = self.get(cell);
        sum.heads |= head;
        match sets.repr() {
            Repr::Dense(lanes) if head > LOW => {
                for (sum, lane) in sum.tail.iter_mut().zip(self.tail(lanes, cell)) {
                    *sum = or(*sum, load(lane));
                }
            }
            Repr::Interned => sum.pooled.push(pooled(head)),
            _ => {}
        }
    }

    /// Overwrites a cell with `sum`.
    #[inline(always)]
    pub(crate) fn save_sum(&mut self, sets: impl Representation, sum: &Sum, cell: u32) {
        let mut head = sum.heads;
        match sets.repr() {
            Repr::Word => {}
            Repr::Dense(lanes) => {
                self.tail(lanes, cell)
                    .iter()
                    .zip(&sum.tail)
                    .for_each(|(lane, sum)| save(lane, *sum));
            }
            Repr::Interned => {
                head = interned(head, self.pool().union_all(sum.pooled.iter().copied()))
            }
        }
        self.set(cell, head);
    }
}

/// A union in the making. It is kept apart from the store, so that a short tail stays in registers.
#[derive(Default)]
pub(crate) struct Sum {
    heads: u64,
    tail: [[u64; 2]; MAX_LANES],
    pooled: Vec<SetId>,
}

/// The members of a cell. A dense tail is read as the iterator advances, so it must not change.
pub(crate) struct Members<'a> {
    /// What is left of the current word, which starts at the member `first`.
    word: u64,
    first: u32,
    /// The member at which the rest of the `tail` starts.
    next: u32,
    tail: &'a [Cell<u64>],
    pooled: Option<Vec<(u32, u64)>>,
}

impl Iterator for Members<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        while self.word == 0 {
            if let [word, rest @ ..] = self.tail {
                (self.word, self.first, self.next, self.tail) =
                    (word.get(), self.next, self.next + 64, rest);
            } else {
                (self.first, self.word) = self.pooled.as_mut()?.pop()?;
            }
        }
        let member = self.first + self.word.trailing_zeros();
        self.word &= self.word - 1;
        Some(member)
    }
}
