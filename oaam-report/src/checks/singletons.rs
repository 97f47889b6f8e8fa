//! Counts the variables that hold one concrete value, as a pass over the store's words.

use crate::Tables;
use crate::flows::is_one_value;
use oaam_core::index::{Guarded, Holder, IndexedStore, Term};
use oaam_core::{Value, VarId};
use oaam_runtime::Repr;
use rustc_hash::FxHashMap;

/// How to tell for each listed variable whether it is a singleton. It depends only on the program.
#[derive(Debug, Default)]
pub(crate) struct Singletons {
    /// The guards of the variables that are one if they are ever bound.
    constants: Vec<u32>,
    words: Vec<InWord>,
    /// The copies of each of the others.
    others: Vec<Vec<VarId>>,
}

/// A variable whose values are some bits of one word.
#[derive(Debug)]
struct InWord {
    var: VarId,
    guard: u32,
    cell: u32,
    mask: u64,
    classes: Classes,
}

/// Members of a universe of one word.
#[derive(Clone, Copy, Debug, Default)]
struct Classes {
    /// Each of these alone is one concrete value.
    single: u64,
    /// Several of these together may be too, as copies of one procedure.
    copies: u64,
}

impl Singletons {
    pub(crate) fn new(tables: &Tables) -> Singletons {
        let (program, index, closed) = (tables.program(), tables.index(), tables.closed_lambdas());
        let is_single = |value: Value| is_one_value(program, closed, [value].into_iter());
        let is_copy = |value| matches!(value, Value::Closure(id) if program[id].place.is_none() || !program.originals.is_empty());
        let (mut singletons, mut known) = (Singletons::default(), FxHashMap::default());
        for (_, copies) in tables.listing().variables.iter() {
            let Guarded { guard, term } = index.labels.variables[copies[0].index()];
            match (term, term.cell()) {
                _ if copies.len() > 1 => singletons.others.push(copies.to_vec()),
                (Term::One(value), _) => {
                    singletons.constants.extend(is_single(value).then_some(guard))
                }
                (_, Some((Holder { address, universe }, mask))) if address.repr == Repr::Word => {
                    let classes = *known.entry(universe).or_insert_with(|| {
                        let singles =
                            (0..).zip(index.universe(universe)).filter(|it| is_single(it.1));
                        singles.fold(Classes::default(), |all, (member, value)| Classes {
                            single: all.single | 1 << member,
                            copies: all.copies | u64::from(is_copy(value)) << member,
                        })
                    });
                    let mask =
                        mask.map_or(u64::MAX, |it| index.masks[it as usize].head(Repr::Word));
                    singletons.words.push(InWord {
                        var: copies[0],
                        guard,
                        cell: address.head,
                        mask,
                        classes,
                    });
                }
                (Term::Several(start, end), _) if start == end => {}
                _ => singletons.others.push(copies.to_vec()),
            }
        }
        singletons
    }

    pub(crate) fn count(&self, tables: &Tables, store: IndexedStore<'_>) -> usize {
        let mut values = Vec::new();
        let mut count = self.constants.iter().filter(|&&guard| store.is_set(guard)).count();
        for &InWord { var, guard, cell, mask, classes } in &self.words {
            let held =
                store.solved.word(cell) & mask & u64::from(store.is_set(guard)).wrapping_neg();
            let is_plural = held & held.wrapping_sub(1) != 0;
            count += usize::from(!is_plural & (held & classes.single != 0));
            if is_plural & (held & !classes.copies == 0) {
                count += usize::from(is_singleton(tables, store, &[var], &mut values));
            }
        }
        count
            + self
                .others
                .iter()
                .filter(|copies| is_singleton(tables, store, copies, &mut values))
                .count()
    }
}

fn is_singleton(
    tables: &Tables,
    store: IndexedStore<'_>,
    copies: &[VarId],
    values: &mut Vec<Value>,
) -> bool {
    let (program, closed) = (tables.program(), tables.closed_lambdas());
    values.clear();
    for copy in copies {
        let held = store.index.labels.variables[copy.index()];
        // The first members of a large set settle it.
        if let Some((holder, mask)) = held.term.cell().filter(|_| store.is_set(held.guard)) {
            let mut members = store.held_within(holder, mask).peekable();
            if members.peek().is_some() && !is_one_value(program, closed, members) {
                return false;
            }
        }
        store.read(held, values);
    }
    values.sort_unstable();
    values.dedup();
    let position = |&value: &Value| tables.values().position(value);
    is_one_value(program, closed, values.iter().copied())
        && values[1..].iter().all(|value| position(value) == position(&values[0]))
}
