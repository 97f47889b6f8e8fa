//! How to read a solved store by label.
//!
//! Most expressions need no cell of their own: a reference is its variable's cell under a mask, and
//! a type test is two masks on its operand's cell. The planner knows each label's values as such a
//! [`Term`], behind a word that the solver sets when evaluation gets that far. So a question about
//! a label reads two or three words, and nothing walks the program.

mod decode;
mod encode;

use crate::{Field, Kind, Label, Packed, SiteId, Value};
use oaam_runtime::{Address, Pattern, Seed, SolvedStore, base};
use std::ops::Range;

/// What the words of one program's store stand for. It depends only on the program's text, and
/// serves every run.
///
/// It holds what a run needs to start and to give its result. The rest is in
/// [`StoreIndex::labels`], which a generated analyzer decodes only for other questions.
#[derive(Debug, Default)]
pub struct StoreIndex {
    /// The members of the universes, and the values of [`Term::Several`].
    pub values: Vec<Value>,
    /// By universe: its part of `values`, which is its members after the base ones.
    pub universes: Vec<Range<u32>>,
    /// The masks of terms.
    pub masks: Vec<Pattern>,
    /// The program's result is the union of these. None is a [`Term::Either`].
    pub result: Vec<Guarded>,
    /// What a run starts with if it assumes nothing.
    pub default_seeds: Vec<Seed>,
    /// The index by label.
    pub labels: Packed<LabelIndex>,
}

/// Where the values of each part of the program are.
#[derive(Debug, Default)]
pub struct LabelIndex {
    /// By label: the word that is nonzero if its evaluation starts.
    pub reached: Vec<u32>,
    /// By label: what it returns. For an operand of a call or of a primitive, the guard is nonzero
    /// exactly when it returns.
    pub expressions: Vec<Guarded>,
    /// By variable: what it holds.
    pub variables: Vec<Guarded>,
    /// The fields of objects, sorted by site and field. One that is missing is empty.
    pub fields: Vec<((SiteId, Field), Holder)>,
    /// What unknown code has been given.
    pub escaped: Holder,
}

/// A cell, and the universe that numbers its members.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Holder {
    /// The cell.
    pub address: Address,
    /// A position in [`StoreIndex::universes`].
    pub universe: u32,
}

/// The values of a term if a word of the store is nonzero, and otherwise none.
#[derive(Clone, Copy, Debug)]
pub struct Guarded {
    /// The position of that word.
    pub guard: u32,
    /// The term.
    pub term: Term,
}

/// A set of values in terms of cells. A mask is a position in [`StoreIndex::masks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// One value.
    One(Value),
    /// The values from one position of [`StoreIndex::values`] up to another.
    Several(u32, u32),
    /// All that a cell holds.
    Whole(Holder),
    /// The members of a cell that are in a mask.
    Part(Holder, u32),
    /// `#t` if a cell meets the first mask, and `#f` if it meets the second.
    Test(Holder, u32, u32),
    /// The values of two labels: the branches of a conditional whose value the solver does not
    /// keep, because it is only tested, is ignored, or goes straight into that of another.
    Either(Label, Label),
}

impl Term {
    /// The cell whose members it gives, and the mask if it has one.
    #[inline]
    pub fn cell(self) -> Option<(Holder, Option<u32>)> {
        match self {
            Term::Whole(holder) => Some((holder, None)),
            Term::Part(holder, mask) => Some((holder, Some(mask))),
            _ => None,
        }
    }
}

impl StoreIndex {
    /// The value that a member of a universe stands for.
    #[inline]
    pub fn value(&self, universe: u32, member: u32) -> Value {
        match member.checked_sub(base::COUNT) {
            Some(position) => {
                self.values[(self.universes[universe as usize].start + position) as usize]
            }
            None => Value::decode(member),
        }
    }

    /// The values of a universe, in the order of their members.
    pub fn universe(&self, universe: u32) -> impl Iterator<Item = Value> + '_ {
        let size = base::COUNT + self.universes[universe as usize].len() as u32;
        (0..size).map(move |member| self.value(universe, member))
    }
}

impl LabelIndex {
    /// The cell of a field of a site's objects, if it has one.
    pub fn field(&self, site: SiteId, field: Field) -> Option<Holder> {
        let position = self.fields.binary_search_by_key(&(site, field), |&(key, _)| key).ok()?;
        Some(self.fields[position].1)
    }
}

/// A solved store, with the index to read it by.
#[derive(Clone, Copy, Debug)]
pub struct IndexedStore<'a> {
    /// What its words stand for.
    pub index: &'a StoreIndex,
    /// The words.
    pub solved: &'a SolvedStore,
}

impl<'a> IndexedStore<'a> {
    /// Whether the word at `position` is nonzero.
    #[inline]
    pub fn is_set(self, position: u32) -> bool {
        self.solved.word(position) != 0
    }

    /// The values in a cell.
    #[inline]
    pub fn held(self, holder: Holder) -> impl Iterator<Item = Value> + 'a {
        self.solved
            .members(holder.address)
            .map(move |member| self.index.value(holder.universe, member))
    }

    /// The values in a cell that are in a mask, if there is one.
    #[inline]
    pub fn held_within(
        self,
        holder: Holder,
        mask: Option<u32>,
    ) -> impl Iterator<Item = Value> + 'a {
        let mask = mask.map(|mask| &self.index.masks[mask as usize]);
        let members = self.solved.members(holder.address);
        let kept = members.filter(move |&member| mask.is_none_or(|mask| mask.contains(member)));
        kept.map(move |member| self.index.value(holder.universe, member))
    }

    /// Appends the values of `guarded` to `values`. Those of a [`Term::Either`] may repeat.
    pub fn read(self, guarded: Guarded, values: &mut Vec<Value>) {
        let (mut next, mut pending) = (Some(guarded), Vec::new());
        while let Some(Guarded { guard, term }) = next.take().or_else(|| pending.pop()) {
            match term {
                _ if !self.is_set(guard) => {}
                Term::Either(left, right) => {
                    pending
                        .extend([left, right].map(|it| self.index.labels.expressions[it.index()]));
                }
                _ => self.read_term(term, values),
            }
        }
    }

    fn read_term(self, term: Term, values: &mut Vec<Value>) {
        let mask = |mask: u32| &self.index.masks[mask as usize];
        match term {
            Term::One(value) => values.push(value),
            Term::Several(start, end) => {
                values.extend(&self.index.values[start as usize..end as usize])
            }
            Term::Whole(holder) => values.extend(self.held(holder)),
            Term::Part(holder, kept) => values.extend(self.held_within(holder, Some(kept))),
            Term::Test(holder, yes, no) => {
                let answers = [(yes, Kind::True), (no, Kind::False)].into_iter();
                let answers =
                    answers.filter(|&(it, _)| self.solved.meets(holder.address, mask(it)));
                values.extend(answers.map(|(_, answer)| Value::Atom(answer)));
            }
            Term::Either(..) => unreachable!("the callers take it apart"),
        }
    }
}
