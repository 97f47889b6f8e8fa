//! What an engine finds, in a form that does not tell which engine it was.

use crate::transfer::Domain;
use crate::{Field, Filter, Kinds, Label, Program, SetId, Sets, SiteId, Value};
use rustc_hash::FxHashMap;
use std::fmt;

/// The values of every part of a program, joined over all contexts.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    /// Holds the sets named below.
    pub sets: Sets,
    /// By label: whether its evaluation starts.
    pub reached: Vec<bool>,
    /// By label: what it returns. Empty if it is not reached or does not return.
    pub labels: Vec<SetId>,
    /// By variable: what it holds. Empty for a continuation's variable.
    pub variables: Vec<SetId>,
    /// The fields of objects. Engines may differ on objects that flow nowhere, and on a
    /// [`Field::Slot`] or [`Field::AnySlot`] that nothing reads.
    pub heap: FxHashMap<(SiteId, Field), SetId>,
    /// What unknown code has been given.
    pub escaped: SetId,
    /// What it cost.
    pub stats: Stats,
}

/// The cost of solving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    /// From an empty store to the fixed point, with the store's set-up.
    pub solve_ns: u64,
    /// How many times a state or block was stepped.
    pub steps: u64,
    /// How many distinct states or blocks were reached.
    pub states: u64,
}

/// The time limit passed before the fixed point was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimedOut;

impl fmt::Display for TimedOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the time limit was reached before the analysis finished")
    }
}

impl std::error::Error for TimedOut {}

impl Solution {
    /// A solution of `program` in which nothing is reached.
    pub fn empty(program: &Program) -> Solution {
        Solution {
            reached: vec![false; program.nodes.len()],
            labels: vec![SetId::EMPTY; program.nodes.len()],
            variables: vec![SetId::EMPTY; program.variables.len()],
            ..Solution::default()
        }
    }

    /// What `label` returns.
    pub fn values(&self, label: Label) -> impl Iterator<Item = Value> + '_ {
        self.sets.values(self.labels[label.index()])
    }

    /// What the `field` of the objects of `site` holds.
    pub fn cell(&self, site: SiteId, field: Field) -> SetId {
        self.heap.get(&(site, field)).copied().unwrap_or_default()
    }
}

/// A solution's finished heap as a [`Domain`]: loads are answered from it, and stores ignored.
#[derive(Debug)]
pub struct View<'a> {
    /// The program.
    pub program: &'a Program,
    /// Its solution. The heap must not change while it is viewed.
    pub solution: &'a mut Solution,
    /// The site of the node being evaluated.
    pub site: Option<SiteId>,
    /// Set when a node may fail; the caller clears it.
    pub failed: bool,
    atoms: FxHashMap<Kinds, SetId>,
    unknown: SetId,
    loads: FxHashMap<(SetId, Field), SetId>,
    kept: FxHashMap<(SetId, Filter), SetId>,
    /// By the index of a set; empty where it is not known yet.
    kinds: Vec<Kinds>,
}

impl<'a> View<'a> {
    /// Views `solution`. Answers are memoized, so keep one view for many questions.
    pub fn new(program: &'a Program, solution: &'a mut Solution) -> View<'a> {
        View {
            program,
            atoms: Default::default(),
            unknown: solution.sets.of(Value::unknown()),
            solution,
            site: None,
            failed: false,
            loads: Default::default(),
            kept: Default::default(),
            kinds: Vec::new(),
        }
    }

    /// The kinds that the values of `set` may have.
    #[inline]
    pub fn kinds(&mut self, set: SetId) -> Kinds {
        match self.kinds.get(set.index()) {
            Some(&kinds) if !kinds.is_empty() => kinds,
            _ => self.find_kinds(set),
        }
    }

    fn find_kinds(&mut self, set: SetId) -> Kinds {
        let kind = |value: Value| value.kind(self.program).map_or(Kinds::OBJECTS, Kinds::of);
        let kinds = self.solution.sets.values(set).fold(Kinds::NONE, |all, it| all | kind(it));
        self.kinds.resize(self.kinds.len().max(set.index() + 1), Kinds::NONE);
        self.kinds[set.index()] = kinds;
        kinds
    }
}

impl Domain for View<'_> {
    type Set = SetId;

    fn atoms(&mut self, kinds: Kinds) -> SetId {
        *self.atoms.entry(kinds).or_insert_with(|| self.solution.sets.of(Value::atoms(kinds)))
    }

    fn unknown(&mut self) -> SetId {
        self.unknown
    }

    fn allocated(&mut self) -> SetId {
        self.solution.sets.of(self.site.map(Value::Object))
    }

    fn input(&mut self) -> SetId {
        self.site.map_or(SetId::EMPTY, |site| self.solution.cell(site, Field::Input))
    }

    fn union(&mut self, left: &SetId, right: &SetId) -> SetId {
        self.solution.sets.union(*left, *right)
    }

    fn keep(&mut self, set: &SetId, filter: &Filter) -> SetId {
        // Most sets are wholly inside a filter or wholly outside it.
        let kinds = self.kinds(*set);
        if !kinds.intersects(filter.possible_kinds()) {
            return SetId::EMPTY;
        }
        if filter.exceptions().is_empty() && !kinds.intersects(!filter.kinds()) {
            return *set;
        }
        let (program, sets) = (self.program, &mut self.solution.sets);
        *self.kept.entry((*set, filter.clone())).or_insert_with(|| {
            let kept: Vec<Value> =
                sets.values(*set).filter(|&value| filter.admits(program, value)).collect();
            sets.of(kept)
        })
    }

    fn when(&mut self, set: &SetId, filter: &Filter, then: &SetId) -> SetId {
        if self.require(set, filter) { *then } else { SetId::EMPTY }
    }

    fn load(&mut self, objects: &SetId, field: Field) -> SetId {
        if let Some(&loaded) = self.loads.get(&(*objects, field)) {
            return loaded;
        }
        let unknown = self.unknown();
        let cells = self.solution.sets.values(*objects).filter_map(|value| match value {
            Value::Opaque => Some(unknown),
            Value::Object(site) if field.belongs_to(self.program, site) => {
                Some(self.solution.cell(site, field))
            }
            _ => None,
        });
        let cells = cells.collect();
        let loaded = self.solution.sets.union_all(cells);
        self.loads.insert((*objects, field), loaded);
        loaded
    }

    fn tails(&mut self, lists: &SetId) -> SetId {
        let mut tails = *lists;
        loop {
            let next = self.load(&tails, Field::Cdr);
            let grown = self.union(&tails, &next);
            if grown == tails {
                return tails;
            }
            tails = grown;
        }
    }

    fn store(&mut self, _: &SetId, _: Field, _: &SetId) {}

    fn escape(&mut self, _: &SetId) {}

    fn fail(&mut self) {
        self.failed = true;
    }

    fn fail_if(&mut self, set: &SetId, filter: &Filter) {
        self.failed |= self.require(set, filter);
    }

    fn require(&mut self, set: &SetId, filter: &Filter) -> bool {
        !self.keep(set, filter).is_empty()
    }
}
