//! From an engine's sets to those that a report shows.

use crate::value_table::ValueTable;
use crate::{Value, Values};
use oaam_core::transfer::Domain;
use oaam_core::{self as core, Field, Filter, Kinds, SetId, UseId, View};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A set as it is shown: a position in [`Catalog::sets`]. Equal sets of one report have the same.
/// It depends on the order of questions, so no output has it.
pub(crate) type Shown = u32;

/// The sets that one report has shown so far, each once.
#[derive(Debug)]
pub(crate) struct Catalog {
    table: Arc<ValueTable>,
    /// The members of each, as positions in `table`.
    pub(crate) sets: Vec<Arc<[u32]>>,
    /// By the index of a solution's set.
    by_set: Vec<Option<Shown>>,
    by_members: FxHashMap<Arc<[u32]>, Shown>,
    /// By the position of a built-in procedure: the set of it alone.
    builtins: FxHashMap<u32, Shown>,
}

impl Catalog {
    pub(crate) fn new(table: Arc<ValueTable>) -> Catalog {
        let (sets, by_set, by_members, builtins) = Default::default();
        Catalog { table, sets, by_set, by_members, builtins }
    }

    /// The position in the table of what `value` is shown as.
    pub(crate) fn position(&self, value: core::Value) -> u32 {
        self.table.position(value)
    }

    pub(crate) fn value(&self, value: core::Value) -> &Value {
        &self.table.values()[self.position(value) as usize]
    }

    pub(crate) fn values(&self, shown: Shown) -> Values {
        Values { table: self.table.clone(), members: self.sets[shown as usize].clone() }
    }

    /// How `set` is shown.
    #[inline]
    pub(crate) fn show(&mut self, view: &mut View<'_>, set: SetId) -> Shown {
        self.by_set.get(set.index()).copied().flatten().unwrap_or_else(|| self.show_anew(view, set))
    }

    fn show_anew(&mut self, view: &mut View<'_>, set: SetId) -> Shown {
        let spread = spread_values(view, set);
        let members: Vec<core::Value> = view.solution.sets.values(spread).collect();
        let shown = self.intern(self.table.positions(&members));
        self.by_set.resize(self.by_set.len().max(set.index() + 1), None);
        *self.by_set[set.index()].insert(shown)
    }

    /// The procedures of `shown`, and the built-in procedure of a use.
    pub(crate) fn with_builtin(&mut self, shown: Shown, used: UseId) -> Shown {
        let (members, position) =
            (&self.sets[shown as usize], self.table.position_of_builtin(used));
        let Err(at) = members.binary_search(&position) else { return shown };
        if !members.is_empty() {
            return self.intern([&members[..at], &[position], &members[at..]].concat());
        }
        self.builtins.get(&position).copied().unwrap_or_else(|| {
            let alone = self.intern(vec![position]);
            *self.builtins.entry(position).or_insert(alone)
        })
    }

    fn intern(&mut self, members: Vec<u32>) -> Shown {
        *self.by_members.entry(members.into()).or_insert_with_key(|members| {
            self.sets.push(members.clone());
            self.sets.len() as Shown - 1
        })
    }
}

/// `set`, with the values in each bundle of multiple values in place of the bundle.
pub(crate) fn spread_values(view: &mut View<'_>, set: SetId) -> SetId {
    let program = view.program;
    let is_bundle = |value: &core::Value| value.kind(program) == Some(core::Kind::Values);
    if !view.kinds(set).contains(core::Kind::Values)
        || !view.solution.sets.values(set).any(|value| is_bundle(&value))
    {
        return set;
    }
    let (mut all, mut seen) = (set, FxHashSet::default());
    while seen.insert(all) {
        let bundles: Vec<_> = view.solution.sets.values(all).filter(is_bundle).collect();
        let bundles = view.solution.sets.of(bundles);
        let lists = view.load(&bundles, Field::Values);
        let tails = view.tails(&lists);
        let inside = view.load(&tails, Field::Car);
        all = view.union(&all, &inside);
    }
    view.keep(&all, &Filter::of(!Kinds::VALUES))
}
