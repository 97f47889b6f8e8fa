//! Rewrites the draft's terms with cells, as the index by which reports read the store.

use super::Arranger;
use crate::draft::{self, Loc, MaskId, Outcome, Point};
use oaam_core::index::{Guarded, Holder, LabelIndex, StoreIndex, Term};
use oaam_core::{Assumptions, Field, Label, Value};
use oaam_runtime::layout::NOBODY;
use oaam_runtime::{Frontier, Pattern};
use rustc_hash::FxHashMap;

/// The lists of values that terms refer to, each once.
#[derive(Default)]
struct Lists<'a> {
    values: Vec<Value>,
    known: FxHashMap<&'a [Value], Term>,
}

impl<'a> Arranger<'a, '_> {
    /// Every cell must have been allocated.
    pub(super) fn index(&mut self) -> StoreIndex {
        let (program, draft, mut lists) = (self.program, self.draft, Lists::default());
        let expressions = self.expressions(&mut lists);
        let variables =
            draft.variables.iter().map(|(point, term)| self.guarded(*point, term, &mut lists));
        let variables = variables.collect();
        let inputs =
            draft.inputs.iter().map(|(&site, &loc)| ((site, Field::Input), self.holder_of(loc)));
        let mut fields: Vec<_> = inputs.collect();
        fields.extend(self.fields.iter().map(|&(key, cell)| (key, self.holder(cell))));
        fields.sort_unstable_by_key(|&(key, _)| key);
        let mut values = lists.values;
        let index = StoreIndex {
            universes: self.universes.list(&mut values),
            values,
            result: branches(&expressions, program.root),
            default_seeds: Vec::new(),
            labels: LabelIndex {
                reached: draft.labels.iter().map(|label| self.word_of(label.start)).collect(),
                expressions,
                variables,
                fields,
                escaped: self.holder_of(draft.escaped),
            }
            .into(),
            masks: std::mem::take(&mut self.masks),
        };
        let assumed = Assumptions::default().seeds(program).expect("it names no entry");
        StoreIndex { default_seeds: index.seeds(&assumed), ..index }
    }

    fn expressions(&mut self, lists: &mut Lists<'a>) -> Vec<Guarded> {
        let draft = self.draft;
        let guarded = |label: &'a draft::Evaluation| match label.outcome {
            Outcome::Term(ref term) => self.guarded(label.end, term, lists),
            Outcome::Either(left, right) => {
                Guarded { guard: self.word_of(label.end), term: Term::Either(left, right) }
            }
        };
        let mut expressions: Vec<Guarded> = draft.labels.iter().map(guarded).collect();
        for &(outer, inner) in draft.tails.iter().rev() {
            expressions[outer.index()] = expressions[inner.index()];
        }
        expressions
    }

    fn guarded(&mut self, point: Point, term: &'a draft::Term, lists: &mut Lists<'a>) -> Guarded {
        let term = match *term {
            draft::Term::Known(ref values) => match values[..] {
                [only] => Term::One(only),
                _ => *lists.known.entry(values).or_insert_with(|| {
                    let start = lists.values.len() as u32;
                    lists.values.extend(values);
                    Term::Several(start, lists.values.len() as u32)
                }),
            },
            // No operation ever fills it.
            draft::Term::Part(loc, _) | draft::Term::Test { of: loc, .. }
                if self.placed[loc.index()].is_none() =>
            {
                Term::Several(0, 0)
            }
            draft::Term::Part(loc, mask) => {
                let holder = self.holder_of(loc);
                self.mask(holder.universe, mask)
                    .map_or(Term::Whole(holder), |mask| Term::Part(holder, mask))
            }
            draft::Term::Test { of, yes, no } => {
                let holder = self.holder_of(of);
                Term::Test(
                    holder,
                    self.any_mask(holder.universe, yes),
                    self.any_mask(holder.universe, no),
                )
            }
        };
        Guarded { guard: self.word_of(point), term }
    }

    /// The position of the pattern of `mask`, even if that is everything.
    fn any_mask(&mut self, universe: u32, mask: MaskId) -> u32 {
        self.mask(universe, mask).unwrap_or_else(|| {
            self.masks.push(Pattern::of_toggles(std::iter::once(0..self.universes.size(universe))));
            self.masks.len() as u32 - 1
        })
    }

    /// The word that is nonzero if evaluation gets to `point`.
    fn word_of(&self, point: Point) -> u32 {
        let of_block = |block| self.layout.frontier + Frontier::reached_word(block);
        match point {
            Point::Block(block) => of_block(block),
            Point::Guard(guard) => self.points[guard as usize].unwrap_or(of_block(NOBODY)),
        }
    }

    fn holder_of(&self, loc: Loc) -> Holder {
        self.holder(self.placed[loc.index()].expect("the location has been placed"))
    }

    fn holder(&self, cell: u32) -> Holder {
        let info = self.cells[cell as usize];
        Holder { address: self.layout.address(cell, info.repr), universe: info.universe }
    }
}

/// The terms whose union `label` returns.
fn branches(expressions: &[Guarded], label: Label) -> Vec<Guarded> {
    let (mut leaves, mut pending) = (Vec::new(), vec![label]);
    while let Some(label) = pending.pop() {
        match expressions[label.index()] {
            Guarded { term: Term::Either(left, right), .. } => pending.extend([right, left]),
            leaf => leaves.push(leaf),
        }
    }
    leaves
}
