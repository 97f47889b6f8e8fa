//! Reads a whole [`Solution`] off a store, for the questions that need all of it.

use super::{Guarded, Holder, IndexedStore, Term};
use crate::{Kind, SetId, Sets, Solution, Value};
use oaam_runtime::Repr;
use rustc_hash::FxHashMap;

impl IndexedStore<'_> {
    /// Everything that the store says, apart from what it cost.
    pub fn solution(self) -> Solution {
        let index = &*self.index.labels;
        let mut decoder = Decoder {
            store: self,
            sets: Sets::default(),
            values: Vec::new(),
            by_cell: Vec::new(),
            by_words: FxHashMap::with_capacity_and_hasher(
                index.variables.len(),
                Default::default(),
            ),
        };
        let mut labels: Vec<SetId> =
            index.expressions.iter().map(|&it| decoder.guarded(it)).collect();
        decoder.join_branches(&mut labels);
        let fields = index.fields.iter().filter(|(_, holder)| self.is_set(holder.address.head));
        let mut heap = FxHashMap::with_capacity_and_hasher(index.fields.len(), Default::default());
        heap.extend(fields.map(|&(key, holder)| (key, decoder.term(Term::Whole(holder)))));
        Solution {
            reached: index.reached.iter().map(|&word| self.is_set(word)).collect(),
            labels,
            variables: index.variables.iter().map(|&it| decoder.guarded(it)).collect(),
            heap,
            escaped: decoder.term(Term::Whole(index.escaped)),
            sets: decoder.sets,
            stats: Default::default(),
        }
    }
}

/// What tells the values of a term over a cell from others: the universe, the mask if the words do
/// not have it applied, and the cell's head and tail.
type Words<'a> = (u32, Option<u32>, u64, Option<&'a [u64]>);

// In place of a universe: the base members, which mean the same in all, and the constant terms.
const BASE: u32 = u32::MAX;
const ONE: u32 = BASE - 1;
const SEVERAL: u32 = BASE - 2;

/// Many terms have the same values, so each distinct set is decoded once.
struct Decoder<'a> {
    store: IndexedStore<'a>,
    sets: Sets,
    values: Vec<Value>,
    /// By cell: all that it holds; empty if that is not known yet.
    by_cell: Vec<SetId>,
    by_words: FxHashMap<Words<'a>, SetId>,
}

impl<'a> Decoder<'a> {
    fn guarded(&mut self, Guarded { guard, term }: Guarded) -> SetId {
        if self.store.is_set(guard) { self.term(term) } else { SetId::EMPTY }
    }

    fn term(&mut self, term: Term) -> SetId {
        let solved = self.store.solved;
        let meets = |it: Holder, mask: u32| {
            solved.meets(it.address, &self.store.index.masks[mask as usize])
        };
        let key = match term {
            Term::Either(..) => return SetId::EMPTY,
            Term::Whole(holder) => {
                let cell = holder.address.head as usize;
                self.by_cell.resize(self.by_cell.len().max(cell + 1), SetId::EMPTY);
                if self.by_cell[cell].is_empty() {
                    self.by_cell[cell] = self.set(self.words(holder, None), term);
                }
                return self.by_cell[cell];
            }
            Term::Part(holder, mask) => self.words(holder, Some(mask)),
            Term::Test(holder, yes, no) => {
                let answers = u64::from(meets(holder, yes)) << Kind::True as u32
                    | u64::from(meets(holder, no)) << Kind::False as u32;
                (BASE, None, answers, None)
            }
            Term::One(value) => (ONE, None, value.encode().into(), None),
            Term::Several(start, end) => (SEVERAL, Some(start), end.into(), None),
        };
        self.set(key, term)
    }

    fn set(&mut self, key: Words<'a>, term: Term) -> SetId {
        *self.by_words.entry(key).or_insert_with(|| {
            self.values.clear();
            self.store.read_term(term, &mut self.values);
            self.sets.of(self.values.iter().copied())
        })
    }

    fn words(&self, Holder { address, universe }: Holder, mask: Option<u32>) -> Words<'a> {
        let (head, tail) = self.store.solved.identity(address);
        let tail = Some(tail).filter(|tail| !tail.is_empty());
        if address.repr == Repr::Interned || tail.is_some() {
            return (universe, mask, head, tail);
        }
        let masks = &self.store.index.masks;
        let head = mask.map_or(head, |mask| head & masks[mask as usize].head(address.repr));
        let is_base = head & !oaam_runtime::base::UNKNOWN == 0;
        (if is_base { BASE } else { universe }, None, head, tail)
    }

    /// Gives each [`Term::Either`] its values, branches first.
    fn join_branches(&mut self, labels: &mut [SetId]) {
        let terms = &self.store.index.labels.expressions;
        let mut is_open: Vec<bool> = terms
            .iter()
            .map(|it| matches!(it.term, Term::Either(..)) && self.store.is_set(it.guard))
            .collect();
        let mut pending: Vec<usize> = (0..terms.len()).rev().filter(|&it| is_open[it]).collect();
        while let Some(&label) = pending.last() {
            if let Term::Either(left, right) = terms[label].term {
                let branches = [left.index(), right.index()];
                if let Some(open) = branches.into_iter().find(|&it| is_open[it]) {
                    pending.push(open);
                    continue;
                }
                labels[label] = self.sets.union(labels[left.index()], labels[right.index()]);
            }
            is_open[label] = false;
            pending.pop();
        }
    }
}
